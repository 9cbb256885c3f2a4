package org.bmatching.host.internal.guest;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bmatching.host.internal.session.Session;

/** How often each selector of a union with shares is asked for a move. A solver tells a move factory's selector only by name. */
public final class SelectorWeights {
    /** Where the score is just the weight, each call of the plugin's selectors is a batch, and the union mixes them itself. */
    private static final double GUIDED = 8;

    private static final double OWN_MOVES = 160;

    private static final Pattern OURS = Pattern.compile(
            "(?s)(?:Filtering\\()?MoveIteratorFactory\\(class org\\.bmatching\\.\\w+\\.(\\w+Moves)\\)+");

    private SelectorWeights() {}

    /** The simple name of the plugin's class behind a selector; empty for one of the application's. */
    public static String nameOf(Object selector) {
        Matcher match = OURS.matcher(selector.toString());
        return match.matches() ? match.group(1) : "";
    }

    /** {@code leads} says whether the union holds the leading selector, which then passes the application's moves on. */
    public static double of(String name, boolean leads, Session session) {
        MoveSource leader = session.leader();
        if (session.isWeightOnly()) {
            return name.isEmpty() ? (session.isSolved() ? 0 : OWN_MOVES) : name.equals("GuidedMoves") ? GUIDED : 1;
        }
        return leader == null || !leads || name.equals(leader.name) ? 1 : name.isEmpty() ? 0 : 1e-3;
    }
}
