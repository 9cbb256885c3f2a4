package org.bmatching.examples.roster;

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
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardsoft.HardSoftScore;

/** The shifts of a week. It listens for the bound, which is optional: the plugin logs that too. */
@PlanningSolution
public class Roster implements CertificateListener {
    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Nurse> nurses = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Shift> shifts = new ArrayList<>();

    @PlanningScore
    @Nullable
    HardSoftScore score;

    /** All clones share it. */
    AtomicReference<@Nullable ScoreBound> bound = new AtomicReference<>();

    @Override
    public void bounded(ScoreBound latest) {
        bound.set(latest);
    }

    @Override
    public void certified(Certificate certificate) {
        // This application has no certify phase.
    }
}
