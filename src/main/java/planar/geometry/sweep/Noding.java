package planar.geometry.sweep;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import planar.geometry.IntSort;
import planar.geometry.PlaceList;
import planar.geometry.Places;
import planar.geometry.Segments;
import planar.graph.CountingSort;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * Splits segments wherever they meet, and merges coincident vertices, so that the result has no {@link Crossings}.
 *
 * <p>The first round decides all meetings exactly, and puts a vertex at the nearest floats to each crossing. That bends
 * both segments by a last digit, which can carry them over a vertex that lay as close. So further rounds look again,
 * and add no vertices: of two segments that now cross, one is led through the end of the other that is nearest to the
 * crossing. Both of its pieces are then shorter than it was, so the rounds come to an end.
 */
public final class Noding {
    /** Only rounding in the choice of the nearest end could need this many rounds. Seeded tests have needed five. */
    private static final int MOST_ROUNDS = 100;

    /**
     * Segments without crossings. The given vertices keep their numbers.
     *
     * @param merged for each given vertex, the lowest one at its place that it has become part of
     */
    public record NodedSegments(Segments segments, int[] merged) {}

    private final Segments given;
    private final Graph graph;
    private final Places places;
    private final Arena scratch;
    private final PlaceList vertices;

    /** For each split, the dart from the segment's lower end, and the vertex at which to split it. */
    private int[] splitDarts = {};

    private int[] splitVertices = {};

    private int splitCount;
    /** The given vertices that may share their place with another. Every new vertex may do so too. */
    private final boolean[] involved;

    private int involvedCount;
    private boolean exact = true;

    private Noding(Segments given, Arena scratch) {
        this.given = given;
        this.scratch = scratch;
        graph = given.graph();
        places = given.places();
        vertices = new PlaceList(scratch).addAll(places);
        involved = scratch.booleans(places.count());
    }

    /** Splits the segments until none cross. The result is reserved in {@code result}. */
    public static NodedSegments of(Segments segments, Arena result) {
        int[] merged = result.ints(segments.places().count());
        Arrays.setAll(merged, vertex -> vertex);
        Segments current = segments;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            try (Arena scratch = result.job().arena("splitting the crossings")) {
                Noding noding = new Noding(current, scratch);
                for (Crossings all = new Crossings(noding.graph, noding.places, result.job()); all.hasNext(); ) {
                    noding.note(all.next(), round);
                }
                Segments next = noding.involvedCount == 0 ? current : noding.split(merged, result);
                if (round > 0 && next != current) {
                    free(current, result);
                }
                current = next;
                if (noding.exact) {
                    return new NodedSegments(current, merged);
                }
            }
        }
        throw new PlanarException(
                "Some edges run within a last digit of each other, and %d rounds of splitting did not "
                                .formatted(MOST_ROUNDS)
                        + "part them. Round the coordinates, or leave the edges out with {crossings: 'skip'}.");
    }

    private static void free(Segments segments, Arena arena) {
        arena.free(segments.labels());
        arena.release(
                segments.graph().bytes() + 2L * Double.BYTES * segments.places().count());
    }

    private void note(Crossing crossing, int round) {
        int[] ends = crossing.ends();
        if (crossing.at() != Crossing.INSIDE) {
            for (int i = 0; i < ends.length; i++) {
                involve(ends[i]);
                if (liesInside(ends[i], ends[i ^ 2], ends[i ^ 3])) {
                    addSplit(ends[i ^ 2], ends[i ^ 3], ends[i]);
                }
            }
            return;
        }
        exact = false;
        CrossingPoint point = new CrossingPoint(places, ends[0], ends[1], ends[2], ends[3]);
        if (round == 0) {
            int vertex = vertices.add(point.x(), point.y());
            addSplit(ends[0], ends[1], vertex);
            addSplit(ends[2], ends[3], vertex);
        } else {
            int nearest = point.nearestEnd();
            addSplit(ends[nearest ^ 2], ends[nearest ^ 3], ends[nearest]);
        }
        Arrays.stream(ends).forEach(this::involve);
    }

    private boolean liesInside(int vertex, int a, int b) {
        return places.compare(a, vertex) * places.compare(vertex, b) > 0 && places.turn(a, b, vertex) == 0;
    }

    private void involve(int vertex) {
        involvedCount += involved[vertex] ? 0 : 1;
        involved[vertex] = true;
    }

    private void addSplit(int a, int b, int vertex) {
        splitDarts = scratch.grow(splitDarts, splitCount + 1L);
        splitVertices = scratch.grow(splitVertices, splitCount + 1L);
        splitDarts[splitCount] = graph.dart(Math.min(a, b), Math.max(a, b));
        splitVertices[splitCount++] = vertex;
    }

    private Segments split(int[] merged, Arena result) {
        Places all = vertices.build(places.geographic(), result);
        int[] lowest = lowestAtEachPlace(all);
        Arrays.setAll(merged, vertex -> lowest[merged[vertex]]);
        int[] starts = scratch.ints(2L * graph.edgeCount() + 1);
        int[] stops = CountingSort.sort(splitDarts, splitVertices, splitCount, starts, scratch);
        Arrays.setAll(stops, i -> lowest[stops[i]]);
        Segments.Builder pieces = new Segments.Builder(scratch);

        for (int a = 0; a < graph.nodeCount(); a++) {
            for (int dart = graph.start(a); dart < graph.end(a); dart++) {
                int b = graph.target(dart);
                if (b < a) {
                    continue;
                }
                int first = starts[dart];
                int next = starts[dart + 1];
                if (next - first > 1) {
                    IntSort.sort(stops, first, next, along(all, a, b), scratch.job());
                }
                int from = lowest[a];
                for (int i = first; i < next; from = stops[i++]) {
                    pieces.add(from, stops[i], given.labels()[dart]);
                }
                pieces.add(from, lowest[b], given.labels()[dart]);
            }
        }
        return pieces.build(all, result);
    }

    private int[] lowestAtEachPlace(Places all) {
        int[] lowest = scratch.ints(all.count());
        Arrays.setAll(lowest, vertex -> vertex);
        int[] order = scratch.ints(involvedCount + all.count() - places.count());
        for (int vertex = 0, count = 0; vertex < all.count(); vertex++) {
            if (vertex >= places.count() || involved[vertex]) {
                order[count++] = vertex;
            }
        }
        IntSort.sort(order, 0, order.length, all::compare, scratch.job());
        for (int i = 1; i < order.length; i++) {
            scratch.job().tick();
            if (all.compare(order[i - 1], order[i]) == 0) {
                lowest[order[i]] = lowest[order[i - 1]];
            }
        }
        return lowest;
    }

    /** Returns a comparator for vertices on or near a segment, which orders them from {@code a} to {@code b}. */
    private static IntBinaryOperator along(Places all, int a, int b) {
        boolean flat = Math.abs(all.x()[b] - all.x()[a]) >= Math.abs(all.y()[b] - all.y()[a]);
        double[] major = flat ? all.x() : all.y();
        double[] minor = flat ? all.y() : all.x();
        return (one, other) -> {
            double[] axis = major[one] != major[other] ? major : minor;
            int order = (int) Math.signum(axis[one] - axis[other]);
            return axis[a] <= axis[b] ? order : -order;
        };
    }
}
