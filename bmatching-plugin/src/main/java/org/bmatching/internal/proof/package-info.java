/** Proofs by pieces and by components. */
@NullMarked
package org.bmatching.internal.proof;

import org.jspecify.annotations.NullMarked;
