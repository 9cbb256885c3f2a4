package org.bmatching.host.internal.binding;

import java.util.List;
import org.bmatching.api.ConstraintReading;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Call;
import org.bmatching.host.internal.record.Providers;
import org.bmatching.host.internal.record.Recorder;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.relax.Derivation;
import org.bmatching.host.internal.relax.Draft;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Weighted;
import org.jspecify.annotations.Nullable;

/** Records the application's constraint streams, and reads them for the present problem, all on the solver's thread. */
public final class StreamReader {
    /** A sample of the options proves nothing, so a diagnosis lists as many as the memory may hold. */
    private static final int MAX_DIAGNOSED = 20_000_000;

    private @Nullable String providerClass;
    private String providerProperties = "";

    /** Why nothing can be read; null if that is not known. */
    public @Nullable String refusal;

    private final Host host;
    private @Nullable List<Call> calls;

    StreamReader(Host host) {
        this.host = host;
    }

    /** Names the constraint provider, which is otherwise found by its lambdas. */
    public void nameProvider(String className, String properties) {
        refusal = null;
        providerClass = className;
        providerProperties = properties;
    }

    /** The constraints for a search, or null with a {@link #refusal}. */
    public @Nullable List<Rule> rulesToSearch() {
        if (host.domain().hasSequences()) {
            refusal = "Chained and list variables are left to the solver.";
            return null;
        }
        return rules();
    }

    /** The constraints with their weights in the working solution, or null with a {@link #refusal}. */
    public @Nullable List<Rule> rules() {
        List<Weighted> constraints = host.constraints();
        if (constraints == null) {
            refusal =
                    "The score is not made of constraint streams, and no entity implements MatchingEdge, MatchingAssignment or MatchingCombination.";
            return null;
        }
        try {
            if (calls == null && refusal == null) {
                calls = Recorder.record(
                        Providers.find(host, constraints, providerClass, providerProperties),
                        host.providerType(),
                        host.domain().solutionClass().getPackageName(),
                        constraints);
            }
            return calls == null ? null : Rule.of(host, calls, constraints);
        } catch (RuntimeException e) {
            refusal = "The constraints could not be recorded: " + e.getMessage();
            return null;
        }
    }

    /** A reading that has not begun, or null with a {@link #refusal}. */
    public @Nullable Derivation derivation(Slots slots, long seed, Derivation.Purpose purpose) {
        if (host.domain().entityTypes().stream()
                .allMatch(type -> Options.plainVariable(type).isEmpty())) {
            refusal = "Every entity has a variable that is chained, a list or continuous.";
            return null;
        }
        List<Rule> rules = rules();
        return rules == null
                ? null
                : begin(
                        rules,
                        Options.of(
                                slots,
                                seed,
                                purpose == Derivation.Purpose.CAUSES ? MAX_DIAGNOSED : Options.MAX_OPTIONS),
                        purpose);
    }

    private @Nullable Derivation begin(List<Rule> rules, Options options, Derivation.Purpose purpose) {
        try {
            return new Derivation(host, rules, options, purpose);
        } catch (Unreadable e) {
            refusal = e.getMessage();
            return null;
        }
    }

    /** The hard rules for the options of a domain that describes itself. A shadow variable would be stale in the reading. */
    @Nullable
    Draft hardRules(Options options) {
        List<Rule> rules = host.domain().hasShadows() ? null : rules();
        Derivation reading = rules == null ? null : begin(rules, options, Derivation.Purpose.DESCRIBED);
        if (reading == null) {
            return null;
        }
        try {
            return reading.advance(() -> false);
        } finally {
            reading.release();
        }
    }

    /** What became of each constraint if all are ready-made, which needs no reading; else null. */
    @Nullable
    List<ConstraintReading> readyMade() {
        List<Rule> rules = host.constraints() == null ? null : rules();
        return rules == null || !rules.stream().allMatch(rule -> rule.isReadyMade())
                ? null
                : rules.stream()
                        .map(rule -> new ConstraintReading(
                                rule.name(),
                                ConstraintReading.Role.DESCRIBED,
                                "It is one of the ready-made constraints."))
                        .toList();
    }
}
