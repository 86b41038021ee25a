package planar.planarity;

import java.util.Arrays;
import planar.graph.EdgeList;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A forest with chords that make it non-planar, from which edges are deleted for as long as it stays so.
 *
 * <p>Only the ends of chords and the forks between them are kept, with one edge for each path of the forest, so a test
 * costs in proportion to the chords that are left. Chords are tried in groups of halving size. If no minimal set has
 * more than k chords, at most k groups outlast each pass, and all passes take O(k) tests' worth of work.
 */
final class ChordedForest {
    private static final int NONE = -1;

    private final int[] forest;
    private final EdgeList chords;
    private final Arena arena;
    private final Job job;
    /** The forest's node for each kept node. */
    private final int[] origin;
    /** Each kept node's nearest kept ancestor, which is lower. */
    private final int[] parent;
    /** The index in {@code chords} of each chord that is left. */
    private final int[] chord;
    /** The kept nodes at the ends of each chord, two entries each. */
    private final int[] ends;

    private int nodeCount;
    private int chordCount;

    /** Compresses a forest, given as each node's parent, which must be a lower node or -1. */
    ChordedForest(int[] forest, EdgeList chords, Arena arena) {
        this.forest = forest;
        this.chords = chords;
        this.arena = arena;
        job = arena.job();
        nodeCount = forest.length;
        chordCount = chords.size();
        origin = arena.ints(nodeCount);
        parent = arena.ints(nodeCount);
        chord = arena.ints(chordCount);
        ends = arena.ints(2L * chordCount);
        Arrays.setAll(origin, v -> v);
        Arrays.setAll(parent, v -> forest[v]);
        Arrays.setAll(chord, i -> i);
        Arrays.setAll(ends, i -> i % 2 == 0 ? chords.from(i / 2) : chords.to(i / 2));
        compress();
    }

    /** Returns the indexes of a minimal set of chords that keeps the graph non-planar. */
    int[] neededChords() {
        int group = chordCount;
        while (group > 1) {
            group = (group + 1) / 2;
            int start = 0;
            while (start < chordCount) {
                int end = Math.min(chordCount, start + group);
                if (isPlanarWithout(start, end)) {
                    start = end;
                } else {
                    System.arraycopy(chord, end, chord, start, chordCount - end);
                    System.arraycopy(ends, 2 * end, ends, 2 * start, 2 * (chordCount - end));
                    chordCount -= end - start;
                    compress();
                }
            }
        }
        int[] needed = arena.ints(chordCount);
        System.arraycopy(chord, 0, needed, 0, chordCount);
        return needed;
    }

    /** Returns a minimal non-planar set of chords and forest edges. Each path takes a test, so chords must be few. */
    EdgeList subdivision() {
        EdgeList edges = new EdgeList(0, arena);
        for (int needed : neededChords()) {
            edges.add(chords.from(needed), chords.to(needed));
        }
        for (int v = 0; v < nodeCount; v++) {
            int above = parent[v];
            parent[v] = NONE;
            if (above != NONE && isPlanarWithout(0, 0)) {
                parent[v] = above;
                for (int step = origin[v]; step != origin[above]; step = forest[step]) {
                    edges.add(step, forest[step]);
                }
            }
        }
        return edges;
    }

    private boolean isPlanarWithout(int start, int end) {
        try (Arena scratch = job.arena(ObstructionSearch.PURPOSE)) {
            EdgeList edges = new EdgeList(nodeCount + chordCount, scratch);
            for (int v = 0; v < nodeCount; v++) {
                if (parent[v] != NONE) {
                    edges.add(parent[v], v);
                }
            }
            for (int i = 0; i < chordCount; i++) {
                if (i < start || i >= end) {
                    edges.add(ends[2 * i], ends[2 * i + 1]);
                }
            }
            return LeftRightTest.isPlanar(edges, nodeCount, job);
        }
    }

    private void compress() {
        try (Arena scratch = job.arena(ObstructionSearch.PURPOSE)) {
            // The branches below each node that hold the end of a chord; an end itself counts as two.
            int[] branches = scratch.ints(nodeCount);
            for (int i = 0; i < 2 * chordCount; i++) {
                job.tick();
                branches[ends[i]] = 2;
            }
            for (int v = nodeCount - 1; v >= 0; v--) {
                job.tick();
                if (branches[v] > 0 && parent[v] != NONE) {
                    branches[parent[v]]++;
                }
            }
            int[] nearestKept = scratch.ints(nodeCount);
            int kept = 0;
            for (int v = 0; v < nodeCount; v++) {
                job.tick();
                nearestKept[v] = parent[v] == NONE ? NONE : nearestKept[parent[v]];
                if (branches[v] > 1) {
                    origin[kept] = origin[v];
                    parent[kept] = nearestKept[v];
                    nearestKept[v] = kept++;
                }
            }
            nodeCount = kept;
            for (int i = 0; i < 2 * chordCount; i++) {
                job.tick();
                ends[i] = nearestKept[ends[i]];
            }
        }
    }
}
