package org.bmatching.api;

import java.math.BigDecimal;
import java.util.List;

/**
 * A proof that no plan is feasible: some entities or groups need more than is there. Its objects are those of the problem.
 *
 * @param constraints the names of the hard constraints that take part
 * @param entities those that cannot all be placed, or that cannot fill the groups; pinned ones included
 * @param keys the keys of the groups that are too small or stay short, such as a teacher and her timeslots
 * @param values the values that are open to those entities, a list for each combination of several variables
 * @param pins the pinned entities that take part
 * @param needed in the unit of the constraint's sum, or else a count
 * @param available the most that is there, in the same unit. If that suffices and the entities do not fit into it, the part that they can use.
 * @param text all that in a few sentences, with long lists cut short
 */
public record Cause(
        List<String> constraints,
        List<Object> entities,
        List<Object> keys,
        List<Object> values,
        List<Object> pins,
        BigDecimal needed,
        BigDecimal available,
        String text) {
    /** So much is missing at least. */
    public BigDecimal shortfall() {
        return needed.subtract(available);
    }

    @Override
    public String toString() {
        return text;
    }
}
