package planar.runtime;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Structures derived from one graph and kept with it: clusterings, plans, the embedding. Never answers. The least
 * recently used go first when the budget or the number of entries runs out.
 */
public final class Cache implements AutoCloseable {
    private static final int MAX_ENTRIES = 64;

    private final @Nullable MemoryBudget budget;
    private final long limit;
    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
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
        synchronized (this) {
            Entry known = entries.get(key);
            if (known != null) {
                return type.cast(known.value());
            }
        }
        T value = build.get();
        Entry entry = new Entry(value, HeapCost.ofStructure(size.applyAsLong(value)));
        if (!keep(key, entry) || budget == null) {
            job.reserve(entry.bytes(), "this call");
        }
        return value;
    }

    private synchronized boolean keep(Object key, Entry entry) {
        if (closed || entry.bytes() > limit || entries.containsKey(key)) {
            return false;
        }
        while (entries.size() >= MAX_ENTRIES
                || entry.bytes() > limit - bytes
                || (budget != null && !budget.tryReserve(entry.bytes()))) {
            if (entries.isEmpty()) {
                return false;
            }
            evictOldest();
        }
        entries.put(key, entry);
        bytes += entry.bytes();
        return true;
    }

    private void evictOldest() {
        Iterator<Entry> oldest = entries.values().iterator();
        long freed = oldest.next().bytes();
        oldest.remove();
        bytes -= freed;
        if (budget != null) {
            budget.release(freed);
        }
    }

    /** Frees the budget for something that matters more. The entries are built again when they are needed. */
    public synchronized void clear() {
        while (!entries.isEmpty()) {
            evictOldest();
        }
    }

    /** Clears the cache and keeps nothing further; running jobs go on with what they hold. */
    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
