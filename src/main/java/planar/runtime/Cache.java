package planar.runtime;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Structures derived from one graph or pattern and kept with it. Query results are never cached. There are two kinds of
 * entry: <em>plans</em>, which are small, many and quick to make again, and <em>structures</em> such as clusterings and the
 * embedding. A plan never pushes a structure out. Within a kind, the least recently used go first.
 */
public final class Cache implements AutoCloseable {
    private static final int MAX_ENTRIES_OF_A_KIND = 64;

    private final @Nullable MemoryBudget budget;
    private final long limit;
    private final Map<Object, Entry> structures = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Object, Entry> plans = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;
    private boolean closed;
    private volatile boolean hasOverflowed;

    /** {@code payer} is null if the cache's own budget pays. */
    private record Entry(Object value, long bytes, @Nullable Job payer) {}

    /** The key of a value in its job's own cache. */
    private record Overflow(Cache cache, Object key) {}

    /** A cache that holds at most {@code limit} bytes, reserved from {@code budget}. */
    public Cache(MemoryBudget budget, long limit) {
        this.budget = budget;
        this.limit = limit;
    }

    /** A cache for a graph that lives no longer than one job, which pays for the entries. */
    public Cache() {
        this.budget = null;
        this.limit = Long.MAX_VALUE;
    }

    /**
     * The value for {@code key}, built by this job if it is absent. Two jobs may build the same value at once, so that
     * neither waits on, or is cancelled with, the other. A value that cannot be kept goes to the job's own cache.
     */
    public <T> T get(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(false, key, type, job, build, size);
    }

    /** As {@link #get}, for a plan. */
    public <T> T getPlan(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(true, key, type, job, build, size);
    }

    private <T> T get(boolean isPlan, Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        Entry known = find(isPlan, key);
        known = known == null && hasOverflowed ? job.ownCache().find(isPlan, new Overflow(this, key)) : known;
        if (known != null) {
            return type.cast(known.value());
        }
        T value = build.get();
        long cost = HeapCost.ofStructure(size.applyAsLong(value));
        if (budget == null) {
            keepAtJobsCost(isPlan, key, new Entry(value, cost, job), job);
        } else if (!keep(isPlan ? plans : structures, key, new Entry(value, cost, null))) {
            hasOverflowed = true;
            job.ownCache().keepAtJobsCost(isPlan, new Overflow(this, key), new Entry(value, cost, job), job);
        }
        return value;
    }

    private synchronized @Nullable Entry find(boolean isPlan, Object key) {
        return (isPlan ? plans : structures).get(key);
    }

    private void keepAtJobsCost(boolean isPlan, Object key, Entry entry, Job job) {
        job.reserve(entry.bytes(), "this call");
        if (!keep(isPlan ? plans : structures, key, entry)) {
            job.release(entry.bytes());
        }
    }

    private synchronized boolean keep(Map<Object, Entry> kind, Object key, Entry entry) {
        if (closed || entry.bytes() > limit || kind.containsKey(key)) {
            return false;
        }
        if (kind.size() >= MAX_ENTRIES_OF_A_KIND) {
            evictOldest(kind);
        }
        while (entry.bytes() > limit - bytes || (budget != null && !budget.tryReserve(entry.bytes()))) {
            if (!evictOldest(plans) && !evictOldest(kind)) {
                return false;
            }
        }
        kind.put(key, entry);
        bytes += entry.bytes();
        return true;
    }

    /** False if there was none. */
    private boolean evictOldest(Map<Object, Entry> kind) {
        Iterator<Entry> oldest = kind.values().iterator();
        if (!oldest.hasNext()) {
            return false;
        }
        release(oldest.next());
        oldest.remove();
        return true;
    }

    private void release(Entry entry) {
        bytes -= entry.bytes();
        if (entry.payer() != null) {
            entry.payer().release(entry.bytes());
        } else if (budget != null) {
            budget.release(entry.bytes());
        }
    }

    /** Frees the budget for something that matters more. The entries are built again when they are needed. */
    public synchronized void clear() {
        plans.values().forEach(this::release);
        structures.values().forEach(this::release);
        plans.clear();
        structures.clear();
    }

    /** Clears the cache and keeps nothing further; running jobs go on with what they hold. */
    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
