package org.bmatching.host.internal.record;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/** One constraint: its recorded stream, and the weight that the solver gives it. */
public final class Rule {
    public final Node stream;
    public final Weighted weighted;
    private final @Nullable Lambda weigher;
    private final int hardLevels;

    /** The sign that all nonzero hard levels of the weight have, or 0 if there is none or they differ. */
    private final int hardSign;

    /** The last call of its stream; null for a rule that the plugin has made. */
    private final @Nullable Call call;

    /** Pairs each recorded constraint with the solver's of that name. */
    public static List<Rule> of(Host host, List<Call> calls, List<Weighted> constraints) {
        List<Weighted> open = new ArrayList<>(constraints);
        List<Rule> rules = new ArrayList<>();
        for (Call call : calls) {
            open.stream()
                    .filter(any -> any.name().trim().equals(call.constraintName()))
                    .findFirst()
                    .ifPresent(own -> {
                        open.remove(own);
                        Call impact = call.impact();
                        rules.add(new Rule(
                                call,
                                Operations.nodeOf(Objects.requireNonNullElse(impact.parent, impact)),
                                impact.functions.isEmpty() ? null : impact.functions.get(0),
                                own,
                                host.hardLevels()));
                    });
        }
        if (!open.isEmpty() || rules.size() < calls.size()) {
            throw new IllegalStateException("The provider defines other constraints than the solver has.");
        }
        return rules;
    }

    /** Whether the recorded functions are known to be those that the solver calls. */
    public boolean isSolvers(Host host) {
        String solver = Providers.solverOf(host.providerType());
        return new Functions(functions().toList(), solver).equal(new Functions(List.of(weighted.constraint()), solver));
    }

    /** A rule that is no constraint of the application. A match adds its weight to these levels. */
    public static Rule of(
            Host host, String name, Node stream, @Nullable Lambda weigher, IntUnaryOperator weightOfLevel) {
        Number[] levels = IntStream.range(0, host.notedScore().size())
                .map(weightOfLevel)
                .boxed()
                .toArray(Number[]::new);
        return new Rule(
                null, stream, weigher, new Weighted(name, new Points(0, levels, name), false, name), host.hardLevels());
    }

    private Rule(@Nullable Call call, Node stream, @Nullable Lambda weigher, Weighted weighted, int hardLevels) {
        this.call = call;
        this.stream = stream;
        this.weigher = weigher;
        this.weighted = weighted;
        this.hardLevels = hardLevels;
        int[] signs = signs(0, hardLevels).distinct().toArray();
        hardSign = signs.length == 1 ? signs[0] : 0;
    }

    public String name() {
        return weighted.name();
    }

    /** Whether this is one of the plugin's ready-made constraints. */
    public boolean isReadyMade() {
        return call != null && requireNonNull(call.impact().parent).isReadyMade();
    }

    private Stream<Call> calls() {
        return call == null ? Stream.empty() : call.withSources();
    }

    /** The functions, joiners and collectors that the application gave for it. */
    public Stream<Object> functions() {
        return calls().flatMap(any -> any.arguments.stream());
    }

    /** The classes that its streams select. */
    public Stream<Class<?>> classes() {
        return calls().flatMap(any -> Stream.<Class<?>>ofNullable(any.type));
    }

    public boolean isDisabled() {
        return signs(0, weighted.weight().size()).findAny().isEmpty();
    }

    public boolean isHard() {
        return signs(0, hardLevels).findAny().isPresent();
    }

    /** Whether its matches can lower a hard level, and some of them can only do that. */
    public boolean canForbid() {
        return hardSign < 0 || (hardSign > 0 && weighted.isMixed());
    }

    /** Whether leaving it out could make the bound on feasible plans too low. */
    public boolean mayRaise() {
        return weighted.isMixed()
                ? !isDisabled()
                : hardSign >= 0 && signs(0, weighted.weight().size()).anyMatch(sign -> sign > 0);
    }

    /** Whether any of its matches can raise this level. */
    public boolean mayRaise(int level) {
        return signs(level, level + 1).anyMatch(sign -> sign > 0 || weighted.isMixed());
    }

    /** Whether a greater match weight is better on each level. */
    public boolean isPositive() {
        return signs(0, weighted.weight().size()).allMatch(sign -> sign > 0);
    }

    public boolean hasWeigher() {
        return weigher != null;
    }

    public Number weigh(@Nullable Object[] tuple) {
        return weigher == null ? (Number) 1 : (Number) requireNonNull(weigher.call(tuple));
    }

    /** Whether a match of a hard constraint lowers the score. */
    public boolean forbids(@Nullable Object[] tuple) {
        Number weight = weigh(tuple);
        int sign = hardSign * (weight instanceof BigDecimal exact ? exact.signum() : Long.signum(weight.longValue()));
        if (sign > 0 && weighted.isMixed()) {
            throw new Unreadable("It can raise a hard level, which may offset a penalty.");
        }
        return sign != 0;
    }

    /** Tells whether a tuple leads through a stage to a match that is forbidden. */
    public Predicate<@Nullable Object[]> test(Stage stage) {
        boolean[] found = {false};
        Stage.Sink sink = stage.into(tuple -> found[0] |= forbids(tuple));
        return tuple -> {
            found[0] = false;
            sink.accept(tuple);
            return found[0];
        };
    }

    private IntStream signs(int from, int to) {
        return IntStream.range(from, to)
                .map(level -> weighted.weight().exactLevel(level).signum())
                .filter(sign -> sign != 0);
    }
}
