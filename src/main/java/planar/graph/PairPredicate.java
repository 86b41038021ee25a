package planar.graph;

import org.jspecify.annotations.Nullable;

/** A test of an ordered pair of nodes. */
public interface PairPredicate {
    boolean test(int from, int to);

    /** Passes the pairs that pass any of the tests. A null test passes all. */
    static PairPredicate anyOf(@Nullable PairPredicate[] tests) {
        return (from, to) -> {
            for (PairPredicate test : tests) {
                if (test == null || test.test(from, to)) {
                    return true;
                }
            }
            return false;
        };
    }
}
