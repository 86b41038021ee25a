package planar.projection;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.RelationshipCondition.Direction;
import planar.pattern.condition.Facts;
import planar.pattern.text.Reads;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** An immutable copy of part of a database: its simple graph, and what patterns may ask about it. */
public final class Projection implements Attributes {
    /** The size of the objects around the arrays, including those of a catalog entry. */
    public static final long FIXED_BYTES = 1536;
    /** Starts the error for a property that a pattern needs and the graph lacks. */
    public static final String PATTERN_TESTS = "The pattern tests";

    private final Graph graph;
    private final NodeTable nodes;
    private final RelationshipTable relationships;

    public Projection(Graph graph, NodeTable nodes, RelationshipTable relationships) {
        this.graph = graph;
        this.nodes = nodes;
        this.relationships = relationships;
    }

    /** Builds a projection from its nodes and buffered relationships, and empties the buffer. */
    public static Projection of(NodeTable nodes, RelationshipBuffer buffer, Arena arena) {
        arena.job().progress().begin("building the adjacency arrays", 0);
        int nodeCount = nodes.index().size();
        return new Projection(buffer.toGraph(nodeCount, arena), nodes, buffer.toTable(nodeCount, arena));
    }

    public Graph graph() {
        return graph;
    }

    /** Returns the number of relationships, not counting edges that are not stored. */
    public int relationshipCount() {
        return relationships.storedCount();
    }

    /** Returns the store ids of the nodes, in the order of their numbers. */
    public NodeIds nodeIds() {
        return nodes.index();
    }

    /** Returns the row of the relationship with these store ids, or {@link RelationshipTable#NONE}. */
    public int row(long id, long startId, long endId) {
        int start = nodes.index().node(startId);
        int end = nodes.index().node(endId);
        if (start < 0 || end < 0) {
            return RelationshipTable.NONE;
        }
        int row = relationships.firstRow(start, end, id);
        boolean found =
                row < relationships.starts()[start + 1] && relationships.end(row) == end && relationships.id(row) == id;
        return found ? row : RelationshipTable.NONE;
    }

    public NodeTable nodes() {
        return nodes;
    }

    public RelationshipTable relationships() {
        return relationships;
    }

    public long bytes() {
        return FIXED_BYTES + graph.bytes() + nodes.bytes() + relationships.bytes();
    }

    /** Refuses an expression that reads a property which was left out: it would seem to be missing everywhere. */
    public void requireProperties(Reads reads, String use) {
        reads.nodeProperties().forEach(key -> nodeValues(key, use));
        reads.relationshipProperties().forEach(key -> relationshipValues(key, use));
    }

    /** Returns each node's value or null. {@code use} starts the error for a missing key, as in "`caption` names". */
    public IntFunction<@Nullable Object> nodeValues(String key, String use) {
        return column(nodes.properties(), key, use, "nodeProperties")::get;
    }

    /** As {@link #nodeValues}, for the rows of the relationship table. */
    public IntFunction<@Nullable Object> relationshipValues(String key, String use) {
        return column(relationships.properties(), key, use, "relationshipProperties")::get;
    }

    private static ValueColumn<Object> column(PropertyColumns projected, String key, String use, String option) {
        ValueColumn<Object> column = projected.columns().get(key);
        if (column == null) {
            throw new PlanarException(("%s the property %s, which this graph lacks: project it with {%s: [%2$s]}.%s"
                            + " If you did, with {ifExists: 'keep'}, an older graph was kept: use 'replaceIfDifferent'.")
                    .formatted(
                            use,
                            Spelling.quote(key),
                            option,
                            Spelling.suggestion(key, projected.columns().keySet())));
        }
        return column;
    }

    public IntPredicate hasLabel(String label) {
        return nodes.hasLabel(label);
    }

    /** Returns a test for the relationship rows that have any of the types. With no types, every row passes. */
    public IntPredicate hasType(Set<String> types) {
        return relationships.hasType(types);
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        return hasLabel(((NodeCondition.Label) condition).name());
    }

    @Override
    public Arcs arcs(RelationshipCondition condition, Graph same, Arena result) {
        Arcs outgoing = relationships.arcs(condition.types(), result);
        return switch (condition.direction()) {
            case OUTGOING -> outgoing;
            case INCOMING -> outgoing.reversed(result);
            case ANY -> outgoing.union(outgoing.reversed(result), result);
        };
    }

    @Override
    public boolean hasParallels(RelationshipCondition condition, Job job) {
        return relationships.hasParallels(condition.types(), condition.direction(), job);
    }

    @Override
    public Facts facts() {
        return new ProjectedFacts(this, nodes, relationships);
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        IntPredicate test = relationships.hasType(condition.types());
        Direction direction = condition.direction();
        return (from, to) -> relationships.find(from, to, direction, test) != RelationshipTable.NONE;
    }
}
