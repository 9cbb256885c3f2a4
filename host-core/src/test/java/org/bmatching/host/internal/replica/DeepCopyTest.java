package org.bmatching.host.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.bmatching.host.internal.record.Unreadable;
import org.bmatching.host.internal.spi.HeapBudget;
import org.junit.jupiter.api.Test;

class DeepCopyTest {
    private static final class Box {
        final int id;
        Object content;
        Box next;

        Box(int id, Object content) {
            this.id = id;
            this.content = content;
        }
    }

    private record Key(Box box, List<Integer> days) {}

    private static DeepCopy withRoom(long bytes) {
        return new DeepCopy(new HeapBudget(wanted -> bytes).lease());
    }

    private final DeepCopy copy = withRoom(Long.MAX_VALUE);

    @Test
    void containersHoldTheCopiesAndStillFindThem() {
        Box item = new Box(1, null);
        Map<Box, Integer> sorted = new TreeMap<>(Comparator.comparingInt(box -> box.id));
        sorted.put(item, 7);
        Map<DayOfWeek, Box> byDay = new EnumMap<>(Map.of(DayOfWeek.MONDAY, item));
        List<Object> all = List.of(
                new HashSet<>(Set.of(new Key(item, List.of(3)))),
                new ConcurrentHashMap<>(Map.of(item, 5)),
                sorted,
                byDay,
                new HashMap<>(Map.of("one", 1)),
                Optional.of(item),
                Arrays.asList(item, null));
        item.content = all;
        Box own = (Box) copy.of(item);
        assertThat(own).isNotSameAs(item);
        assertThat(own.content)
                .isEqualTo(List.of(
                        Set.of(new Key(own, List.of(3))),
                        Map.of(own, 5),
                        Map.of(own, 7),
                        Map.of(DayOfWeek.MONDAY, own),
                        Map.of("one", 1),
                        Optional.of(own),
                        Arrays.asList(own, null)));
        assertThat(((Map<?, ?>) ((List<?>) own.content).get(1)).get(own)).isEqualTo(5);
    }

    @Test
    void whatChangesIsNotSharedAndAViewFollowsItsCopy() {
        List<Integer> list = new ArrayList<>();
        LocalDate day = LocalDate.of(2026, 1, 1);
        Object[] original = {
            list, Collections.unmodifiableList(list), new BitSet(), new AtomicInteger(), new int[1], day
        };
        Object[] own = (Object[]) copy.of(original);
        list.add(1);
        ((BitSet) original[2]).set(1);
        ((AtomicInteger) original[3]).set(1);
        ((int[]) original[4])[0] = 1;
        ((List<?>) own[0]).add(null);
        assertThat(Arrays.deepToString(own)).isEqualTo("[[null], [null], {}, 0, [0], 2026-01-01]");
        assertThat(own[5]).isSameAs(day);
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        Box head = null;
        for (int id = 0; id < 100_000; id++) {
            Box box = new Box(id, null);
            box.next = head;
            head = box;
        }
        assertThat(Stream.iterate((Box) copy.of(head), Objects::nonNull, box -> box.next)
                        .count())
                .isEqualTo(100_000);
    }

    @Test
    void whatCannotBeCopiedIsNamed() {
        assertThatThrownBy(() -> copy.of(new Box(0, new ThreadLocal<>())))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining("ThreadLocal");
        assertThatThrownBy(() -> withRoom(1 << 22).of(new long[1 << 20])).isInstanceOf(Unreadable.class);
    }
}
