package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.api.solver.change.ProblemChange;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** The one line on an application without any interface, among the solver's own features. */
@Timeout(240)
class DerivedSolveTest {
    private static final String WHOLE =
            "weights taste,weights no room,weights fee,vertices seats,vertices overlap,vertices by id,vertices joined count";
    private static final String WITH_SIDES = WHOLE + ",side soft load,side distinct";

    private static final int LOCKED_HOUR = 6;

    private static School school(int seed) {
        return School.random(new Random(seed), 24, 6, 4, 5, false);
    }

    private static SolverConfig plugged(SolverConfig config, int steps) {
        BMatchingPlugin.defaults().addTo(config);
        Markets.search(config).setTerminationConfig(new TerminationConfig().withStepCountLimit(steps));
        return config;
    }

    private static School solve(SolverConfig config, School school) {
        return SolverFactory.<School>create(config).buildSolver().solve(school);
    }

    @Test
    void aProofEndsASolveThatAsksForItAndHasNoTermination() {
        SolverConfig config = SchoolRules.config(WHOLE, false);
        ScoreBound bound = BMatchingPlugin.defaults()
                .bound(config, school(1), SolveOptions.defaults())
                .bound();
        assertThat(bound.optimal()).isTrue();
        assertThat(solve(BMatchingPlugin.defaults().withEndOnProof(true).addTo(config), school(1)).score)
                .hasToString(bound.score());
    }

    @ParameterizedTest
    @ValueSource(strings = {WHOLE, WITH_SIDES})
    void pinsAndProblemChangesHoldUnderFullAssert(String rules) {
        SolverConfig config = plugged(
                SchoolRules.config(rules, false)
                        .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                        .withMoveThreadCount(Markets.MOVE_THREADS),
                60);
        School school = school(2);
        school.lessons.get(0).pupils = 1;
        school.pinFirst();
        Deque<ProblemChange<School>> changes = new ArrayDeque<>(List.of(
                (working, director) -> director.changeProblemProperty(working.rooms.get(1), room -> room.seats = 0),
                (working, director) -> {
                    director.removeEntity(working.lessons.get(23), working.lessons::remove);
                    School.Lesson added = school(3).lessons.get(23);
                    added.pupils = 99;
                    director.addEntity(added, working.lessons::add);
                }));
        Solver<School> solver = SolverFactory.<School>create(config).buildSolver();
        solver.addEventListener(event -> {
            if (!changes.isEmpty() && solver.isEveryProblemChangeProcessed()) {
                solver.addProblemChange(changes.remove());
            }
        });
        School solved = solver.solve(school);
        assertThat(changes).isEmpty();
        assertThat(solved.score.isFeasible()).isTrue();
        assertThat(solved.lessons.get(0).hour).isZero();
        assertThat(solved.lessons.get(0).room.id).isZero();
        assertThat(solved.lessons.get(23).room).isNull();
        assertThat(solved.lessons).noneMatch(lesson -> lesson.room != null && lesson.room.id == 1);
    }

    @Test
    void theStartPhasesAreNoWorseThanTheConstructionHeuristic() {
        for (int seed = 0; seed < Seeds.of(6); seed++) {
            SolverConfig ours = BMatchingPlugin.defaults().addTo(SchoolRules.config(WITH_SIDES, false));
            ours.getPhaseConfigList().removeIf(LocalSearchPhaseConfig.class::isInstance);
            SolverConfig theirs = ours.copyConfig();
            ours.getPhaseConfigList()
                    .add(
                            0,
                            new CustomPhaseConfig()
                                    .withCustomPhaseCommandClassList(List.of(PresolvePhase.class, GreedyPhase.class))
                                    .withCustomProperties(Map.of(
                                            "constraintProviderClass",
                                            SchoolRules.class.getName(),
                                            "constraintProviderProperties",
                                            "names=" + WITH_SIDES)));
            assertThat(solve(ours, school(seed)).score).isGreaterThanOrEqualTo(solve(theirs, school(seed)).score);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TABU_SEARCH", "HILL_CLIMBING", "LATE_ACCEPTANCE", "VARIABLE_NEIGHBORHOOD_DESCENT"})
    void theSameStepsGiveTheSamePlanAndNoWorseOneThanWithout(LocalSearchType type) {
        SolverConfig plain = BMatchingPlugin.defaults().addTo(SchoolRules.config(WITH_SIDES, false));
        plain.getPhaseConfigList().removeIf(phase -> !(phase instanceof ConstructionHeuristicPhaseConfig));
        plain.getPhaseConfigList().add(new LocalSearchPhaseConfig().withLocalSearchType(type));
        plain.setTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(8_000L));
        SolverConfig ours = BMatchingPlugin.defaults().addTo(plain.copyConfig());
        School first = solve(ours, school(4));
        assertThat(first.score).isGreaterThanOrEqualTo(solve(plain, school(4)).score);
        assertThat(solve(ours, school(4)).lessons)
                .extracting(lesson -> lesson.hour)
                .isEqualTo(first.lessons.stream().map(lesson -> lesson.hour).toList());
    }

    @Test
    void tooManyCombinationsAreSampled() {
        School school = School.random(new Random(5), 12, 3000, 3000, 0, false);
        school.lessons.forEach(lesson -> lesson.hour = 0);
        SolverConfig config = SchoolRules.config("weights taste,weights no room,vertices room", false)
                .withPhases(new LocalSearchPhaseConfig())
                .withTerminationConfig(new TerminationConfig().withBestScoreLimit("0hard/0medium/60soft"));
        assertThat(BMatchingPlugin.defaults().explain(config, school).summary()).contains("sample");
        assertThat(BMatchingPlugin.defaults()
                        .bound(config, school, SolveOptions.defaults())
                        .bound()
                        .reason())
                .contains("sample");
        assertThat(solve(BMatchingPlugin.defaults().addTo(config), school).score)
                .hasToString("0hard/0medium/60soft");
    }

    /** Found by its lambdas, since XML does not name it to the plugin. */
    public static class Touchy implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(School.Lesson.class)
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, School.Lesson::taste)
                        .asConstraint("Taste"),
                factory.forEach(School.Lesson.class)
                        .filter(Touchy::isOutside)
                        .penalize(HardMediumSoftLongScore.ONE_SOFT)
                        .asConstraint("Touchy")
            };
        }

        private static boolean isOutside(School.Lesson lesson) {
            if (lesson.hour == LOCKED_HOUR) {
                throw new IllegalStateException("no context");
            }
            return false;
        }
    }

    private static SolverConfig touchy() {
        return SchoolRules.config("", false)
                .withEntityClasses(School.Lesson.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(Touchy.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET));
    }

    @Test
    void aLambdaThatThrowsIsNamedWithItsException() {
        School school = School.random(new Random(6), 9, LOCKED_HOUR + 1, 3, 0, false);
        assertThat(BMatchingPlugin.defaults().explain(touchy(), school).toString())
                .contains(
                        "Taste: A soft rule on single entities. Fast",
                        "counts in the bound",
                        "The bound leaves it out",
                        "no context");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../README.md", "../optaplanner-moves/src/test/resources/released-snippet.xml"})
    void theXmlSnippetWithEndOnProofNeedsNoTermination(String file) throws IOException {
        String text = Files.readString(Path.of(file));
        int start = text.indexOf(file.endsWith(".md") ? "<constructionHeuristic/>" : "<customPhase>");
        String xml = text.substring(start, text.indexOf("</localSearch>") + "</localSearch>".length())
                .replace(
                        "GuidedMoves</moveIteratorFactoryClass>",
                        "GuidedMoves</moveIteratorFactoryClass><moveIteratorFactoryCustomProperties><property name='endOnProof' value='true'/></moveIteratorFactoryCustomProperties>")
                .replaceAll("org\\.bmatching\\.\\w+", BMatchingPlugin.class.getPackageName());
        SolverConfig config = touchy();
        config.setPhaseConfigList(SolverConfig.createFromXmlReader(
                        new StringReader("<solver xmlns='" + SolverConfig.XML_NAMESPACE + "'>" + xml + "</solver>"))
                .getPhaseConfigList());

        assertThat(solve(config, School.random(new Random(6), 9, 6, 3, 0, false)).score)
                .hasToString("0hard/0medium/45soft");
    }

    public static class Calculator implements EasyScoreCalculator<School, HardMediumSoftLongScore> {
        @Override
        public HardMediumSoftLongScore calculateScore(School school) {
            return HardMediumSoftLongScore.ofSoft(school.lessons.stream()
                    .filter(lesson -> lesson.hour != null && lesson.room != null)
                    .mapToInt(School.Lesson::taste)
                    .sum());
        }
    }

    @Test
    void withNeitherStreamsNorInterfacesItStepsAside() {
        SolverConfig config = SchoolRules.config("", false)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withEasyScoreCalculatorClass(Calculator.class));
        School school = School.random(new Random(6), 9, 6, 3, 0, false);
        assertThat(BMatchingPlugin.defaults().explain(config, school).summary()).startsWith("bmatching steps aside");
        assertThat(solve(plugged(config, 10), school).score).hasToString("0hard/0medium/45soft");
    }
}
