package org.bmatching.host.internal.diagnose;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.api.Blocked;
import org.bmatching.api.Cause;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.Diagnosis;
import org.bmatching.api.Status;
import org.bmatching.host.internal.binding.StreamReader;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.relax.Derivation;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Points;
import org.bmatching.host.internal.spi.Reach;
import org.jspecify.annotations.Nullable;

/** Reads the hard constraints of the working solution, and proves from them that no plan is feasible. Leaving one out keeps such a proof true. */
public final class Diagnoser {
    private final Host host;
    private final List<Rule> rules;
    private final @Nullable Derivation derivation;
    private final List<String> leftOut = new ArrayList<>();
    private @Nullable Draft draft;

    public Diagnoser(StreamReader streams, Slots slots) {
        host = slots.host;
        rules = Objects.requireNonNullElse(streams.rules(), List.of());
        derivation = streams.derivation(slots, 0, Derivation.Purpose.CAUSES);
        if (derivation == null) {
            leftOut.add(String.valueOf(streams.refusal));
        }
    }

    /** {@code given} is the user's solution, of which the working one is a clone. */
    public static Diagnosis of(Workspace workspace, Object given, Duration timeLimit) {
        long start = System.nanoTime();
        Function<Duration, BooleanSupplier> after =
                time -> () -> Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0
                        || Thread.currentThread().isInterrupted();
        Diagnoser diagnoser = new Diagnoser(workspace.binder.streams, new Slots(workspace.host, Reach.ANY));
        if (!diagnoser.read(after.apply(timeLimit))) {
            diagnoser.leftOut.add("The time ran out while the constraints were read.");
        }
        // The search for conflicts looks at the clock only now and then.
        return diagnoser.diagnose(diagnoser.originals(given), after.apply(timeLimit.minus(timeLimit.dividedBy(4))));
    }

    /** Reads on until told to stop, and returns whether it has ended. */
    public boolean read(BooleanSupplier stop) {
        draft = derivation == null ? null : derivation.advance(stop);
        return derivation == null || draft != null;
    }

    public long work() {
        return derivation == null ? 0 : derivation.work();
    }

    public void release() {
        Optional.ofNullable(derivation).ifPresent(Derivation::release);
    }

    /** The first cause that a flow shows, once all is read. */
    public Optional<Cause> firstCause() {
        try {
            return graph(Set.of())
                    .flatMap(hard -> new CauseSearch(hard)
                            .findShortages().stream().findFirst().map(new Wording(hard, host, any -> any)::cause));
        } catch (ArithmeticException e) {
            // Sums beyond a long must not end the plugin's part in a solve.
            return Optional.empty();
        }
    }

    private Diagnosis diagnose(UnaryOperator<Object> original, BooleanSupplier stop) {
        Points score = host.calculateScore();
        boolean isFeasible = score.unassigned == 0 && score.isFeasible(host.hardLevels());
        Map<String, Double> broken = score.unassigned > 0 || isFeasible || rules.isEmpty() ? Map.of() : broken();
        HardGraph hard = graph(Set.of()).orElse(null);
        // A reading that forbids what the application's score allows is wrong.
        Set<String> misread = hard == null
                ? Set.of()
                : new PlanCheck(hard)
                        .broken().stream()
                                .filter(name -> !broken.containsKey(name))
                                .collect(Collectors.toSet());
        hard = misread.isEmpty() ? hard : graph(misread).orElse(null);
        noteWhatIsLeftOut(misread);
        List<Cause> causes = List.of();
        List<Blocked> blocked = List.of();
        if (hard != null) {
            Wording wording = new Wording(hard, host, original);
            blocked = new PlanCheck(hard).blocked(requireNonNull(draft)::compare, wording);
            CauseSearch search = new CauseSearch(hard);
            if (!isFeasible) {
                search.findShortages();
                causes = search.findConflicts(stop).stream().map(wording::cause).toList();
            }
        }
        return new Diagnosis(
                isFeasible ? Status.FEASIBLE : causes.isEmpty() ? Status.UNKNOWN : Status.INFEASIBLE,
                causes,
                broken,
                blocked,
                List.copyOf(leftOut));
    }

    private Optional<HardGraph> graph(Set<String> without) {
        return draft == null || derivation == null || doubt(draft) != null
                ? Optional.empty()
                : Optional.of(new HardGraph(
                        draft.options,
                        draft.hardRules.stream()
                                .filter(rule -> !without.contains(rule.name()))
                                .toList(),
                        derivation::ownerOf));
    }

    /** A constraint that can raise a hard level may offset any other. One that was read has been seen never to. */
    private @Nullable String doubt(Draft read) {
        return read.doubt != null
                ? read.doubt
                : rules.stream()
                        .filter(rule -> IntStream.range(0, host.hardLevels()).anyMatch(rule::mayRaise))
                        .filter(rule -> read.hardRules.stream()
                                .noneMatch(own -> own.name().equals(rule.name())
                                        && own.limits().isEmpty()))
                        .findFirst()
                        .map(rule -> "\"" + rule.name() + "\" can raise a hard level, which may offset any penalty.")
                        .orElse(null);
    }

    private void noteWhatIsLeftOut(Set<String> misread) {
        Stream.ofNullable(draft == null ? null : doubt(draft)).forEach(leftOut::add);
        for (int i = 0; draft != null && i < rules.size(); i++) {
            ConstraintReading reading = draft.readings.get(i);
            if (rules.get(i).isHard()
                    && (reading.role() == ConstraintReading.Role.SIDE_CONSTRAINT || misread.contains(reading.name()))) {
                leftOut.add("\"" + reading.name() + "\" is left out. "
                        + (misread.contains(reading.name())
                                ? "The score allows what it seemed to forbid."
                                : reading.reason()));
            }
        }
    }

    private Map<String, Double> broken() {
        Map<String, Double> broken = new TreeMap<>();
        host.totalsByConstraint()
                .forEach((name, levels) -> Arrays.stream(levels, 0, host.hardLevels())
                        .filter(level -> level < 0)
                        .findFirst()
                        .ifPresent(level -> broken.put(name, -level)));
        return Collections.unmodifiableMap(broken);
    }

    /** A clone has its entities and facts in the order of the original. */
    private UnaryOperator<Object> originals(Object given) {
        Function<Object, List<Object>> objectsOf = solution -> {
            List<Object> objects = new ArrayList<>();
            host.visitEntities(solution, objects::add);
            host.visitFacts(solution, objects::add);
            return objects;
        };
        List<Object> clones = objectsOf.apply(host.solution());
        List<Object> originals = objectsOf.apply(given);
        IdentityHashMap<Object, Object> originalOf = new IdentityHashMap<>();
        IntStream.range(0, clones.size() == originals.size() ? clones.size() : 0)
                .forEach(i -> originalOf.put(clones.get(i), originals.get(i)));
        return any -> originalOf.getOrDefault(any, any);
    }
}
