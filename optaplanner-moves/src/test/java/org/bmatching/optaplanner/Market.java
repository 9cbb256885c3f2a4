package org.bmatching.optaplanner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bmatching.api.MatchingAssignment;
import org.bmatching.api.MatchingEdge;
import org.bmatching.api.MatchingVertex;
import org.optaplanner.core.api.domain.entity.PinningFilter;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.EasyScoreCalculator;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.Joiners;

/** A user's domain with both shapes, side constraints, pins, and an entity class that is none of the plugin's business. */
@PlanningSolution
public class Market {
    @ProblemFactCollectionProperty
    List<Good> goods = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Bid> bids = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Job> jobs = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Lamp> lamps = new ArrayList<>();

    @ValueRangeProvider(id = "booleans")
    List<Boolean> booleans = List.of(false, true);

    @ValueRangeProvider(id = "numbers")
    List<Integer> numbers = List.of(0, 1, 2);

    @PlanningScore
    HardSoftLongScore score;

    static final class Good implements MatchingVertex {
        @PlanningId
        int id;

        int units;

        @Override
        public int vertexCapacity() {
            return units;
        }
    }

    /** Selected bids of one positive group exclude each other; {@code bonus} is earned beside the weight. */
    @PlanningEntity
    static class Bid implements MatchingEdge {
        @PlanningId
        int id;

        long weight;
        List<Good> goods;
        int group;
        long bonus;

        @PlanningPin
        boolean pinned;

        @PlanningVariable(valueRangeProviderRefs = "booleans")
        Boolean won;

        boolean isWon() {
            return won != null && won;
        }

        @Override
        public long edgeWeight() {
            return weight;
        }

        @Override
        public List<Good> edgeVertices() {
            return goods;
        }

        @Override
        public boolean hasSideConstraints() {
            return group > 0 || bonus != 0;
        }
    }

    /** Each value stands for one of the options. A job that {@code needs} another is only allowed along with it. */
    @PlanningEntity(pinningFilter = Job.Frozen.class)
    static class Job implements MatchingAssignment<Integer> {
        @PlanningId
        int id;

        long[] weights;
        List<List<Good>> options;
        int needs = -1;
        boolean needed;
        boolean frozen;

        @PlanningVariable(valueRangeProviderRefs = "numbers", nullable = true)
        Integer option;

        public static final class Frozen implements PinningFilter<Market, Job> {
            @Override
            public boolean accept(Market market, Job job) {
                return job.frozen;
            }
        }

        @Override
        public long edgeWeight(Integer value) {
            return weights[value];
        }

        @Override
        public List<Good> edgeVertices(Integer value) {
            return options.get(value);
        }

        @Override
        public boolean hasSideConstraints(Integer value) {
            return needs >= 0 || needed;
        }
    }

    /** Earns its brightness. */
    @PlanningEntity
    static class Lamp {
        @PlanningId
        int id;

        @PlanningVariable(valueRangeProviderRefs = "numbers")
        Integer brightness;
    }

    /** The score as constraint streams. */
    public static class Streams implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            HardSoftLongScore hard = HardSoftLongScore.ONE_HARD;
            HardSoftLongScore soft = HardSoftLongScore.ONE_SOFT;
            MatchingConstraints<Bid> bids = MatchingConstraints.forSelection(factory, Bid.class, bid -> bid.won);
            MatchingConstraints<Job> jobs = MatchingConstraints.forAssignment(factory, Job.class, job -> job.option);
            return new Constraint[] {
                bids.capacity(hard, Good.class),
                bids.weight(soft),
                jobs.capacity(hard),
                jobs.weight(soft),
                factory.forEach(Bid.class)
                        .filter(bid -> bid.won && bid.group > 0)
                        .groupBy(bid -> bid.group, ConstraintCollectors.count())
                        .penalize(hard, (group, count) -> count - 1)
                        .asConstraint("group"),
                factory.forEach(Bid.class)
                        .filter(bid -> bid.won)
                        .impactLong(soft, bid -> bid.bonus)
                        .asConstraint("bonus"),
                factory.forEach(Job.class)
                        .filter(job -> job.needs >= 0)
                        .ifNotExists(Job.class, Joiners.equal(job -> job.needs, job -> job.id))
                        .penalize(hard)
                        .asConstraint("needs"),
                factory.forEach(Lamp.class)
                        .reward(soft, lamp -> lamp.brightness)
                        .asConstraint("light")
            };
        }
    }

    /** The same score from scratch, with no part of the plugin. */
    public static class Easy implements EasyScoreCalculator<Market, HardSoftLongScore> {
        @Override
        public HardSoftLongScore calculateScore(Market market) {
            Map<Good, Integer> loads = new HashMap<>();
            Set<Integer> groups = new HashSet<>();
            long hard = 0;
            long soft = market.lamps.stream()
                    .mapToInt(lamp -> lamp.brightness == null ? 0 : lamp.brightness)
                    .sum();
            for (Bid bid : market.bids) {
                if (bid.isWon()) {
                    new HashSet<>(bid.goods).forEach(good -> loads.merge(good, 1, Integer::sum));
                    soft += bid.weight + bid.bonus;
                    hard -= bid.group > 0 && !groups.add(bid.group) ? 1 : 0;
                }
            }
            for (Job job : market.jobs) {
                if (job.option != null) {
                    new HashSet<>(job.options.get(job.option)).forEach(good -> loads.merge(good, 1, Integer::sum));
                    soft += job.weights[job.option];
                    hard -= job.needs >= 0 && market.jobs.get(job.needs).option == null ? 1 : 0;
                }
            }
            hard -= loads.entrySet().stream()
                    .mapToInt(load -> Math.max(0, load.getValue() - load.getKey().units))
                    .sum();
            return HardSoftLongScore.of(hard, soft);
        }
    }
}
