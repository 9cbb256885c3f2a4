/** Edits a solver's configuration, and holds the properties of the phases. */
@NullMarked
package org.bmatching.host.internal.config;

import org.jspecify.annotations.NullMarked;
