package planar.procedures.call;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.match.Target;
import planar.projection.Projection;
import planar.projection.identity.Entities;

/**
 * The graph that a call works on.
 *
 * @param entities maps its numbers to and from stored nodes and relationships
 * @param stale says whether it was stale when the call started, or null if that is unknown
 * @param local whether it holds only what one pattern can reach
 */
public record OpenedGraph(
        Projection projection, Target target, Entities entities, Supplier<@Nullable Boolean> stale, boolean local) {
    /** Returns a row for each item, releasing the memory of the previous row first. */
    public <A, T> ProcedureCall.RowSource<T> rows(Iterator<A> items, Function<A, T> toRow) {
        return () -> {
            entities.nextRow();
            return items.hasNext() ? toRow.apply(items.next()) : null;
        };
    }
}
