package planar.connectivity.nodes;

import java.util.Arrays;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.runtime.Arena;

/**
 * The current cut, and the parts into which it splits its component. A part is known by its size, its load and one of
 * its nodes, its <em>seed</em>. One instance is reused for all cuts of a listing.
 */
final class Split {
    private final Arena arena;
    private final Load separatedLoad;
    private final Load largestLoad;
    private int[] cut = {};
    /** The seeds of all parts but the largest. */
    private int[] seeds = {};

    private int seedCount;
    private int separatedCount;
    private int largestSeed;
    private int largestSize;

    Split(Loads loads, Arena arena) {
        this.arena = arena;
        separatedLoad = new Load(loads);
        largestLoad = new Load(loads);
    }

    /** Starts a new cut, which has no parts yet. */
    void begin(int... nodes) {
        cut = nodes;
        Arrays.sort(cut);
        seedCount = 0;
        separatedCount = 0;
        largestSize = 0;
        separatedLoad.clear();
    }

    /** Records a part that the cut leaves. An empty part is ignored. Of equal sizes, the heavier counts as larger. */
    void addPart(int seed, int size, Load load) {
        boolean larger = size == largestSize ? size > 0 && largestLoad.isLessThan(load) : size > largestSize;
        if (Math.min(size, largestSize) > 0) {
            seeds = arena.grow(seeds, seedCount + 1L);
            seeds[seedCount++] = larger ? largestSeed : seed;
            separatedCount += Math.min(size, largestSize);
            separatedLoad.plus(larger ? largestLoad : load);
        }
        if (larger) {
            largestSeed = seed;
            largestSize = size;
            largestLoad.clear().plus(load);
        }
    }

    int[] cut() {
        return cut;
    }

    /** Returns the number of nodes outside the largest part. */
    int separatedCount() {
        return separatedCount;
    }

    double separatedLoad() {
        return separatedLoad.value();
    }

    /** Writes one node of each part but the largest, as far as there is room, and returns how many. */
    int copySeeds(int[] into) {
        int count = Math.min(into.length, seedCount);
        System.arraycopy(seeds, 0, into, 0, count);
        return count;
    }
}
