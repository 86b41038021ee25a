package planar.projection;

import java.time.ZonedDateTime;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.graphdb.Transaction;
import planar.graph.Components;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;

/**
 * A projection in the {@link Catalog}. The catalog and each running call hold it, and its memory goes back to the
 * budget when the last lets go: a graph that is dropped under a running call is still on the heap.
 */
public final class NamedGraph {
    private final String name;
    private final Projection projection;
    private final Fingerprints fingerprints;
    private final MemoryBudget budget;
    private final Cache cache;
    private final int componentCount;
    private final long projectMillis;
    private final ZonedDateTime creationTime = ZonedDateTime.now();
    private final AtomicInteger holders = new AtomicInteger(1);

    NamedGraph(
            String name,
            Projection projection,
            Transaction transaction,
            MemoryBudget budget,
            long startNanos,
            Job job) {
        this.name = name;
        this.projection = projection;
        this.budget = budget;
        fingerprints = Fingerprints.of(projection, transaction, job);
        // Half, so that what one graph derives leaves room for what the others do.
        cache = new Cache(budget, budget.limit() / 2);
        try (Arena scratch = job.arena("the projection")) {
            componentCount = Components.of(projection.graph(), scratch).count();
        }
        projectMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    public String name() {
        return name;
    }

    public Projection projection() {
        return projection;
    }

    public Cache cache() {
        return cache;
    }

    public int componentCount() {
        return componentCount;
    }

    public long projectMillis() {
        return projectMillis;
    }

    public ZonedDateTime creationTime() {
        return creationTime;
    }

    /** Without the cache, which gives way when the budget is needed. */
    public long bytes() {
        return projection.bytes() + fingerprints.bytes();
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }

    /** False if the last holder has just let go. */
    boolean hold() {
        return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** Ends a hold that {@link Catalog#hold} gave. */
    public void release() {
        if (holders.decrementAndGet() == 0) {
            cache.close();
            budget.release(bytes());
        }
    }
}
