package planar.graph;

import org.jspecify.annotations.Nullable;

/** A test of an ordered pair of nodes. */
public interface PairPredicate {
    boolean test(int from, int to);

    /** Passes the pairs that pass both tests. A null test passes all. */
    static @Nullable PairPredicate both(@Nullable PairPredicate first, @Nullable PairPredicate second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return (from, to) -> first.test(from, to) && second.test(from, to);
    }
}
