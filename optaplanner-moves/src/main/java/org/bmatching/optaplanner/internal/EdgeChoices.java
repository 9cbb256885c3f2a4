package org.bmatching.optaplanner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.MatchingVertex;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.lookup.LookUpStrategyType;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.solution.cloner.SolutionCloner;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;

/**
 * The solution of the built-in domain. Quarkus and Spring do not find it when they scan an application: the jar has no
 * Jandex index or beans.xml, and this package lies outside the application's.
 */
@PlanningSolution(solutionCloner = EdgeChoices.Cloner.class, lookUpStrategyType = LookUpStrategyType.NONE)
public class EdgeChoices {
    final Hypergraph<?, ?> hypergraph;

    @PlanningEntityCollectionProperty
    final List<EdgeChoice> edges;

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    EdgeChoices(Hypergraph<?, ?> hypergraph, IntFunction<@Nullable Boolean> selected) {
        this.hypergraph = hypergraph;
        edges = new ArrayList<>(hypergraph.edgeCount());
        for (int e = 0; e < hypergraph.edgeCount(); e++) {
            edges.add(new EdgeChoice(hypergraph, e, selected.apply(e)));
        }
    }

    /** The vertices with a minimum, which count even if no edge has them. */
    @ProblemFactCollectionProperty
    public List<MatchingVertex> getRequiredVertices() {
        return IntStream.range(0, hypergraph.hasMinimums() ? hypergraph.vertexCount() : 0)
                .filter(v -> hypergraph.minimum(v) > 0)
                .<MatchingVertex>mapToObj(v -> new EdgeChoice.Vertex(hypergraph, v))
                .toList();
    }

    @ValueRangeProvider
    public List<Boolean> getBooleans() {
        return List.of(false, true);
    }

    /** The same with a table for looking entities up, which move threads need and which is costly to build. */
    @PlanningSolution(solutionCloner = Cloner.class)
    public static final class WithLookUp extends EdgeChoices {
        WithLookUp(Hypergraph<?, ?> hypergraph, IntFunction<@Nullable Boolean> selected) {
            super(hypergraph, selected);
        }
    }

    /** Many times faster than cloning by reflection. */
    public static final class Cloner implements SolutionCloner<EdgeChoices> {
        @Override
        public EdgeChoices cloneSolution(EdgeChoices original) {
            IntFunction<@Nullable Boolean> selected = e -> original.edges.get(e).selected;
            EdgeChoices clone = original instanceof WithLookUp
                    ? new WithLookUp(original.hypergraph, selected)
                    : new EdgeChoices(original.hypergraph, selected);
            clone.score = original.score;
            return clone;
        }
    }
}
