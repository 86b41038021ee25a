package planar.geometry.near;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds each vertex that lies within a distance of a segment that does not end at it. Two segments that do not cross
 * are closest at an end of one of them, so these are all the near misses of a drawing. Geographic distances are metres
 * on a sphere.
 */
public final class Gaps {
    /** The greatest size of a coordinate. Beyond it, sums of a few distances could overflow. */
    public static final double FARTHEST = 1e300;

    private static final double METRES_IN_A_DEGREE = Math.toRadians(Places.EARTH_RADIUS);
    public static final double POLE = 90;

    /** The gap between a vertex and the segment ab. Its midpoint is at {@code x} and {@code y}. */
    public record Gap(int vertex, int a, int b, double width, double x, double y) {}

    private final Graph graph;
    private final Places places;
    private final double widest;
    private final Job job;
    private final PointTree tree;

    /** Indexes the vertices that have a segment. Gaps wider than {@code widest} are not reported. */
    public Gaps(Graph graph, Places places, double widest, Arena arena) {
        this.graph = graph;
        this.places = places;
        this.widest = widest;
        job = arena.job();
        arena.reserve((long) Integer.BYTES * graph.nodeCount());
        int[] ends = IntStream.range(0, graph.nodeCount())
                .filter(vertex -> graph.degree(vertex) > 0)
                .toArray();
        tree = new PointTree(places, ends, arena);
    }

    /** Visits the gaps beside the segments from {@code a} to higher vertices. */
    public void visitFrom(int a, Consumer<Gap> visitor) {
        for (int dart = graph.start(a); dart < graph.end(a); dart++) {
            job.tick();
            if (graph.target(dart) > a) {
                visitBeside(a, graph.target(dart), visitor);
            }
        }
    }

    private void visitBeside(int a, int b, Consumer<Gap> visitor) {
        double marginY = places.geographic() ? widest / METRES_IN_A_DEGREE : widest;
        double marginX = marginY;
        if (places.geographic()) {
            double latitude = Math.max(Math.abs(places.y()[a]), Math.abs(places.y()[b])) + marginY;
            marginX /= Math.cos(Math.toRadians(Math.min(POLE, latitude)));
        }
        tree.visitBeside(a, b, marginX, marginY, vertex -> {
            job.tick();
            Gap gap = vertex == a || vertex == b ? null : measure(vertex, a, b);
            if (gap != null && gap.width <= widest) {
                visitor.accept(gap);
            }
        });
    }

    private Gap measure(int vertex, int a, int b) {
        double[] x = places.x();
        double[] y = places.y();
        // Near the vertex, a degree of longitude is this much shorter than one of latitude.
        double squeeze = places.geographic() ? Math.cos(Math.toRadians(y[vertex])) : 1;
        double spanX = x[b] - x[a];
        double spanY = y[b] - y[a];
        double length = Math.hypot(squeeze * spanX, spanY);
        double unitX = squeeze * spanX / length;
        double unitY = spanY / length;
        double along = squeeze * (x[vertex] - x[a]) * unitX + (y[vertex] - y[a]) * unitY;
        double aside = (y[vertex] - y[a]) * unitX - squeeze * (x[vertex] - x[a]) * unitY;
        int end = along <= 0 ? a : b;
        boolean inside = along > 0 && along < length;
        double toX = inside ? aside * unitY / squeeze : x[end] - x[vertex];
        double toY = inside ? -aside * unitX : y[end] - y[vertex];
        double width = places.geographic() ? metres(y[vertex], toX, toY) : Math.hypot(toX, toY);
        return new Gap(vertex, a, b, width, x[vertex] + toX / 2, y[vertex] + toY / 2);
    }

    /** Returns the length of a step in degrees as a great-circle distance, by the haversine formula. */
    private static double metres(double latitude, double eastward, double northward) {
        double parallels = Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(latitude + northward));
        double across = Math.sqrt(Math.max(0, parallels)) * Math.sin(Math.toRadians(eastward) / 2);
        return 2
                * Places.EARTH_RADIUS
                * Math.asin(Math.min(1, Math.hypot(across, Math.sin(Math.toRadians(northward) / 2))));
    }
}
