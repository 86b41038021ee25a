package planar.projection.patch;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import planar.projection.Projection;
import planar.projection.RelationshipTable;

/** The nodes and relationships that commits have written since a projection was read, for a {@link Patch} to read. */
public final class ChangedIds {
    /** The peak size of a hash table entry, reached while the table doubles. */
    public static final long ENTRY_BYTES = 48;

    final LongHashSet nodes = new LongHashSet();
    /** Maps each relationship id to its row in the projection, or to {@link RelationshipTable#NONE}. */
    final LongIntHashMap relationships = new LongIntHashMap();

    private final Projection projection;

    public ChangedIds(Projection projection) {
        this.projection = projection;
    }

    public void addNode(long id) {
        nodes.add(id);
    }

    /** Adds a relationship. A reused id may come again with other ends; at most one of them is in the projection. */
    public void addRelationship(long id, long start, long end) {
        int row = projection.row(id, start, end);
        if (row != RelationshipTable.NONE || !relationships.containsKey(id)) {
            relationships.put(id, row);
        }
    }

    public int size() {
        return nodes.size() + relationships.size();
    }

    public ChangedIds copy() {
        ChangedIds copy = new ChangedIds(projection);
        copy.nodes.addAll(nodes);
        copy.relationships.putAll(relationships);
        return copy;
    }
}
