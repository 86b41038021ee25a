package planar.catalog.commits;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.event.LabelEntry;
import org.neo4j.graphdb.event.PropertyEntry;
import org.neo4j.graphdb.event.TransactionData;
import planar.projection.StoreIds;

/** What one commit wrote, as ids and names without values. It is filled on the writer's thread, and then only read. */
final class Change {
    private static final long FIXED_BYTES = 512;
    private static final long ENTRY_BYTES = 48;

    /** A relationship that was created, deleted or edited. */
    record Link(long id, String type, long start, long end) {}

    /** The writer's {@link Kernel#number}. */
    final long transaction;
    /** The writer's last {@link Kernel#revision}. */
    final long revision;

    final LongArrayList createdNodes = new LongArrayList(0);
    final LongArrayList deletedNodes = new LongArrayList(0);
    /** The nodes that gained or lost each label; those that were created count as gaining theirs. */
    final Map<String, LongArrayList> relabelled = new HashMap<>();
    /** By property key. */
    final Map<String, LongArrayList> editedNodes = new HashMap<>();

    final List<Link> createdLinks = new ArrayList<>();
    final List<Link> deletedLinks = new ArrayList<>();
    /** By property key. */
    final Map<String, List<Link>> editedLinks = new HashMap<>();

    /** The labels of those nodes that {@link LabelNeeds} asked for. A deleted node has none. */
    final LongObjectHashMap<List<String>> labels = new LongObjectHashMap<>(0);
    /** Whether labels and properties may have been written that are not listed here. */
    boolean incomplete;

    private long entries;

    Change(long transaction, long revision) {
        this.transaction = transaction;
        this.revision = revision;
    }

    void read(TransactionData data, LabelNeeds needs, boolean mayBeIncomplete) {
        incomplete = mayBeIncomplete;
        data.createdNodes().forEach(node -> add(createdNodes, node));
        data.deletedNodes().forEach(node -> add(deletedNodes, node));
        for (Iterable<LabelEntry> edits : List.of(data.assignedLabels(), data.removedLabels())) {
            for (LabelEntry entry : edits) {
                if (!data.isDeleted(entry.node())) {
                    add(relabelled.computeIfAbsent(entry.label().name(), name -> new LongArrayList()), entry.node());
                }
            }
        }
        for (Iterable<PropertyEntry<Node>> edits :
                List.of(data.assignedNodeProperties(), data.removedNodeProperties())) {
            for (PropertyEntry<Node> edit : edits) {
                if (!data.isDeleted(edit.entity())) {
                    add(editedNodes.computeIfAbsent(edit.key(), key -> new LongArrayList()), edit.entity());
                    if (needs.coversKey(edit.key())) {
                        readLabels(edit.entity());
                    }
                }
            }
        }
        data.createdRelationships().forEach(relationship -> createdLinks.add(link(relationship, needs)));
        data.deletedRelationships().forEach(relationship -> deletedLinks.add(link(relationship, needs)));
        for (Iterable<PropertyEntry<Relationship>> edits :
                List.of(data.assignedRelationshipProperties(), data.removedRelationshipProperties())) {
            for (PropertyEntry<Relationship> edit : edits) {
                if (!data.isDeleted(edit.entity())) {
                    editedLinks
                            .computeIfAbsent(edit.key(), key -> new ArrayList<>())
                            .add(link(edit.entity(), needs));
                }
            }
        }
    }

    private void add(LongArrayList ids, Node node) {
        entries++;
        ids.add(StoreIds.of(node));
    }

    private Link link(Relationship relationship, LabelNeeds needs) {
        entries++;
        String type = relationship.getType().name();
        if (needs.coversType(type)) {
            readLabels(relationship.getStartNode());
            readLabels(relationship.getEndNode());
        }
        return new Link(StoreIds.of(relationship), type, StoreIds.start(relationship), StoreIds.end(relationship));
    }

    private void readLabels(Node node) {
        if (labels.containsKey(StoreIds.of(node))) {
            return;
        }
        List<String> names = new ArrayList<>(2);
        try {
            node.getLabels().forEach(label -> names.add(label.name()));
        } catch (NotFoundException deleted) {
            // No query would return it now.
        }
        labels.put(StoreIds.of(node), names);
        entries += 2;
    }

    /** Roughly what it takes on the heap. */
    long bytes() {
        return FIXED_BYTES + ENTRY_BYTES * entries;
    }
}
