/** Exact solving: branch and bound in Java, proof by pieces, and the ILP back ends. */
@NullMarked
package org.bmatching.internal.exact;

import org.jspecify.annotations.NullMarked;
