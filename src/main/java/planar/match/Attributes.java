package planar.match;

import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;

/**
 * What a graph knows beyond its edges. Making a test takes no time in the size of the graph, and any thread may use
 * it.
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

    /** Never asked about {@link NodeCondition.Bound}. */
    IntPredicate nodeTest(NodeCondition condition);

    /** The test is given adjacent nodes only. Never asked about {@link RelationshipCondition#ANY}. */
    PairPredicate relationshipTest(RelationshipCondition condition);
}
