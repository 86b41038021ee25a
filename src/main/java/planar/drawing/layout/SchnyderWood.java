package planar.drawing.layout;

import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Three trees that partition the inner edges of a triangulation, each rooted at a corner of the outer face (Schnyder,
 * 1990). A node's paths to the roots cut the graph into three regions, and their sizes are coordinates at which no
 * edges cross.
 *
 * <p>The trees come from peeling the triangulation from the last root down to the edge between the other two. A node of
 * the contour can be removed when no chord ends at it. Its two neighbours on the contour are its parents in the first
 * two trees, and it is the parent in the third of the nodes that it uncovers.
 */
final class SchnyderWood {
    private static final int TREES = 3;

    private final Triangulation graph;
    private final Job job;
    private final int[] root;
    /** While a node is on the contour, its entries for the first two trees are its neighbours there. */
    private final int[][] parent = new int[TREES][];
    /** The inner nodes as they were peeled: parents first in the third tree, children first in the others. */
    private final int[] peeled;

    /** Builds the three trees, with the face of {@code outerDart} as the outer face. */
    SchnyderWood(Triangulation graph, int outerDart, Arena arena) {
        this.graph = graph;
        job = arena.job();
        root = new int[] {
            graph.head(outerDart), graph.head(graph.twin(outerDart)), graph.head(graph.nextInFace(outerDart))
        };
        for (int tree = 0; tree < TREES; tree++) {
            parent[tree] = arena.ints(graph.nodeCount());
        }
        peeled = arena.ints(graph.nodeCount() - TREES);
        try (Arena scratch = job.arena(GridLayout.PURPOSE)) {
            new Contour(scratch).peelAll();
        }
    }

    /** Returns one of each node's three coordinates, which are from 0 to n - 2, reserved in {@code arena}. */
    int[] coordinates(int tree, Arena arena) {
        int after = (tree + 1) % TREES;
        int before = (tree + 2) % TREES;
        int[] result = arena.ints(graph.nodeCount());
        try (Arena scratch = job.arena(GridLayout.PURPOSE)) {
            int[] size = scratch.ints(graph.nodeCount(), 1);
            for (int i = peeled.length - 1; i >= 0; i--) {
                job.tick();
                int node = parentsFirst(tree, i);
                size[parent[tree][node]] += size[node];
            }
            // The region is the subtrees that hang from the paths on its two sides, less the nodes of one path.
            int[] sum = scratch.ints(graph.nodeCount());
            addAlongPaths(after, size, 0, sum, result);
            addAlongPaths(before, size, 1, sum, result);
            for (int node : peeled) {
                result[node] -= size[node];
            }
        }
        result[root[tree]] = graph.nodeCount() - 2;
        result[root[before]] = 1;
        return result;
    }

    private void addAlongPaths(int tree, int[] size, int less, int[] sum, int[] result) {
        sum[root[tree]] = 1 - less;
        for (int i = 0; i < peeled.length; i++) {
            job.tick();
            int node = parentsFirst(tree, i);
            sum[node] = sum[parent[tree][node]] + size[node] - less;
            result[node] += sum[node];
        }
    }

    private int parentsFirst(int tree, int i) {
        return peeled[tree == 2 ? i : peeled.length - 1 - i];
    }

    /** The path from the first root to the second that bounds what is left. */
    private final class Contour {
        private final int[] left = parent[0];
        private final int[] right = parent[1];
        /** Whether each node is on the contour or has been peeled from it. */
        private final boolean[] reached;

        private final boolean[] gone;
        private final int[] chords;
        private final Arena arena;
        /** Nodes that had no chord when they were added. */
        private int[] candidates = {};

        private int candidateCount;

        Contour(Arena arena) {
            this.arena = arena;
            reached = arena.booleans(graph.nodeCount());
            gone = arena.booleans(graph.nodeCount());
            chords = arena.ints(graph.nodeCount());
        }

        void peelAll() {
            for (int corner : root) {
                reached[corner] = true;
            }
            left[root[2]] = root[0];
            right[root[2]] = root[1];
            peel(root[2]);
            for (int count = 0; count < peeled.length; ) {
                int node = candidates[--candidateCount];
                if (!gone[node] && chords[node] == 0) {
                    peeled[count++] = node;
                    peel(node);
                }
            }
        }

        private void peel(int node) {
            gone[node] = true;
            int dart = graph.anyDart(node);
            while (graph.head(dart) != right[node]) {
                job.tick();
                dart = graph.nextAround(dart);
            }
            int last = right[node];
            for (dart = graph.nextAround(dart); graph.head(dart) != left[node]; dart = graph.nextAround(dart)) {
                int uncovered = graph.head(dart);
                parent[2][uncovered] = node;
                right[uncovered] = last;
                left[last] = uncovered;
                left[uncovered] = graph.head(graph.nextAround(dart));
                uncover(uncovered);
                last = uncovered;
            }
            right[left[node]] = last;
            left[last] = left[node];
            if (last == right[node]) {
                // The chord that ran under the node is now part of the contour.
                chords[last]--;
                chords[left[node]]--;
                offer(last);
                offer(left[node]);
            }
        }

        private void uncover(int node) {
            reached[node] = true;
            int dart = graph.anyDart(node);
            do {
                job.tick();
                int other = graph.head(dart);
                if (reached[other] && !gone[other] && other != left[node] && other != right[node]) {
                    chords[node]++;
                    chords[other]++;
                }
                dart = graph.nextAround(dart);
            } while (dart != graph.anyDart(node));
            offer(node);
        }

        private void offer(int node) {
            if (chords[node] == 0 && node != root[0] && node != root[1]) {
                candidates = arena.grow(candidates, candidateCount + 1L);
                candidates[candidateCount++] = node;
            }
        }
    }
}
