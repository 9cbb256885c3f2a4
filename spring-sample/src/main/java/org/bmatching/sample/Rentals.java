package org.bmatching.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.bmatching.api.Certificate;
import org.bmatching.api.CertificateListener;
import org.bmatching.api.ScoreBound;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;

/** The orders, and which are accepted. It listens for the bound so that the service can show it. */
@PlanningSolution
public class Rentals implements CertificateListener {
    @PlanningEntityCollectionProperty
    List<Order> orders = new ArrayList<>();

    @ValueRangeProvider
    List<Boolean> choices = List.of(false, true);

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    /** All clones share it. */
    AtomicReference<@Nullable Latest> latest = new AtomicReference<>();

    /** A bound holds only for the orders that there were. */
    record Latest(int orders, ScoreBound bound) {}

    @Override
    public void bounded(ScoreBound bound) {
        latest.set(new Latest(orders.size(), bound));
    }

    @Override
    public void certified(Certificate certificate) {
        // The service has no certify phase.
    }

    /** The most that any plan for these orders earns, if that is known yet. */
    @Nullable
    Long bound() {
        Latest known = latest.get();
        return known == null
                        || known.orders != orders.size()
                        || known.bound.levels().isEmpty()
                ? null
                : known.bound.levels().get(1).longValueExact();
    }
}
