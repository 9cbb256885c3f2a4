package org.bmatching.sample;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningVariable;

/** A customer's order for some units of several items, all or nothing. */
@PlanningEntity
public class Order {
    @PlanningId
    int id;

    String name = "";
    long price;
    List<Line> lines = List.of();

    @PlanningVariable
    @Nullable
    Boolean accepted;

    /** So many units of an item, of which so many are in stock. */
    public record Line(Item item, int units) {}

    /** Something to rent. */
    public record Item(String name, int stock) {}

    boolean isAccepted() {
        return accepted != null && accepted;
    }
}
