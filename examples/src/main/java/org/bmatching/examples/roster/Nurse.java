package org.bmatching.examples.roster;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Someone who works between two numbers of hours, and has a dislike from 0 up for each day and kind of shift. */
public record Nurse(String name, int leastHours, int mostHours, boolean senior, List<Integer> dislikes) {
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Nurse that && name.equals(that.name);
    }
}
