package planar.drawing.layout;

import java.util.Arrays;
import java.util.SplittableRandom;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Places a connected graph so that distances in the plane resemble those in the graph; edges may cross. Distances are
 * taken to some pivots only, which in a small graph are all nodes. Their two main axes give the start (pivot MDS, by
 * Brandes and Pich), and then each node moves in turn to where its pivots and neighbours want it (stress majorisation).
 */
final class StressLayout {
    private static final int AXIS_ROUNDS = 20;
    /** The random offset, in edge lengths, that separates nodes with equal distances, such as a star's leaves. */
    private static final double JITTER = 0.3;

    private final Graph graph;
    private final Job job;
    private final int size;
    private final int[] pivots;
    /** The distance of each node from each pivot, at {@code node * pivots.length + pivot}. */
    private final int[] distance;

    private final double[] x;
    private final double[] y;
    private final SplittableRandom random = new SplittableRandom(1);
    // The pulls on the node that is being moved.
    private double sumX;
    private double sumY;
    private double sumOfWeights;

    private StressLayout(Graph graph, int pivotCount, Places places, Arena scratch) {
        this.graph = graph;
        job = scratch.job();
        size = graph.nodeCount();
        pivots = scratch.ints(pivotCount);
        distance = scratch.ints((long) size * pivotCount, -1);
        x = places.x();
        y = places.y();
    }

    /** Returns a layout with edges about 1 long, reserved in {@code arena}. */
    static Places of(Graph graph, int pivotCount, int rounds, Arena arena) {
        Places places = Places.flat(graph.nodeCount(), arena);
        try (Arena scratch = arena.job().arena(GridLayout.PURPOSE)) {
            StressLayout layout = new StressLayout(graph, pivotCount, places, scratch);
            layout.choosePivots(scratch);
            layout.startOnMainAxes(scratch);
            for (int round = 0; round < rounds; round++) {
                layout.moveAll();
            }
        }
        return places;
    }

    /** Chooses each pivot as the node farthest from the earlier ones, and records the distances from it. */
    private void choosePivots(Arena scratch) {
        int[] nearest = scratch.ints(size, Integer.MAX_VALUE);
        int[] queue = scratch.ints(size);
        int[] level = scratch.ints(size);
        int farthest = 0;
        for (int p = 0; p < pivots.length; p++) {
            pivots[p] = farthest;
            Arrays.fill(level, -1);
            level[farthest] = 0;
            queue[0] = farthest;
            for (int next = 0, count = 1; next < count; next++) {
                job.tick();
                int node = queue[next];
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    if (level[graph.target(dart)] < 0) {
                        level[graph.target(dart)] = level[node] + 1;
                        queue[count++] = graph.target(dart);
                    }
                }
            }
            farthest = 0;
            for (int node = 0; node < size; node++) {
                distance[node * pivots.length + p] = level[node];
                nearest[node] = Math.min(nearest[node], level[node]);
                farthest = nearest[node] > nearest[farthest] ? node : farthest;
            }
        }
    }

    private void startOnMainAxes(Arena scratch) {
        double[] weights = scratch.doubles(pivots.length);
        Arrays.setAll(x, node -> random.nextDouble());
        Arrays.setAll(y, node -> random.nextDouble());
        for (int round = 0; round < AXIS_ROUNDS; round++) {
            multiply(x, weights);
            normalise(x);
            multiply(y, weights);
            double overlap = dot(x, y);
            Arrays.setAll(y, node -> y[node] - overlap * x[node]);
            normalise(y);
        }
        double extent = 0;
        for (int node = 0; node < size; node++) {
            extent = Math.max(extent, Math.abs(x[node] - x[pivots[1]]));
        }
        double scale = extent == 0 ? 0 : distance[pivots[1] * pivots.length] / extent;
        Arrays.setAll(x, node -> scale * x[node] + JITTER * (random.nextDouble() - 0.5));
        Arrays.setAll(y, node -> scale * y[node] + JITTER * (random.nextDouble() - 0.5));
    }

    /** Does one step of power iteration on the double-centred matrix of squared distances. */
    private void multiply(double[] axis, double[] weights) {
        centre(axis);
        Arrays.fill(weights, 0);
        for (int node = 0, at = 0; node < size; node++) {
            job.tick();
            for (int p = 0; p < weights.length; p++, at++) {
                weights[p] += axis[node] * distance[at] * distance[at];
            }
        }
        centre(weights);
        for (int node = 0, at = 0; node < size; node++) {
            job.tick();
            double sum = 0;
            for (int p = 0; p < weights.length; p++, at++) {
                sum += weights[p] * distance[at] * distance[at];
            }
            axis[node] = sum;
        }
        centre(axis);
    }

    private static void centre(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        Arrays.setAll(values, i -> values[i] - mean);
    }

    private static void normalise(double[] values) {
        double length = Math.sqrt(dot(values, values));
        Arrays.setAll(values, i -> length == 0 ? 0 : values[i] / length);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private void moveAll() {
        // A pivot stands for its share of all nodes.
        double share = (double) size / pivots.length;
        for (int node = 0; node < size; node++) {
            job.tick();
            sumX = 0;
            sumY = 0;
            sumOfWeights = 0;
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                pull(node, graph.target(dart), 1, 1);
            }
            for (int p = 0; p < pivots.length; p++) {
                double wanted = distance[node * pivots.length + p];
                if (wanted > 1) {
                    pull(node, pivots[p], wanted, Math.min(1, share / (wanted * wanted)));
                }
            }
            x[node] = sumX / sumOfWeights;
            y[node] = sumY / sumOfWeights;
        }
    }

    private void pull(int node, int other, double wanted, double weight) {
        double dx = x[node] - x[other];
        double dy = y[node] - y[other];
        double stretch = wanted / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        sumX += weight * (x[other] + stretch * dx);
        sumY += weight * (y[other] + stretch * dy);
        sumOfWeights += weight;
    }
}
