package planar.match.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/**
 * What both solvers need to know about a connected pattern, worked out once.
 *
 * @param order the order in which the search places the nodes. The first is the <em>anchor</em>.
 * @param symmetries along that order, so a canonical mapping has the anchor lowest of its orbit
 * @param radius the anchor's eccentricity
 * @param edgeKinds for each ordered pair, a number that is the same for the same conditions: 0 for a plain edge, and
 *     -1 for no edge
 * @param edgeConditions by edge kind
 */
public record PatternPlan(
        Pattern pattern,
        boolean induced,
        int[] order,
        Symmetries symmetries,
        int radius,
        int diameter,
        int[][] edgeKinds,
        List<Set<RelationshipCondition>> edgeConditions) {
    /**
     * Directed cycles from this length on are pruned by distances along arrows. Plain distances do for shorter ones.
     */
    public static final int LONG_CYCLE = 5;

    /** The {@link #boundSet} of a node that is free. It sorts after all sets. */
    public static final int NOT_BOUND = Integer.MAX_VALUE;

    public static PatternPlan of(Pattern pattern, boolean induced, List<NodeEstimate> estimates, Job job) {
        int[] order = MatchingOrder.of(pattern, estimates, job);
        Map<Set<RelationshipCondition>, Integer> kinds =
                new LinkedHashMap<>(Map.of(Set.of(RelationshipCondition.ANY), 0));
        int[][] edgeKinds = new int[pattern.size()][pattern.size()];
        for (int node = 0; node < pattern.size(); node++) {
            Arrays.fill(edgeKinds[node], -1);
            for (int other : pattern.neighbors(node)) {
                edgeKinds[node][other] = kinds.computeIfAbsent(pattern.conditions(node, other), key -> kinds.size());
            }
        }
        return new PatternPlan(
                pattern,
                induced,
                order,
                new Symmetries(pattern, order, job),
                pattern.eccentricity(order[0]),
                pattern.diameter(),
                edgeKinds,
                List.copyOf(kinds.keySet()));
    }

    public int size() {
        return order.length;
    }

    public int anchor() {
        return order[0];
    }

    /** The nodes that a symmetry can take the anchor to, itself too. */
    public int[] anchorOrbit() {
        return symmetries.orbit(0);
    }

    /** The smallest of the bound sets that a node must land in, or {@link #NOT_BOUND}. */
    public static int boundSet(Pattern pattern, int node) {
        int set = NOT_BOUND;
        for (NodeCondition condition : pattern.conditions(node)) {
            set = condition instanceof NodeCondition.Bound bound ? Math.min(set, bound.set()) : set;
        }
        return set;
    }

    /** Whether two nodes have the same neighbours and conditions, and so the same candidates. */
    public static boolean areTwins(Pattern pattern, int a, int b) {
        if (a == b) {
            return true;
        }
        return Arrays.equals(pattern.neighbors(a), pattern.neighbors(b))
                && !(pattern.isConstrained(a) || pattern.isConstrained(b))
                && pattern.conditions(a).equals(pattern.conditions(b))
                && Arrays.stream(pattern.neighbors(a))
                        .allMatch(other -> pattern.conditions(a, other).equals(pattern.conditions(b, other)));
    }
}
