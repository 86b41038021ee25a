package planar.graph;

import org.jspecify.annotations.Nullable;

/** A test of an ordered pair of nodes. */
public interface PairPredicate {
    boolean test(int from, int to);

    /** Returns the conjunction of two tests, where null is the test that every pair passes. */
    static @Nullable PairPredicate both(@Nullable PairPredicate first, @Nullable PairPredicate second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return (from, to) -> first.test(from, to) && second.test(from, to);
    }
}
