package planar.catalog.commits;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import planar.catalog.commits.Change.Topic;
import planar.projection.Contents;
import planar.projection.NodeIds;
import planar.projection.Recipe;
import planar.projection.Selection;
import planar.projection.identity.Snapshot;

/**
 * Decides which writes may change what a graph holds.
 *
 * <p>A scan holds every node with one of its labels, so other nodes matter only by gaining one. The query behind an
 * aggregation is unknown. It is taken to choose among the nodes with the labels that it returned, by any of their
 * labels, by the types that it returned and by the properties that it projected.
 *
 * <p>If the owner's privileges are <em>restricted</em>, any label or property may hide or reveal a node or a
 * relationship, so every write to one counts, on whatever node.
 */
public final class GraphScope {
    private static final Visitor FIRST = new Visitor() {
        @Override
        public boolean node(long id) {
            return true;
        }

        @Override
        public boolean relationship(long id, long start, long end) {
            return true;
        }
    };

    private final Set<String> labels;
    private final Set<String> types;
    private final Contents contents;
    private final boolean allLabels;
    private final boolean allTypes;
    private final boolean aggregated;
    private final boolean restricted;

    /** Receives the entities that were written. Each method returns true to stop the visit. */
    interface Visitor {
        boolean node(long id);

        boolean relationship(long id, long start, long end);
    }

    private GraphScope(
            Set<String> labels, Set<String> types, Contents contents, boolean aggregated, boolean restricted) {
        this.restricted = restricted;
        this.labels = labels;
        this.types = types;
        this.contents = contents;
        this.aggregated = aggregated;
        allLabels = labels.contains(Selection.ALL);
        allTypes = types.contains(Selection.ALL);
    }

    public static GraphScope ofScan(Recipe recipe, boolean restricted) {
        return new GraphScope(recipe.labels(), recipe.types(), recipe.contents(), false, restricted);
    }

    public static GraphScope ofAggregation(Snapshot snapshot, Contents contents, boolean restricted) {
        Set<String> labels = new HashSet<>();
        snapshot.labelSets().forEach(set -> labels.addAll(set.isEmpty() ? List.of(Selection.ALL) : set));
        // An edge that is not stored may stand for relationships of any type.
        boolean anyType = snapshot.hasUnstoredEdges() || snapshot.types().isEmpty();
        return new GraphScope(labels, anyType ? Set.of(Selection.ALL) : snapshot.types(), contents, true, restricted);
    }

    /** Returns the node properties whose writes may matter. {@link Selection#ALL} stands for any. */
    Set<String> nodeKeys() {
        return restricted ? Set.of(Selection.ALL) : contents.nodeProperties();
    }

    /** As {@link #nodeKeys}, for relationships. */
    Set<String> relationshipKeys() {
        return restricted ? Set.of(Selection.ALL) : contents.relationshipProperties();
    }

    /** Tests whether such a write may matter even if it is not at one of the graph's own nodes. */
    boolean looksBeyondItsNodes(Topic topic) {
        return selects(topic) || (aggregated && topic.kind() != Change.WriteKind.NODE_DELETED);
    }

    /** Tests whether such a write may add a node to a scan's selection. */
    boolean selects(Topic topic) {
        return switch (topic.kind()) {
            case NODE_CREATED -> true;
            case LABEL -> restricted || labels.contains(topic.name());
            case NODE_PROPERTY -> restricted;
            default -> false;
        };
    }

    LabelNeeds.Need labelNeed() {
        return aggregated && !allLabels ? new LabelNeeds.Need(contents.nodeProperties(), types) : LabelNeeds.Need.NONE;
    }

    /** Tests whether a change may affect the graph whose nodes are {@code held}. */
    boolean isTouchedBy(Change change, NodeIds held) {
        return change.incomplete
                || visit(change, held, FIRST)
                || (aggregated && change.byTopic().stream().anyMatch(this::mayChangeTheQuery));
    }

    /** Visits every entity that a patch would have to read again, and returns whether the visitor stopped early. */
    boolean visit(Change change, NodeIds held, Visitor visitor) {
        for (Map.Entry<Topic, Writes> entry : change.byTopic()) {
            if (follows(entry.getKey()) && visit(entry.getKey(), entry.getValue(), held, visitor)) {
                return true;
            }
        }
        return false;
    }

    private boolean visit(Topic topic, Writes writes, NodeIds held, Visitor visitor) {
        if (topic.kind().isOfRelationships()) {
            return writes.anyAt(
                    held,
                    entry -> held.contains(writes.end(entry))
                            && visitor.relationship(writes.relationship(entry), writes.node(entry), writes.end(entry)));
        }
        IntPredicate show = entry -> visitor.node(writes.node(entry));
        return selects(topic) ? writes.any(show) : writes.anyAt(held, show);
    }

    /** Tests whether such a write matters if it is to the graph's own nodes. */
    boolean follows(Topic topic) {
        return switch (topic.kind()) {
            case NODE_CREATED -> allLabels;
            // A graph holds all the labels of its nodes, not only those that selected them.
            case NODE_DELETED, LABEL -> true;
            case NODE_PROPERTY -> restricted || contents.nodeProperties().contains(topic.name());
            case RELATIONSHIP_CREATED, RELATIONSHIP_DELETED -> hasType(topic);
            case RELATIONSHIP_PROPERTY ->
                hasType(topic)
                        && (restricted || contents.relationshipProperties().contains(topic.name()));
        };
    }

    private boolean hasType(Topic topic) {
        return allTypes || types.contains(topic.type());
    }

    /** Tests whether the writes are at a node that an aggregation's query may have looked at and left out. */
    private boolean mayChangeTheQuery(Map.Entry<Topic, Writes> entry) {
        return entry.getKey().kind() != Change.WriteKind.NODE_DELETED
                && follows(entry.getKey())
                && (allLabels || entry.getValue().mayBeAtLabel(labels));
    }
}
