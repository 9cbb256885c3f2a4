package org.bmatching.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HypergraphTest {
    @Test
    void aVertexThatIsListedTwiceCountsOnce() {
        Hypergraph<String, String> graph = Hypergraph.<String, String>builder()
                .edge("e", 3, List.of("a", "b", "a"))
                .build();
        assertThat(graph.size(0)).isEqualTo(2);
        assertThat(Matching.of(graph, List.of("e")).load(0)).isEqualTo(1);
    }

    @Test
    void capacitiesMayComeBeforeOrAfterTheirEdges() {
        Hypergraph<String, Integer> graph = Hypergraph.<String, Integer>builder()
                .vertex("a", 4)
                .edge(1, 1, List.of("a", "b", "c"))
                .vertex("b", 0)
                .defaultCapacity(2)
                .build();
        assertThat(IntStream.range(0, 3).map(graph::capacity)).containsExactly(4, 0, 2);
    }

    @Test
    void aBuiltHypergraphDoesNotFollowItsBuilder() {
        Hypergraph.NumberedBuilder builder = Hypergraph.numbered(2).edge(1, 1);
        Hypergraph<Integer, Integer> graph = builder.build();
        builder.capacity(1, 9).edge(1, 2);
        assertThat(graph.edgeIds()).containsExactly(1);
        assertThat(graph.capacity(0)).isEqualTo(1);
    }

    @Test
    void mistakesAreRefusedByName() {
        Hypergraph.Builder<String, String> builder =
                Hypergraph.<String, String>builder().vertex("a", 1).edge("big", Long.MAX_VALUE, List.of());
        assertThatThrownBy(() -> builder.edge("straw", 1, List.of()))
                .hasMessageContaining("edge straw takes the total weight past");
        assertThatThrownBy(() -> builder.edge("big", 0, List.of())).hasMessage("edge id big is used twice");
        assertThatThrownBy(() -> builder.vertex("b", -1)).hasMessage("capacity -1 of vertex b is negative");
        assertThatThrownBy(() -> builder.vertex("a", 2)).hasMessageContaining("two capacities");
        assertThatThrownBy(() -> Hypergraph.numbered(2).edge(1, 0)).hasMessage("vertex 0 is not between 1 and 2");
    }

    @Test
    void anInfeasibleMatchingCannotBeMade() {
        Hypergraph<Integer, Integer> parallel =
                Hypergraph.numbered(1).edge(1, 1).edge(1, 1).build();
        assertThatThrownBy(() -> Matching.of(parallel, List.of(1, 2)))
                .hasMessage("edge 2 takes vertex 1 over its capacity of 1");
        assertThatThrownBy(() -> Matching.of(parallel, List.of(3))).hasMessageContaining("not in the problem");
        assertThatThrownBy(() -> Matching.of(parallel, List.of(1, 1))).hasMessageContaining("twice");
    }

    @Test
    void aRepeatedIdIsFoundAmongManyWithTheSameHash() {
        Hypergraph.Builder<Integer, Long> builder = Hypergraph.builder();
        List<Long> ids = java.util.stream.LongStream.range(0, 600)
                .mapToObj(i -> i % 2 == 0 ? i << 32 | i : i)
                .toList();
        ids.forEach(id -> builder.edge(id, 1, List.of()));
        ids.forEach(
                id -> assertThatThrownBy(() -> builder.edge(id, 1, List.of())).hasMessageContaining("used twice"));
        assertThat(builder.build().edgeIds()).isEqualTo(ids);
    }
}
