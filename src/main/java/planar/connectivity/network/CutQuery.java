package planar.connectivity.network;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Which small cuts to list.
 *
 * @param maxSize the most nodes or lines in a cut, from 1 to {@link #MAX_SIZE}
 * @param minSeparated the least number of nodes that a cut must separate; positive
 * @param sampleSize how many of the separated nodes to report with each cut
 * @param supply which nodes are supply nodes, or null. If given, a node counts as separated when it loses its last path
 *     to a supply node.
 * @param loads each node's load. Of equally large parts, the one with the most load is not the separated one.
 */
public record CutQuery(
        int maxSize,
        int minSeparated,
        int sampleSize,
        @Nullable IntPredicate supply,
        Loads loads) {
    public static final int MAX_SIZE = 5;

    /** Returns whether cuts of two nodes or lines are wanted. */
    public boolean pairs() {
        return maxSize >= 2;
    }
}
