/** The score as costs on vertices, kept up to date move by move. */
@NullMarked
package org.bmatching.host.internal.costs;

import org.jspecify.annotations.NullMarked;
