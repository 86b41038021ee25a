package planar.projection.scan;

import java.util.function.BooleanSupplier;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.projection.Contents;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipBuffer;
import planar.projection.RelationshipReader;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Projects a selection, touching only its nodes and their relationships. All reads are on the calling thread, since
 * only its transaction sees the caller's uncommitted writes. Others may write meanwhile: a node that is added after the
 * first pass is left out with its relationships, and one that is deleted stays with what was read of it.
 */
public final class StoreScan {
    private final Selection selection;
    private final Job job;
    private final RelationshipReader reader;
    private long[] ids = {};
    private int idCount;

    private StoreScan(Selection selection, BooleanSupplier undisturbed, Job job) {
        this.selection = selection;
        this.job = job;
        reader = new RelationshipReader(undisturbed, job);
    }

    /** Projects from a store without concurrent writers. The result's memory stays reserved in the job. */
    public static Projection project(Selection selection, Contents contents, Job job) {
        return project(selection, contents, () -> true, job);
    }

    /** Projects beside writers. {@code undisturbed} tells whether no commit has run since it was last asked. */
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
            job.tick();
            job.progress().advance(1);
            Node node = StoreIds.node(selection.transaction(), index.id(number));
            if (node == null) {
                continue;
            }
            try {
                nodes.set(number, node);
                readRelationships(number, node, index, relationships);
            } catch (NotFoundException deleted) {
                // The node has just been deleted, and stays with what was read of it.
            }
        }
        reader.close();
        return Projection.of(nodes.build(), relationships, arena);
    }

    private NodeIndex findNodes(Arena arena) {
        job.progress().begin("finding nodes", 0);
        try (Arena scratch = job.arena("the projection")) {
            selection.forEachNode(node -> {
                job.tick();
                ids = scratch.grow(ids, idCount + 1L);
                ids[idCount++] = StoreIds.of(node);
            });
            NodeIndex index = NodeIndex.of(ids, idCount, arena);
            ids = new long[0];
            return index;
        }
    }

    private void readRelationships(int number, Node node, NodeIndex index, RelationshipBuffer into) {
        for (Relationship relationship : reader.read(
                () -> selection.relationships(node, Direction.OUTGOING),
                found -> index.contains(StoreIds.end(found)))) {
            into.add(number, index.node(StoreIds.end(relationship)), relationship);
        }
    }
}
