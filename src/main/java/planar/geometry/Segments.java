package planar.geometry;

import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Straight segments, each with a label that says what it is part of.
 *
 * @param labels the label of each dart; those of two opposite darts differ in their lowest bit
 */
public record Segments(Graph graph, Places places, int[] labels) {
    public int label(int from, int to) {
        return labels[graph.dart(from, to)];
    }

    /** Collects segments, and drops loops. Of duplicate segments, the first gives the label. */
    public static final class Builder {
        private final Arena scratch;
        private int[] tails = {};
        private int[] heads = {};
        private int[] labels = {};
        private int count;

        public Builder(Arena scratch) {
            this.scratch = scratch;
        }

        public void add(int from, int to, int label) {
            scratch.job().tick();
            if (count == tails.length) {
                tails = scratch.grow(tails, count + 1L);
                heads = scratch.grow(heads, count + 1L);
                labels = scratch.grow(labels, count + 1L);
            }
            if (from != to) {
                tails[count] = from;
                heads[count] = to;
                labels[count++] = label;
            }
        }

        public Segments build(Places places, Arena result) {
            Graph graph = Graph.fromEdges(places.count(), tails, heads, count, result);
            int[] ofDart = result.ints(2L * graph.edgeCount());
            for (int i = count - 1; i >= 0; i--) {
                scratch.job().tick();
                ofDart[graph.dart(tails[i], heads[i])] = labels[i];
                ofDart[graph.dart(heads[i], tails[i])] = labels[i] ^ 1;
            }
            return new Segments(graph, places, ofDart);
        }
    }
}
