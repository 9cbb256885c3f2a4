package org.bmatching.host.internal.guest;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.bmatching.host.internal.anneal.FirstPlan;
import org.bmatching.host.internal.binding.Workspace;
import org.bmatching.host.internal.costs.CostModel;
import org.bmatching.host.internal.costs.CostReader;
import org.bmatching.host.internal.model.Slots;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Reach;

/** The start phase's first plan, for a score that is read from its streams. */
public final class Gaps {
    private Gaps() {}

    /** Fills every gap of the working solution at once, unless told to stop or, if that matters, a constraint stays unread. */
    public static void fill(Workspace workspace, boolean onlyIfWhole, BooleanSupplier stop) {
        List<Rule> rules = workspace.binder.streams.rulesToSearch();
        if (rules == null) {
            return;
        }
        Slots slots = new Slots(workspace.host, Reach.ANY);
        CostReader reader = CostReader.exact(slots, rules);
        CostModel model = reader.advance(stop);
        if (model != null && (reader.unread.isEmpty() || !onlyIfWhole)) {
            FirstPlan plan =
                    new FirstPlan(model, FirstPlan.open(slots, model.plan).toArray());
            model.borrow(() -> plan.placeAll(stop));
            Change.applyAll(model.changes(), workspace.host);
            workspace.host.triggerListeners();
        }
    }
}
