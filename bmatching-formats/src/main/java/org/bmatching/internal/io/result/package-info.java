/** Stored results and other solvers' answers. */
@NullMarked
package org.bmatching.internal.io.result;

import org.jspecify.annotations.NullMarked;
