/** The dual simplex method, as a source of good prices and fractions. No claim rests on its floating-point arithmetic. */
@NullMarked
package org.bmatching.internal.simplex;

import org.jspecify.annotations.NullMarked;
