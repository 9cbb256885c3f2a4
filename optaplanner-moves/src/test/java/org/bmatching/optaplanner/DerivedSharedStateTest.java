package org.bmatching.optaplanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore.ONE_HARD;
import static org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore.ONE_SOFT;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.Seeds;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.domain.variable.ShadowVariable;
import org.optaplanner.core.api.domain.variable.VariableListener;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintBuilder;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.ConstraintProvider;
import org.optaplanner.core.api.score.stream.ConstraintStreamImplType;
import org.optaplanner.core.api.score.stream.Joiners;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/** Generated domains whose setters and listeners write to objects that planning clones share. */
@Timeout(600)
class DerivedSharedStateTest {
    private static final int MACHINES = 4;
    private static final int STARTS = 12;
    private static final int OFTEN = 20_000;

    /** What the constraints read, each a way of keeping state. */
    private enum Habit {
        /** A setter refreshes a set of the entity. */
        CACHE,
        /** A setter keeps a total in the value. */
        TALLY,
        /** A listener keeps its index in a helper of the solution, and holds on to it. */
        INDEX,
        /** A listener updates a map in place. */
        MAP,

        /** A setter keeps a total in a static field of another class. */
        STATIC
    }

    static final class Ledger {
        static final int[] HOURS = new int[MACHINES];

        private Ledger() {}

        static void book(Machine machine, int hours) {
            if (machine != null && habits.contains(Habit.STATIC)) {
                HOURS[machine.id] += hours;
            }
        }
    }

    /** It opens when a setter has run often on the plugin's threads. */
    private static volatile CountDownLatch elsewhere = new CountDownLatch(OFTEN);

    private static volatile Set<Habit> habits;

    public static final class Machine {
        @PlanningId
        Integer id;

        int load;
    }

    @PlanningEntity
    public static class Job {
        @PlanningId
        Integer id;

        int hours;
        final BitSet busy = new BitSet();
        private Machine machine;
        private Integer start;

        @PlanningVariable
        public Machine getMachine() {
            return machine;
        }

        public void setMachine(Machine next) {
            if (machine != null) {
                machine.load -= hours;
            }
            Ledger.book(machine, -hours);
            Ledger.book(next, hours);
            machine = next;
            if (machine != null) {
                machine.load += hours;
            }
        }

        @PlanningVariable
        public Integer getStart() {
            return start;
        }

        public void setStart(Integer next) {
            if (Thread.currentThread().getName().startsWith("bmatching")) {
                elsewhere.countDown();
            }
            start = next;
            busy.clear();
            if (start != null) {
                busy.set(start, start + hours);
            }
        }

        int price() {
            return (id * 7 + machine.id * 13 + start * 5) % 17;
        }
    }

    /** Only a solver that names this class has a listener. */
    @PlanningEntity
    public static class Queued extends Job {
        @ShadowVariable(
                variableListenerClass = Waits.class,
                sourceEntityClass = Job.class,
                sourceVariableName = "machine")
        Integer wait;

        final Map<String, Integer> notes = new HashMap<>();
    }

    /** The jobs of each machine, by id. */
    static final class Index {
        Map<Machine, TreeMap<Integer, Queued>> queues = new HashMap<>();
    }

    @PlanningSolution
    public static class Shop {
        final Index index = new Index();

        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Machine> machines = new ArrayList<>();

        @ValueRangeProvider
        List<Integer> starts = IntStream.range(0, STARTS).boxed().toList();

        @PlanningEntityCollectionProperty
        Collection<Job> jobs;

        @PlanningScore
        HardSoftLongScore score;
    }

    /** A job waits for those with a lower id on its machine. */
    public static final class Waits implements VariableListener<Shop, Job> {
        private final Set<Machine> changed = new LinkedHashSet<>();
        private Map<Machine, TreeMap<Integer, Queued>> queues;

        @Override
        public void resetWorkingSolution(ScoreDirector<Shop> director) {
            Shop shop = director.getWorkingSolution();
            queues = new HashMap<>();
            shop.index.queues = queues;
            shop.machines.forEach(machine -> queues.put(machine, new TreeMap<>()));
            shop.jobs.stream()
                    .filter(job -> job.getMachine() != null)
                    .forEach(job -> queues.get(job.getMachine()).put(job.id, (Queued) job));
        }

        @Override
        public void beforeVariableChanged(ScoreDirector<Shop> director, Job job) {
            if (job.getMachine() != null) {
                queues.get(job.getMachine()).remove(job.id);
                changed.add(job.getMachine());
            }
        }

        @Override
        public void afterVariableChanged(ScoreDirector<Shop> director, Job job) {
            if (job.getMachine() == null) {
                set(director, (Queued) job, null);
            } else {
                queues.get(job.getMachine()).put(job.id, (Queued) job);
                changed.add(job.getMachine());
            }
            for (Machine machine : changed) {
                int wait = 0;
                for (Queued next :
                        director.getWorkingSolution().index.queues.get(machine).values()) {
                    set(director, next, wait);
                    wait += next.hours;
                }
            }
            changed.clear();
        }

        private static void set(ScoreDirector<Shop> director, Queued job, Integer wait) {
            if (!Objects.equals(job.wait, wait)) {
                director.beforeVariableChanged(job, "wait");
                job.wait = wait;
                job.notes.put("wait", wait);
                director.afterVariableChanged(job, "wait");
            }
        }

        @Override
        public void beforeEntityAdded(ScoreDirector<Shop> director, Job job) {}

        @Override
        public void afterEntityAdded(ScoreDirector<Shop> director, Job job) {}

        @Override
        public void beforeEntityRemoved(ScoreDirector<Shop> director, Job job) {}

        @Override
        public void afterEntityRemoved(ScoreDirector<Shop> director, Job job) {}
    }

    /** A price, and a constraint for each habit. */
    public static class Rules implements ConstraintProvider {
        @Override
        public Constraint[] defineConstraints(ConstraintFactory factory) {
            return Stream.concat(
                            Stream.of(factory.forEach(Job.class)
                                    .penalizeLong(ONE_SOFT, Job::price)
                                    .asConstraint("Price")),
                            habits.stream().map(habit -> rule(factory, habit).asConstraint(habit.name())))
                    .toArray(Constraint[]::new);
        }

        private static ConstraintBuilder rule(ConstraintFactory factory, Habit habit) {
            return switch (habit) {
                case CACHE ->
                    factory.forEachUniquePair(Job.class, Joiners.equal(Job::getMachine))
                            .filter((a, b) -> a.busy.intersects(b.busy))
                            .penalize(ONE_HARD);
                case TALLY, STATIC ->
                    factory.forEach(Job.class)
                            .groupBy(Job::getMachine, ConstraintCollectors.sum(job -> job.hours))
                            .penalizeLong(ONE_SOFT, (machine, hours) -> (long) hours * hours);
                case INDEX -> factory.forEach(Queued.class).penalizeLong(ONE_SOFT, job -> job.wait);
                case MAP -> factory.forEach(Queued.class).penalizeLong(ONE_SOFT, job -> 2L * job.notes.get("wait"));
            };
        }
    }

    /** The score from the genuine variables alone. */
    private static HardSoftLongScore rescore(Shop shop) {
        long hard = 0;
        long soft = 0;
        for (Job job : shop.jobs) {
            soft += job.price();
            for (Job other : shop.jobs) {
                if (other.getMachine().equals(job.getMachine())) {
                    boolean isAhead = other.id < job.id;
                    boolean overlaps = job.getStart() < other.getStart() + other.hours
                            && other.getStart() < job.getStart() + job.hours;
                    hard += habits.contains(Habit.CACHE) && isAhead && overlaps ? 1 : 0;
                    soft += habits.contains(Habit.TALLY) ? (long) job.hours * other.hours : 0;
                    soft += habits.contains(Habit.STATIC) ? (long) job.hours * other.hours : 0;
                    soft += habits.contains(Habit.INDEX) && isAhead ? other.hours : 0;
                    soft += habits.contains(Habit.MAP) && isAhead ? 2L * other.hours : 0;
                }
            }
        }
        return HardSoftLongScore.of(-hard, -soft);
    }

    private static boolean hasListener() {
        return habits.contains(Habit.INDEX) || habits.contains(Habit.MAP);
    }

    private static Shop shop(int seed, Collection<Job> jobs) {
        Random random = new Random(seed);
        Shop shop = new Shop();
        for (int id = 0; id < MACHINES; id++) {
            shop.machines.add(new Machine());
            shop.machines.get(id).id = id;
        }
        shop.jobs = jobs;
        for (int id = 0; id < 20; id++) {
            Job job = hasListener() ? new Queued() : new Job();
            job.id = id;
            job.hours = 1 + random.nextInt(3);
            jobs.add(job);
        }
        return shop;
    }

    private static SolverConfig config(int seed) {
        SolverConfig config = new SolverConfig()
                .withSolutionClass(Shop.class)
                .withConstraintProviderClass(Rules.class)
                .withConstraintStreamImplType(
                        seed % 8 == 7 ? ConstraintStreamImplType.DROOLS : ConstraintStreamImplType.BAVET)
                .withRandomSeed((long) seed)
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(2000L));
        return hasListener() ? config.withEntityClasses(Job.class, Queued.class) : config.withEntityClasses(Job.class);
    }

    /** Checks each plan that is published. */
    private static HardSoftLongScore solve(SolverConfig config, Shop shop, String where) {
        return solve(SolverFactory.<Shop>create(config).buildSolver(), shop, where);
    }

    private static HardSoftLongScore solve(Solver<Shop> solver, Shop shop, String where) {
        solver.addEventListener(event -> {
            Shop best = event.getNewBestSolution();
            assertThat(best.score).as(where).isEqualTo(rescore(best));
            assertThat(best.machines.stream().mapToInt(machine -> machine.load).sum())
                    .as(where)
                    .isEqualTo(best.jobs.stream().mapToInt(job -> job.hours).sum());
        });
        return solver.solve(shop).score;
    }

    @Test
    void everyPublishedPlanHasItsTrueScoreAndTheGainStays() {
        int seeds = Seeds.of(15);
        int ahead = 0;
        for (int seed = 0; seed < seeds; seed++) {
            int mask = 15 - seed;
            habits = Arrays.stream(Habit.values())
                    .filter(habit -> (mask >> habit.ordinal() & 1) == 1)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            String where = "seed " + seed + " " + habits;
            HardSoftLongScore alone = solve(config(seed), shop(seed, new ArrayList<>()), where + " alone");
            HardSoftLongScore ours = solve(
                    BMatchingPlugin.defaults().addTo(config(seed)),
                    shop(seed, seed % 2 == 0 ? new HashSet<>() : new ArrayList<>()),
                    where);
            ahead += ours.compareTo(alone) > 0 ? 1 : 0;
        }
        assertThat(ahead).isGreaterThan(seeds * 2 / 3);
    }

    /** Solves by the clock, and ends once the latch opens. */
    private static void solveOnTwoThreads(Set<Habit> own, Collection<Job> jobs, CountDownLatch end) {
        habits = own;
        SolverConfig config = config(0).withTerminationConfig(new TerminationConfig().withSecondsSpentLimit(60L));
        Solver<Shop> solver = SolverFactory.<Shop>create(
                        BMatchingPlugin.defaults().withThreads(2).addTo(config))
                .buildSolver();
        ExecutorService watcher = Executors.newSingleThreadExecutor();
        Future<Boolean> ended = watcher.submit(() -> {
            end.await();
            return solver.terminateEarly();
        });
        try {
            solve(solver, shop(0, jobs), own.toString());
            assertThat(ended).succeedsWithin(Duration.ofMinutes(1));
        } finally {
            watcher.shutdownNow();
        }
    }

    @BeforeEach
    void closeTheLatch() {
        elsewhere = new CountDownLatch(OFTEN);
    }

    @Test
    void aSecondThreadWritesOnlyToItsOwnCopy() {
        solveOnTwoThreads(EnumSet.complementOf(EnumSet.of(Habit.STATIC)), new HashSet<>(), elsewhere);
    }

    @Test
    void whereTheTerminationCountsTwoThreadsGiveThePlanOfOne() {
        habits = EnumSet.of(Habit.CACHE, Habit.TALLY);
        assertThat(solve(BMatchingPlugin.defaults().withThreads(2).addTo(config(0)), shop(0, new ArrayList<>()), "two"))
                .isEqualTo(solve(BMatchingPlugin.defaults().addTo(config(0)), shop(0, new ArrayList<>()), "one"));
        assertThat(elsewhere.getCount()).isEqualTo(OFTEN);
    }

    @Test
    void aSetterThatWritesToAStaticFieldStaysOnTheSolversThread() {
        CountDownLatch warned = new CountDownLatch(1);
        PrintStream before = System.err;
        System.setErr(new PrintStream(before, true, UTF_8) {
            @Override
            public void println(String line) {
                if (line.contains("anneals on one thread") && line.contains("static field")) {
                    warned.countDown();
                }
            }
        });
        try {
            solveOnTwoThreads(EnumSet.of(Habit.CACHE, Habit.STATIC), new ArrayList<>(), warned);
        } finally {
            System.setErr(before);
        }
        assertThat(elsewhere.getCount()).isEqualTo(OFTEN);
    }
}
