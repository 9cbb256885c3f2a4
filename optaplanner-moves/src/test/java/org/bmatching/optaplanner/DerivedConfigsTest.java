package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import org.optaplanner.core.impl.heuristic.selector.move.generic.ChangeMove;
import org.optaplanner.core.impl.solver.DefaultSolver;

/** Generated configurations: whatever works alone works with the plugin, and the rules in its selectors hold. */
@Timeout(600)
class DerivedConfigsTest {
    private static final String RULES = "weights taste,weights no room,vertices seats,vertices room";
    private static final String ENTITIES =
            "<entitySelector><filterClass>" + Unfrozen.class.getName() + "</filterClass></entitySelector>";
    private static final String VALUES = "<valueSelector variableName='hour'><filterClass>" + NotEarly.class.getName()
            + "</filterClass></valueSelector>";
    private static final String ROOMS = "<valueSelector variableName='room'/>";

    /** A rule that only the selectors know, and what shows that it was kept. In each selector, @ stands for its order. */
    private enum Custom {
        NONE(school -> "", "<changeMoveSelector>@</changeMoveSelector>", "<swapMoveSelector>@</swapMoveSelector>"),
        FROZEN(
                school -> school.lessons.stream()
                        .filter(lesson -> lesson.id % 2 == 0)
                        .map(DerivedConfigsTest::place)
                        .toList(),
                "<changeMoveSelector>@" + ENTITIES + "</changeMoveSelector>",
                "<swapMoveSelector>@" + ENTITIES + "</swapMoveSelector>"),
        NOT_EARLY(
                DerivedConfigsTest::early,
                "<changeMoveSelector>@" + VALUES + "</changeMoveSelector>",
                "<changeMoveSelector>@" + ROOMS + "</changeMoveSelector>"),
        NO_EARLY_MOVE(
                DerivedConfigsTest::early,
                "<changeMoveSelector>@<filterClass>" + NoEarlyMove.class.getName()
                        + "</filterClass></changeMoveSelector>",
                "<swapMoveSelector>@</swapMoveSelector>"),
        SWAPS(
                school -> school.lessons.stream()
                        .map(DerivedConfigsTest::place)
                        .sorted()
                        .toList(),
                "<swapMoveSelector>@</swapMoveSelector>",
                "<pillarSwapMoveSelector/>");

        @SuppressWarnings("ImmutableEnumChecker")
        final Function<School, Object> kept;

        final String first;
        final String second;

        Custom(Function<School, Object> kept, String first, String second) {
            this.kept = kept;
            this.first = first;
            this.second = second;
        }
    }

    /** Leaves every other lesson alone. */
    public static class Unfrozen implements SelectionFilter<School, School.Lesson> {
        @Override
        public boolean accept(ScoreDirector<School> director, School.Lesson lesson) {
            return lesson.id % 2 == 1;
        }
    }

    /** Leaves the first hour out. */
    public static class NotEarly implements SelectionFilter<School, Integer> {
        @Override
        public boolean accept(ScoreDirector<School> director, Integer hour) {
            return hour != 0;
        }
    }

    /** Leaves out the moves to the first hour. */
    public static class NoEarlyMove implements SelectionFilter<School, ChangeMove<School>> {
        @Override
        public boolean accept(ScoreDirector<School> director, ChangeMove<School> move) {
            return !Integer.valueOf(0).equals(move.getToPlanningValue());
        }
    }

    /** Notes each hour that it weighs. Its charge on rooms leaves the bound to the pools. */
    public static class HourWatch implements ConstraintProvider {
        static final Set<Integer> HOURS = ConcurrentHashMap.newKeySet();

        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return new Constraint[] {
                factory.forEach(School.Lesson.class)
                        .rewardLong(HardMediumSoftLongScore.ONE_SOFT, lesson -> {
                            HOURS.add(lesson.hour);
                            return lesson.taste();
                        })
                        .asConstraint("Taste"),
                SchoolRules.ALL.get("side charge").apply(factory).asConstraint("Charge")
            };
        }
    }

    @Test
    void theSelectorIsToldOfAnUnimprovedTimeThatEndsThePhaseByItself() throws Exception {
        String limits =
                "<unimprovedSecondsSpentLimit>7</unimprovedSecondsSpentLimit><stepCountLimit>5</stepCountLimit>";
        for (String style : List.of("OR", "AND")) {
            SolverConfig config = BMatchingPlugin.defaults()
                    .addTo(config(
                            "<localSearch><termination><terminationCompositionStyle>" + style
                                    + "</terminationCompositionStyle>" + limits + "</termination></localSearch>",
                            1));
            List<?> phases = config.getPhaseConfigList();
            LocalSearchPhaseConfig search = (LocalSearchPhaseConfig) phases.get(phases.size() - 1);
            Object guided = ((UnionMoveSelectorConfig) search.getMoveSelectorConfig())
                    .getMoveSelectorList()
                    .get(0);

            assertThat(((MoveIteratorFactoryConfig) guided)
                            .getMoveIteratorFactoryCustomProperties()
                            .get("unimprovedMillis"))
                    .isEqualTo(style.equals("OR") ? "7000" : null);
        }
    }

    @Test
    void noConstraintIsAskedAboutAFilteredValue() throws Exception {
        String xml =
                "<localSearch><termination><scoreCalculationCountLimit>200000</scoreCalculationCountLimit></termination>"
                        + Custom.NO_EARLY_MOVE.first.replace("@", "") + "</localSearch>";
        SolverConfig config = config(xml, 1);
        config.getScoreDirectorFactoryConfig()
                .withConstraintProviderClass(HourWatch.class)
                .withConstraintProviderCustomProperties(Map.of());

        solve(BMatchingPlugin.defaults().addTo(config), school(1, 9, false), 60);

        assertThat(HourWatch.HOURS).containsExactlyInAnyOrder(1, 2, 3);
    }

    @Test
    void nothingThrowsOrHangsAndNoFilteredEntityOrValueIsTouched() throws InterruptedException {
        int seeds = Seeds.of(120);
        int worked = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Custom custom = Custom.values()[seed % Custom.values().length];
            boolean empty = custom == Custom.NONE && random.nextInt(3) > 0;
            String xml = xml(random, custom);
            School problem = school(seed, xml.contains("exhaustive") ? 3 : 8, empty);
            School alone;
            try {
                alone = solve(config(xml, seed), problem, 2);
            } catch (ExecutionException | TimeoutException | IllegalArgumentException | IllegalStateException e) {
                continue;
            }
            worked++;
            SolverConfig config = BMatchingPlugin.defaults().addTo(config(xml, seed));
            assertThatCode(() -> {
                        School ours = solve(config, problem, 60);
                        assertThat(custom.kept.apply(ours)).isEqualTo(custom.kept.apply(problem));
                        if (!xml.contains("localSearch") && !xml.contains("Spent")) {
                            assertThat(ours.lessons.stream().map(DerivedConfigsTest::place))
                                    .isEqualTo(alone.lessons.stream()
                                            .map(DerivedConfigsTest::place)
                                            .toList());
                        }
                    })
                    .as("seed %d: %s", seed, xml)
                    .doesNotThrowAnyException();
        }
        assertThat(worked).isGreaterThan(seeds * 2 / 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<changeMoveSelector>" + ROOMS + "</changeMoveSelector>"})
    void aPlainSwapLetsThePluginSwap(String change) throws Exception {
        String xml =
                "<localSearch><termination><scoreCalculationCountLimit>1500</scoreCalculationCountLimit></termination><unionMoveSelector>"
                        + change + "<swapMoveSelector/></unionMoveSelector></localSearch>";
        School problem = School.random(new Random(3), 60, 12, 5, 0, false);
        for (School.Lesson lesson : problem.lessons) {
            lesson.hour = lesson.id % 12;
            lesson.room = problem.rooms.get(lesson.id / 12);
        }
        School ours = solve(BMatchingPlugin.defaults().addTo(config(xml, 1)), problem, 60);
        assertThat(ours.score).isGreaterThan(solve(config(xml, 1), problem, 60).score);
        assertThat(ours.lessons.stream().map(lesson -> lesson.hour))
                .containsExactlyInAnyOrderElementsOf(
                        problem.lessons.stream().map(lesson -> lesson.hour).toList());
    }

    @Test
    void aUnionWithoutSharesKeepsItsFilters() throws Exception {
        for (int seed = 1; seed <= Seeds.of(6); seed++) {
            String xml =
                    "<localSearch><termination><scoreCalculationCountLimit>5000</scoreCalculationCountLimit></termination><unionMoveSelector>"
                            + "<moveIteratorFactory><moveIteratorFactoryClass>" + GuidedMoves.class.getName()
                            + "</moveIteratorFactoryClass></moveIteratorFactory>"
                            + Custom.FROZEN.first.replace("@", "") + "</unionMoveSelector></localSearch>";
            School problem = school(seed, 8, false);
            assertThat(Custom.FROZEN.kept.apply(solve(config(xml, seed), problem, 60)))
                    .isEqualTo(Custom.FROZEN.kept.apply(problem));
        }
    }

    @Test
    void fortyStepsOfHillClimbingStayShortOnceThePluginHasLeftNoGain() {
        String xml =
                "<localSearch><termination><stepCountLimit>40</stepCountLimit></termination><localSearchType>HILL_CLIMBING</localSearchType></localSearch>";
        School problem = School.random(new Random(3), 60, 12, 5, 0, false);
        problem.lessons.forEach(lesson -> lesson.hour = 0);
        DefaultSolver<School> solver = (DefaultSolver<School>)
                SolverFactory.<School>create(BMatchingPlugin.defaults().addTo(config(xml, 1)))
                        .buildSolver();
        School solved = solver.solve(problem);
        assertThat(solved.score)
                .isGreaterThan(SolverFactory.<School>create(config(xml, 1))
                        .buildSolver()
                        .solve(problem)
                        .score);
        assertThat(solver.getSolverScope().getScoreCalculationCount()).isLessThan(20_000);
    }

    @Test
    void anyChangeLiftsTheSelectorsRules() throws Exception {
        String xml =
                "<localSearch><termination><scoreCalculationCountLimit>5000</scoreCalculationCountLimit></termination><swapMoveSelector/></localSearch>";
        School problem = school(1, 8, false);

        School ours = solve(BMatchingPlugin.defaults().withAnyChange(true).addTo(config(xml, 1)), problem, 60);

        assertThat(Custom.SWAPS.kept.apply(ours)).isNotEqualTo(Custom.SWAPS.kept.apply(problem));
    }

    private static String xml(Random random, Custom custom) {
        StringBuilder xml = new StringBuilder(pick(
                random,
                "",
                "",
                "<termination><millisecondsSpentLimit>80</millisecondsSpentLimit></termination>",
                "<termination><scoreCalculationCountLimit>3000</scoreCalculationCountLimit></termination>"));
        xml.append(
                custom != Custom.NONE
                        ? pick(random, "", "<constructionHeuristic/>")
                        : pick(
                                random,
                                "<constructionHeuristic/>",
                                "<constructionHeuristic><constructionHeuristicType>FIRST_FIT</constructionHeuristicType></constructionHeuristic>",
                                "<constructionHeuristic><constructionHeuristicType>CHEAPEST_INSERTION</constructionHeuristicType></constructionHeuristic>",
                                "<exhaustiveSearch><exhaustiveSearchType>BRUTE_FORCE</exhaustiveSearchType></exhaustiveSearch>"));
        for (int i = custom == Custom.NONE ? random.nextInt(3) : 1 + random.nextInt(2); i > 0; i--) {
            xml.append(search(random, custom));
        }
        return xml.toString();
    }

    private static String search(Random random, Custom custom) {
        String order = pick(
                random,
                "",
                "",
                "<selectionOrder>ORIGINAL</selectionOrder>",
                "<cacheType>STEP</cacheType><selectionOrder>SHUFFLED</selectionOrder>");
        String termination = pick(
                random,
                "<stepCountLimit>30</stepCountLimit>",
                "<unimprovedStepCountLimit>10</unimprovedStepCountLimit>",
                "<millisecondsSpentLimit>50</millisecondsSpentLimit>",
                "<unimprovedMillisecondsSpentLimit>30</unimprovedMillisecondsSpentLimit>",
                "<terminationCompositionStyle>AND</terminationCompositionStyle><millisecondsSpentLimit>20</millisecondsSpentLimit><stepCountLimit>5</stepCountLimit>",
                "<bestScoreFeasible>true</bestScoreFeasible><stepCountLimit>40</stepCountLimit>");
        String moves = pick(
                random,
                custom.first,
                "<unionMoveSelector>@" + custom.first + custom.second + "</unionMoveSelector>",
                custom == Custom.NONE ? "" : custom.first);
        String forager = "<forager>"
                + pick(
                        random,
                        order.isEmpty() ? "<acceptedCountLimit>1</acceptedCountLimit>" : "",
                        "<acceptedCountLimit>20</acceptedCountLimit>",
                        "<pickEarlyType>FIRST_LAST_STEP_SCORE_IMPROVING</pickEarlyType><acceptedCountLimit>50</acceptedCountLimit>")
                + "</forager>";
        String decider = pick(
                random,
                "",
                "<localSearchType>"
                        + pick(random, "HILL_CLIMBING", "TABU_SEARCH", "GREAT_DELUGE", "VARIABLE_NEIGHBORHOOD_DESCENT")
                        + "</localSearchType>",
                "<acceptor><lateAcceptanceSize>5</lateAcceptanceSize></acceptor>" + forager,
                "<acceptor><"
                        + pick(random, "entityTabuSize>2</entity", "valueTabuSize>1</value", "moveTabuSize>3</move")
                        + "TabuSize></acceptor>" + forager,
                "<acceptor><simulatedAnnealingStartingTemperature>1hard/2medium/3soft</simulatedAnnealingStartingTemperature></acceptor>"
                        + forager);
        if (decider.contains("valueTabu")) {
            // The solver's value tabu throws on a step to no room, and it is chance whether a timed run takes one.
            boolean hours = custom == Custom.NONE || custom == Custom.NOT_EARLY;
            moves = hours ? Custom.NOT_EARLY.first : moves;
            decider = hours ? decider : decider.replace("valueTabu", "entityTabu");
        }
        moves = moves.replace("@", order);
        return "<localSearch><termination>" + termination + "</termination>"
                + (decider.startsWith("<local") ? decider + moves : moves + decider) + "</localSearch>";
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static SolverConfig config(String xml, int seed) {
        return SolverConfig.createFromXmlReader(new StringReader("<solver>" + xml + "</solver>"))
                .withSolutionClass(School.class)
                .withEntityClasses(School.Lesson.class)
                .withEnvironmentMode(seed % 7 == 0 ? EnvironmentMode.FULL_ASSERT : null)
                .withScoreDirectorFactory(SchoolRules.config(seed % 2 == 0 ? RULES : RULES + ",side soft load", false)
                        .getScoreDirectorFactoryConfig());
    }

    /** No lesson starts in the first hour. */
    private static School school(int seed, int lessons, boolean empty) {
        School school = School.random(new Random(seed), lessons, 4, 3, 0, false);
        for (School.Lesson lesson : empty ? List.<School.Lesson>of() : school.lessons) {
            lesson.hour = 1 + lesson.id % 3;
            lesson.room = school.rooms.get(lesson.id / 3);
        }
        return school;
    }

    private static School solve(SolverConfig config, School problem, int seconds)
            throws InterruptedException, ExecutionException, TimeoutException {
        Solver<School> solver = SolverFactory.<School>create(config).buildSolver();
        try {
            return CompletableFuture.supplyAsync(() -> solver.solve(problem)).get(seconds, TimeUnit.SECONDS);
        } finally {
            solver.terminateEarly();
        }
    }

    private static String place(School.Lesson lesson) {
        return lesson.hour + "/" + (lesson.room == null ? "-" : lesson.room.id);
    }

    private static long early(School school) {
        return school.lessons.stream().filter(lesson -> lesson.hour == 0).count();
    }
}
