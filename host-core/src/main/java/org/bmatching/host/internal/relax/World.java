package org.bmatching.host.internal.relax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bmatching.host.internal.model.Agenda;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.model.Flows;
import org.bmatching.host.internal.model.Options;
import org.bmatching.host.internal.model.Population;
import org.bmatching.host.internal.model.Term;
import org.bmatching.host.internal.record.Rule;
import org.bmatching.host.internal.record.Stage;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.Change;
import org.bmatching.host.internal.spi.Combination;
import org.bmatching.host.internal.spi.HeapBudget;
import org.bmatching.host.internal.spi.Host;
import org.bmatching.host.internal.spi.Structure;
import org.bmatching.host.internal.spi.Variable;
import org.jspecify.annotations.Nullable;

/** The working solution, whose entities can be given any of their options, so that lambdas can be asked about them. */
final class World implements Population {
    /** The most calls of lambdas for one constraint, apart from those for pairs: so many, and so many for each option. */
    private static final long BASE_CALLS = 40_000_000;

    private static final long CALLS_PER_OPTION = 40;

    final Host host;
    final Options options;

    final Agenda agenda = new Agenda();
    final Inverses inverses;
    final HeapBudget.Lease heap;

    /** The calls of lambdas so far. */
    long calls;

    private final List<Subject> subjects = new ArrayList<>();
    private final IdentityHashMap<Object, Subject> subjectOf = new IdentityHashMap<>();
    private final Set<Object> movable = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The entities that can move in ways that the options do not cover. */
    private final List<Object> foreign = new ArrayList<>();

    /** The option that each entity was given, or -1 while it has its own value. */
    private final int[] present;

    private final List<Change> originals = new ArrayList<>();
    private long callsLeft;
    private long heldForRule;

    /**
     * An entity or fact with its options. One that cannot move has a single option of its own, beyond those of the table,
     * and the entity number -1.
     */
    @SuppressWarnings("ArrayRecordComponent") // The tuple is passed to lambdas as it is.
    record Subject(
            Object object,
            int entity,
            int first,
            int end,
            @Nullable Object[] tuple) {
        Subject(Object object, int entity, int first, int end) {
            this(object, entity, first, end, new Object[] {object});
        }
    }

    /** Hears of the tuples of each option. */
    interface Visitor {
        void visit(Subject subject, int option, @Nullable Object[] tuple);
    }

    World(Host host, Options options, HeapBudget.Lease heap) {
        this.heap = heap;
        this.host = host;
        this.options = options;
        inverses = new Inverses(host);
        present = new int[options.entities.size()];
        Arrays.fill(present, -1);
        for (int i = 0; i < present.length; i++) {
            Object entity = options.entities.get(i);
            subjects.add(new Subject(entity, i, options.first(i), options.first(i + 1)));
            movable.add(entity);
            if (Combination.partsOf(options.variables.get(i)).size()
                    < host.domain().typeOf(entity).genuineVariables().size()) {
                foreign.add(entity);
            }
        }

        host.visitEntities(host.solution(), entity -> {
            if (!movable.contains(entity)
                    && host.isMovable(entity)
                    && !host.domain().typeOf(entity).genuineVariables().isEmpty()) {
                foreign.add(entity);
            }
            addFixed(entity);
        });
        host.visitFacts(host.solution(), this::addFixed);
        subjects.forEach(subject -> subjectOf.put(subject.object, subject));
    }

    /** Runs an action that may {@link #give} options, unseen by the score director, and then gives the old values back. */
    <T extends @Nullable Object> T borrow(Supplier<T> action) {
        try {
            inverses.seal();
            return action.get();
        } finally {
            inverses.unseal();
            for (Change original : originals) {
                original.variable().set(original.entity(), original.value());
                present[original.index()] = -1;
            }
            originals.clear();
        }
    }

    private void addFixed(Object any) {
        if (!movable.contains(any) && known.add(any)) {
            int option = options.size() + known.size();
            subjects.add(new Subject(any, -1, option, option + 1));
        }
    }

    @Override
    public Host host() {
        return host;
    }

    @Override
    public void keep(long bytes) {
        Unreadable.require(heap, bytes);
    }

    @Override
    public boolean changes(Object any) {
        return movable.contains(any);
    }

    @Override
    public List<Object> objects(Class<?> type) {
        foreign.stream().filter(type::isInstance).findFirst().ifPresent(entity -> {
            throw new Unreadable("It looks at " + entity.getClass().getSimpleName()
                    + ", which has a variable that is left to the solver.");
        });
        return subjects.stream().map(Subject::object).filter(type::isInstance).toList();
    }

    /** The term of a rule's {@linkplain Supports support}. */
    Term termOf(Rule rule, boolean mayRepeatKeys) {
        return Term.of(rule, Supports.of(Flows.of(rule.stream, this), this, mayRepeatKeys));
    }

    /** Those of a single flow. */
    List<Subject> subjects(Flow flow) {
        return flow.objects().stream()
                .map(any -> requireNonNull(subjectOf.get(any)))
                .toList();
    }

    /** Puts on the agenda that each subject of a single flow is given its options in turn, apart from those that are ruled out. */
    void visit(Flow flow, BitSet ruledOut, int bytesPerTuple, Visitor visitor) {
        int[] option = {0};
        agenda.each(subjects(flow), subject -> {
            Stage.Sink sink = flow.stage().into(tuple -> {
                hold(bytesPerTuple);
                visitor.visit(subject, option[0], tuple);
            });
            charge(subject.end - subject.first);
            for (option[0] = subject.first; option[0] < subject.end; option[0]++) {
                if (!ruledOut.get(option[0])) {
                    give(subject, option[0]);
                    sink.accept(subject.tuple);
                }
            }
        });
    }

    /** Whether a stream of this class sees shadow variables change, although none of its objects has an option. */
    boolean hasOpenShadows(Class<?> type) {
        return subjects.stream()
                .map(Subject::object)
                .anyMatch(any -> type.isInstance(any) && inverses.isHolder(any) && inverses.isOpen(any));
    }

    Object ownerOf(int option) {
        int place = Collections.binarySearch(
                subjects, new Subject(this, -1, option, option), Comparator.comparingInt(Subject::first));
        return subjects.get(place >= 0 ? place : -place - 2).object;
    }

    List<Subject> movableSubjects() {
        return subjects.subList(0, present.length);
    }

    /** The option that an entity has, before it is given any. */
    OptionalInt presentOption(Subject subject) {
        Object value = options.variables.get(subject.entity).get(subject.object);
        return IntStream.range(subject.first, subject.end)
                .filter(option -> Objects.equals(options.value(subject.entity, option), value))
                .findFirst();
    }

    void give(Subject subject, int option) {
        if (subject.entity >= 0 && present[subject.entity] != option) {
            Variable variable = options.variables.get(subject.entity);
            if (present[subject.entity] < 0) {
                originals.add(new Change(variable, subject.object, subject.entity, variable.get(subject.object)));
            }
            present[subject.entity] = option;
            variable.set(subject.object, options.value(subject.entity, option));
        }
    }

    /** Starts the count of calls and of memory for one constraint. */
    void allowCalls() {
        heap.reuse(heldForRule);
        heldForRule = 0;
        callsLeft = BASE_CALLS + CALLS_PER_OPTION * options.size();
    }

    /** Takes room for what is needed only while the present constraint is read. */
    void hold(long bytes) {
        Unreadable.require(heap, bytes);
        heldForRule += bytes;
    }

    @Override
    public void charge(long more) {
        calls += more;
        callsLeft -= more;
        if (callsLeft < 0) {
            throw new Unreadable("Reading it would take too long.");
        }
    }

    /** Whether an object that a lambda returned is a movable entity or holds one. Problem facts are taken not to. */
    boolean holdsEntity(@Nullable Object any, int depth) {
        if (any == null || known.contains(any) || any instanceof Enum) {
            return false;
        }
        if (movable.contains(any)) {
            return true;
        }
        return depth > 0 && Structure.contentOf(any).anyMatch(part -> holdsEntity(part, depth - 1));
    }
}
