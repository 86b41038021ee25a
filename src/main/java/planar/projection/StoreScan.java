package planar.projection;

import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Projects a selection, touching only its nodes and their relationships. All reads are on the calling thread, since
 * only its transaction sees the caller's uncommitted writes. Others may write meanwhile: a node that arrives after the
 * first pass is left out with its relationships, and one that leaves stays with what was read of it.
 */
public final class StoreScan {
    private final Selection selection;
    private final Job job;
    private long[] ids = {};
    private int idCount;
    private long steps;

    private StoreScan(Selection selection, Job job) {
        this.selection = selection;
        this.job = job;
    }

    /** The result stays on the job's account. */
    public static Projection project(Selection selection, Contents contents, Job job) {
        return new StoreScan(selection, job).project(contents);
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

    private void readRelationships(int number, Node node, NodeIndex index, RelationshipBuffer into) {
        try (ResourceIterable<Relationship> outgoing = selection.relationships(node, Direction.OUTGOING)) {
            for (Relationship relationship : outgoing) {
                job.check(++steps);
                int end = index.node(StoreIds.end(relationship));
                if (end >= 0) {
                    into.add(number, end, relationship);
                }
            }
        }
    }
}
