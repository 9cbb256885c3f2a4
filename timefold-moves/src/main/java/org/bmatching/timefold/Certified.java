package org.bmatching.timefold;

import org.bmatching.api.Certificate;

/**
 * A solution with its certificate.
 *
 * @param solution a planning clone with an up-to-date score, which is at least that of the solution given
 * @param certificate what is known about that clone
 * @param <S> the planning solution class
 */
public record Certified<S>(S solution, Certificate certificate) {}
