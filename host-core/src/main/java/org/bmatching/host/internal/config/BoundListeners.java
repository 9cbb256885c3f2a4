package org.bmatching.host.internal.config;

import java.util.Collections;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.bmatching.api.ScoreBound;

/**
 * Carries a listener through a configuration, whose custom properties are only text. An entry lasts as long as a configuration or a solver
 * holds the very string that names it.
 */
public final class BoundListeners {
    private static final Map<String, Consumer<ScoreBound>> BY_NAME = Collections.synchronizedMap(new WeakHashMap<>());

    private BoundListeners() {}

    static String register(Consumer<ScoreBound> listener) {
        String name = UUID.randomUUID().toString();
        BY_NAME.put(name, listener);
        return name;
    }

    public static Consumer<ScoreBound> named(String name) {
        Consumer<ScoreBound> listener = name.isEmpty() ? bound -> {} : BY_NAME.get(name);
        if (listener == null) {
            throw new IllegalArgumentException(
                    "The boundListener (" + name + ") is unknown. Only withBoundListener sets it, for one JVM.");
        }
        return listener;
    }
}
