/** The first plan and the moves that the plugin offers. */
@NullMarked
package org.bmatching.host.internal.search;

import org.jspecify.annotations.NullMarked;
