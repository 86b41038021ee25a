package planar.runtime;

import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Structures derived from one graph or pattern and kept with it. Query results are never cached. An entry evicts only
 * those of its own {@link EntryKind} or of a lesser one, the least recently used first.
 */
public final class Cache implements AutoCloseable {
    /** The kinds of entry, the least valuable first. */
    private enum EntryKind {
        /** Small, and quick to make again. */
        PLAN(64),
        /** One for each label, type or property that patterns have asked for. */
        INDEX(4096),
        /** Such as a clustering or the embedding. */
        STRUCTURE(64);

        final int maxEntries;

        EntryKind(int maxEntries) {
            this.maxEntries = maxEntries;
        }
    }

    private final @Nullable MemoryBudget budget;
    private final long limit;
    private final Map<EntryKind, Map<Object, Cached>> entries = new EnumMap<>(EntryKind.class);
    private long bytes;
    private boolean closed;
    private volatile boolean hasOverflowed;

    /** {@code owner} is the job that has reserved the memory, or null if it comes from the cache's budget. */
    private record Cached(
            Object value, long bytes, @Nullable Job owner) {}

    /** The key of a value in its job's own cache. */
    private record Overflow(Cache cache, Object key) {}

    /** Creates a cache that holds at most {@code limit} bytes, reserved from {@code budget}. */
    public Cache(MemoryBudget budget, long limit) {
        this.budget = budget;
        this.limit = limit;
    }

    /** Creates a cache for a graph that lives no longer than one job, from which the entries are reserved. */
    public Cache() {
        this.budget = null;
        this.limit = Long.MAX_VALUE;
    }

    /**
     * Returns the value for {@code key}, building it if absent. Two jobs may build the same value at once, so that
     * neither waits on, or is cancelled with, the other. A value that cannot be kept goes to the job's own cache.
     */
    public <T> T get(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(EntryKind.STRUCTURE, key, type, job, build, size);
    }

    /** As {@link #get}, for a plan. */
    public <T> T getPlan(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(EntryKind.PLAN, key, type, job, build, size);
    }

    /** As {@link #get}, for an index. */
    public <T> T getIndex(Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        return get(EntryKind.INDEX, key, type, job, build, size);
    }

    private <T> T get(EntryKind kind, Object key, Class<T> type, Job job, Supplier<T> build, ToLongFunction<T> size) {
        Cached known = find(kind, key);
        known = known == null && hasOverflowed ? job.ownCache().find(kind, new Overflow(this, key)) : known;
        if (known != null) {
            return type.cast(known.value());
        }
        T value = build.get();
        long cost = HeapCost.ofStructure(size.applyAsLong(value));
        if (budget == null) {
            keepReservedFromJob(kind, key, new Cached(value, cost, job), job);
        } else if (!keep(kind, key, new Cached(value, cost, null))) {
            hasOverflowed = true;
            job.ownCache().keepReservedFromJob(kind, new Overflow(this, key), new Cached(value, cost, job), job);
        }
        return value;
    }

    private synchronized @Nullable Cached find(EntryKind kind, Object key) {
        return entriesOf(kind).get(key);
    }

    private Map<Object, Cached> entriesOf(EntryKind kind) {
        return entries.computeIfAbsent(kind, absent -> new LinkedHashMap<>(16, 0.75f, true));
    }

    private void keepReservedFromJob(EntryKind kind, Object key, Cached entry, Job job) {
        job.reserve(entry.bytes(), "this call");
        if (!keep(kind, key, entry)) {
            job.release(entry.bytes());
        }
    }

    private synchronized boolean keep(EntryKind kind, Object key, Cached entry) {
        Map<Object, Cached> alike = entriesOf(kind);
        if (closed || entry.bytes() > limit || alike.containsKey(key)) {
            return false;
        }
        if (alike.size() >= kind.maxEntries) {
            evictOldest(alike);
        }
        while (entry.bytes() > limit - bytes || (budget != null && !budget.tryReserve(entry.bytes()))) {
            if (entries.keySet().stream()
                    .noneMatch(other -> other.compareTo(kind) <= 0 && evictOldest(entriesOf(other)))) {
                return false;
            }
        }
        alike.put(key, entry);
        bytes += entry.bytes();
        return true;
    }

    /** Evicts the least recently used entry. Returns false if there was none. */
    private boolean evictOldest(Map<Object, Cached> alike) {
        Iterator<Cached> oldest = alike.values().iterator();
        if (!oldest.hasNext()) {
            return false;
        }
        release(oldest.next());
        oldest.remove();
        return true;
    }

    /** Releases the indexes that are reserved from a job, because the job is short of memory. */
    public void dropIndexesOf(Job job) {
        Cache holder = budget == null ? this : job.ownCache();
        synchronized (holder) {
            holder.entriesOf(EntryKind.INDEX).values().forEach(holder::release);
            holder.entries.remove(EntryKind.INDEX);
        }
    }

    private void release(Cached entry) {
        bytes -= entry.bytes();
        if (entry.owner() != null) {
            entry.owner().release(entry.bytes());
        } else if (budget != null) {
            budget.release(entry.bytes());
        }
    }

    /** Releases all entries, to make room in the budget. They are built again when they are needed. */
    public synchronized void clear() {
        entries.values().forEach(alike -> alike.values().forEach(this::release));
        entries.clear();
    }

    /** Clears the cache and keeps nothing further; running jobs go on with what they hold. */
    @Override
    public synchronized void close() {
        closed = true;
        clear();
    }
}
