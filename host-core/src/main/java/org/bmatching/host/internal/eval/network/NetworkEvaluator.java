package org.bmatching.host.internal.eval.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Objects;
import org.bmatching.host.internal.eval.Entrances;
import org.bmatching.host.internal.eval.Evaluator;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Projection;
import org.bmatching.host.internal.model.Term;
import org.jspecify.annotations.Nullable;

/** Any term, as a network of its joins, conditions and groups. It knows what a move costs only once the move is made. */
public final class NetworkEvaluator extends Evaluator {
    /** With more options than this in all, hardly one is tried twice. With fewer than the second number, all pins stay at hand. */
    private static final long MAX_OPTIONS = 1_500_000;

    private static final long FEW_OPTIONS = 20_000;

    /** Fetching a kept pin from memory costs about this much work. */
    private static final int FETCH_WORK = 30;

    private static final int BYTES_PER_PIN = 90;

    private final Network network;
    private final Entrances entrances;

    /** By entity: its pins while it is in, and those that are kept for its options. */
    private final Pin[] @Nullable [] linked;

    private final Pin[] @Nullable [][] kept;
    private @Nullable Projection projection;
    private int fetchWork;

    public NetworkEvaluator(PlanState state, Term term) {
        super(state, List.of(term));
        network = new Network(state, this, term.rule());
        entrances = new Entrances(state);
        linked = new Pin[state.slots.entityCount()][];
        kept = new Pin[linked.length][][];
        Wiring.wire(term.flow(), network, entrances);
    }

    /** From now on it keeps pins where that pays. If it {@code mayGuess}, it ignores the variables that a sample shows not to matter. */
    public void tabulate(boolean mayGuess) {
        int sampled = mayGuess ? Projection.sample(state, this, entrances) : ALL;
        reads = sampled == 0 ? ALL : sampled;
        if (reads != ALL) {
            guesses.add(new Guess(network.rule.name(), Guess.Kind.READS));
        }
        Projection own = new Projection(state, reads);
        long options = entrances.entities().mapToLong(own::options).sum();
        projection = options <= MAX_OPTIONS ? own : null;
        fetchWork = options <= FEW_OPTIONS ? 0 : FETCH_WORK;
    }

    @Override
    public void remove(int entity) {
        Pin[] pins = linked[entity];
        if (pins != null) {
            state.trail.note(this, entity, pins);
            linked[entity] = null;
            Pin.unlink(pins);
        }
    }

    @Override
    public void add(int entity) {
        if (linked[entity] == null && entrances.admits(entity)) {

            Pin[] pins = pinsOf(entity);
            state.trail.note(this, entity, null);
            linked[entity] = pins;
            Pin.link(pins);
        }
    }

    private Pin[] pinsOf(int entity) {
        int option = projection == null ? -1 : projection.option(entity, state.plan);
        Pin @Nullable [][] table = kept[entity];
        Pin[] pins = option < 0 || table == null ? null : table[option];
        if (pins != null) {
            return pins;
        }
        long before = state.work;
        network.owner = entity;
        entrances.run(entity);
        pins = network.take();
        if (projection != null
                && option >= 0
                && state.work - before > (long) fetchWork * (1 + pins.length)
                && state.heap.takeForTable((table == null ? (long) Integer.BYTES * projection.options(entity) : 0)
                        + (long) BYTES_PER_PIN * pins.length)) {
            table = table == null ? new Pin[projection.options(entity)][] : table;
            kept[entity] = table;
            table[option] = pins;
        }
        return pins;
    }

    @Override
    public void settle() {
        network.settle();
    }

    @Override
    protected void undo(double entity, @Nullable Object pins) {
        linked[(int) entity] = (Pin[]) pins;
    }

    @Override
    public boolean hasRivals() {
        return isConflict && network.hasPairs;
    }

    @Override
    public void addRivals(int entity, int[] values, IntArrayList rivals) {
        for (Pin pin : Objects.requireNonNullElse(linked[entity], Pin.NONE)) {
            if (pin instanceof JoinNode.Member member) {
                member.addRivals(rivals);
            }
        }
    }

    @Override
    public boolean mayRetract() {
        return network.mayRetract;
    }

    @Override
    public String description() {
        Term term = terms.get(0);
        return term instanceof Term.Constant
                ? "It is the same in every plan, and takes no time."
                : "Slow: its lambdas run for each move that the other constraints allow. "
                        + (term instanceof Term.Opaque opaque
                                ? opaque.reason()
                                        + " It would be fast as a rule on one entity, on a pair, or on a group of single entities."
                                : term instanceof Term.Pair || term instanceof Term.Partnered
                                        ? "It would be fast if a pair's cost followed from the two entities' own values, with one value range for all entities and an equal joiner to keep the pairs few."
                                        : "It would be fast if each entity's part followed from its own values, in a count or sum.");
    }
}
