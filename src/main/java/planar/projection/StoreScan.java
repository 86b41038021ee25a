package planar.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.TransientTransactionFailureException;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Projects a selection, touching only its nodes and their relationships. All reads are on the calling thread, since
 * only its transaction sees the caller's uncommitted writes. Others may write meanwhile: a node that arrives after the
 * first pass is left out with its relationships, and one that leaves stays with what was read of it.
 */
public final class StoreScan {
    /** A proxy and its list slot, in each of two readings. */
    private static final long READING_BYTES = 112;

    private static final int MAX_READINGS = 8;

    private final Selection selection;
    private final BooleanSupplier undisturbed;
    private final Job job;
    private final Arena readings;
    private long[] ids = {};
    private int idCount;
    private int longestReading;
    private long steps;

    private StoreScan(Selection selection, BooleanSupplier undisturbed, Job job) {
        this.selection = selection;
        this.undisturbed = undisturbed;
        this.job = job;
        readings = job.arena("the projection");
    }

    /** For a store that nobody else writes to. The result stays on the job's account. */
    public static Projection project(Selection selection, Contents contents, Job job) {
        return project(selection, contents, () -> true, job);
    }

    /** {@code undisturbed} tells whether the store has been left alone since it was last asked. */
    public static Projection project(Selection selection, Contents contents, BooleanSupplier undisturbed, Job job) {
        return new StoreScan(selection, undisturbed, job).project(contents);
    }

    private Projection project(Contents contents) {
        Arena arena = job.arena("the projection");
        NodeIndex index = findNodes(arena);
        NodeTable.Builder nodes = new NodeTable.Builder(index, contents, arena);
        RelationshipBuffer relationships = new RelationshipBuffer(contents.relationshipProperties(), arena);
        job.progress().begin("reading relationships", index.size());
        for (int number = 0; number < index.size(); number++) {
            job.check(++steps);
            job.progress().advance(1);
            Node node = StoreIds.node(selection.transaction(), index.id(number));
            if (node == null) {
                continue;
            }
            try {
                nodes.set(number, node);
                readRelationships(number, node, index, relationships);
            } catch (NotFoundException deleted) {
                // See the class comment.
            }
        }
        readings.close();
        return new Projection(nodes.build(), relationships, arena);
    }

    private NodeIndex findNodes(Arena arena) {
        job.progress().begin("finding nodes", 0);
        try (Arena scratch = job.arena("the projection")) {
            selection.forEachNode(node -> {
                job.check(++steps);
                ids = scratch.grow(ids, idCount + 1L);
                ids[idCount++] = StoreIds.of(node);
            });
            NodeIndex index = NodeIndex.of(ids, idCount, arena);
            ids = new long[0];
            return index;
        }
    }

    /** Neo4j promises no stable reading of relationships that a commit is relinking, so then two must agree. */
    private void readRelationships(int number, Node node, NodeIndex index, RelationshipBuffer into) {
        List<Relationship> found = outgoing(node, index);
        for (int count = 1; !undisturbed.getAsBoolean() && count < MAX_READINGS; count++) {
            List<Relationship> before = found;
            found = outgoing(node, index);
            if (found.equals(before)) {
                break;
            }
        }
        for (Relationship relationship : found) {
            job.check(++steps);
            into.add(number, index.node(StoreIds.end(relationship)), relationship);
        }
    }

    /** Neo4j gives up on a reading if the node becomes dense under it, which happens to a node only once. */
    private List<Relationship> outgoing(Node node, NodeIndex index) {
        try {
            return readOutgoing(node, index);
        } catch (TransientTransactionFailureException outdated) {
            return readOutgoing(node, index);
        }
    }

    private List<Relationship> readOutgoing(Node node, NodeIndex index) {
        List<Relationship> found = new ArrayList<>();
        try (ResourceIterable<Relationship> all = selection.relationships(node, Direction.OUTGOING)) {
            for (Relationship relationship : all) {
                job.check(++steps);
                if (index.node(StoreIds.end(relationship)) >= 0) {
                    if (found.size() == longestReading) {
                        readings.reserve(READING_BYTES);
                        longestReading++;
                    }
                    found.add(relationship);
                }
            }
        }
        return found;
    }
}
