package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bmatching.api.Bounded;
import org.bmatching.api.ModelReading;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** Small providers out of many shapes: every bound and every proof against brute force through the host's own score. */
@Timeout(240)
class DerivedBoundsTest {
    private static final SolveOptions LIMITS = SolveOptions.defaults();

    @Test
    void noFeasiblePlanBeatsABoundAndWhatIsReadWholeIsProven() {
        List<String> names = List.copyOf(SchoolRules.ALL.keySet());
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int seed = 0; seed < Seeds.of(500); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            boolean shadows = seed % 8 == 0;
            List<String> chosen = IntStream.concat(
                            IntStream.of(random.nextInt(4), seed % names.size()),
                            random.ints(1 + random.nextInt(3), 0, names.size()))
                    .distinct()
                    .mapToObj(names::get)
                    .toList();
            School school = School.random(random, 3, 2, 2, 2 * random.nextInt(2), shadows);
            if (random.nextInt(4) == 0) {
                school.pinFirst();
            }
            SolverConfig config = SchoolRules.config(String.join(",", chosen), shadows);
            SolverFactory<School> factory = SolverFactory.create(config);
            Bounded<School> bounded = BMatchingPlugin.defaults().bound(config, school, LIMITS);
            HardMediumSoftLongScore optimum = optimum(factory, school);
            ScoreBound bound = bounded.bound();
            String where = "seed " + seed + " " + chosen + ": " + bound + ", optimum " + optimum;
            assertThat(bound.score())
                    .as(where)
                    .isEqualTo(bounded.solution().score.toString());
            if (bound.bound().isPresent() && optimum.isFeasible()) {
                assertThat(HardMediumSoftLongScore.parseScore(bound.bound().get()))
                        .as(where)
                        .isGreaterThanOrEqualTo(optimum);
            }
            if (bound.optimal()) {
                assertThat(bounded.solution().score).as(where).isEqualTo(optimum);
            }
            if (bound.reason().startsWith("No plan is feasible")
                    && chosen.stream().noneMatch(name -> name.contains("raises"))) {
                assertThat(optimum.isFeasible()).as(where).isFalse();
            }
            boolean whole = !shadows && chosen.stream().noneMatch(name -> name.matches("side.*|.*(least|monotone)"));
            assertThat(bound.optimal() || !whole || !optimum.isFeasible())
                    .as(where)
                    .isTrue();
            outcomes.merge(
                    bound.optimal() ? "optimal" : bound.bound().isPresent() ? "bounded" : "none", 1, Integer::sum);
        }
        assertThat(outcomes.values()).as("%s", outcomes).hasSize(3).allMatch(count -> count > Seeds.least(25));
    }

    @Test
    void eachShapeBecomesWhatItsNameSays() {
        SolverConfig config = SchoolRules.config(String.join(",", SchoolRules.ALL.keySet()), true);
        ModelReading reading =
                BMatchingPlugin.defaults().explain(config, School.random(new Random(1), 8, 4, 4, 3, true));
        assertThat(reading.constraints())
                .hasSize(SchoolRules.ALL.size())
                .allSatisfy(constraint -> assertThat(constraint.role().name().toLowerCase(Locale.ROOT))
                        .as("%s", constraint)
                        .matches(constraint
                                .name()
                                .replaceFirst("side.*|shadow", "vertices|weights")
                                .replaceFirst(" .*", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"side raises by groups", "side raises hard", "side raises mixed"})
    void theConstraintThatPreventsABoundIsNamed(String name) {
        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(
                        SchoolRules.config("weights taste," + name, false),
                        School.random(new Random(1), 4, 3, 2, 0, false),
                        LIMITS)
                .bound();
        assertThat(bound.bound()).isEmpty();
        assertThat(bound.reason()).contains('"' + name + '"');
    }

    static HardMediumSoftLongScore optimum(SolverFactory<School> factory, School school) {
        SolutionManager<School, HardMediumSoftLongScore> judge = SolutionManager.create(factory);
        List<HardMediumSoftLongScore> scores = new ArrayList<>();
        school.forEachPlan(0, () -> scores.add(judge.update(school)));
        return scores.stream()
                .filter(HardMediumSoftLongScore::isFeasible)
                .max(Comparator.comparingLong(HardMediumSoftLongScore::mediumScore)
                        .thenComparingLong(HardMediumSoftLongScore::softScore))
                .orElse(Collections.max(scores));
    }
}
