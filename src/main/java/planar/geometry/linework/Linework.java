package planar.geometry.linework;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import planar.geometry.Places;
import planar.geometry.faces.PlaneMap;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A map as straight segments between <em>vertices</em>, which the sweep and the faces work on, with a mapping back to
 * its nodes and edges.
 */
public sealed interface Linework permits StraightLinework, BentLinework {
    /**
     * An edge of the map.
     *
     * @param id the same for all its segments, and different from that of any other edge
     * @param row that of its relationship, or {@link Courses#ANY_ROW}
     */
    record Edge(int id, int start, int end, int row) {
        /** Returns whether the two edges share an end, after their ends are mapped by {@code endOf}. */
        boolean touches(Edge other, IntUnaryOperator endOf) {
            int a = endOf.applyAsInt(other.start);
            int b = endOf.applyAsInt(other.end);
            int from = endOf.applyAsInt(start);
            int to = endOf.applyAsInt(end);
            return from == a || from == b || to == a || to == b;
        }
    }

    /** The nodes and edges that a walk passes, in order. The edges may be computed only on request. */
    record Boundary(int[] nodes, Supplier<int[]> findEnds, Supplier<int[]> findRows) {
        /** Returns the boundary of a walk whose vertices are all nodes. */
        public static Boundary along(int[] walk, Arena arena) {
            Supplier<int[]> findEnds = () -> {
                int[] ends = arena.ints(2L * walk.length);
                Arrays.setAll(ends, i -> walk[(i + 1) / 2 % walk.length]);
                return ends;
            };
            return new Boundary(walk, findEnds, () -> arena.ints(walk.length, Courses.ANY_ROW));
        }

        /** Returns the two ends of each edge. The boundary's arena must still be open. */
        public int[] ends() {
            return findEnds.get();
        }

        /** Returns the row of each edge, or {@link Courses#ANY_ROW}. The boundary's arena must still be open. */
        public int[] rows() {
            return findRows.get();
        }
    }

    /** Returns the linework of straight edges. The graph serves as the segments unless adjacent nodes coincide. */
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

    /** Returns the linework of edges with bends. Here and below, the result is reserved in the arena. */
    static Linework of(Courses courses, Arena arena) {
        return BentLinework.of(courses, arena);
    }

    Graph segments();

    /** Returns the places of the vertices. */
    Places places();

    /** Returns the edge that the segment between two vertices is part of. */
    Edge edge(int from, int to);

    /** Returns whether two edges end at the same node, or at joined nodes that coincide. */
    boolean shareAnEnd(Edge one, Edge other);

    /** Returns this map without the edges that meet another edge or themselves. */
    Linework withoutCrossings(Arena arena);

    /** Returns this map with a vertex wherever edges meet. Where they overlap, a segment belongs to one of them. */
    Linework split(Arena arena);

    /** Maps a closed walk along the segments back to nodes and edges. */
    Boundary boundary(int[] walk, Arena arena);

    /** Returns a node's neighbours anticlockwise. The map of {@code graph} must have no bends and no splits. */
    int[] neighbors(int node, Graph graph, PlaneMap map, Job job);
}
