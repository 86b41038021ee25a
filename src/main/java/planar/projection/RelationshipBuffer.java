package planar.projection;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import planar.graph.CountingSort;
import planar.graph.Graph;
import planar.projection.columns.PackedColumn;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;
import planar.runtime.Job;

/** Collects relationships in any order, and turns them into a {@link RelationshipTable} and a {@link Graph}. */
public final class RelationshipBuffer {
    private final Arena arena;
    private final ValueColumn.Builder<String> types;
    private final PropertyColumns.Builder properties;
    private int[] starts = {};
    private int[] ends = {};
    /** As in {@link RelationshipTable#ids}. */
    private long[] ids = {};

    private int size;
    private int storedCount;
    private long largestId;

    public RelationshipBuffer(Set<String> propertyKeys, Arena arena) {
        this.arena = arena;
        types = new ValueColumn.Builder<>(arena);
        properties = new PropertyColumns.Builder(propertyKeys, arena);
    }

    public void add(int start, int end, Relationship relationship) {
        arena.job().tick();
        readProperties(addWithoutProperties(start, end, relationship), relationship);
    }

    /** Returns the new row. */
    public int addWithoutProperties(int start, int end, Relationship relationship) {
        int row = addUnstored(start, end);
        ids[row] = StoreIds.of(relationship) + 1;
        largestId = Math.max(largestId, ids[row]);
        storedCount++;
        try {
            types.set(row, relationship.getType().name());
        } catch (NotFoundException deleted) {
            // The row stays in the projection, like one deleted just after the scan. No result row returns it.
        }
        return row;
    }

    /** Reads the properties of all rows. */
    public void readProperties(Transaction transaction) {
        for (int row = 0; row < size; row++) {
            arena.job().tick();
            Relationship relationship = ids[row] == 0 ? null : StoreIds.relationship(transaction, ids[row] - 1);
            if (relationship != null) {
                readProperties(row, relationship);
            }
        }
    }

    private void readProperties(int row, Relationship relationship) {
        try {
            properties.set(row, relationship);
        } catch (NotFoundException deleted) {
            // The relationship has just been deleted, so its row has no properties.
        }
    }

    /** Returns the new row. */
    public int addUnstored(int start, int end) {
        if (size == ids.length) {
            starts = arena.grow(starts, size + 1L);
            ends = arena.grow(ends, size + 1L);
            ids = arena.grow(ids, size + 1L);
        }
        starts[size] = start;
        ends[size] = end;
        return size++;
    }

    public void renumberNodes(IntUnaryOperator number, Job job) {
        for (int row = 0; row < size; row++) {
            job.tick();
            starts[row] = number.applyAsInt(starts[row]);
            ends[row] = number.applyAsInt(ends[row]);
        }
    }

    Graph toGraph(int nodeCount, Arena into) {
        return Graph.fromEdges(nodeCount, starts, ends, size, into);
    }

    /** Sorts the rows into a table, and empties the buffer. */
    RelationshipTable toTable(int nodeCount, Arena into) {
        try (Arena scratch = into.job().arena("the projection")) {
            int[] firstRows = into.ints(nodeCount + 1L);
            int[] byEnd = sort(ends, IntUnaryOperator.identity(), scratch.ints(nodeCount + 1L), scratch);
            int[] order = sort(starts, i -> byEnd[i], firstRows, scratch);
            sortParallels(order, scratch);
            RelationshipTable table = new RelationshipTable(
                    firstRows,
                    new PackedColumn(size, nodeCount, row -> ends[order[row]], into),
                    new PackedColumn(size, largestId, row -> ids[order[row]], into),
                    types.build(size, row -> order[row], into),
                    properties.build(size, row -> order[row], into),
                    storedCount);
            arena.free(starts);
            arena.free(ends);
            arena.free(ids);
            starts = new int[0];
            ends = new int[0];
            ids = new long[0];
            size = 0;
            return table;
        }
    }

    /** Puts each run of rows with the same start and end in order of id, with one that is not stored last. */
    private void sortParallels(int[] order, Arena scratch) {
        for (int from = 0, to = 1; from < size; from = to++) {
            scratch.job().tick();
            while (to < size && ends[order[to]] == ends[order[from]] && starts[order[to]] == starts[order[from]]) {
                to++;
            }
            if (to - from > 1) {
                long bytes = 2L * Integer.BYTES * (to - from);
                scratch.reserve(bytes);
                int[] sorted = IndirectSort.mergesort(
                        Arrays.copyOfRange(order, from, to), (a, b) -> Long.compareUnsigned(ids[a] - 1, ids[b] - 1));
                System.arraycopy(sorted, 0, order, from, sorted.length);
                scratch.release(bytes);
            }
        }
    }

    /** Sorts {@code rows} by node with a stable counting sort, leaving each node's first position in {@code first}. */
    private int[] sort(int[] nodes, IntUnaryOperator rows, int[] first, Arena scratch) {
        Job job = scratch.job();
        int[] sorted = scratch.ints(size);
        for (int row = 0; row < size; row++) {
            job.tick();
            first[nodes[row]]++;
        }
        CountingSort.prefixSums(first);
        for (int i = size - 1; i >= 0; i--) {
            job.tick();
            int row = rows.applyAsInt(i);
            sorted[--first[nodes[row]]] = row;
        }
        return sorted;
    }
}
