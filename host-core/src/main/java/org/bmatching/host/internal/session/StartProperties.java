package org.bmatching.host.internal.session;

import org.bmatching.host.internal.record.Providers;

/** The properties of the start phases, for a configuration that has none. */
public final class StartProperties {
    private StartProperties() {}

    /** Gives them to a session, and returns it. They have the form of a URL's query. */
    public static Session apply(Session session, String properties) {
        if (!properties.isEmpty()) {
            StartSettings settings = new StartSettings() {};
            Providers.apply(settings, properties);
            settings.configureAll(session);
        }
        return session;
    }
}
