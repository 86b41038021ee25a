package planar.drawing.layout;

import java.util.Arrays;
import planar.drawing.layout.Arrangement.Style;
import planar.geometry.Box;
import planar.geometry.Places;
import planar.geometry.near.Gaps;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Chooses a readable layout for one component. The {@link StressLayout} shows a graph's shape best, so it is used if it
 * is clear and free of crossings. If crossings are allowed or unavoidable, it is used after {@link Crowds} has spread
 * it. Any other component gets a {@link GrownLayout}, or a {@link GridLayout} if the graph is too large.
 */
final class ComponentLayout {
    /** The budget of node-to-pivot distances for all components together. Up to 500 nodes, every node is a pivot. */
    private static final int DISTANCES = 250_000;

    private static final int LEAST_PIVOTS = 16;
    /** The budget of node-to-pivot force evaluations for all components together. It takes about a second. */
    private static final long STRESS_STEPS = 50_000_000;

    private static final int LEAST_STRESS_ROUNDS = 20;
    private static final int STRESS_ROUNDS = 200;
    /** The budget of node moves for all components together. It takes about three seconds. */
    private static final long MOVES = 8_000_000;
    /** With fewer moves for each node, growing gives no better picture than the grid. */
    private static final int LEAST_MOVES = 30;

    private static final int MOST_PARTING_ROUNDS = 200;
    /** The distance, in edge lengths, at which a node is visibly apart from an edge. */
    private static final double WIDE_GAP = 0.3;
    /** A drawing is clear if it has at most one gap below {@link #WIDE_GAP} for this many nodes. */
    private static final int NODES_FOR_A_NARROW_GAP = 20;
    /** A drawing of n nodes is a sliver if it is longer than both this and 5 sqrt(n), in edge lengths. */
    private static final double ALWAYS_SHORT = 60;
    /** With fewer edges per node than this, a planar graph gets a more even layout by growing than by stress. */
    private static final double SPARSE = 1.25;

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

    /** Lays out a component with edges about 1 long. It gets its share of the budgets for {@code total} nodes. */
    static Places of(Graph graph, int total, Style style, Arena arena) {
        if (graph.nodeCount() > 2) {
            return new ComponentLayout(graph, total, arena).place(style);
        }
        Places row = Places.flat(graph.nodeCount(), arena);
        Arrays.setAll(row.x(), node -> node);
        return row;
    }

    private Places place(Style style) {
        int pivots = Math.min(graph.nodeCount(), Math.max(LEAST_PIVOTS, DISTANCES / total));
        long rounds = Math.max(LEAST_STRESS_ROUNDS, Math.min(STRESS_ROUNDS, STRESS_STEPS / total / pivots));
        Places places = StressLayout.of(graph, pivots, (int) rounds, arena);
        boolean canGrow = MOVES / total >= LEAST_MOVES;
        boolean mayCross = style == Style.SPREAD && !(canGrow && graph.edgeCount() < SPARSE * graph.nodeCount());
        Embedding embedding = mayCross ? null : Planarity.embed(graph, arena);
        if (embedding == null) {
            Crowds.part(places, Math.min(MOST_PARTING_ROUNDS, MOVES / total), job);
            return places;
        }
        if (isPlane(places) && (!canGrow || isClear(places))) {
            return places;
        }
        if (canGrow) {
            GrownLayout.place(graph, MOVES * graph.nodeCount() / total, places, job);
        }
        // Deeply nested triangles can come out too close for the picture to keep them apart.
        if (!canGrow || !isPlane(places)) {
            GridLayout.of(embedding, arena).writeEvenly(places.x(), places.y());
        }
        return places;
    }

    private boolean isPlane(Places places) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            if (!Double.isFinite(places.x()[node] + places.y()[node])) {
                return false;
            }
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (places.compare(node, graph.target(dart)) == 0) {
                    return false;
                }
            }
        }
        // A picture of n nodes has about 2.5 log n decimals, and a narrower gap than this might not survive them.
        double leastGap = 0.1 * Math.pow(total, -1.5);
        return Crossings.first(graph, places, job) == null && hasAtMost(0, leastGap, places);
    }

    private boolean isClear(Places places) {
        Box box = Box.around(places.x(), places.y());
        return Math.max(box.width(), box.height()) <= Math.max(ALWAYS_SHORT, 5 * Math.sqrt(graph.nodeCount()))
                && hasAtMost(graph.nodeCount() / NODES_FOR_A_NARROW_GAP, WIDE_GAP, places);
    }

    /** Returns whether at most {@code count} pairs of a node and an edge are within {@code width} of each other. */
    private boolean hasAtMost(int count, double width, Places places) {
        try (Arena scratch = job.arena(GridLayout.PURPOSE)) {
            Gaps gaps = new Gaps(graph, places, width, scratch);
            long[] spare = {count};
            for (int node = 0; node < graph.nodeCount() && spare[0] >= 0; node++) {
                gaps.visitFrom(node, gap -> spare[0]--);
            }
            return spare[0] >= 0;
        }
    }
}
