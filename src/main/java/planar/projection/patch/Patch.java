package planar.projection.patch;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.LongCursor;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.pattern.condition.CypherValues;
import planar.projection.Contents;
import planar.projection.NodeIds;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipReader;
import planar.projection.RelationshipTable;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Brings a projection up to date by reading only the nodes and relationships that have changed. It may read several
 * times, and a later read of an entity replaces an earlier one. {@link PatchMerge} then makes the new projection.
 *
 * <p>As a set of ids, a patch is the nodes that it <em>knows</em>: those of the projection and those that it has read.
 * It keeps a relationship only if it knows both ends. A node that joins the selection has all its relationships listed,
 * so none is missed for having had an unknown end before.
 */
public final class Patch implements NodeIds, AutoCloseable {
    /** The size of the objects for one entity, here and in the merge. */
    private static final long ENTITY_BYTES = 512;

    final Projection old;
    /** A null value stands for a node that is deleted or not selected. */
    final LongObjectHashMap<@Nullable NodeState> nodes = new LongObjectHashMap<>();
    /** A null value stands for a relationship that is deleted or not selected. */
    final LongObjectHashMap<@Nullable RelationshipState> relationships = new LongObjectHashMap<>();
    /** The rows of the projection whose ids have been read again. */
    final IntHashSet rereadRows = new IntHashSet();

    private final Selection selection;
    private final Contents contents;
    private final RelationshipReader reader;
    private final Arena arena;
    /** The known nodes that the projection lacks. */
    private final LongArrayList newcomers = new LongArrayList();

    private final LongHashSet listed = new LongHashSet();
    private ReadSet last = new ReadSet();

    record NodeState(List<String> labels, Map<String, Object> properties) {}

    record RelationshipState(long id, long start, long end, String type, Map<String, Object> properties) {}

    /** The ids that one call of {@link #read} has read. */
    private static final class ReadSet {
        final LongHashSet nodes = new LongHashSet();
        final LongHashSet relationships = new LongHashSet();
        final LongHashSet listedNodes = new LongHashSet();
    }

    /** {@code undisturbed} tells whether no commit has been under way since it was last asked. */
    public Patch(Projection old, Selection selection, Contents contents, BooleanSupplier undisturbed, Job job) {
        this.old = old;
        this.selection = selection;
        this.contents = contents;
        reader = new RelationshipReader(undisturbed, job);
        arena = job.arena("the changes to the graph");
    }

    @Override
    public int size() {
        return old.nodeIds().size() + newcomers.size();
    }

    @Override
    public long id(int index) {
        NodeIds held = old.nodeIds();
        return index < held.size() ? held.id(index) : newcomers.get(index - held.size());
    }

    @Override
    public boolean contains(long id) {
        return old.nodeIds().contains(id) || nodes.containsKey(id);
    }

    public void read(ChangedIds changed) {
        last = new ReadSet();
        for (LongCursor id : changed.nodes) {
            readNode(id.value);
        }
        for (LongIntCursor entry : changed.relationships) {
            if (entry.value != RelationshipTable.NONE) {
                rereadRows.add(entry.value);
            }
            readRelationship(entry.key, StoreIds.relationship(selection.transaction(), entry.key));
        }
        for (LongCursor id : changed.nodes) {
            if (nodes.get(id.value) != null && !old.nodeIds().contains(id.value) && listed.add(id.value)) {
                listRelationships(id.value);
            }
        }
    }

    /** Tests whether the last {@link #read} could have seen a write to this node. */
    public boolean hasJustReadNode(long id) {
        return last.nodes.contains(id);
    }

    /** Tests whether the last {@link #read} could have seen a write to this relationship. */
    public boolean hasJustReadRelationship(long id, long start, long end) {
        return last.relationships.contains(id) || last.listedNodes.contains(start) || last.listedNodes.contains(end);
    }

    private void readNode(long id) {
        admit(nodes.containsKey(id));
        last.nodes.add(id);
        if (!contains(id)) {
            newcomers.add(id);
        }
        nodes.put(id, null);
        Node node = StoreIds.node(selection.transaction(), id);
        try {
            if (node != null && selection.includes(node)) {
                nodes.put(id, new NodeState(NodeTable.labelsOf(node), properties(node, contents.nodeProperties())));
            }
        } catch (NotFoundException deleted) {
            // The node counts as absent, and the commit that deleted it will cause it to be read again.
        }
    }

    private void readRelationship(long id, @Nullable Relationship relationship) {
        admit(relationships.containsKey(id));
        last.relationships.add(id);
        relationships.put(id, null);
        try {
            if (relationship != null
                    && hasKnownEnds(relationship)
                    && selection.includesType(relationship.getType().name())) {
                relationships.put(
                        id,
                        new RelationshipState(
                                id,
                                StoreIds.start(relationship),
                                StoreIds.end(relationship),
                                relationship.getType().name(),
                                properties(relationship, contents.relationshipProperties())));
            }
        } catch (NotFoundException deleted) {
            // The relationship counts as absent, and the commit that deleted it will cause it to be read again.
        }
    }

    private void listRelationships(long id) {
        last.listedNodes.add(id);
        Node node = StoreIds.node(selection.transaction(), id);
        try {
            if (node != null) {
                for (Relationship relationship :
                        reader.read(() -> selection.relationships(node, Direction.BOTH), this::hasKnownEnds)) {
                    readRelationship(StoreIds.of(relationship), relationship);
                }
            }
        } catch (NotFoundException deleted) {
            // The node has just been deleted, and its relationships with it.
        }
    }

    private boolean hasKnownEnds(Relationship relationship) {
        return contains(StoreIds.start(relationship)) && contains(StoreIds.end(relationship));
    }

    private void admit(boolean alreadyReserved) {
        arena.job().tick();
        arena.reserve(alreadyReserved ? 0 : ENTITY_BYTES);
    }

    private Map<String, Object> properties(Entity entity, Set<String> keys) {
        Map<String, Object> values = keys.isEmpty() ? Map.of() : new HashMap<>();
        for (String key : keys) {
            Object value = PropertyColumns.read(entity, key);
            if (value != null) {
                arena.reserve(ValueColumn.BUILDING_BYTES + CypherValues.bytes(value));
                values.put(key, value);
            }
        }
        return values;
    }

    /** Returns the patched projection. It shares the unchanged columns, and the rest is reserved from the job. */
    public Projection apply() {
        if (nodes.isEmpty() && relationships.isEmpty()) {
            return old;
        }
        arena.job().progress().begin("building the adjacency arrays", 0);
        return new PatchMerge(this, arena).projection(arena.job().arena("the projection"));
    }

    @Override
    public void close() {
        reader.close();
        arena.close();
    }
}
