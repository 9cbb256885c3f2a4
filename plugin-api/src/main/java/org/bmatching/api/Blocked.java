package org.bmatching.api;

import java.util.List;

/**
 * Why an entity that is left unassigned does not have one of its best values.
 *
 * @param constraints the hard constraints that the value would break; empty if none that was read forbids it
 * @param holders the entities that use up the room which it needs
 * @param text the same as a sentence
 */
public record Blocked(Object entity, Object value, List<String> constraints, List<Object> holders, String text) {
    @Override
    public String toString() {
        return text;
    }
}
