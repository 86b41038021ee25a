package planar.match;

import java.math.BigInteger;
import planar.match.core.Tally;

/** The number of occurrences that each node is in. */
public final class NodeCounts {
    private final Tally tally;

    NodeCounts(Tally tally) {
        this.tally = tally;
    }

    /** Returns the nodes that are in any occurrence, in ascending order. */
    public int[] nodes() {
        return tally.nodes();
    }

    public BigInteger of(int node) {
        return tally.of(node);
    }
}
