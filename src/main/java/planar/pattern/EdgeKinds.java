package planar.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Numbers the different sets of conditions on a pattern's edges, each seen from one end. Kind 0 is {@link #PLAIN}, even
 * if the pattern has no such edge. Immutable.
 */
public final class EdgeKinds {
    public static final int NO_EDGE = -1;

    /** The kind of an edge without conditions. */
    public static final int PLAIN = 0;

    private final int[][] kinds;
    private final List<Set<RelationshipCondition>> conditions;
    private final int[] reverse;
    private final BitSet used = new BitSet();
    private final int[] edgeCounts;

    EdgeKinds(Pattern pattern) {
        Map<Set<RelationshipCondition>, Integer> numbers =
                new LinkedHashMap<>(Map.of(Set.of(RelationshipCondition.ANY), PLAIN));
        kinds = new int[pattern.size()][pattern.size()];
        for (int node = 0; node < pattern.size(); node++) {
            Arrays.fill(kinds[node], NO_EDGE);
            for (int other : pattern.neighbors(node)) {
                kinds[node][other] = numbers.computeIfAbsent(pattern.conditions(node, other), key -> numbers.size());
                used.set(kinds[node][other]);
            }
        }
        conditions = List.copyOf(numbers.keySet());
        reverse = new int[conditions.size()];
        edgeCounts = new int[conditions.size()];
        for (int node = 0; node < pattern.size(); node++) {
            for (int other : pattern.neighbors(node)) {
                reverse[kinds[node][other]] = kinds[other][node];
                edgeCounts[kinds[node][other]]++;
            }
        }
    }

    /** Returns the kind of an ordered pair of pattern nodes, or {@link #NO_EDGE}. */
    public int of(int from, int to) {
        return kinds[from][to];
    }

    public int count() {
        return conditions.size();
    }

    public Set<RelationshipCondition> conditions(int kind) {
        return conditions.get(kind);
    }

    /** Returns the kind of the same edges seen from their other end. */
    public int reverse(int kind) {
        return reverse[kind];
    }

    /** Returns the number of ordered pairs that have a kind. */
    public int edgeCount(int kind) {
        return edgeCounts[kind];
    }

    /** Returns whether some edge has this kind. */
    public boolean isUsed(int kind) {
        return used.get(kind);
    }

    /** Returns whether all edges ask the same, and the same of both their directions. */
    public boolean areAlike() {
        return used.cardinality() <= 1;
    }

    /** Returns whether all edges ask the same, when each is seen from a suitable end. */
    public boolean areAlikeButForDirection() {
        return used.stream().allMatch(kind -> kind == used.nextSetBit(0) || kind == reverse[used.nextSetBit(0)]);
    }
}
