package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore.ONE_SOFT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SolveOptions;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.InverseRelationShadowVariable;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintBuilder;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolutionManager;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Bounds beside an inverse relation, against brute force. */
@Timeout(120)
class DerivedInversesTest {
    private static final int VANS = 3;
    private static final int PARCELS = 4;

    /** Lists its parcels. */
    @PlanningEntity
    public static class Van {
        @PlanningId
        Integer id;

        int space;

        @InverseRelationShadowVariable(sourceVariableName = "van")
        List<Parcel> parcels = new ArrayList<>();

        int countOrZero() {
            try {
                return parcels.size();
            } catch (RuntimeException e) {
                return 0;
            }
        }
    }

    /** Needs a van. */
    @PlanningEntity
    public static class Parcel {
        @PlanningId
        Integer id;

        int size;
        int[] fees;

        @PlanningVariable
        Van van;
    }

    /** The plan. */
    @PlanningSolution
    public static class Depot {
        @PlanningEntityCollectionProperty
        @ValueRangeProvider
        List<Van> vans = new ArrayList<>();

        @PlanningEntityCollectionProperty
        List<Parcel> parcels = new ArrayList<>();

        @PlanningScore
        HardSoftScore score;
    }

    /** Fees and space, and the constraint that the property {@code extra} names. */
    public static class Rules implements ConstraintProvider {
        private String extra;

        public void setExtra(String extra) {
            this.extra = extra;
        }

        @Override
        public Constraint[] defineConstraints(ConstraintFactory f) {
            return new Constraint[] {
                f.forEach(Parcel.class)
                        .penalize(ONE_SOFT, p -> p.fees[p.van.id])
                        .asConstraint("Fees"),
                f.forEach(Parcel.class)
                        .groupBy(p -> p.van, ConstraintCollectors.sum(p -> p.size))
                        .filter((van, load) -> load > van.space)
                        .penalize(ONE_HARD)
                        .asConstraint("Space"),
                extra(f).asConstraint(extra)
            };
        }

        private ConstraintBuilder extra(ConstraintFactory f) {
            return switch (extra) {
                case "unread" -> f.forEach(Van.class).penalize(ONE_SOFT, van -> van.space);
                case "idle" ->
                    f.forEach(Van.class).filter(van -> van.parcels.isEmpty()).penalize(ONE_SOFT, van -> 9);
                case "needed" ->
                    f.forEach(Van.class).filter(van -> van.parcels.isEmpty()).penalize(ONE_HARD);
                case "full" -> f.forEach(Van.class).reward(ONE_SOFT, van -> van.parcels.size() * van.parcels.size());
                case "caught soft" ->
                    f.forEach(Van.class).filter(van -> van.countOrZero() == 0).penalize(ONE_SOFT);
                case "caught hard" ->
                    f.forEach(Van.class).filter(van -> van.countOrZero() == 0).penalize(ONE_HARD);
                default -> throw new IllegalArgumentException(extra);
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "unread,proven",
        "idle,bounded",
        "needed,bounded",
        "full,may raise",
        "caught soft,catches",
        "caught hard,bounded"
    })
    void onlyAConstraintThatReadsItIsLeftOut(String extra, String outcome) {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Depot.class)
                .withEntityClasses(Parcel.class, Van.class)
                .withScoreDirectorFactory(new ScoreDirectorFactoryConfig()
                        .withConstraintProviderClass(Rules.class)
                        .withConstraintStreamImplType(ConstraintStreamImplType.BAVET)
                        .withConstraintProviderCustomProperties(Map.of("extra", extra)))
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(3000L));
        SolutionManager<Depot, HardSoftScore> judge = SolutionManager.create(SolverFactory.<Depot>create(config));
        SolverFactory<Depot> plugged =
                SolverFactory.create(BMatchingPlugin.defaults().addTo(new SolverConfig(config)));
        for (int seed = 0; seed < Seeds.of(8); seed++) {
            HardSoftScore optimum = optimum(judge, depot(seed), 0);
            ScoreBound bound = BMatchingPlugin.defaults()
                    .bound(config, depot(seed), SolveOptions.defaults())
                    .bound();

            String where = "seed " + seed + ": " + bound + ", optimum " + optimum;
            if (outcome.equals("proven")) {
                assertThat(bound.optimal()).as(where).isTrue();
                assertThat(bound.score()).as(where).isEqualTo(optimum.toString());
            } else if (outcome.equals("bounded")) {
                assertThat(HardSoftScore.parseScore(bound.bound().orElseThrow()))
                        .as(where)
                        .isGreaterThanOrEqualTo(optimum);
            } else {
                assertThat(bound.bound()).as(where).isEmpty();
                assertThat(bound.reason()).as(where).contains(outcome);
            }
            Depot solved = plugged.buildSolver().solve(depot(seed));
            assertThat(solved.score).as(where).isEqualTo(optimum);
            assertThat(solved.vans.stream().flatMap(van -> van.parcels.stream()))
                    .containsExactlyInAnyOrderElementsOf(solved.parcels);
        }
    }

    /** Each van holds any parcel, and one holds two. */
    private static Depot depot(int seed) {
        Random random = new Random(seed);
        Depot depot = new Depot();
        for (int i = 0; i < VANS; i++) {
            Van van = new Van();
            van.id = i;
            van.space = i == 0 ? 6 : 3 + random.nextInt(4);
            depot.vans.add(van);
        }
        for (int i = 0; i < PARCELS; i++) {
            Parcel parcel = new Parcel();
            parcel.id = i;
            parcel.size = 1 + random.nextInt(3);
            parcel.fees = random.ints(VANS, 0, 9).toArray();
            depot.parcels.add(parcel);
        }
        return depot;
    }

    private static HardSoftScore optimum(SolutionManager<Depot, HardSoftScore> judge, Depot depot, int placed) {
        if (placed == PARCELS) {
            return judge.update(depot);
        }
        Parcel parcel = depot.parcels.get(placed);
        HardSoftScore best = null;
        for (Van van : depot.vans) {
            parcel.van = van;
            van.parcels.add(parcel);
            HardSoftScore score = optimum(judge, depot, placed + 1);
            best = best == null || score.compareTo(best) > 0 ? score : best;
            van.parcels.remove(parcel);
        }
        return best;
    }
}
