package org.bmatching.host.internal.guest;

import java.util.Objects;
import java.util.regex.Pattern;
import org.bmatching.host.internal.spi.Structure;

/** How often each selector of a union with shares is asked for a move.  */
public final class SelectorWeights {
    /** Where the score is just the weight, each call of the plugin's selectors is a batch, and the union mixes them itself. */
    private static final double GUIDED = 8;

    private static final double OWN_MOVES = 160;

    private static final Pattern OURS = Pattern.compile("org\\.bmatching\\.\\w+\\.\\w+Moves");

    private SelectorWeights() {}

    /** The simple name of the plugin's class behind a selector; empty for one of the application's. */
    public static String nameOf(Object selector) {
        Object inner = Objects.requireNonNullElse(Structure.read(selector, "childMoveSelector"), selector);
        Object factory = Structure.read(inner, "moveIteratorFactory");
        return factory != null && OURS.matcher(factory.getClass().getName()).matches()
                ? factory.getClass().getSimpleName()
                : "";
    }

    /** {@code leads} says whether the union holds the leading selector, which then passes the application's moves on. */
    public static double of(String name, boolean leads, SearchPhase phase) {
        MoveSource leader = phase.leader();
        if (phase.context.workspace.isWeightOnly()) {
            return name.isEmpty()
                    ? (phase.context.workspace.isSolved() ? 0 : OWN_MOVES)
                    : name.equals("GuidedMoves") ? GUIDED : 1;
        }
        return leader == null || !leads || name.equals(leader.name) ? 1 : name.isEmpty() ? 0 : 1e-3;
    }
}
