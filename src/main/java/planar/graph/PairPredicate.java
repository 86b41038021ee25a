package planar.graph;

/** A test of an ordered pair of nodes. */
public interface PairPredicate {
    boolean test(int from, int to);
}
