package planar.runtime;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Structures derived from one graph or pattern and kept with it. Never answers. It has two kinds of entry:
 * <em>plans</em>, which are small, many and quick to make again, and <em>structures</em> such as clusterings and the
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

    private record Entry(Object value, long bytes) {}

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
     * neither waits on, or is cancelled with, the other. A value that cannot be kept stays on the job's account.
     */
    public <T> T get(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(structures, key, type, job, build, size);
    }

    /** As {@link #get}, for a plan. */
    public <T> T getPlan(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(plans, key, type, job, build, size);
    }

    private <T> T get(
            Map<Object, Entry> kind, Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        synchronized (this) {
            Entry known = kind.get(key);
            if (known != null) {
                return type.cast(known.value());
            }
        }
        T value = build.get();
        Entry entry = new Entry(value, HeapCost.ofStructure(size.applyAsLong(value)));
        if (!keep(kind, key, entry) || budget == null) {
            job.reserve(entry.bytes(), "this call");
        }
        return value;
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
        release(oldest.next().bytes());
        oldest.remove();
        return true;
    }

    private void release(long freed) {
        bytes -= freed;
        if (budget != null) {
            budget.release(freed);
        }
    }

    /** Frees the budget for something that matters more. The entries are built again when they are needed. */
    public synchronized void clear() {
        plans.clear();
        structures.clear();
        release(bytes);
    }

    /** Clears the cache and keeps nothing further; running jobs go on with what they hold. */
    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
