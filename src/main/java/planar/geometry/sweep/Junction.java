package planar.geometry.sweep;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import planar.geometry.IntSort;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The edges through one place where the sweep stops, and the pairs of them that first meet there.
 *
 * <p>The edges are listed in groups: those that pass along one line, and those of one node. Edges of different groups
 * meet here, but if they came along one line they have met before. Within a group, only edges that leave in one
 * direction are a new pair. So a hub costs its degree, and not the square of it.
 */
final class Junction {
    private final Graph graph;
    private final Places places;
    private final Arena arena;
    private final IntBinaryOperator eastEndsBySlope;
    private final IntBinaryOperator edgesBySlope;

    private int[] west = {};
    private int[] east = {};
    /** The first edge after each edge's group. */
    private int[] groupEnd = {};
    /** The edges that go on to the east. */
    private int[] leaving = {};

    /** Any one of the nodes at the current stop. */
    private int here;

    private int count;
    private int groupStart;
    private int leavingCount;
    // The two edges of the last pair that was tested.
    private int one;
    private int other;

    Junction(Graph graph, Places places, Arena arena) {
        this.graph = graph;
        this.places = places;
        this.arena = arena;
        eastEndsBySlope = (a, b) -> places.turn(here, b, a);
        edgesBySlope = (a, b) -> places.turn(here, east[b], east[a]);
    }

    /** Starts a stop. Callers then add the passing edges from south to north, add the nodes, and finish. */
    void begin(int node) {
        here = node;
        count = 0;
        groupStart = 0;
        leavingCount = 0;
        one = 0;
        other = 0;
    }

    void addPassing(int from, int to) {
        if (count > 0 && places.turn(here, east[count - 1], to) != 0) {
            closeGroup();
        }
        add(from, to, true);
    }

    void addNode(int node) {
        closeGroup();
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            if (places.compare(graph.target(dart), node) < 0) {
                add(graph.target(dart), node, false);
            }
        }
        int firstLeaving = count;
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            if (places.compare(graph.target(dart), node) > 0) {
                add(node, graph.target(dart), true);
            }
        }
        IntSort.sort(east, firstLeaving, count, eastEndsBySlope, arena.job());
    }

    void finish() {
        if (groupStart > 0) {
            IntSort.sort(leaving, 0, leavingCount, edgesBySlope, arena.job());
        }
        closeGroup();
    }

    private void add(int from, int to, boolean leaves) {
        arena.job().tick();
        if (count == west.length) {
            west = arena.grow(west, count + 1L);
            east = arena.grow(east, count + 1L);
            groupEnd = arena.grow(groupEnd, count + 1L);
            leaving = arena.grow(leaving, count + 1L);
        }
        if (leaves) {
            leaving[leavingCount++] = count;
        }
        west[count] = from;
        east[count++] = to;
    }

    private void closeGroup() {
        while (groupStart < count) {
            groupEnd[groupStart++] = count;
        }
    }

    int leavingCount() {
        return leavingCount;
    }

    /** Puts one of the edges that go on to the east, counted from the south, into a slot. */
    void putLeaving(int rank, SweepLine line, int slot) {
        line.put(slot, west[leaving[rank]], east[leaving[rank]]);
    }

    /** Returns the next pair of edges that first meet here, or null after the last. */
    @Nullable
    Crossing nextPair() {
        while (one < count) {
            arena.job().tick();
            other++;
            if (other < groupEnd[one]) {
                if (!arrives(one) && places.turn(here, east[one], east[other]) == 0) {
                    return pair(places.compare(east[one], east[other]) < 0 ? east[one] : east[other]);
                }
                other = groupEnd[one];
            }
            if (other == count) {
                other = ++one;
            } else if (!arrives(one) || !arrives(other) || places.turn(here, west[one], west[other]) != 0) {
                return pair(here);
            }
        }
        return null;
    }

    private boolean arrives(int edge) {
        return places.compare(west[edge], here) < 0;
    }

    private Crossing pair(int at) {
        return new Crossing(west[one], east[one], west[other], east[other], at);
    }
}
