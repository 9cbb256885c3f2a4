/** The end of a solve, whatever host ran it: prices, proof and the record of progress. */
@NullMarked
package org.bmatching.internal.solve;

import org.jspecify.annotations.NullMarked;
