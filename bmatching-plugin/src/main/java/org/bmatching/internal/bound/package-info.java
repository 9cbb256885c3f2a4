/** Vertex prices, and the bound on the optimum that follows from them. */
@NullMarked
package org.bmatching.internal.bound;

import org.jspecify.annotations.NullMarked;
