package org.bmatching.host.internal.anneal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bmatching.host.internal.costs.CostModel;

/** The annealing's side of its {@link Scout}s: it tells them where it is, and weighs what they find. */
final class Scouts {
    /** The moves that they have weighed. */
    long evaluated;

    private final CostModel model;
    private List<Scout> scouts = List.of();

    /** Whether they hear of each change, having been given the whole plan. */
    private boolean areFollowing;

    Scouts(CostModel model) {
        this.model = model;
    }

    /** Call it while none of them works. */
    void replace(List<Scout> others) {
        pause();
        scouts = others;
        scouts.forEach(scout -> scout.news.clear());
    }

    /** Call it before the plan changes in any other way than by a move. */
    void pause() {
        areFollowing = false;
        for (Scout scout : scouts) {
            scout.climate = null;
            scout.finds.clear();
        }
    }

    /** Has them search in this climate. */
    void brief(int stage, double temperature, boolean areMovesAmple) {
        if (scouts.isEmpty()) {
            return;
        } else if (!areFollowing) {
            areFollowing = true;
            tell(IntStream.range(0, model.plan.length).toArray());
        }
        Scout.Climate climate = new Scout.Climate(stage, model.worth.clone(), temperature, areMovesAmple);
        for (Scout scout : scouts) {
            scout.climate = climate;
            evaluated += scout.evaluated.getAndSet(0);
        }
    }

    /** Call before a move is committed. */
    void noteChanges() {
        if (areFollowing) {
            tell(model.changed.toIntArray());
        }
    }

    private void tell(int[] slots) {
        Scout.News news = new Scout.News(slots, Scout.valuesOf(slots, model.plan));
        scouts.forEach(scout -> scout.news.add(news));
    }

    /**
     * Makes each find that still holds here, by the tolerance that the scout drew: a second draw would refuse too many losses.
     * {@code keep} must commit it.
     */
    void review(Runnable keep) {
        for (Scout scout : scouts) {
            // Finds may come faster than they are weighed, and the caller must get to look at its clock.
            for (int left = scout.finds.size(); left > 0; left--) {
                if (holds(scout.finds.remove())) {
                    keep.run();
                }
            }
        }
    }

    private boolean holds(Scout.Find find) {
        if (!Arrays.equals(find.from(), Scout.valuesOf(find.slots(), model.plan))) {
            return false;
        }
        double limit = model.energy() + find.tolerance();
        for (int i = 0; i < find.slots().length; i++) {
            model.set(find.slots()[i], find.to()[i]);
        }
        model.place();
        if (model.energy() <= limit) {
            return true;
        }
        model.undoTo(0);
        return false;
    }
}
