package org.bmatching.host.internal.context;

import java.util.List;
import java.util.Objects;
import org.bmatching.api.Cause;
import org.bmatching.api.ConstraintReading;
import org.bmatching.api.ScoreBound;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the plugin has done in one solve, for the one line that it logs at the end. */
public final class Summary {
    private static final Logger LOGGER = LoggerFactory.getLogger("org.bmatching");

    /** Why the plugin has stepped aside; null if it has not. */
    public @Nullable String aside;

    /** Null while no constraint was looked at. */
    public @Nullable List<ConstraintReading> reading;

    public @Nullable ScoreBound bound;

    /** Why no plan is feasible, if that was found. */
    public @Nullable Cause cause;

    /** The variables that the plugin leaves alone. */
    public List<String> frozen = List.of();

    private int ours;
    private int all;
    private boolean begun;

    public void begin() {
        begun = true;
    }

    public void gained(boolean byPlugin) {
        ours += byPlugin ? 1 : 0;
        all++;
    }

    /** Warns once in a solve. */
    public void stepAside(String reason, @Nullable Throwable failure) {
        begun = true;
        if (aside == null) {
            LOGGER.warn("bmatching steps aside, and the application solves on alone. " + reason, failure);
        }
        aside = reason;
    }

    /** Logs the line, and starts afresh. */
    public void end() {
        if (begun) {
            List<ConstraintReading> known = Objects.requireNonNullElse(reading, List.of());
            List<String> unread = known.stream()
                    .filter(any -> any.role() == ConstraintReading.Role.SIDE_CONSTRAINT)
                    .map(any -> '"' + any.name() + '"')
                    .toList();
            if (cause != null) {
                LOGGER.warn("bmatching has proven that no feasible plan exists. {}", cause);
            }
            LOGGER.info(
                    "bmatching read {} of {} constraints, and found {} of {} new best plans. {}{}{}",
                    known.size() - unread.size(),
                    known.size(),
                    ours,
                    all,
                    unread.isEmpty() ? "" : "Only your score judges " + String.join(", ", unread) + ". ",
                    frozen.isEmpty() ? "" : "Only your moves change " + String.join(", ", frozen) + ". ",
                    bound != null && aside == null
                            ? bound
                            : "There is no bound: "
                                    + (aside != null
                                            ? aside
                                            : reading == null
                                                    ? "The solve ended before the constraints were read."
                                                    : "With matching interfaces, the certify phase gives one."));
        }
        aside = null;
        reading = null;
        bound = null;
        cause = null;
        frozen = List.of();
        ours = 0;
        all = 0;
        begun = false;
    }
}
