package planar.projection.patch;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import planar.projection.Projection;
import planar.projection.RelationshipTable;

/** The nodes and relationships that commits have written since a projection was read, for a {@link Patch} to read. */
public final class ChangedIds {
    /** An entry of a hash table at its worst, while the table doubles. */
    public static final long ENTRY_BYTES = 48;

    final LongHashSet nodes = new LongHashSet();
    /** For each id, the row that has it in the projection, or {@link RelationshipTable#NONE}. */
    final LongIntHashMap relationships = new LongIntHashMap();

    private final Projection projection;

    public ChangedIds(Projection projection) {
        this.projection = projection;
    }

    public void addNode(long id) {
        nodes.add(id);
    }

    /** An id that was reused may come again with other ends. At most one of those is the projection's. */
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
