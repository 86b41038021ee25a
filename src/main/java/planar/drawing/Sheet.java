package planar.drawing;

import java.util.Arrays;
import planar.geometry.Box;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The places of nodes and bends in pixels, with y downward, and the sizes of marks that suit them.
 *
 * @param spacing the usual distance between neighbours, which all sizes follow
 */
record Sheet(double[] x, double[] y, double spacing) {
    // The drawing fills this width or height, unless neighbours would then be more than WIDEST_SPACING apart.
    private static final double WIDTH = 960;
    private static final double HEIGHT = 720;
    private static final double WIDEST_SPACING = 160;

    /** Scales places to pixels. North is up, and a degree of longitude is as long as at the middle latitude. */
    static Sheet of(Graph graph, Places places, Arena arena) {
        double[] x = arena.doubles(places.count());
        double[] y = arena.doubles(places.count());
        Box extent = Box.around(places.x(), places.y());
        // Halving keeps a huge extent finite. It is done only then, since it would merge the smallest doubles.
        double factor = Double.isFinite(extent.width() + extent.height()) ? 1 : 0.5;
        Arrays.setAll(x, node -> factor * places.x()[node]);
        Arrays.setAll(y, node -> -factor * places.y()[node]);
        Box box = Box.around(x, y);
        double squeeze = places.geographic() ? Math.cos(Math.toRadians(box.top() + box.height() / 2)) : 1;
        double longer = Math.max(Double.MIN_VALUE, Math.max(squeeze * box.width(), box.height()));
        Arrays.setAll(x, node -> (x[node] - box.left()) / longer * squeeze);
        Arrays.setAll(y, node -> (y[node] - box.top()) / longer);
        double spacing = spacing(graph, x, y, arena);
        double side = Math.min(Math.min(WIDTH, HEIGHT / (box.height() / longer)), WIDEST_SPACING / spacing);
        Arrays.setAll(x, node -> side * x[node]);
        Arrays.setAll(y, node -> side * y[node]);
        return new Sheet(x, y, side * spacing);
    }

    /** Returns the median length of the nodes' shortest edges, capped so that all nodes fit into a unit square. */
    private static double spacing(Graph graph, double[] x, double[] y, Arena arena) {
        try (Arena scratch = arena.job().arena("the picture")) {
            double[] shortest = scratch.doubles(x.length);
            int count = 0;
            for (int node = 0; node < graph.nodeCount(); node++) {
                arena.job().tick();
                double least = Double.POSITIVE_INFINITY;
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    int other = graph.target(dart);
                    least = Math.min(least, Math.hypot(x[node] - x[other], y[node] - y[other]));
                }
                if (graph.degree(node) > 0 && least > 0) {
                    shortest[count++] = least;
                }
            }
            Arrays.sort(shortest, 0, count);
            double room = 1.2 / Math.sqrt(Math.max(1, graph.nodeCount()));
            return count == 0 ? room : Math.min(room, shortest[count / 2]);
        }
    }

    double radius() {
        return clamp(0.12 * spacing, 0.4, 9);
    }

    double stroke() {
        return clamp(0.035 * spacing, 0.5, 2);
    }

    /** Returns the radius of a highlighted node. A few must stand out in a large map, and many must not hide it. */
    double highlightRadius(long highlightedNodes) {
        return Math.max(1.4 * radius(), Math.min(5, 30 / Math.sqrt(highlightedNodes)));
    }

    double highlightStroke(long highlightedEdges) {
        return Math.max(2.6 * stroke(), Math.min(highlightedEdges > 8 ? 3 : 5, 60 / Math.sqrt(highlightedEdges)));
    }

    /** Returns the font size. A few captions are readable at once; many are small, to be read by zooming in. */
    double fontSize(int captions) {
        return Math.max(clamp(0.2 * spacing, 1, 15), Math.min(12, 60 / Math.sqrt(captions)));
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
