package planar.geometry;

import planar.graph.EdgeList;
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
        private final EdgeList edges;
        private int[] labels = {};

        public Builder(Arena scratch) {
            this.scratch = scratch;
            edges = new EdgeList(0, scratch);
        }

        public void add(int from, int to, int label) {
            scratch.job().tick();
            if (from != to) {
                labels = scratch.grow(labels, edges.size() + 1L);
                labels[edges.size()] = label;
                edges.add(from, to);
            }
        }

        public Segments build(Places places, Arena result) {
            Graph graph = edges.toGraph(places.count(), result);
            int[] ofDart = result.ints(2L * graph.edgeCount());
            for (int i = edges.size() - 1; i >= 0; i--) {
                scratch.job().tick();
                ofDart[graph.dart(edges.from(i), edges.to(i))] = labels[i];
                ofDart[graph.dart(edges.to(i), edges.from(i))] = labels[i] ^ 1;
            }
            return new Segments(graph, places, ofDart);
        }
    }
}
