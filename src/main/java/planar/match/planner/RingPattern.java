package planar.match.planner;

import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.pattern.EdgeKinds;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;

/**
 * A pattern that is one cycle in the order of its node numbers, as {@code (a)-[*k]-(a)} is, with the same conditions
 * all the way round except perhaps on node 0. Two rings are equal if they differ only in their length.
 */
record RingPattern(Set<NodeCondition> first, Set<NodeCondition> others, Set<RelationshipCondition> edges) {
    /** Returns the ring that a pattern is, or null if it is none. */
    static @Nullable RingPattern of(Pattern pattern) {
        if (pattern.size() < 3 || !pattern.wide().isEmpty() || !pattern.adjacent(0, 1)) {
            return null;
        }
        RingPattern ring = new RingPattern(pattern.conditions(0), pattern.conditions(1), pattern.conditions(0, 1));
        EdgeKinds kinds = pattern.edgeKinds();
        for (int node = 1; node < pattern.size(); node++) {
            if (pattern.degree(node) != 2
                    || !pattern.conditions(node).equals(ring.others)
                    || kinds.of(node, (node + 1) % pattern.size()) != kinds.of(0, 1)) {
                return null;
            }
        }
        return ring;
    }

    /** Returns whether a search in this order starts at node 0 and goes round, so that it passes every shorter ring. */
    static boolean goesRound(int[] order) {
        int step = order[1] == 1 ? 1 : order.length - 1;
        return IntStream.range(0, order.length).allMatch(level -> order[level] == level * step % order.length);
    }
}
