package planar.connectivity.nodes;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * The cut in hand, with the parts that it leaves of its component, each known by its size and one node, its seed. One
 * of these serves all cuts in turn.
 */
final class Split {
    private final Arena arena;
    private int[] cut = {};
    /** Of all parts but the largest. */
    private int[] seeds = {};

    private int seedCount;
    private int separatedCount;
    private int largestSeed;
    private int largestSize;

    Split(Arena arena) {
        this.arena = arena;
    }

    /** Forgets the last cut and takes this one, as yet without parts. */
    void begin(int... nodes) {
        cut = nodes;
        Arrays.sort(cut);
        seedCount = 0;
        separatedCount = 0;
        largestSize = 0;
    }

    /** An empty part is ignored. */
    void addPart(int seed, int size) {
        if (Math.min(size, largestSize) > 0) {
            seeds = arena.grow(seeds, seedCount + 1L);
            seeds[seedCount++] = size > largestSize ? largestSeed : seed;
            separatedCount += Math.min(size, largestSize);
        }
        if (size > largestSize) {
            largestSeed = seed;
            largestSize = size;
        }
    }

    int[] cut() {
        return cut;
    }

    /** The nodes outside the largest part. */
    int separatedCount() {
        return separatedCount;
    }

    /** Writes one node of each part but the largest, as far as there is room, and returns how many. */
    int copySeeds(int[] into) {
        int count = Math.min(into.length, seedCount);
        System.arraycopy(seeds, 0, into, 0, count);
        return count;
    }
}
