package planar.pattern;

import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.pattern.condition.Facts;

/**
 * The labels, types, directions and properties of a graph, offered as tests for a pattern's conditions. The time to
 * make a test does not grow with the graph, and any thread may use a test.
 */
public interface Attributes {
    /** For a graph with no labels, types, directions, properties or loops. */
    Attributes NONE = new Attributes() {
        @Override
        public IntPredicate nodeTest(NodeCondition condition) {
            return node -> false;
        }

        @Override
        public PairPredicate relationshipTest(RelationshipCondition condition) {
            return (from, to) -> false;
        }
    };

    /** Returns a test of graph nodes. Callers pass only a {@link NodeCondition.Label}. */
    IntPredicate nodeTest(NodeCondition condition);

    /**
     * Returns a test of ordered pairs, which is applied to adjacent nodes only. Callers never pass a condition that has
     * a constraint, nor {@link RelationshipCondition#ANY}.
     */
    PairPredicate relationshipTest(RelationshipCondition condition);

    /** The graph's data in the form in which constraints read it. */
    default Facts facts() {
        return Facts.NONE;
    }
}
