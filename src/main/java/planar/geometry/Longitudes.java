package planar.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import planar.graph.Graph;
import planar.runtime.Job;

/** Unwraps longitudes so that each edge goes the shorter way round the globe, also across the 180th meridian. */
public final class Longitudes {
    public static final int HALF_TURN = 180;
    private static final int TURN = 360;

    private Longitudes() {}

    /** Returns whether the shorter way between two longitudes crosses the 180th meridian. */
    private static boolean straddle(double one, double other) {
        return Math.abs(one - other) > HALF_TURN;
    }

    /** Returns whether the shorter way between any two of the longitudes crosses the 180th meridian. */
    public static boolean mayStraddle(double[] longitudes) {
        DoubleSummaryStatistics range = Arrays.stream(longitudes).summaryStatistics();
        return longitudes.length > 0 && straddle(range.getMin(), range.getMax());
    }

    /** Returns whether there are longitudes within a degree of the 180th meridian on each side of it. */
    public static boolean areOnBothSides(double[] longitudes) {
        return Arrays.stream(longitudes).anyMatch(longitude -> band(longitude) == 0)
                && Arrays.stream(longitudes).anyMatch(longitude -> band(longitude) == TURN - 1);
    }

    /** Returns an end of some edge that crosses the 180th meridian, or -1. */
    public static int straddlingEnd(Graph graph, double[] longitudes) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (straddle(longitudes[node], longitudes[graph.target(dart)])) {
                    return node;
                }
            }
        }
        return -1;
    }

    /**
     * Cuts the globe in the widest band of whole degrees that holds no node and no edge, and adds 360 degrees to the
     * longitudes west of the cut. Changes nothing and returns false if there is no such band.
     */
    public static boolean unwrap(Graph graph, double[] longitudes, Job job) {
        int[] covering = covering(graph, longitudes, job);
        int widest = 0;
        int cut = 0;
        int width = 0;
        for (int band = 0; band < 2 * TURN; band++) {
            width = covering[band % TURN] == 0 ? width + 1 : 0;
            if (width > widest) {
                widest = width;
                cut = band;
            }
        }
        // A band that reaches the 180th meridian is where the globe is cut already.
        if (cut < TURN - 1 && cut >= widest) {
            for (int node = 0; node < longitudes.length; node++) {
                longitudes[node] += band(longitudes[node]) < cut ? TURN : 0;
            }
        }
        return widest > 0;
    }

    /** Returns the number of nodes and edges in each band of one degree, eastward from the 180th meridian. */
    private static int[] covering(Graph graph, double[] longitudes, Job job) {
        int[] change = new int[TURN + 1];
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            int from = band(longitudes[node]);
            change[from]++;
            change[from + 1]--;
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                double other = longitudes[graph.target(dart)];
                if (longitudes[node] < other) {
                    int inside = straddle(longitudes[node], other) ? -1 : 1;
                    change[0] += inside < 0 ? 1 : 0;
                    change[from] += inside;
                    change[band(other)] -= inside;
                }
            }
        }
        for (int band = 1; band < TURN; band++) {
            change[band] += change[band - 1];
        }
        return change;
    }

    private static int band(double longitude) {
        return Math.max(0, Math.min(TURN - 1, (int) Math.floor(longitude) + HALF_TURN));
    }

    /** Undoes {@link #unwrap}. */
    static double wrap(double longitude) {
        return longitude > HALF_TURN ? longitude - TURN : longitude;
    }
}
