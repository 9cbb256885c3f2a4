package org.bmatching.host.internal.config;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Consumer;
import org.bmatching.api.Certificate;
import org.bmatching.api.ScoreBound;
import org.bmatching.api.SideConstraints;
import org.bmatching.api.SolveOptions;
import org.bmatching.host.internal.proof.Bounding;
import org.bmatching.host.internal.proof.Certification;
import org.bmatching.host.internal.record.Providers;
import org.bmatching.host.internal.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * What an application has chosen for the plugin, and the custom properties that follow. Immutable.
 *
 * @param batchSize the attempts in one move of swaps or perturbations; 0 adapts it
 * @param listener its name among the {@link BoundListeners}, or empty
 */
public record PluginSettings(
        SideConstraints sideConstraints,
        SolveOptions options,
        int batchSize,
        @Nullable String variableName,
        boolean anyChange,
        boolean repeatable,
        boolean endOnProof,
        String listener) {
    public static final PluginSettings DEFAULTS =
            new PluginSettings(SideConstraints.ANY, SolveOptions.defaults(), 0, null, false, false, false, "");

    public PluginSettings {
        requireNonNull(sideConstraints);
        checkBatchSize(batchSize);
    }

    public static int checkBatchSize(int size) {
        if (size < 0) {
            throw new IllegalArgumentException(
                    "The batchSize (" + size + ") is negative. Maybe use 0, which adapts it.");
        }
        return size;
    }

    public static long checkFruitlessRounds(long rounds) {
        if (rounds < 0) {
            throw new IllegalArgumentException("The fruitlessRounds (" + rounds + ") must be zero or more.");
        }
        return rounds;
    }

    public PluginSettings with(SideConstraints declared) {
        return new PluginSettings(
                declared, options, batchSize, variableName, anyChange, repeatable, endOnProof, listener);
    }

    public PluginSettings with(SolveOptions changed) {
        return new PluginSettings(
                sideConstraints, changed, batchSize, variableName, anyChange, repeatable, endOnProof, listener);
    }

    public PluginSettings withBatchSize(int size) {
        return new PluginSettings(
                sideConstraints, options, size, variableName, anyChange, repeatable, endOnProof, listener);
    }

    public PluginSettings withVariableName(String name) {
        return new PluginSettings(
                sideConstraints, options, batchSize, requireNonNull(name), anyChange, repeatable, endOnProof, listener);
    }

    public PluginSettings withAnyChange(boolean allowed) {
        return new PluginSettings(
                sideConstraints, options, batchSize, variableName, allowed, repeatable, endOnProof, listener);
    }

    public PluginSettings withRepeatable(boolean counted) {
        return new PluginSettings(
                sideConstraints, options, batchSize, variableName, anyChange, counted, endOnProof, listener);
    }

    public PluginSettings withEndOnProof(boolean ends) {
        return new PluginSettings(
                sideConstraints, options, batchSize, variableName, anyChange, repeatable, ends, listener);
    }

    public PluginSettings withBoundListener(Consumer<ScoreBound> own) {
        return new PluginSettings(
                sideConstraints,
                options,
                batchSize,
                variableName,
                anyChange,
                repeatable,
                endOnProof,
                BoundListeners.register(requireNonNull(own)));
    }

    /** For the presolve and greedy phase. The provider and its properties may be unknown. */
    public Map<String, String> startProperties(
            @Nullable Class<?> provider, @Nullable Map<String, String> providerProperties) {
        Map<String, String> properties = XmlProperties.presolve(sideConstraints, options.presolve());
        properties.put("priority", options.greedy().name());

        if (variableName != null) {
            properties.put("variableName", variableName);
        }
        if (provider != null) {
            properties.put("constraintProviderClass", provider.getName());
            properties.put(
                    "constraintProviderProperties",
                    Providers.encode(providerProperties == null ? Map.of() : providerProperties));
        }
        return properties;
    }

    /** {@code start} are the properties of the start phases if the configuration has none, and else empty. */
    public Map<String, String> guidedProperties(boolean counts, Map<String, String> start) {
        return Map.of(
                "threads",
                Integer.toString(options.threads()),
                "anyChange",
                Boolean.toString(anyChange),
                "repeatable",
                Boolean.toString(repeatable || counts),
                "endOnProof",
                Boolean.toString(endOnProof || sideConstraints == SideConstraints.NONE),
                "boundListener",
                listener,
                "startProperties",
                Providers.encode(start));
    }

    public Map<String, String> batchProperties() {
        return Map.of("batchSize", Integer.toString(batchSize));
    }

    /** Sets up the session of a score director that belongs to no solver. */
    public Session configure(Session session) {
        session.select(variableName).workspace.declare(sideConstraints);
        return session;
    }

    public static Session withProvider(
            Session session, @Nullable Class<?> provider, @Nullable Map<String, String> properties) {
        if (provider != null) {
            session.context.streams.nameProvider(
                    provider.getName(), Providers.encode(properties == null ? Map.of() : properties));
        }
        return session;
    }

    public Certificate certify(Session session, SolveOptions limits) {
        return Certification.run(session.workspace, limits.withCertify(true).withPresolve(options.presolve()), false);
    }

    public ScoreBound bound(Session session, SolveOptions limits) {
        return new Bounding(session.workspace, limits.withPresolve(options.presolve())).bound;
    }
}
