package planar.match.core;

import java.util.Collection;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Constraint;

/** Turns a pattern's conditions into tests on the target's nodes. A test that would pass everything is null. */
public final class Conditions {
    private Conditions() {}

    public static @Nullable IntPredicate nodeTest(Call call, Set<NodeCondition> conditions) {
        IntPredicate quick = null;
        IntPredicate costly = null;
        for (NodeCondition condition : conditions) {
            if (condition instanceof NodeCondition.Bound bound) {
                quick = both(boundNodes(call, bound.set()), quick);
            } else if (condition instanceof NodeCondition.Holds holds) {
                costly = both(costly, call.evaluation.choices(holds.constraint())::exist);
            } else if (!condition.isMarker()) {
                quick = both(quick, call.attributes.nodeTest(condition));
            }
        }
        return both(quick, costly);
    }

    public static @Nullable IntPredicate both(@Nullable IntPredicate first, @Nullable IntPredicate second) {
        return first == null ? second : second == null ? first : first.and(second);
    }

    public static NodeSet boundNodes(Call call, int set) {
        int[] nodes = call.settings.boundSets().get(set);
        return call.once(
                nodes, NodeSet.class, () -> NodeSet.of(nodes, nodes.length, call.graph.nodeCount(), call.arena));
    }

    /** Returns a test of adjacent nodes. */
    public static @Nullable PairPredicate edgeTest(Call call, Collection<RelationshipCondition> conditions) {
        PairPredicate all = null;
        for (RelationshipCondition condition : conditions) {
            Constraint constraint = condition.constraint();
            if (constraint != null) {
                all = PairPredicate.both(all, call.evaluation.choices(constraint)::exist);
            } else if (!condition.equals(RelationshipCondition.ANY)) {
                all = PairPredicate.both(call.attributes.relationshipTest(condition), all);
            }
        }
        return all;
    }
}
