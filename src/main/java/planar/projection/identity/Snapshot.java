package planar.projection.identity;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import planar.graph.Components;
import planar.graph.Graph;
import planar.projection.Projection;
import planar.runtime.Arena;
import planar.runtime.HeapCost;
import planar.runtime.Job;

/**
 * A projection that outlives its transaction, with what is needed to identify its entities in the store later: a mark
 * on each that is known to be gone, and fingerprints for when deletions may have gone unseen.
 *
 * <p>One thread at a time sets marks, and calls read them without a lock. A mark that a call misses is of a deletion
 * during its transaction, and Neo4j does not reuse that id before the transaction ends.
 */
public final class Snapshot {
    private static final int NOT_COUNTED = -1;

    private final Projection projection;
    private final @Nullable Fingerprints fingerprints;
    private final long[] goneNodes;
    private final long[] goneRows;
    private final long bytes;
    private volatile int componentCount = NOT_COUNTED;

    private Snapshot(Projection projection, @Nullable Fingerprints fingerprints, Job job) {
        this.projection = projection;
        this.fingerprints = fingerprints;
        Graph graph = projection.graph();
        int rowCount = projection.relationships().size();
        Arena arena = job.arena("the projection");
        goneNodes = arena.longs(markWords(graph.nodeCount()));
        goneRows = arena.longs(markWords(rowCount));
        bytes = projection.bytes()
                + (fingerprints == null ? 0 : fingerprints.bytes())
                + markBytes(graph.nodeCount(), rowCount)
                + 2 * HeapCost.padding(Integer.BYTES * (graph.nodeCount() + 1L))
                + HeapCost.padding(2L * Integer.BYTES * graph.edgeCount());
    }

    /** Creates a snapshot that is never used once a commit has gone unseen. */
    public static Snapshot of(Projection projection, Job job) {
        return new Snapshot(projection, null, job);
    }

    /** Creates a snapshot that may be used after unseen commits, and must then recognise its nodes. */
    public static Snapshot withFingerprints(Projection projection, Transaction transaction, Job job) {
        return new Snapshot(projection, Fingerprints.of(projection, transaction, job), job);
    }

    public static long markBytes(long nodes, long rows) {
        return HeapCost.ofArray(Long.BYTES * markWords(nodes)) + HeapCost.ofArray(Long.BYTES * markWords(rows));
    }

    private static long markWords(long marks) {
        return marks / Long.SIZE + 1;
    }

    public Projection projection() {
        return projection;
    }

    /** Returns the number of components. They are counted on first use, because that takes longer than a patch. */
    public int componentCount(Job job) {
        if (componentCount == NOT_COUNTED) {
            try (Arena scratch = job.arena("counting the components")) {
                componentCount = Components.of(projection.graph(), scratch).count();
            }
        }
        return componentCount;
    }

    /** Returns the snapshot's size on the heap. */
    public long bytes() {
        return bytes;
    }

    /** Returns the label combinations that its nodes have. */
    public List<List<String>> labelSets() {
        return projection.nodes().labels().values();
    }

    public Set<String> types() {
        return new HashSet<>(projection.relationships().types().values());
    }

    public boolean hasUnstoredEdges() {
        return projection.relationshipCount() < projection.relationships().size();
    }

    /** Marks the node with this id as gone, and returns whether the snapshot has such a node. */
    public boolean markNodeGone(long id) {
        return mark(goneNodes, projection.nodes().index().node(id));
    }

    /** Marks the relationship with these ids as gone, and returns whether the snapshot has it. */
    public boolean markRelationshipGone(long id, long start, long end) {
        return mark(goneRows, projection.row(id, start, end));
    }

    private static boolean mark(long[] marks, int index) {
        if (index >= 0) {
            marks[index >>> 6] |= 1L << index;
        }
        return index >= 0;
    }

    boolean isGone(int node) {
        return (goneNodes[node >>> 6] >>> node & 1) != 0;
    }

    boolean isRowGone(int row) {
        return (goneRows[row >>> 6] >>> row & 1) != 0;
    }

    Fingerprints fingerprints() {
        return Objects.requireNonNull(fingerprints);
    }
}
