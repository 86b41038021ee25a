package planar.match.core;

import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;

/** Makes the tests for a pattern's conditions, in no time that grows with the graph. Any thread may use them. */
public interface ConditionTests {
    /** Asked only about a {@link NodeCondition.Label}. */
    IntPredicate nodeTest(NodeCondition condition);

    /** The test is given adjacent nodes only. Never asked about a constraint or {@link RelationshipCondition#ANY}. */
    PairPredicate relationshipTest(RelationshipCondition condition);
}
