package org.bmatching.internal.io.csv;

import org.bmatching.internal.io.Sides;
import org.bmatching.io.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A problem with what its file says beyond it.
 *
 * @param rows null unless the file is a table
 * @param sides null unless it has sides
 */
public record Reading(
        Problem problem, @Nullable EdgeRows rows, @Nullable Sides sides) {
    public static Reading of(Problem problem) {
        return new Reading(problem, null, null);
    }
}
