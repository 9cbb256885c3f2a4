package org.bmatching.host.internal.eval.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bmatching.host.internal.eval.Containers;
import org.bmatching.host.internal.eval.KeyTable;
import org.bmatching.host.internal.model.Flow;
import org.bmatching.host.internal.record.Collector;
import org.bmatching.host.internal.record.Lambda;
import org.bmatching.host.internal.record.Stage;
import org.jspecify.annotations.Nullable;

/** One key of a {@code groupBy}. Its collectors hear of members only when it is weighed, so a move that is undone may never reach them. */
final class Group extends Network.Vertex {
    private final Outlet out;
    private final Network network;

    /** The keys, followed by the results of the collectors. */
    private final @Nullable Object[] tuple;

    private final Containers containers;
    private final @Nullable Unfairness unfairness;

    /** The members that are linked and not in the containers, or the other way round. */
    private final List<Member> late = new ArrayList<>();

    private int members;
    private Pin[] outputs = Pin.NONE;

    private Group(Outlet out, @Nullable Object[] tuple, List<Collector> collectors) {
        this.out = out;
        this.tuple = tuple;
        network = out.network();
        containers = new Containers(network.state, collectors);
        boolean isBalance =
                out.isEnd() && collectors.size() == 1 && collectors.get(0).kind() == Collector.Kind.BALANCE;
        unfairness = isBalance && !network.state.holdsEntity(tuple)
                ? new Unfairness(collectors.get(0), network.state.heap)
                : null;
    }

    /** The inlet of a node with a group for each key. */
    static Stage.Sink inlet(Flow.Groups source, Outlet out) {
        Lambda[] keys = source.keys().toArray(Lambda[]::new);
        KeyTable<Group> groups = new KeyTable<>(keys.length, out.network().state.heap);
        return tuple -> {
            Group found = groups.find(keys, tuple);
            Group group = found != null
                    ? found
                    : groups.put(new Group(
                            out,
                            Arrays.copyOf(
                                    groups.key(),
                                    keys.length + source.collectors().size()),
                            source.collectors()));
            out.network().made.add(group.new Member(tuple.clone()));
        };
    }

    @Override
    void weigh() {
        retract();
        network.trail.note(this, 0, outputs);
        outputs = members == 0
                ? Pin.NONE
                : unfairness == null
                        ? out.pins(collect(), -1)
                        : new Pin[] {new Pin.Charge(network.evaluator, unfairness.cost(this::collect, out))};
        Pin.link(outputs);
    }

    /** Its old tuple may hold a member that is gone, so no later node must keep it. */
    private void retract() {
        if (outputs.length > 0) {
            network.trail.note(this, 0, outputs);
            Pin.unlink(outputs);
            outputs = Pin.NONE;
        }
    }

    private @Nullable Object[] collect() {
        for (Member member : late) {
            member.removers.forEach(Runnable::run);
            member.removers.clear();
        }
        for (Member member : late) {
            member.isLate = false;
            if (member.isLinked) {
                containers.add(member.tuple, member.removers);
            }
        }
        late.clear();
        containers.finish(tuple);
        return tuple;
    }

    @Override
    protected void undo(double amount, @Nullable Object before) {
        outputs = (Pin[]) requireNonNull(before);
    }

    @Override
    void link() {
        retract();
        network.touch(this, !out.isEnd());
    }

    @Override
    void unlink() {
        link();
    }

    private final class Member extends Pin {
        final @Nullable Object[] tuple;
        final Unfairness.@Nullable Share share;

        /** What takes it out of the containers, while it is in them. */
        final List<Runnable> removers = new ArrayList<>(1);

        boolean isLinked;
        boolean isLate;

        Member(@Nullable Object[] tuple) {
            this.tuple = tuple;
            share = unfairness == null ? null : unfairness.shareOf(tuple);
        }

        @Override
        void link() {
            undo(0, null);
            network.trail.note(this, 0);
            Group.this.link();
        }

        @Override
        void unlink() {
            link();
        }

        @Override
        protected void undo(double amount, @Nullable Object object) {
            isLinked = !isLinked;
            members += isLinked ? 1 : -1;
            if (share != null) {
                share.move(isLinked ? 1 : -1);
            }
            isLate = !isLate;
            if (isLate) {
                late.add(this);
            } else {
                late.remove(late.lastIndexOf(this));
            }
        }
    }
}
