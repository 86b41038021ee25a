package planar.match.core;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/**
 * What both solvers need to know about a connected pattern, worked out once.
 *
 * @param order the order in which the search places the nodes. The first is the <em>anchor</em>.
 * @param symmetries along that order, so a canonical mapping has the anchor lowest of its orbit
 * @param radius the anchor's eccentricity
 */
public record PatternPlan(
        Pattern pattern, boolean induced, int[] order, Symmetries symmetries, int radius, int diameter) {
    /** The {@link #boundSet} of a node that is free. It sorts after all sets. */
    public static final int NOT_BOUND = Integer.MAX_VALUE;

    public static PatternPlan of(Pattern pattern, boolean induced, int[] order, Job job) {
        return new PatternPlan(
                pattern,
                induced,
                order,
                new Symmetries(pattern, order, job),
                pattern.eccentricity(order[0]),
                pattern.diameter());
    }

    public int size() {
        return order.length;
    }

    public int anchor() {
        return order[0];
    }

    /** Returns the nodes that a symmetry can take the anchor to, itself too. */
    public int[] anchorOrbit() {
        return symmetries.orbit(0);
    }

    /** Returns the smallest of the bound sets that a node must land in, or {@link #NOT_BOUND}. */
    public static int boundSet(Pattern pattern, int node) {
        int set = NOT_BOUND;
        for (NodeCondition condition : pattern.conditions(node)) {
            set = condition instanceof NodeCondition.Bound bound ? Math.min(set, bound.set()) : set;
        }
        return set;
    }

    /**
     * Returns whether a search gives a canonical mapping no later than {@code last}, which is null if it has given
     * none.
     */
    public boolean isUpTo(int[] mapping, int @Nullable [] last) {
        for (int i = 0; last != null && i < order.length; i++) {
            if (mapping[order[i]] != last[order[i]]) {
                return mapping[order[i]] < last[order[i]];
            }
        }
        return last != null;
    }

    public static int[] boundNodes(Pattern pattern) {
        IntArrayList bound = new IntArrayList();
        for (int node = 0; node < pattern.size(); node++) {
            if (boundSet(pattern, node) != NOT_BOUND) {
                bound.add(node);
            }
        }
        return bound.toArray();
    }

    /** Returns whether two nodes have the same neighbours and conditions, and so the same candidates. */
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
