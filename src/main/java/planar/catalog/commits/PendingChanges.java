package planar.catalog.commits;

import org.jspecify.annotations.Nullable;
import planar.projection.Projection;
import planar.projection.patch.ChangedIds;
import planar.runtime.MemoryBudget;

/**
 * The ids that a graph's next patch must read, within the catalog's budget. It gives up when there are so many that a
 * scan is as quick, or when the budget has no room for them. Its watch's lock guards it.
 */
final class PendingChanges implements GraphScope.Visitor {
    /** A patch takes about as long for one entity as a scan does for this many. */
    private static final int SCANNED_PER_PATCHED = 16;

    /** Up to this many entities are always patched, however small the graph, since that takes little time. */
    private static final int ALWAYS_PATCHED = 256;

    private final MemoryBudget budget;
    private final long limit;
    private @Nullable ChangedIds ids;
    private long reserved;

    PendingChanges(Projection projection, MemoryBudget budget) {
        this.budget = budget;
        long entities = (long) projection.graph().nodeCount() + projection.relationshipCount();
        limit = ALWAYS_PATCHED + entities / SCANNED_PER_PATCHED;
        ids = new ChangedIds(projection);
    }

    @Override
    public boolean node(long id) {
        if (ids != null) {
            ids.addNode(id);
        }
        return !reserveForAll();
    }

    @Override
    public boolean relationship(long id, long start, long end) {
        if (ids != null) {
            ids.addRelationship(id, start, end);
        }
        return !reserveForAll();
    }

    private boolean reserveForAll() {
        if (ids != null) {
            long more = ChangedIds.ENTRY_BYTES * ids.size() - reserved;
            if (ids.size() <= limit && budget.tryReserve(more)) {
                reserved += more;
            } else {
                giveUp();
            }
        }
        return ids != null;
    }

    void giveUp() {
        ids = null;
        budget.release(reserved);
        reserved = 0;
    }

    /** Gives up collecting ids, but only if that frees memory. */
    void freeMemory() {
        if (reserved > 0) {
            giveUp();
        }
    }

    /** Returns a copy of the collected ids, or null after giving up. */
    @Nullable
    ChangedIds copy() {
        return ids == null ? null : ids.copy();
    }
}
