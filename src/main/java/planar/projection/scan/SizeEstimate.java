package planar.projection.scan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import planar.projection.Contents;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.projection.columns.PackedColumn;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.projection.identity.Fingerprints;
import planar.projection.identity.Snapshot;
import planar.runtime.HeapCost;
import planar.runtime.Job;

/**
 * Computes bounds on {@link Snapshot#bytes} by a scan that keeps almost nothing. The store's counters would be quicker,
 * but they know neither the relationships among chosen labels nor the sizes of values. The bounds differ because the
 * scan does not find out how many relationships share an edge, or how many values are distinct.
 */
public final class SizeEstimate {
    private final Selection selection;
    private final Job job;
    private final boolean fingerprinted;
    private final ColumnSize labels = new ColumnSize();
    private final ColumnSize types = new ColumnSize();
    private final ColumnSize fingerprintKeys = new ColumnSize();
    private final Map<String, ColumnSize> nodeProperties = new HashMap<>();
    private final Map<String, ColumnSize> relationshipProperties = new HashMap<>();
    private long nodeCount;
    private long relationshipCount;
    private long lowestNodeId = Long.MAX_VALUE;
    private long highestNodeId;
    private long highestRelationshipId = -1;

    /** {@code fingerprinted} says whether the snapshot would have {@link Fingerprints}. */
    public SizeEstimate(Selection selection, Contents contents, boolean fingerprinted, Job job) {
        this.fingerprinted = fingerprinted;
        this.selection = selection;
        this.job = job;
        contents.nodeProperties().forEach(key -> nodeProperties.put(key, new ColumnSize()));
        contents.relationshipProperties().forEach(key -> relationshipProperties.put(key, new ColumnSize()));
        job.progress().begin("counting", 0);
        selection.forEachNode(node -> {
            try {
                add(node);
            } catch (NotFoundException deleted) {
                // The node has just been deleted, so a projection would not contain it either.
            }
        });
    }

    private void add(Node node) {
        job.tick();
        labels.add(NodeTable.labelsOf(node));
        nodeProperties.forEach((key, column) -> column.add(PropertyColumns.read(node, key)));
        long id = StoreIds.of(node);
        nodeCount++;
        lowestNodeId = Math.min(lowestNodeId, id);
        highestNodeId = Math.max(highestNodeId, id);
        boolean attached = false;
        try (ResourceIterable<Relationship> around = selection.relationships(node, Direction.BOTH)) {
            for (Relationship relationship : around) {
                job.tick();
                boolean outgoing = StoreIds.start(relationship) == id;
                if ((outgoing || !attached) && selection.includes(relationship.getOtherNode(node))) {
                    attached = true;
                    if (outgoing) {
                        add(relationship);
                    }
                }
            }
        }
        if (!attached && fingerprinted) {
            fingerprintKeys.add(Fingerprints.keysOf(node));
        }
    }

    private void add(Relationship relationship) {
        relationshipCount++;
        highestRelationshipId = Math.max(highestRelationshipId, StoreIds.of(relationship));
        types.add(relationship.getType().name());
        relationshipProperties.forEach((key, column) -> column.add(PropertyColumns.read(relationship, key)));
    }

    public long nodeCount() {
        return nodeCount;
    }

    public long relationshipCount() {
        return relationshipCount;
    }

    public long bytesMin() {
        return bytes(false);
    }

    public long bytesMax() {
        return bytes(true);
    }

    private long bytes(boolean most) {
        long offsets = 2 * HeapCost.ofArray(Integer.BYTES * (nodeCount + 1));
        long darts = most ? HeapCost.ofArray(2 * Integer.BYTES * relationshipCount) : 0;
        long nodeColumns = Stream.concat(Stream.of(labels), nodeProperties.values().stream())
                .mapToLong(column -> column.bytes(nodeCount, most))
                .sum();
        long relationshipColumns = Stream.concat(Stream.of(types), relationshipProperties.values().stream())
                .mapToLong(column -> column.bytes(relationshipCount, most))
                .sum();
        long fingerprints = fingerprintKeys.bytes(nodeCount, most)
                + PackedColumn.bytes(nodeCount, fingerprintKeys.isEmpty() ? 0 : Fingerprints.LARGEST_HASH);
        return Projection.FIXED_BYTES
                + offsets
                + darts
                + Snapshot.markBytes(nodeCount, relationshipCount)
                + NodeIndex.bytes(nodeCount, nodeCount == 0 ? 0 : highestNodeId - lowestNodeId)
                + (fingerprinted ? fingerprints : 0)
                + PackedColumn.bytes(relationshipCount, nodeCount)
                + PackedColumn.bytes(relationshipCount, highestRelationshipId + 1)
                + nodeColumns
                + relationshipColumns;
    }

    /** Bounds for one {@link ValueColumn}: the first values are remembered, and any other may or may not be new. */
    private static final class ColumnSize {
        private static final long MAX_REMEMBERED_BYTES = 1 << 17;

        private final Set<Object> remembered = new HashSet<>();
        private long rememberedBytes;
        private long others;
        private long otherBytes;

        void add(@Nullable Object value) {
            if (value == null || remembered.contains(value)) {
                return;
            }
            long bytes = ValueColumn.bytesOf(value);
            if (rememberedBytes + bytes <= MAX_REMEMBERED_BYTES) {
                remembered.add(value);
                rememberedBytes += bytes;
            } else {
                others++;
                otherBytes += bytes;
            }
        }

        boolean isEmpty() {
            return remembered.isEmpty() && others == 0;
        }

        long bytes(long rows, boolean most) {
            return ValueColumn.FIXED_BYTES
                    + PackedColumn.bytes(rows, remembered.size() + (most ? others : 0))
                    + rememberedBytes
                    + (most ? otherBytes : 0);
        }
    }
}
