package planar.connectivity;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** A cut with the parts that it leaves of its component, each known by its size and one node, its seed. */
final class Split {
    private final int[] cut;
    /** Of all parts but the largest. */
    private final IntArrayList seeds = new IntArrayList(1);

    private int separatedCount;
    private int largestSeed;
    private int largestSize;

    Split(int... cut) {
        this.cut = cut;
        Arrays.sort(cut);
    }

    /** An empty part is ignored. */
    void addPart(int seed, int size) {
        if (Math.min(size, largestSize) > 0) {
            seeds.add(size > largestSize ? largestSeed : seed);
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

    /** One node of each part but the largest. */
    IntArrayList seeds() {
        return seeds;
    }
}
