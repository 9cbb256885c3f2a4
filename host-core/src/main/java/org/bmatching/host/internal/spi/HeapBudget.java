package org.bmatching.host.internal.spi;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The memory that all solves of a JVM may take together: a third of the heap that is free. It is leased before it is taken, by
 * estimates. What they have taken is no longer free, which makes up for an estimate that is too low.
 */
public final class HeapBudget {
    public static final HeapBudget JVM = new HeapBudget(HeapBudget::freeInJvm);

    private static final int PARTS = 3;

    /** Tables only make a search faster, so they leave a part of the budget to what another solve cannot do without. */
    private static final double FOR_TABLES = 2.0 / 3;

    /** A lease asks for at least this much at a time. */
    private static final long CHUNK = 1 << 18;

    private final LongUnaryOperator free;

    /** A solve that throws gives nothing back, so a lease also ends when nobody holds it. */
    private final Set<Lease> leases = Collections.newSetFromMap(new WeakHashMap<>());

    /** {@code free} gives the bytes that are free. It need not look further than the number that it is given. */
    public HeapBudget(LongUnaryOperator free) {
        this.free = free;
    }

    /** The runtime counts garbage as used. If that leaves too little, the room in the old generation decides, where tables end up. */
    private static long freeInJvm(long wanted) {
        Runtime runtime = Runtime.getRuntime();
        long sure = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        return sure >= wanted
                ? sure
                : ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                        .map(MemoryPoolMXBean::getUsage)
                        .mapToLong(usage -> usage.getMax() - usage.getUsed())
                        .reduce(sure, Math::max);
    }

    public Lease lease() {
        return new Lease(null);
    }

    /** The bytes that are leased. */
    public synchronized long leased() {
        return leases.stream().mapToLong(lease -> lease.granted).sum();
    }

    private synchronized boolean grant(Lease lease, long bytes, double share) {
        long wanted = (long) (PARTS * ((double) leased() + (double) bytes) / share);
        if (free.applyAsLong(wanted) < wanted) {
            return false;
        }
        leases.add(lease);
        lease.granted += bytes;
        return true;
    }

    private synchronized void release(Lease owner) {
        leases.removeIf(lease -> lease.belongsTo(owner) && lease.clear());
    }

    /** The memory of one part of a solve. Use it on one thread. */
    public final class Lease {
        private final @Nullable Lease parent;
        private long granted;
        private long used;

        private Lease(@Nullable Lease parent) {
            this.parent = parent;
        }

        /** A lease that can end on its own, and ends with this one. */
        public Lease part() {
            return new Lease(this);
        }

        /** Says whether there is room for something that the plugin needs, and if so takes it. */
        public boolean take(long bytes) {
            return take(bytes, 1);
        }

        /** The same for a table that it can do without. */
        public boolean takeForTable(long bytes) {
            return take(bytes, FOR_TABLES);
        }

        private boolean take(long bytes, double share) {
            if (bytes > granted - used && !grant(this, Math.max(CHUNK, bytes - (granted - used)), share)) {
                return false;
            }
            used += bytes;
            return true;
        }

        /** Keeps the room of something that is gone for what comes next. */
        public void reuse(long bytes) {
            used = Math.max(0, used - bytes);
        }

        /** Gives back all that it and its parts have taken. It can take again after that. */
        public void release() {
            HeapBudget.this.release(this);
        }

        private boolean belongsTo(Lease owner) {
            return equals(owner) || (parent != null && parent.belongsTo(owner));
        }

        private boolean clear() {
            granted = 0;
            used = 0;
            return true;
        }
    }
}
