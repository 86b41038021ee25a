package planar.pattern;

import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.pattern.condition.Facts;

/**
 * What a graph knows beyond its edges, as tests for a pattern's conditions. Making a test takes no time that grows with
 * the graph, and any thread may use one.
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

    /** Asked only about a {@link NodeCondition.Label}. */
    IntPredicate nodeTest(NodeCondition condition);

    /** The test is given adjacent nodes only. Never asked about a constraint or {@link RelationshipCondition#ANY}. */
    PairPredicate relationshipTest(RelationshipCondition condition);

    /** What constraints read. */
    default Facts facts() {
        return Facts.NONE;
    }
}
