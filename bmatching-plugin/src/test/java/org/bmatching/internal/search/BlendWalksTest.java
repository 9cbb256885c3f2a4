package org.bmatching.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.bmatching.internal.Small;
import org.bmatching.internal.graph.Graph;
import org.bmatching.internal.graph.Workers;
import org.junit.jupiter.api.Test;

class BlendWalksTest {
    @Test
    void gainsShowBeforeTheFirstSweepEnds() {
        Graph graph = Small.hard(1, 5000, 1000);
        BlendWalks walks = new BlendWalks(graph, 4, 0, new Workers(1));
        boolean[] empty = new boolean[graph.edgeCount];
        boolean[] found = null;
        while (found == null) {
            found = walks.advance(graph.edgeCount, empty);
        }
        assertThat(graph.isFeasible(found)).isTrue();
        assertThat(graph.weightOf(found)).isPositive();
    }
}
