package planar.connectivity.supply;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.List;
import java.util.stream.IntStream;
import planar.connectivity.network.Loads;
import planar.runtime.Arena;
import planar.runtime.Job;

/** The islands that some failures leave. Each piece that is left after further failures lies in one of them, or in none. */
final class EarlierIslands {
    /** The most memory of a node in a hash map, which is while the table doubles, and of its share of an island. */
    private static final long NODE_BYTES = 64;

    private final List<int[]> islands;
    private final IntIntHashMap islandOf = new IntIntHashMap();
    private final Job job;

    EarlierIslands(List<int[]> islands, Arena arena) {
        this.islands = islands;
        job = arena.job();
        for (int island = 0; island < islands.size(); island++) {
            arena.reserve(NODE_BYTES * islands.get(island).length);
            for (int node : islands.get(island)) {
                job.tick();
                islandOf.put(node, island);
            }
        }
    }

    boolean contains(int[] piece) {
        return islandOf.containsKey(piece[0]);
    }

    /**
     * Removes each island's largest piece from a list, as that is what remains of it. Returns false instead if the
     * pieces and the failed nodes do not cover the islands.
     */
    boolean removeLargestOfEach(List<int[]> pieces, int[] failedNodes, Loads loads) {
        long covered = IntStream.of(failedNodes)
                .filter(islandOf::containsKey)
                .distinct()
                .count();
        int[][] largest = new int[islands.size()][];
        for (int[] piece : pieces) {
            job.tick();
            if (contains(piece)) {
                covered += piece.length;
                int island = islandOf.get(piece[0]);
                if (largest[island] == null || LocalOutage.outranks(piece, largest[island], loads)) {
                    largest[island] = piece;
                }
            }
        }
        if (covered < islandOf.size()) {
            return false;
        }
        pieces.removeIf(piece -> contains(piece) && piece == largest[islandOf.get(piece[0])]);
        return true;
    }
}
