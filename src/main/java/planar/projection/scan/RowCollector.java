package planar.projection.scan;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import planar.projection.Contents;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipBuffer;
import planar.projection.StoreIds;
import planar.projection.identity.EntityNames;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Projects the rows of a Cypher query. A node, relationship or unstored edge that comes twice counts once. */
public final class RowCollector {
    // The peak size of a hash table entry, reached while the table doubles.
    private static final long NODE_BYTES = 48;
    private static final long EDGE_BYTES = 32;
    /** The size of an empty collector and of its call, which adds up when a query has many groups. */
    private static final long FIXED_BYTES = 4096;

    private final Contents contents;
    private final Arena arena;
    private final Arena tables;
    /** Nodes are numbered as they come, and renumbered by id at the end. */
    private final LongIntHashMap numbers = new LongIntHashMap();
    /** Relationship ids, and the complement of each unstored edge's two node numbers. */
    private final LongHashSet seen = new LongHashSet();

    private final RelationshipBuffer relationships;
    private long[] ids = {};

    /** Creates a collector that reserves the memory for the rows, and then for the result, from the job. */
    public RowCollector(Contents contents, Job job) {
        this.contents = contents;
        arena = job.arena("the projection");
        arena.reserve(FIXED_BYTES);
        tables = job.arena("the projection");
        relationships = new RelationshipBuffer(contents.relationshipProperties(), arena);
    }

    public void add(Node source, @Nullable Node target, @Nullable Relationship relationship) {
        arena.job().tick();
        int from = number(source);
        if (target == null) {
            return;
        }
        int to = number(target);
        if (relationship == null) {
            if (isNew(~((long) from << Integer.SIZE | to))) {
                relationships.addUnstored(from, to);
            }
            return;
        }
        long id = storedId(relationship);
        long start = StoreIds.start(relationship);
        long end = StoreIds.end(relationship);
        boolean forward = start == ids[from] && end == ids[to];
        if (!forward && (start != ids[to] || end != ids[from])) {
            throw new PlanarException(("A row has %s, which does not join its source and target. "
                            + "Pass null as `relationship` to add an edge that is not stored.")
                    .formatted(EntityNames.of(relationship)));
        }
        if (isNew(id)) {
            relationships.addWithoutProperties(forward ? from : to, forward ? to : from, relationship);
        }
    }

    private boolean isNew(long key) {
        if (seen.contains(key)) {
            return false;
        }
        tables.reserve(EDGE_BYTES);
        return seen.add(key);
    }

    private int number(Node node) {
        long id = storedId(node);
        int number = numbers.getOrDefault(id, numbers.size());
        if (number == numbers.size()) {
            tables.reserve(NODE_BYTES);
            ids = arena.grow(ids, number + 1L);
            ids[number] = id;
            numbers.put(id, number);
        }
        return number;
    }

    private static long storedId(Entity entity) {
        long id = StoreIds.of(entity);
        if (id < 0) {
            throw new PlanarException("A virtual node or relationship cannot be projected. "
                    + "Pass stored nodes, and null as `relationship` for an edge that is not stored.");
        }
        return id;
    }

    /** Builds the projection; call it once. Properties are read only now, as the query may set them after a row. */
    public Projection finish(Transaction transaction) {
        Job job = arena.job();
        int nodeCount = numbers.size();
        numbers.release();
        seen.release();
        tables.close();
        if (!contents.relationshipProperties().isEmpty()) {
            relationships.readProperties(transaction);
        }
        Arena result = job.arena("the projection");
        long[] sorted = result.longs(nodeCount);
        System.arraycopy(ids, 0, sorted, 0, nodeCount);
        NodeIndex index = NodeIndex.of(sorted, nodeCount, result);
        result.free(sorted);
        relationships.renumberNodes(number -> index.node(ids[number]), job);
        arena.free(ids);
        ids = new long[0];
        NodeTable.Builder nodes = new NodeTable.Builder(index, contents, result);
        job.progress().begin("reading nodes", nodeCount);
        for (int number = 0; contents.readsNodes() && number < nodeCount; number++) {
            job.tick();
            job.progress().advance(1);
            Node node = StoreIds.node(transaction, index.id(number));
            if (node != null) {
                nodes.set(number, node);
            }
        }
        return Projection.of(nodes.build(), relationships, result);
    }
}
