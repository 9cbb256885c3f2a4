package org.bmatching.optaplanner;

import org.bmatching.optaplanner.internal.ProofSignal;

/**
 * The {@code terminationClass} of a local search phase with {@link MoveShares}. It has the phase end once its best plan is
 * proven optimal, without OptaPlanner's warning that no move was doable.
 *
 * @param <S> the planning solution class
 */
public final class ProofTermination<S> extends ProofSignal<S> {}
