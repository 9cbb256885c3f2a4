package org.bmatching.host.internal.relax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.model.Options;
import org.bmatching.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The hypergraph of a draft. Where an entity has an option that uses no vertex, the best such is its idle one and no edge,
 * and its edges weigh what they add to that. Otherwise it must have one of its edges.
 */
public final class Model {
    /** How every reason starts that says so. */
    public static final String NO_PLAN = "No plan is feasible";

    /** In the one weight that moves are steered by, a level counts at most this many times the typical size of the next. */
    private static final double LEVEL_STEP = 1000;

    public final Options options;
    public final List<ConstraintReading> readings;
    public final Graph graph;

    /** The weights of the edges at each soft level at which they differ, from the hardest down. There is at least one. */
    public final List<long[]> levels = new ArrayList<>();

    /** The edges of entity i run from {@code firstEdge[i]} up to {@code firstEdge[i + 1]}. */
    public final int[] firstEdge;

    public final int[] optionOfEdge;

    /** For each entity its idle option, or -1. */
    public final int[] idle;

    public final boolean whole;

    /** Why a bound on the weights says nothing about the score; null if it does. */
    public final @Nullable String obstacle;

    /** The same for as long as the derivation has not been confirmed. */
    public final @Nullable String pending;

    private final int hardLevels;
    private final int[] activeLevels;
    private final long[] offsets;
    private final int[] scales;

    public Model(Draft draft) {
        options = draft.options;
        readings = List.copyOf(draft.readings);
        hardLevels = draft.hardLevels;
        scales = draft.scales;
        offsets = draft.constants.clone();
        obstacle = draft.obstacle;
        pending = draft.pending;
        List<LoadLimit> limits = List.copyOf(draft.limits());
        whole = draft.whole
                && limits.stream()
                        .noneMatch(limit -> limit.low > 1 && limit.minimum(options.size()) == 0 && limit.mayBeEmpty);
        int entities = options.entities.size();
        activeLevels = IntStream.range(0, offsets.length)
                .filter(level -> Arrays.stream(draft.weights[level]).anyMatch(w -> w != 0))
                .toArray();
        int[] pinCount = new int[options.size()];
        limits.forEach(limit ->
                Arrays.stream(limit.options).filter(o -> o < pinCount.length).forEach(o -> pinCount[o]++));
        idle = IntStream.range(0, entities)
                .map(entity -> idleOption(draft, entity, pinCount))
                .toArray();
        firstEdge = new int[entities + 1];
        IntArrayList edges = new IntArrayList();
        for (int entity = 0; entity < entities; entity++) {
            int own = idle[entity];
            allowed(draft, entity).filter(o -> o != own).forEach(edges::add);
            firstEdge[entity + 1] = edges.size();
        }
        optionOfEdge = edges.toIntArray();
        for (int level : activeLevels) {
            levels.add(relativeWeights(draft.weights[level], level));
        }
        if (levels.isEmpty()) {
            levels.add(new long[optionOfEdge.length]);
        }
        graph = build(limits, pinCount);
    }

    /** The levels of the score for these totals of the edges' weights. */
    public List<BigDecimal> scoreLevels(long[] totals) {
        long[] sums = offsets.clone();
        for (int i = 0; i < activeLevels.length; i++) {
            sums[activeLevels[i]] += totals[i];
        }
        return Stream.concat(
                        Collections.nCopies(hardLevels, BigDecimal.ZERO).stream(),
                        IntStream.range(0, sums.length)
                                .mapToObj(level -> BigDecimal.valueOf(sums[level], scales[level])))
                .toList();
    }

    private IntStream allowed(Draft draft, int entity) {
        return IntStream.range(options.first(entity), options.first(entity + 1)).filter(o -> !draft.ruledOut.get(o));
    }

    /** A level that a later one must keep may have no negative weight, so there an idle option must be the worst. */
    private int idleOption(Draft draft, int entity, int[] pinCount) {
        int best = allowed(draft, entity)
                .filter(o -> pinCount[o] == 0)
                .reduce((a, b) -> Arrays.stream(draft.weights)
                        .filter(level -> level[a] != level[b])
                        .findFirst()
                        .map(level -> level[a] > level[b] ? a : b)
                        .orElse(a))
                .orElse(-1);
        for (int i = 0; i + 1 < activeLevels.length && best >= 0; i++) {
            long[] level = draft.weights[activeLevels[i]];
            if (allowed(draft, entity).anyMatch(o -> level[o] < level[best])) {
                return -1;
            }
        }
        return best;
    }

    private long[] relativeWeights(long[] ofOption, int level) {
        long[] weights = new long[optionOfEdge.length];
        for (int entity = 0; entity < idle.length; entity++) {
            long base = idle[entity] >= 0
                    ? ofOption[idle[entity]]
                    : Arrays.stream(optionOfEdge, firstEdge[entity], firstEdge[entity + 1])
                            .mapToLong(o -> ofOption[o])
                            .min()
                            .orElse(0);
            offsets[level] += base;
            for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
                weights[e] = ofOption[optionOfEdge[e]] - base;
            }
        }
        return weights;
    }

    private Graph build(List<LoadLimit> limits, int[] pinCount) {
        LongArrayList minimum = new LongArrayList();
        LongArrayList capacity = new LongArrayList();
        int[] edgeOfOption = new int[options.size()];
        Arrays.fill(edgeOfOption, -1);
        int[] pinStart = new int[optionOfEdge.length + 1];
        for (int entity = 0; entity < idle.length; entity++) {
            for (int e = firstEdge[entity]; e < firstEdge[entity + 1]; e++) {
                edgeOfOption[optionOfEdge[e]] = e;
                pinStart[e + 1] = pinStart[e] + pinCount[optionOfEdge[e]] + (hasVertex(entity) ? 1 : 0);
            }
        }
        int[] pins = new int[pinStart[optionOfEdge.length]];
        long[] demands = limits.stream().anyMatch(LoadLimit::hasDemands)
                ? LongStream.generate(() -> 1).limit(pins.length).toArray()
                : null;
        int[] next = pinStart.clone();
        for (int entity = 0; entity < idle.length; entity++) {
            if (hasVertex(entity)) {
                IntStream.range(firstEdge[entity], firstEdge[entity + 1])
                        .forEach(e -> pins[next[e]++] = capacity.size());
                minimum.add(idle[entity] < 0 ? 1 : 0);
                capacity.add(1);
            }
        }
        for (LoadLimit limit : limits) {
            for (int i = 0; i < limit.options.length && limit.options[i] < edgeOfOption.length; i++) {
                int e = edgeOfOption[limit.options[i]];
                if (e >= 0) {
                    if (demands != null) {
                        demands[next[e]] = limit.demand(i);
                    }
                    pins[next[e]++] = capacity.size();
                }
            }
            capacity.add(Math.max(0, limit.capacity(options.size())));
            minimum.add(Math.min(capacity.topLong(), limit.minimum(options.size())));
        }
        return new Graph(steeringWeights(), minimum.toLongArray(), capacity.toLongArray(), pinStart, pins, demands);
    }

    private boolean hasVertex(int entity) {
        return idle[entity] < 0 || firstEdge[entity + 1] - firstEdge[entity] > 1;
    }

    /** The two hardest levels in one number. It only steers; the search takes the levels in turn. */
    private long[] steeringWeights() {
        long[] first = levels.get(0);
        if (levels.size() == 1) {
            return first;
        }
        long[] second = levels.get(1);
        double firstSize =
                Arrays.stream(first).mapToDouble(w -> Math.abs((double) w)).sum();
        double secondSize =
                Arrays.stream(second).mapToDouble(w -> Math.abs((double) w)).sum();
        long factor = (long) Math.max(1, Math.min(0x1p60, LEVEL_STEP * secondSize) / Math.max(1, firstSize));
        return IntStream.range(0, first.length)
                .mapToLong(e -> factor * first[e] + second[e])
                .toArray();
    }

    /** The edge of an option, or a negative number if it is idle or ruled out. */
    public int edgeOf(int entity, int option) {
        return Arrays.binarySearch(optionOfEdge, firstEdge[entity], firstEdge[entity + 1], option);
    }

    /** The option of each entity in a plan that meets all minimums. */
    public int[] optionsOf(boolean[] selected) {
        return IntStream.range(0, idle.length)
                .map(entity -> IntStream.range(firstEdge[entity], firstEdge[entity + 1])
                        .filter(e -> selected[e])
                        .map(e -> optionOfEdge[e])
                        .findFirst()
                        .orElse(idle[entity]))
                .toArray();
    }
}
