/** What all evaluators share: their contract, the plan that they follow, and the trail by which a move is undone. */
@NullMarked
package org.bmatching.host.internal.eval;

import org.jspecify.annotations.NullMarked;
