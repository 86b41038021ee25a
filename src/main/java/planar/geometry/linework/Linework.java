package planar.geometry.linework;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import planar.geometry.Places;
import planar.geometry.faces.PlaneMap;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A map as straight segments between <em>vertices</em>, which the sweep and the faces work on, with the way back to its
 * nodes and edges.
 */
public sealed interface Linework permits StraightLinework, BentLinework {
    /**
     * An edge of the map.
     *
     * @param id the same for all its segments, and different from that of any other edge
     * @param row that of its relationship, or {@link Courses#ANY_ROW}
     */
    record Edge(int id, int start, int end, int row) {
        /** Whether {@code endOf} gives an end of each the same number. */
        boolean touches(Edge other, IntUnaryOperator endOf) {
            int a = endOf.applyAsInt(other.start);
            int b = endOf.applyAsInt(other.end);
            int from = endOf.applyAsInt(start);
            int to = endOf.applyAsInt(end);
            return from == a || from == b || to == a || to == b;
        }
    }

    /**
     * What a walk passes, in order.
     *
     * @param ends the two ends of each edge
     * @param rows the row of each edge, or {@link Courses#ANY_ROW}
     */
    record Boundary(int[] nodes, int[] ends, int[] rows) {
        /** For a walk that passes nothing but nodes. */
        public static Boundary along(int[] walk, Arena arena) {
            int[] ends = arena.ints(2L * walk.length);
            Arrays.setAll(ends, i -> walk[(i + 1) / 2 % walk.length]);
            return new Boundary(walk, ends, arena.ints(walk.length, Courses.ANY_ROW));
        }
    }

    /** Straight edges. The graph itself serves as the segments, unless two joined nodes are at one place. */
    static Linework of(Graph graph, Places places, Arena arena) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            arena.job().tick();
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (places.compare(node, graph.target(dart)) == 0) {
                    return of(Courses.straight(graph, places, arena), arena);
                }
            }
        }
        return new StraightLinework(graph, places);
    }

    /** The arena pays for the result, here and below. */
    static Linework of(Courses courses, Arena arena) {
        return BentLinework.of(courses, arena);
    }

    Graph segments();

    /** Those of the vertices. */
    Places places();

    /** The edge that the segment between two vertices is part of. */
    Edge edge(int from, int to);

    /** Whether two edges end at one node, or at joined nodes that are at one place. */
    boolean shareAnEnd(Edge one, Edge other);

    /** Without each edge that meets another or itself. */
    Linework withoutCrossings(Arena arena);

    /** With a vertex wherever edges meet. Where they overlap, a segment is part of one of them. */
    Linework split(Arena arena);

    /** For a closed walk along the segments. */
    Boundary boundary(int[] walk, Arena arena);

    /** A node's neighbours anticlockwise, for a map of {@code graph} that has no bends and was not split. */
    int[] neighbors(int node, Graph graph, PlaneMap map, Job job);
}
