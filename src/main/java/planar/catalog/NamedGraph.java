package planar.catalog;

import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import planar.catalog.commits.Session;
import planar.catalog.commits.Watch;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.identity.Origin;
import planar.projection.identity.Snapshot;
import planar.projection.patch.ChangedIds;
import planar.runtime.Cache;
import planar.runtime.MemoryBudget;

/**
 * A snapshot in the {@link Catalog}. The catalog and each running call hold it, and its memory goes back to the budget
 * when the last hold is released: a graph that is dropped or refreshed under a running call is still on the heap.
 */
public final class NamedGraph {
    private final Definition definition;
    private final Contents contents;
    private final Snapshot snapshot;
    /** Null if the database's commits cannot be followed. */
    private final @Nullable Watch watch;

    private final MemoryBudget budget;
    private final Cache cache;
    private final long projectMillis;
    private final ZonedDateTime creationTime = ZonedDateTime.now();
    private final AtomicInteger holders = new AtomicInteger(1);

    /** What stays the same over a refresh. An aggregation's graph has no recipe. */
    public record Definition(
            String name, OnChange onChange, @Nullable Recipe recipe, int concurrency) {}

    NamedGraph(
            Definition definition,
            Contents contents,
            Snapshot snapshot,
            @Nullable Watch watch,
            MemoryBudget budget,
            long startNanos) {
        this.definition = definition;
        this.contents = contents;
        this.snapshot = snapshot;
        this.watch = watch;
        this.budget = budget;
        // Half of the budget, so that one graph's cache leaves room for the caches of the others.
        cache = new Cache(budget, budget.limit() / 2);
        projectMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    public Definition definition() {
        return definition;
    }

    public String name() {
        return definition.name();
    }

    public OnChange onChange() {
        return definition.onChange();
    }

    /** Returns what the graph was asked to read. For an aggregation, the labels and types are those that it holds. */
    public Recipe selection() {
        Recipe recipe = definition.recipe();
        if (recipe != null) {
            return recipe;
        }
        Set<String> labels = new HashSet<>();
        snapshot.labelSets().forEach(labels::addAll);
        return new Recipe(labels, snapshot.types(), contents);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Cache cache() {
        return cache;
    }

    public long projectMillis() {
        return projectMillis;
    }

    public ZonedDateTime creationTime() {
        return creationTime;
    }

    /** Returns the graph's size without its cache, which is cleared when the budget is needed. */
    public long bytes() {
        return snapshot.bytes();
    }

    /** Tests whether a commit up to {@link Session#now now} may have changed the graph. Returns null if unknown. */
    public @Nullable Boolean isStale(long now, Session session, Runnable check) {
        return watch == null ? null : watch.isStale(now, session.number(), check);
    }

    /**
     * Tests whether the graph may differ from what the caller's transaction would read, for a call that has opened it
     * at {@code now}. Returns null if that is unknown.
     */
    public @Nullable Boolean isStaleTo(Session session, long now, Runnable check) {
        if (watch == null) {
            return null;
        }
        // Under the other policies, opening the graph has already checked the commits.
        return (onChange().allowsStale() && watch.isStale(now, session.number(), check))
                || !watch.isWhole()
                || watch.isTouchedBy(session, check);
    }

    public Origin origin(long now, Session session, Runnable check) {
        Origin.Trust trust = watch == null ? Origin.Trust.NONE : watch.trust(now, session, check);
        // A graph that was fresh when the call began can only have lost nodes whose ids are not yet free.
        boolean fresh = !onChange().allowsStale();
        return new Origin(name(), snapshot, fresh && trust == Origin.Trust.NONE ? Origin.Trust.NODES : trust);
    }

    /** Returns the ids that a patch must read to include all commits up to {@code now}, or null if a scan is needed. */
    @Nullable
    ChangedIds changedUpTo(long now, Runnable check) {
        return watch == null ? null : watch.changedUpTo(now, check);
    }

    /** Releases the memory of everything that can be recomputed. */
    void freeMemory() {
        cache.clear();
        if (watch != null) {
            watch.freeMemory();
        }
    }

    boolean isOfStoppedDatabase() {
        return watch != null && watch.hasEnded();
    }

    /** Takes a hold on the graph. Returns false if the last hold has just been released. */
    boolean hold() {
        return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** Releases a hold. Releasing the last one frees the graph's memory. */
    public void release() {
        if (holders.decrementAndGet() == 0) {
            end();
            budget.release(bytes());
        }
    }

    /** Ends this graph and passes its memory to another, if only the catalog holds it and the budget allows. */
    boolean transferMemoryTo(NamedGraph successor) {
        if (!holders.compareAndSet(1, 0)) {
            return false;
        }
        if (!budget.tryReserve(successor.bytes() - bytes())) {
            holders.set(1);
            return false;
        }
        end();
        return true;
    }

    private void end() {
        cache.close();
        if (watch != null) {
            watch.close();
        }
    }
}
