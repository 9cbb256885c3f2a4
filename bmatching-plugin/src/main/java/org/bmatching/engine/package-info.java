/** The algorithms on their own, with no solver: presolve, greedy, the paper's local search, and the price bound. */
@NullMarked
package org.bmatching.engine;

import org.jspecify.annotations.NullMarked;
