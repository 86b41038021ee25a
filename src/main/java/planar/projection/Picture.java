package planar.projection;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.Transaction;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.HeapCost;
import planar.runtime.Job;

/**
 * A projection that outlives its transaction, with what it takes to know its nodes and relationships again: a mark on
 * each that is known to be gone, and fingerprints for when deletions may have gone unseen.
 *
 * <p>One thread at a time sets marks, and calls read them without a lock. A mark that a call misses is of a deletion
 * during its transaction, and Neo4j does not reuse that id before the transaction ends.
 */
public final class Picture {
    private final Projection projection;
    private final Fingerprints fingerprints;
    private final long[] goneNodes;
    private final long[] goneRows;
    private final int componentCount;
    private final long bytes;

    public Picture(Projection projection, Transaction transaction, Job job) {
        this.projection = projection;
        Graph graph = projection.graph();
        fingerprints = Fingerprints.of(projection, transaction, job);
        Arena arena = job.arena("the projection");
        goneNodes = arena.longs(markWords(graph.nodeCount()));
        goneRows = arena.longs(markWords(rowCount()));
        try (Arena scratch = job.arena("the projection")) {
            componentCount = Components.of(graph, scratch).count();
        }
        bytes = projection.bytes()
                + fingerprints.bytes()
                + markBytes(graph.nodeCount(), rowCount())
                + 2 * HeapCost.padding(Integer.BYTES * (graph.nodeCount() + 1L))
                + HeapCost.padding(2L * Integer.BYTES * graph.edgeCount());
    }

    static long markBytes(long nodes, long rows) {
        return HeapCost.ofArray(Long.BYTES * markWords(nodes)) + HeapCost.ofArray(Long.BYTES * markWords(rows));
    }

    private static long markWords(long marks) {
        return marks / Long.SIZE + 1;
    }

    private int rowCount() {
        return projection.relationships().starts()[projection.graph().nodeCount()];
    }

    public Projection projection() {
        return projection;
    }

    public int componentCount() {
        return componentCount;
    }

    /** What the heap pays for it. */
    public long bytes() {
        return bytes;
    }

    /** The number of the node with this id, or -1. */
    public int node(long id) {
        return projection.nodes().index().node(id);
    }

    /** Each set of labels that one of its nodes has. */
    public List<List<String>> labelSets() {
        return projection.nodes().labels().values();
    }

    public Set<String> types() {
        return new HashSet<>(projection.relationships().types().values());
    }

    public boolean hasUnstoredEdges() {
        return projection.relationshipCount() < rowCount();
    }

    public void markGone(int node) {
        goneNodes[node >>> 6] |= 1L << node;
    }

    /** Marks those relationships from one node to another whose ids pass the test, and says whether there were any. */
    public boolean markGone(int start, int end, LongPredicate ids) {
        RelationshipTable table = projection.relationships();
        int first = table.find(start, end, row -> true);
        boolean any = false;
        for (int row = first; row >= 0 && row < table.starts()[start + 1] && table.end(row) == end; row++) {
            if (table.isStored(row) && ids.test(table.id(row))) {
                goneRows[row >>> 6] |= 1L << row;
                any = true;
            }
        }
        return any;
    }

    boolean isGone(int node) {
        return (goneNodes[node >>> 6] >>> node & 1) != 0;
    }

    boolean isRowGone(int row) {
        return (goneRows[row >>> 6] >>> row & 1) != 0;
    }

    Fingerprints fingerprints() {
        return fingerprints;
    }
}
