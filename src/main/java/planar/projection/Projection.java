package planar.projection;

import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.RelationshipCondition.Direction;
import planar.pattern.WrittenPattern;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** An immutable copy of part of a database: its simple graph, and what patterns may ask about it. */
public final class Projection implements Attributes {
    /** The objects around the arrays, with those of a catalog entry. */
    static final long FIXED_BYTES = 1536;

    private final Graph graph;
    private final NodeTable nodes;
    private final RelationshipTable relationships;

    Projection(NodeTable nodes, RelationshipBuffer buffer, Arena arena) {
        arena.job().progress().begin("building the adjacency arrays", 0);
        this.nodes = nodes;
        graph = buffer.toGraph(nodes.index().size(), arena);
        relationships = buffer.toTable(nodes.index().size(), arena);
    }

    public Graph graph() {
        return graph;
    }

    /** Stored relationships only. */
    public int relationshipCount() {
        return relationships.storedCount();
    }

    NodeTable nodes() {
        return nodes;
    }

    RelationshipTable relationships() {
        return relationships;
    }

    long bytes() {
        return FIXED_BYTES + graph.bytes() + nodes.bytes() + relationships.bytes();
    }

    /** Refuses a pattern that tests a property which was left out: it would seem to match nothing. */
    public void requirePropertiesOf(WrittenPattern pattern) {
        pattern.nodeProperties().forEach(key -> nodeValues(key, "The pattern tests"));
        pattern.relationshipProperties().forEach(key -> relationshipValues(key, "The pattern tests"));
    }

    /** Each node's value or null. {@code use} starts the error for a key that was left out, as in "`caption` names". */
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
            throw new PlanarException("%s the property %s, which this graph lacks: project it with {%s: [%2$s]}.%s"
                    .formatted(
                            use,
                            Spelling.quote(key),
                            option,
                            Spelling.suggestion(key, projected.columns().keySet())));
        }
        return column;
    }

    /** The row of a stored relationship that meets the condition between two nodes, or a negative number. */
    public IntBinaryOperator storedRows(RelationshipCondition condition) {
        IntPredicate test = relationships.rowTest(condition).and(relationships::isStored);
        return (from, to) -> relationships.find(from, to, condition.direction(), test);
    }

    public IntPredicate hasLabel(String label) {
        return nodes.hasLabel(label);
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        if (condition instanceof NodeCondition.Label label) {
            return nodes.hasLabel(label.name());
        }
        if (condition instanceof NodeCondition.Property property) {
            return nodes.properties().equalTo(property.key(), property.value());
        }
        IntPredicate test = relationships.rowTest(((NodeCondition.Loop) condition).relationship());
        return node -> relationships.find(node, node, Direction.OUTGOING, test) != RelationshipTable.NONE;
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        IntPredicate test = relationships.rowTest(condition);
        Direction direction = condition.direction();
        return (from, to) -> relationships.find(from, to, direction, test) != RelationshipTable.NONE;
    }
}
