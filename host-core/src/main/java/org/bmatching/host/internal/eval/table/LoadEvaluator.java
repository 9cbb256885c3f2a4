package org.bmatching.host.internal.eval.table;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bmatching.host.internal.eval.Containers;
import org.bmatching.host.internal.eval.CostMemo;
import org.bmatching.host.internal.eval.Guess;
import org.bmatching.host.internal.eval.KeyTable;
import org.bmatching.host.internal.eval.Misfit;
import org.bmatching.host.internal.eval.Move;
import org.bmatching.host.internal.eval.PlanState;
import org.bmatching.host.internal.eval.Tail;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Joining;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** Terms on groups of single entities, and on the facts that they cover. A row is the option's pins: each a {@link Site} and a demand. */
public final class LoadEvaluator extends RowEvaluator {
    /** A pin has its site in this many low bits, and its demand in the others. */
    private static final int SITE_BITS = 24;

    private static final int SITE_MASK = (1 << SITE_BITS) - 1;
    private static final int BYTES_PER_THING = 100;

    private Site[] sites = new Site[16];
    private int siteCount;
    private Site[] touched = new Site[16];
    private int touchedCount;

    /** While an entity's tuples are found again: the group that wants them, and where they go. */
    private @Nullable Site wanted;

    private Stage.Sink replayed = tuple -> {};

    private final CollectedSite.Members members = new CollectedSite.Members() {
        @Override
        public long @Nullable [] rowAt(int entity, Site site) {
            long[] row = held[entity];
            for (int i = 0; row != null && i < row.length; i++) {
                if (sites[siteOf(row[i])].equals(site)) {
                    return row;
                }
            }
            return null;
        }

        @Override
        public void replay(int entity, Site site, Stage.Sink sink) {
            wanted = site;
            replayed = sink;
            entrances.run(entity);
            wanted = null;
        }
    };

    /** A group's site with its number, and the numbers of the things that it counts. */
    private record Group(Site site, int number, Map<@Nullable Object, Integer> things) {}

    public LoadEvaluator(PlanState state, List<? extends Term> terms) {
        super(state, terms);
        for (Term term : terms) {
            Tail tail = new Tail(state, term.rule(), term.flow().stage());
            if (term instanceof Term.Cover cover) {
                cover(cover, tail);
            } else {
                group(term, (Flow.Groups) term.flow().source(), tail);
            }
        }
        settle();
    }

    /** Whether a term's groups need their collectors to run, because they are no count, sum of whole numbers or count of distinct things. */
    public static boolean collects(Term term) {
        return term.flow().source() instanceof Flow.Groups groups
                && !groups.collectors().isEmpty()
                && !(groups.collectors().size() == 1
                        && EnumSet.of(Collector.Kind.COUNT, Collector.Kind.SUM, Collector.Kind.DISTINCT)
                                .contains(groups.collector().kind()));
    }

    private void cover(Term.Cover term, Tail tail) {
        Flow.Gated gated = term.source();
        int first = siteCount;
        for (@Nullable Object[] row : gated.rows()) {
            Site site = new Site.Covered(gated.joining().kind == Joining.Kind.EXISTS, () -> tail.cost(row));
            number(term, site);
            touch(site);
        }
        Joining.Index index = gated.joining().new Index(gated.rows(), true, state::charge);
        Joining.Match match = (row, joined) -> pin(term, first + row, 0);
        entrances.connect(term.rule(), gated.other(), tuple -> index.match(tuple, match));
    }

    private void group(Term term, Flow.Groups source, Tail tail) {
        Lambda[] keys = source.keys().toArray(Lambda[]::new);
        KeyTable<Group> groups = new KeyTable<>(keys.length, state.heap);
        ZobristKeys zobrist = collects(term) ? new ZobristKeys(source.collectors(), state) : null;
        Collector.Kind kind =
                source.collectors().isEmpty() ? null : source.collector().kind();
        if (zobrist != null) {
            guesses.add(new Guess(term.rule().name(), Guess.Kind.ROWS));
        }
        entrances.connect(term.rule(), source.members(), tuple -> {
            Group group = groups.find(keys, tuple);
            if (group == null) {
                Site site = newSite(
                        term,
                        source,
                        tail,
                        Arrays.copyOf(
                                groups.key(), keys.length + source.collectors().size()));
                group = groups.put(new Group(
                        site, number(term, site), kind == Collector.Kind.DISTINCT ? new HashMap<>() : Map.of()));
            }
            if (wanted != null) {
                if (wanted.equals(group.site)) {
                    replayed.accept(tuple);
                }
            } else if (zobrist != null) {
                pin(term, group.number, zobrist.keyOf(tuple, rows.isKeeping) >> SITE_BITS);
            } else if (kind == Collector.Kind.DISTINCT) {
                pin(term, thing(term, group, source.collector().mappers().get(0).call(tuple)), 0);
            } else {
                pin(term, group.number, kind == null ? 0 : source.collector().amount(tuple));
            }
        });
    }

    /** A cost is remembered only if it cannot read an entity through the keys. */
    private Site newSite(Term term, Flow.Groups source, Tail tail, @Nullable Object[] tuple) {
        boolean isStable = !state.holdsEntity(tuple);
        if (source.collectors().isEmpty()) {
            if (!isStable) {
                throw new Misfit(term.rule().name(), Guess.Kind.ROWS);
            }
            return new Site.Covered(true, () -> tail.cost(tuple));
        }
        return collects(term)
                ? new CollectedSite(
                        tail,
                        tuple,
                        new Containers(state, source.collectors()),
                        isStable ? new CostMemo(state.heap) : null,
                        members,
                        mayRaise ? Double.NEGATIVE_INFINITY : 0)
                : new Site.Summed(tail, tuple, source.collector().isLong(), isStable ? state.heap : null);
    }

    private int thing(Term term, Group group, @Nullable Object thing) {
        return group.things.computeIfAbsent(thing, any -> {
            state.keep(BYTES_PER_THING);
            return number(term, new Site.Distinct(group.site));
        });
    }

    private int number(Term term, Site site) {
        if (siteCount > SITE_MASK) {
            throw new Misfit(term.rule().name(), Guess.Kind.ROWS);
        }
        sites = siteCount < sites.length ? sites : Arrays.copyOf(sites, 2 * siteCount);
        sites[siteCount] = site;
        return siteCount++;
    }

    private void pin(Term term, int site, long demand) {
        if (demand << SITE_BITS >> SITE_BITS != demand) {
            throw new Misfit(term.rule().name(), Guess.Kind.ROWS);
        }
        state.work += Tail.WORK;
        made.add(demand << SITE_BITS | site);
    }

    static int siteOf(long pin) {
        return (int) pin & SITE_MASK;
    }

    private void touch(Site site) {
        if (!site.isTouched) {
            site.isTouched = true;
            touched = touchedCount < touched.length ? touched : Arrays.copyOf(touched, 2 * touchedCount);
            touched[touchedCount++] = site;
        }
    }

    @Override
    void shift(int entity, long[] row, int sign) {
        for (long pin : row) {
            Site site = sites[siteOf(pin)];
            site.load += sign * (pin >> SITE_BITS);
            site.members += sign;
            site.moved(entity);
            Site parent = site.parent();
            if (parent != null && site.members == (sign > 0 ? 1 : 0)) {
                parent.load += sign;
                parent.members += sign;
            }
        }
        state.work += row.length;
    }

    @Override
    void weigh(int entity, long[] row, int sign) {
        for (long pin : row) {
            Site site = sites[siteOf(pin)];
            touch(Objects.requireNonNullElse(site.parent(), site));
        }
    }

    @Override
    public void settle() {
        double change = 0;
        while (touchedCount > 0) {
            Site site = touched[--touchedCount];
            site.isTouched = false;
            double next = site.presentCost();
            if (next != site.cost) {
                state.trail.note(site, site.cost);
                change += next - site.cost;
                site.cost = next;
            }
        }
        charge(change);
    }

    @Override
    public double delta(Move move) {
        for (int i = 0; i < move.size(); i++) {
            long[] old = heldIfMoved(move, move.mover(i));
            if (old != null) {
                int start = rows.find(move.mover(i), move.values);
                propose(rows.found, start, rows.end(start), 1);
                propose(old, 0, old.length, -1);
            }
        }
        double change = 0;
        // No row names a parent, so each is listed after all its things.
        for (int i = 0; i < touchedCount; i++) {
            Site site = touched[i];
            Site parent = site.parent();
            int count = site.members + site.moreMembers;
            if (parent != null && (count == 0) != (site.members == 0)) {
                propose(parent, Integer.signum(site.moreMembers), Integer.signum(site.moreMembers));
            } else if (site.moreLoad != 0 || site.moreMembers != 0) {
                change += site.costAt(site.load + site.moreLoad, count) - site.cost;
            }
            site.moreLoad = 0;
            site.moreMembers = 0;
            site.isTouched = false;
        }
        state.work += 4L * move.size() + 3L * touchedCount;
        touchedCount = 0;
        return change;
    }

    private void propose(long[] row, int start, int end, int sign) {
        for (int i = start; i < end; i++) {
            propose(sites[siteOf(row[i])], sign * (row[i] >> SITE_BITS), sign);
        }
    }

    private void propose(Site site, long load, int count) {
        site.moreLoad += load;
        site.moreMembers += count;
        touch(site);
    }

    @Override
    public boolean mayRetract() {
        return true;
    }

    @Override
    public String description() {
        return collects(terms.get(0))
                ? "Fast: it remembers the cost of each set of members of a group."
                : "Fast: a table has the cost of each load of a group.";
    }
}
