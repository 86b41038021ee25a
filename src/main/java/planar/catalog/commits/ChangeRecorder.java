package planar.catalog.commits;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.catalog.commits.Change.Topic;
import planar.catalog.commits.Change.WriteKind;
import planar.projection.StoreIds;

/** Fills a {@link Change} on the writer's thread, and reads the labels that aggregations need to evaluate it. */
final class ChangeRecorder {
    private final Change change;
    private final LabelNeeds needs;
    private final LongHashSet created = new LongHashSet(0);
    private final LongObjectHashMap<List<String>> labels = new LongObjectHashMap<>(0);

    ChangeRecorder(Change change, LabelNeeds needs) {
        this.change = change;
        this.needs = needs;
    }

    /** Records a new node. New nodes must be recorded before labels are. */
    void nodeCreated(long id) {
        change.writes(new Topic(WriteKind.NODE_CREATED, "", "")).addNode(id);
        if (needs.any()) {
            created.add(id);
        }
    }

    void nodeDeleted(long id) {
        change.writes(new Topic(WriteKind.NODE_DELETED, "", "")).addNode(id);
    }

    void labelChanged(Node node, String label) {
        Writes writes = change.writes(new Topic(WriteKind.LABEL, label, ""));
        writes.addNode(StoreIds.of(node));
        // Each label of a new node is recorded as gained, so nothing has to be read.
        if (!created.contains(StoreIds.of(node))) {
            writes.addLabels(labelsIf(needs.any(), node));
        }
    }

    void propertyChanged(Node node, String key) {
        Writes writes = change.writes(new Topic(WriteKind.NODE_PROPERTY, key, ""));
        writes.addNode(StoreIds.of(node));
        writes.addLabels(labelsIf(needs.coversKey(key), node));
    }

    void propertyChanged(Relationship relationship, String key) {
        record(WriteKind.RELATIONSHIP_PROPERTY, key, relationship);
    }

    void relationshipCreated(Relationship relationship) {
        record(WriteKind.RELATIONSHIP_CREATED, "", relationship);
    }

    void relationshipDeleted(Relationship relationship) {
        record(WriteKind.RELATIONSHIP_DELETED, "", relationship);
    }

    private void record(WriteKind kind, String key, Relationship relationship) {
        String type = relationship.getType().name();
        Writes writes = change.writes(new Topic(kind, key, type));
        writes.addRelationship(StoreIds.of(relationship), StoreIds.start(relationship), StoreIds.end(relationship));
        if (needs.coversType(type)) {
            writes.addLabels(labelsOf(relationship.getStartNode()));
            writes.addLabels(labelsOf(relationship.getEndNode()));
        } else {
            writes.addLabels(null);
        }
    }

    private @Nullable List<String> labelsIf(boolean needed, Node node) {
        return needed ? labelsOf(node) : null;
    }

    private List<String> labelsOf(Node node) {
        List<String> known = labels.get(StoreIds.of(node));
        if (known != null) {
            return known;
        }
        List<String> names = new ArrayList<>(2);
        try {
            node.getLabels().forEach(label -> names.add(label.name()));
        } catch (NotFoundException deleted) {
            // The node has been deleted, so it counts as having no labels.
        }
        labels.put(StoreIds.of(node), names);
        return names;
    }
}
