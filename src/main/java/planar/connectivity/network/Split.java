package planar.connectivity.network;

import java.util.Arrays;
import planar.graph.BreadthFirst;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The current cut, and the parts into which it splits its component. A part is known by its size, its load and one of
 * its nodes, its <em>seed</em>. One instance is reused for all cuts of a listing.
 */
public final class Split {
    private final Arena arena;
    private final Load separatedLoad;
    private final Load largestLoad;
    private int[] cut = {};
    private boolean cutsEdges;
    /** The seeds of all parts but the largest. */
    private int[] seeds = {};

    private int seedCount;
    private int separatedCount;
    private int largestSeed;
    private int largestSize;

    public Split(Loads loads, Arena arena) {
        this.arena = arena;
        separatedLoad = new Load(loads);
        largestLoad = new Load(loads);
    }

    /** Starts a cut of nodes, which has no parts yet. */
    public void begin(int... nodes) {
        Arrays.sort(nodes);
        begin(nodes, false);
    }

    /** Starts a cut of edges, given as a flat list of node pairs. */
    public void beginEdges(int[] ends) {
        begin(ends, true);
    }

    private void begin(int[] nodes, boolean areEnds) {
        cut = nodes;
        cutsEdges = areEnds;
        seedCount = 0;
        separatedCount = 0;
        largestSize = 0;
        separatedLoad.clear();
    }

    /** Records a part that the cut leaves. An empty part is ignored. Of equal sizes, the heavier counts as larger. */
    public void addPart(int seed, int size, Load load) {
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

    /** Returns the nodes of the cut in ascending order, or the ends of its edges. */
    public int[] cut() {
        return cut;
    }

    /** Returns the number of nodes outside the largest part. */
    public int separatedCount() {
        return separatedCount;
    }

    public double separatedLoad() {
        return separatedLoad.value();
    }

    /** Replaces each node of the cut and each seed by its entry in {@code number}. */
    public void renumber(int[] number) {
        Arrays.setAll(cut, i -> number[cut[i]]);
        if (!cutsEdges) {
            Arrays.sort(cut);
        }
        for (int i = 0; i < seedCount; i++) {
            seeds[i] = number[seeds[i]];
        }
    }

    /**
     * Samples the separated nodes by a breadth-first search from the seeds. It stops when the sample is full, so it
     * reads few edges that leave the sample. {@code marks} must hold a zero for each node, and is left that way.
     */
    public int[] sample(Graph graph, int sampleSize, int[] marks, Arena row) {
        int size = Math.min(sampleSize, separatedCount);
        if (size == 0) {
            return new int[0];
        }
        BreadthFirst walk = new BreadthFirst(graph, marks, size, row);
        Arrays.stream(seeds, 0, Math.min(size, seedCount)).forEach(walk::start);
        walk.spread(BreadthFirst.UNLIMITED, size, (from, dart) -> !blocks(from, graph.target(dart)));
        return walk.finish();
    }

    private boolean blocks(int from, int to) {
        for (int i = 0; i < cut.length; i++) {
            if (cut[i] == to && (!cutsEdges || cut[i ^ 1] == from)) {
                return true;
            }
        }
        return false;
    }
}
