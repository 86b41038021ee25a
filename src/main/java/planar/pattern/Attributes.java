package planar.pattern;

import java.util.function.IntPredicate;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.condition.Facts;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The labels, types, directions and properties of a graph, offered as tests for a pattern's conditions. The time to
 * make a test does not grow with the graph, and any thread may use a test.
 */
public interface Attributes {
    /** The attributes of a graph with no labels, types, directions, properties or loops. */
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

    /** Returns the pairs that pass {@link #relationshipTest}, of the graph that has these attributes. */
    default Arcs arcs(RelationshipCondition condition, Graph graph, Arena result) {
        return graph.filtered(relationshipTest(condition), result);
    }

    /** Returns false only if no pair of different nodes has two relationships that meet a direction and type. */
    default boolean hasParallels(RelationshipCondition condition, Job job) {
        return true;
    }

    /** Returns the graph's data in the form in which constraints read it. */
    default Facts facts() {
        return Facts.NONE;
    }
}
