package planar.drawing;

import java.util.Arrays;
import planar.geometry.Crossings;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Readable places for one component, at which edges cross only if it is not planar. The {@link StressLayout} shows a
 * graph's shape best, so it is taken if it has no crossings. Otherwise a planar component starts from its
 * {@link GridLayout}. A drawing with narrow gaps is then given a {@link Relaxation}, as far as the work allows.
 */
final class ComponentLayout {
    /** Distances for all components together; up to 500 nodes, every node is a pivot. */
    private static final int DISTANCES = 250_000;

    private static final int LEAST_PIVOTS = 16;
    /** Steps for all components together, in each of the two methods. Either takes about a second for them. */
    private static final long STEPS = 50_000_000;

    private static final int LEAST_STRESS_ROUNDS = 20;
    private static final int STRESS_ROUNDS = 200;
    /** A graph too large for this many is left as it is. */
    private static final int LEAST_RELAXING_ROUNDS = 200;

    private static final int RELAXING_ROUNDS = 1500;
    /** In edge lengths. A node that is this far from every edge is seen to be apart from it. */
    private static final double WIDE_GAP = 0.3;

    private final Graph graph;
    private final int total;
    private final Arena arena;
    private final Job job;

    private ComponentLayout(Graph graph, int total, Arena arena) {
        this.graph = graph;
        this.total = total;
        this.arena = arena;
        job = arena.job();
    }

    /** An edge comes out about 1 long. The component has its share of the work for {@code total} nodes. */
    static Places of(Graph graph, int total, Arena arena) {
        if (graph.nodeCount() > 2) {
            return new ComponentLayout(graph, total, arena).place();
        }
        Places row = Places.flat(graph.nodeCount(), arena);
        Arrays.setAll(row.x(), node -> node);
        return row;
    }

    private Places place() {
        int pivots = Math.min(graph.nodeCount(), Math.max(LEAST_PIVOTS, DISTANCES / total));
        long rounds = Math.max(LEAST_STRESS_ROUNDS, Math.min(STRESS_ROUNDS, STEPS / total / pivots));
        Places places = StressLayout.of(graph, pivots, (int) rounds, arena);
        Embedding embedding = Planarity.embed(graph, arena);
        if (embedding == null) {
            return places;
        }
        boolean fromGrid = !isPlane(places);
        if (fromGrid) {
            placeOnGrid(embedding, places);
        }
        // Rounding could undo what the relaxation promises.
        if (relax(places, fromGrid) && !isPlane(places)) {
            placeOnGrid(embedding, places);
        }
        return places;
    }

    private boolean isPlane(Places places) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.check(node);
            if (!Double.isFinite(places.x()[node] + places.y()[node])) {
                return false;
            }
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (places.compare(node, graph.target(dart)) == 0) {
                    return false;
                }
            }
        }
        return Crossings.first(graph, places, job) == null;
    }

    /** Sheared so that the outer triangle has equal sides, with an area of about 1 for each node. */
    private void placeOnGrid(Embedding embedding, Places places) {
        GridLayout grid = GridLayout.of(embedding, arena);
        double scale = 1.5 / Math.sqrt(graph.nodeCount());
        Arrays.setAll(places.x(), node -> scale * (grid.x()[node] + grid.y()[node] / 2.0));
        Arrays.setAll(places.y(), node -> scale * grid.y()[node] * Math.sqrt(3) / 2);
    }

    /** Whether any node was moved. */
    private boolean relax(Places places, boolean always) {
        long steps = STEPS * graph.nodeCount() / total;
        try (Arena scratch = job.arena(GridLayout.PURPOSE)) {
            Relaxation relaxation = new Relaxation(graph, places, scratch);
            if (!relaxation.findGaps(steps / LEAST_RELAXING_ROUNDS, scratch)
                    || (!always && relaxation.narrowestGap() >= WIDE_GAP)) {
                return false;
            }
            relaxation.run((int) Math.min(RELAXING_ROUNDS, steps / relaxation.gapCount()));
            return true;
        }
    }
}
