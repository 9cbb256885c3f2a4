/** The exact reductions, and the way back from their kernel. */
@NullMarked
package org.bmatching.internal.presolve;

import org.jspecify.annotations.NullMarked;
