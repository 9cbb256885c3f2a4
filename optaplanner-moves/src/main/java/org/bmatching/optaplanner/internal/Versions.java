package org.bmatching.optaplanner.internal;

import java.util.List;
import org.bmatching.host.internal.spi.Internals;

/** The versions of OptaPlanner that the adapter fits. */
public final class Versions {
    private static final String IMPL = "org.optaplanner.core.impl.";

    private Versions() {}

    public static void check() {
        Internals.require(
                Versions.class.getClassLoader(),
                "OptaPlanner 8.44.0.Final, 9.44.0.Final or 10.2.0",
                List.of(
                        IMPL + "score.director.InnerScoreDirector#changeVariableFacade",
                        IMPL + "score.director.InnerScoreDirector#requiresFlushing",
                        IMPL + "domain.entity.descriptor.EntityDescriptor#isMovable",
                        IMPL + "domain.solution.descriptor.SolutionDescriptor#visitAllProblemFacts",
                        IMPL + "domain.solution.descriptor.SolutionDescriptor#getMemberAccessorFactory",
                        IMPL + "domain.variable.descriptor.GenuineVariableDescriptor#isListVariable",
                        IMPL + "domain.variable.listener.SourcedVariableListener",
                        IMPL + "domain.variable.supply.Demand#createExternalizedSupply",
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
                        IMPL + "solver.DefaultSolverFactory#getScoreDirectorFactory",
                        "org.optaplanner.constraint.streams.common.AbstractConstraint#extractConstraintWeight",
                        "org.optaplanner.constraint.streams.common.AbstractConstraintStreamScoreDirectorFactory#getConstraints",
                        "org.optaplanner.core.api.score.stream.uni.UniConstraintBuilder"));
    }
}
