package planar.match;

import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.match.core.ConditionTests;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Facts;

/** What a graph knows beyond its edges. */
public interface Attributes extends ConditionTests {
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

    /** What constraints read. */
    default Facts facts() {
        return Facts.NONE;
    }
}
