package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.solver.DefaultSolver;

/** Generated construction heuristics on generated constraints: the plugin gives the very plan that each builds alone. */
@Timeout(240)
class DerivedShortlistTest {
    private static final String LESSONS = "<entitySelector id='e'><entityClass>" + School.Lesson.class.getName()
            + "</entityClass><cacheType>PHASE</cacheType>"
            + "<selectionOrder>SORTED</selectionOrder><sorterComparatorClass>" + ByPupils.class.getName()
            + "</sorterComparatorClass></entitySelector>";
    private static final List<String> MOVES = List.of(
            "",
            change("hour") + change("room"),
            "<cartesianProductMoveSelector>" + change("room") + change("hour") + "</cartesianProductMoveSelector>");
    private static final List<String> PICKS = List.of(
            "NEVER",
            "FIRST_NON_DETERIORATING_SCORE",
            "FIRST_FEASIBLE_SCORE",
            "FIRST_FEASIBLE_SCORE_OR_NON_DETERIORATING_HARD");

    /** The largest lessons come first. */
    public static class ByPupils implements Comparator<School.Lesson> {
        @Override
        public int compare(School.Lesson one, School.Lesson other) {
            return Integer.compare(other.pupils, one.pupils);
        }
    }

    private record Built(List<String> plan, long scores) {}

    private static String change(String variable) {
        return "<changeMoveSelector><entitySelector mimicSelectorRef='e'/><valueSelector variableName='" + variable
                + "'/></changeMoveSelector>";
    }

    private static SolverConfig config(String xml, List<String> rules, boolean shadows) {
        SolverConfig config = SchoolRules.config(String.join(",", rules), shadows);
        config.setPhaseConfigList(SolverConfig.createFromXmlReader(new StringReader("<solver>" + xml + "</solver>"))
                .getPhaseConfigList());
        return config;
    }

    /** The first whole plan. */
    private static Built build(SolverConfig config, int seed, boolean shadows) {
        DefaultSolver<School> solver =
                (DefaultSolver<School>) SolverFactory.<School>create(config).buildSolver();
        List<Built> built = new ArrayList<>();
        solver.addEventListener(event -> {
            built.add(new Built(
                    event.getNewBestSolution().lessons.stream()
                            .map(lesson -> lesson.hour + "/" + (lesson.room == null ? "-" : lesson.room.id))
                            .toList(),
                    solver.getSolverScope().getScoreDirector().getCalculationCount()));
            solver.terminateEarly();
        });
        solver.solve(School.random(new Random(seed), 40, 8, 5, 0, shadows));
        return built.get(0);
    }

    @Test
    void thePlanIsTheSameAndTakesFewerScores() {
        List<String> names = List.copyOf(SchoolRules.ALL.keySet());
        int seeds = Seeds.of(names.size());
        int spared = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            boolean shadows = seed % 5 == 0;
            List<String> rules = Stream.concat(
                            Stream.of("weights no room", names.get(seed % names.size())),
                            random.ints(3, 0, names.size()).mapToObj(names::get))
                    .distinct()
                    .toList();
            String pick = PICKS.get(random.nextBoolean() ? 0 : random.nextInt(PICKS.size()));
            String xml = "<constructionHeuristic><queuedEntityPlacer>" + LESSONS
                    + MOVES.get(random.nextInt(MOVES.size())) + "</queuedEntityPlacer><forager><pickEarlyType>" + pick
                    + "</pickEarlyType></forager></constructionHeuristic><localSearch/>";
            Built alone = build(config(xml, rules, shadows), seed, shadows);
            Built ours = build(SlowSteps.addTo(config(xml, rules, shadows)), seed, shadows);
            assertThat(ours.plan).as("seed %d %s %s", seed, rules, xml).isEqualTo(alone.plan);
            spared += ours.scores < alone.scores * 2 / 3 ? 1 : 0;
        }
        assertThat(spared).isGreaterThan(Seeds.least(names.size() / 2));
    }
}
