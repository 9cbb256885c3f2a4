package org.bmatching.io;

import java.util.List;

/**
 * What a check of a result found, as sentences.
 *
 * @param checked the claims that were recomputed from the problem and hold
 * @param trusted the claims that rest on the solver's proof, which the file does not contain
 * @param failures the claims that are false
 */
public record Verification(List<String> checked, List<String> trusted, List<String> failures) {
    public boolean passed() {
        return failures.isEmpty();
    }
}
