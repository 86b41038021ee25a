package planar.procedures.call;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.match.EntitySet;
import planar.match.Target;
import planar.projection.Projection;
import planar.projection.identity.Entities;
import planar.projection.patch.Removal;
import planar.runtime.Cache;
import planar.runtime.Job;

/**
 * The graph that a call works on.
 *
 * @param entities maps its numbers to and from stored nodes and relationships
 * @param stale says whether it was stale when the call started, or null if that is unknown
 * @param local whether it holds only what one pattern can reach
 */
public record OpenedGraph(
        Projection projection, Target target, Entities entities, Supplier<@Nullable Boolean> stale, boolean local) {
    /** Returns the graph as if some of its nodes and relationships had not been projected. It shares no cache. */
    public OpenedGraph without(EntitySet removed, Job job) {
        if (removed.isEmpty()) {
            return this;
        }
        Removal removal = Removal.of(projection, removed, job.arena("the graph without some entities"));
        Projection part = removal.projection();
        return new OpenedGraph(
                part,
                new Target(part.graph(), part, new Cache()),
                entities.ofPart(part, removal.nodes()::oldPositionOf, removal.rows()::oldPositionOf),
                stale,
                local);
    }

    /** Returns a row for each item, releasing the memory of the previous row first. */
    public <A, T> ProcedureCall.RowSource<T> rows(Iterator<A> items, Function<A, T> toRow) {
        return () -> {
            entities.nextRow();
            return items.hasNext() ? toRow.apply(items.next()) : null;
        };
    }
}
