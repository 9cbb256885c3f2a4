package org.bmatching.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bmatching.api.SideConstraints;
import org.bmatching.optaplanner.Market.Bid;
import org.bmatching.optaplanner.Market.Good;
import org.bmatching.optaplanner.Market.Job;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.constructionheuristic.ConstructionHeuristicPhaseConfig;
import org.optaplanner.core.config.heuristic.selector.move.MoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Makes, solves and brute-forces markets. */
final class Markets {
    enum Shape {
        SELECTION,
        ASSIGNMENT
    }

    static final String MOVE_THREADS = "2";

    private Markets() {}

    static Market random(long seed, Shape shape, int edges, boolean side) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Market market = goods(random.ints(Math.max(3, edges / 2), 1, 3).toArray());
        Supplier<List<Good>> bundle = () -> random.ints(1 + random.nextInt(3), 0, market.goods.size())
                .mapToObj(market.goods::get)
                .toList();
        for (int i = 0; shape == Shape.SELECTION && i < edges; i++) {
            Bid bid = bid(market, random.nextInt(12) - 1);
            bid.goods = bundle.get();
            bid.group = side && random.nextInt(3) == 0 ? 1 + random.nextInt(1 + edges / 8) : 0;
            bid.bonus = side && random.nextInt(5) == 0 ? random.nextInt(21) - 10 : 0;
        }
        for (int i = 0; shape == Shape.ASSIGNMENT && i < edges / 3; i++) {
            Job job = new Job();
            job.id = i;
            job.weights = random.longs(3, -2, 12).toArray();
            job.options = Stream.generate(bundle).limit(3).toList();
            if (side && i > 0 && random.nextInt(3) == 0) {
                job.needs = random.nextInt(i);
                market.jobs.get(job.needs).needed = true;
            }
            market.jobs.add(job);
        }
        return market;
    }

    static Market goods(int... units) {
        Market market = new Market();
        for (int count : units) {
            Good good = new Good();
            good.id = market.goods.size();
            good.units = count;
            market.goods.add(good);
        }
        return market;
    }

    static Bid bid(Market market, long weight, int... goods) {
        Bid bid = new Bid();
        bid.id = market.bids.size();
        bid.weight = weight;
        bid.goods = Arrays.stream(goods).mapToObj(market.goods::get).toList();
        market.bids.add(bid);
        return bid;
    }

    /** Pins the first entity as selected and the second as not. */
    static Market pin(Market market) {
        for (int i = 0; i < 2; i++) {
            if (market.bids.isEmpty()) {
                market.jobs.get(i).frozen = true;
                market.jobs.get(i).option = i == 0 ? Integer.valueOf(1) : null;
            } else {
                market.bids.get(i).pinned = true;
                market.bids.get(i).won = i == 0;
            }
        }
        return market;
    }

    /** The domain and its score, with no phases. */
    static SolverConfig domain() {
        return new SolverConfig()
                .withSolutionClass(Market.class)
                .withEntityClasses(Bid.class, Job.class, Market.Lamp.class)
                .withConstraintProviderClass(Market.Streams.class)
                .withConstraintStreamImplType(ConstraintStreamImplType.BAVET);
    }

    /** The plugin's phases alone, for a number of steps. */
    static SolverConfig config(SideConstraints side, int steps) {
        SolverConfig config = domain();
        BMatchingPlugin.defaults().withSideConstraints(side).addTo(config);
        config.getPhaseConfigList().removeIf(ConstructionHeuristicPhaseConfig.class::isInstance);
        selectors(config).removeIf(selector -> !(selector instanceof MoveIteratorFactoryConfig));
        selectors(config).forEach(selector -> selector.setFixedProbabilityWeight(null));
        search(config).setTerminationConfig(new TerminationConfig().withStepCountLimit(steps));
        return config;
    }

    static LocalSearchPhaseConfig search(SolverConfig config) {
        return (LocalSearchPhaseConfig)
                config.getPhaseConfigList().get(config.getPhaseConfigList().size() - 1);
    }

    static List<MoveSelectorConfig> selectors(SolverConfig config) {
        return ((UnionMoveSelectorConfig) search(config).getMoveSelectorConfig()).getMoveSelectorList();
    }

    static Market solve(SolverConfig config, Market market) {
        Market solved = SolverFactory.<Market>create(config).buildSolver().solve(market);
        assertThat(solved.score).isEqualTo(score(solved));
        return solved;
    }

    static HardSoftLongScore score(Market market) {
        return new Market.Easy().calculateScore(market);
    }

    /** The best score of all values of the unpinned bids and jobs, which are left as they were. */
    static HardSoftLongScore optimum(Market market) {
        return best(market, 0);
    }

    private static HardSoftLongScore best(Market market, int index) {
        if (index == market.bids.size() + market.jobs.size()) {
            return score(market);
        }
        List<HardSoftLongScore> scores = new ArrayList<>();
        if (index < market.bids.size()) {
            Bid bid = market.bids.get(index);
            Boolean before = bid.won;
            for (Boolean won : bid.pinned ? List.of(before) : market.booleans) {
                bid.won = won;
                scores.add(best(market, index + 1));
            }
            bid.won = before;
        } else {
            Job job = market.jobs.get(index - market.bids.size());
            Integer before = job.option;
            for (Integer option : job.frozen ? Collections.singletonList(before) : Arrays.asList(null, 0, 1, 2)) {
                job.option = option;
                scores.add(best(market, index + 1));
            }
            job.option = before;
        }
        return Collections.max(scores);
    }
}
