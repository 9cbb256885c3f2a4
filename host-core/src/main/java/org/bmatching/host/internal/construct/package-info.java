/** Speeds up the application's construction heuristic. */
@NullMarked
package org.bmatching.host.internal.construct;

import org.jspecify.annotations.NullMarked;
