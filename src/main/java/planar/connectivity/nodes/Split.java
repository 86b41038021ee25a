package planar.connectivity.nodes;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * The current cut, and the parts into which it splits its component. A part is known by its size and by one of its
 * nodes, its <em>seed</em>. One instance is reused for all cuts of a listing.
 */
final class Split {
    private final Arena arena;
    private int[] cut = {};
    /** The seeds of all parts but the largest. */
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

    /** Records a part that the cut leaves. An empty part is ignored. */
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

    /** The number of nodes outside the largest part. */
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
