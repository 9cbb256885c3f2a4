package org.bmatching.timefold.internal;

import java.util.List;
import org.bmatching.host.internal.spi.Internals;

/** The versions of Timefold that the adapter fits. */
public final class Versions {
    private static final String IMPL = "ai.timefold.solver.core.impl.";

    private Versions() {}

    public static void check() {
        Internals.require(
                Versions.class.getClassLoader(),
                "Timefold 1.27 to 1.32",
                List.of(
                        "ai.timefold.solver.core.api.solver.phase.PhaseCommand",
                        IMPL + "score.director.InnerScore#unassignedCount",
                        IMPL + "score.director.InnerScoreDirector#getWorkingEntityListRevision",
                        IMPL + "score.director.ScoreDirectorFactory#createScoreDirectorBuilder",
                        IMPL + "domain.variable.listener.SourcedBasicVariableListener#beforeChange",
                        IMPL + "domain.variable.descriptor.BasicVariableDescriptor#isChained",
                        IMPL + "domain.valuerange.descriptor.ValueRangeDescriptor#extractValuesFromEntity",
                        IMPL + "heuristic.selector.AbstractSelector#workingRandom",
                        IMPL + "heuristic.selector.AbstractSelector#phaseLifecycleSupport",
                        IMPL + "heuristic.selector.move.composite.UnionMoveSelector#childMoveSelectorList",
                        IMPL + "heuristic.selector.move.decorator.FilteringMoveSelector#childMoveSelector",
                        IMPL
                                + "heuristic.selector.move.factory.MoveIteratorFactoryToMoveSelectorBridge#moveIteratorFactory",
                        IMPL + "heuristic.selector.move.generic.ChangeMoveSelector#entitySelector",
                        IMPL + "heuristic.selector.move.generic.ChangeMoveSelector#valueSelector",
                        IMPL + "heuristic.selector.move.generic.SwapMoveSelector#leftEntitySelector",
                        IMPL + "heuristic.selector.move.generic.SwapMoveSelector#rightEntitySelector",
                        IMPL + "heuristic.selector.move.generic.SwapMoveSelector#variableDescriptorList",
                        IMPL + "heuristic.selector.move.decorator.FilteringMoveSelector#phaseScope",
                        IMPL + "phase.AbstractPhase#phaseTermination",
                        IMPL + "solver.termination.DiminishedReturnsTermination#slidingWindowNanos",
                        IMPL + "heuristic.move.AbstractMove#doMoveOnly",
                        IMPL + "score.stream.common.AbstractConstraint#extractConstraintWeight",
                        IMPL
                                + "score.stream.common.AbstractConstraintStreamScoreDirectorFactory#getConstraintMetaModel"));
    }
}
