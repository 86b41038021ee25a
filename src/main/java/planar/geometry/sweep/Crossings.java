package planar.geometry.sweep;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import planar.geometry.IntSort;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Lists, lazily and exactly, each pair of straight edges that meet anywhere except at a common end node. For m edges
 * and k pairs it takes O((m + k) log m) expected time and O(m) memory, however long the edges are. An index of
 * bounding boxes is quadratic around a hub, and on long slanted edges.
 *
 * <p>This is the sweep of Bentley and Ottmann, except that it stops only at nodes, in the order of
 * {@link Places#compare}. Two neighbours on the sweep line that are going to cross change places before the first
 * stop beyond that point. Such swaps sort the line in whatever order they are made, so no two crossing points are ever
 * compared. Edges that touch or overlap do so at a node's place, and are left to {@link Junction}.
 *
 * <p>The ends of an edge must be at different places. The arena is closed after the last pair.
 */
public final class Crossings implements Iterator<Crossing>, AutoCloseable {
    /** A stop or swap counts as this many steps, since it can take a millisecond if it needs exact arithmetic. */
    private static final int EVENT_WEIGHT = 64;

    private final Places places;
    private final Job job;
    private final Arena arena;
    /** The nodes with an edge, in the order of the sweep. */
    private final int[] stops;

    private final int stopCount;
    private final SweepLine line;
    private final Agenda agenda;
    private final Junction junction;

    /** The index in {@code stops} of the next stop. */
    private int stop;

    private @Nullable Crossing found;
    private @Nullable EdgeBelow edgesBelow;

    /** Receives a node, and the two ends of the nearest edge that passes south of it. */
    public interface EdgeBelow {
        void visit(int node, int west, int east);
    }

    public Crossings(Graph graph, Places places, Job job) {
        this.places = places;
        this.job = job;
        arena = job.arena("the search for crossings");
        stops = arena.ints(graph.nodeCount());
        int count = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) > 0) {
                stops[count++] = node;
            }
        }
        stopCount = count;
        job.progress().begin("finding crossings", count);
        IntSort.sort(stops, 0, count, places::compare, job);
        line = new SweepLine(places, arena);
        agenda = new Agenda(count, arena);
        junction = new Junction(graph, places, arena);
    }

    /** Returns the first crossing, or null if the drawing has none. */
    public static @Nullable Crossing first(Graph graph, Places places, Job job) {
        try (Crossings crossings = new Crossings(graph, places, job)) {
            return crossings.hasNext() ? crossings.next() : null;
        }
    }

    /** Visits each non-isolated node that has an edge passing south of it. The drawing must have no crossings. */
    public static void visitEdgesBelow(Graph graph, Places places, Job job, EdgeBelow visitor) {
        try (Crossings sweep = new Crossings(graph, places, job)) {
            sweep.edgesBelow = visitor;
            if (sweep.hasNext()) {
                throw new IllegalArgumentException("The drawing has a crossing");
            }
        }
    }

    @Override
    public boolean hasNext() {
        while (found == null) {
            job.tick(EVENT_WEIGHT);
            found = junction.nextPair();
            if (found != null) {
                break;
            }
            if (stop == stopCount) {
                close();
                return false;
            }
            int due = agenda.dueBefore(stop);
            if (due == Agenda.NONE) {
                passStop();
            } else {
                found = swap(due);
            }
        }
        return true;
    }

    @Override
    public Crossing next() {
        Crossing next = hasNext() ? found : null;
        if (next == null) {
            throw new NoSuchElementException();
        }
        found = null;
        return next;
    }

    private Crossing swap(int lower) {
        int upper = line.above(lower);
        Crossing crossing =
                new Crossing(line.west(lower), line.east(lower), line.west(upper), line.east(upper), Crossing.INSIDE);
        line.put(lower, crossing.c(), crossing.d());
        line.put(upper, crossing.a(), crossing.b());
        agenda.cancel(lower);
        schedule(line.below(lower));
        schedule(upper);
        return crossing;
    }

    /** Replaces the edges that reach the next place by those that leave it. */
    private void passStop() {
        int here = stops[stop];
        int below = line.highestBelow(here);
        if (edgesBelow != null && below != SweepLine.FLOOR) {
            edgesBelow.visit(here, line.west(below), line.east(below));
        }
        junction.begin(here);
        int beyond = line.above(below);
        for (; beyond != SweepLine.NONE && line.side(beyond, here) == 0; beyond = line.above(beyond)) {
            job.tick();
            agenda.cancel(beyond);
            if (places.compare(line.east(beyond), here) != 0) {
                junction.addPassing(line.west(beyond), line.east(beyond));
            }
        }
        int first = stop;
        while (stop < stopCount && places.compare(stops[stop], here) == 0) {
            junction.addNode(stops[stop++]);
        }
        job.progress().advance(stop - first);
        junction.finish();
        int slot = below;
        for (int rank = 0; rank < junction.leavingCount(); rank++) {
            job.tick();
            slot = line.above(slot) == beyond ? line.insertAbove(slot) : line.above(slot);
            junction.putLeaving(rank, line, slot);
        }
        while (line.above(slot) != beyond) {
            job.tick();
            line.remove(line.above(slot));
        }
        schedule(below);
        if (slot != below) {
            schedule(slot);
        }
    }

    /** Schedules the swap of the edge in a slot with the one above it, if the two cross. */
    private void schedule(int lower) {
        agenda.cancel(lower);
        int upper = line.above(lower);
        if (lower == SweepLine.FLOOR
                || upper == SweepLine.NONE
                || line.side(upper, line.east(lower)) <= 0
                || line.side(lower, line.east(upper)) >= 0
                || line.side(upper, line.west(lower)) >= 0
                || line.side(lower, line.west(upper)) <= 0) {
            return;
        }
        CrossingPoint point =
                new CrossingPoint(places, line.west(lower), line.east(lower), line.west(upper), line.east(upper));
        int low = stop;
        for (int high = stopCount - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (point.isBefore(stops[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        agenda.add(lower, low);
    }

    @Override
    public void close() {
        arena.close();
    }
}
