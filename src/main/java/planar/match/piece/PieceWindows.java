package planar.match.piece;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Halo;
import planar.cover.Levels;
import planar.cover.Piece;
import planar.cover.Window;
import planar.decomposition.TreeDecomposition;
import planar.graph.ComponentIndex;
import planar.graph.Graph;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.PatternPlan;
import planar.match.core.Problem;
import planar.match.dp.CostModel;
import planar.match.dp.StateCode;
import planar.runtime.Arena;

/**
 * A piece and its halo, the nodes that its occurrences can reach, cut into windows and decomposed for the DP. The
 * windows are runs of breadth-first levels that overlap by the pattern's diameter. If one window for the whole piece is
 * narrow, or cheaper and not much wider, that is used instead.
 */
final class PieceWindows implements AutoCloseable {
    private static final int SAMPLE_SIZE = 256;
    /** A smaller piece is decomposed without a look at a sample first. */
    private static final int SAMPLED_PIECE_SIZE = 8 * SAMPLE_SIZE;

    /** The objects around the arrays of a window and its decomposition, which add up where components are small. */
    private static final long COMPONENT_BYTES = 1024;

    /** Ten times what decomposing a dense piece was measured to cost, in search steps. */
    private static final double DENSE_STEPS_PER_DART = 5000;

    final int maxWidth;

    private final Pipeline pipeline;
    private final Call call;

    private final CostModel costs;
    private final Arena arena;
    private final Piece piece;
    private List<DecomposedWindow> parts = List.of();
    private int nodeCount;

    /** A window with its decomposition and the DP's estimated cost. {@code tree} is null if the window is too wide. */
    record DecomposedWindow(Window window, @Nullable TreeDecomposition tree, double cost) {}

    private PieceWindows(Pipeline pipeline, Piece piece) {
        this.pipeline = pipeline;
        this.piece = piece;
        call = pipeline.call();
        StateCode code = pipeline.prepared().code(call);
        boolean separating = pipeline.problem().terminals() != null;
        costs = new CostModel(
                code, pipeline.problem().candidates(), pipeline.prepared().plan.induced(), separating);
        arena = call.job.arena("the windows of a piece");
        maxWidth = Math.min(call.tuning.maxWidth(), code.maxWidth(separating));
    }

    static PieceWindows of(Pipeline pipeline, Piece piece) {
        return Objects.requireNonNull(within(pipeline, piece, Double.POSITIVE_INFINITY));
    }

    /** Decomposes a piece, or returns null if it has so many nodes that the DP cannot take fewer than {@code steps}. */
    static @Nullable PieceWindows within(Pipeline pipeline, Piece piece, double steps) {
        PieceWindows windows = new PieceWindows(pipeline, piece);
        boolean kept = false;
        try {
            int[] members = windows.members((long) (steps / windows.leastPerNode(steps)));
            if (members != null && windows.isWorthDecomposing(members, steps)) {
                pipeline.count(Measure.PIECES_DECOMPOSED, 1);
                windows.decomposeAll(members);
                kept = true;
            }
            return kept ? windows : null;
        } finally {
            if (!kept) {
                windows.close();
            }
        }
    }

    /**
     * Returns whether decomposing is affordable. A graph too dense to be planar is seldom narrow, so it may cost only a
     * small share of {@code steps}.
     */
    private boolean isWorthDecomposing(int[] members, double steps) {
        Graph graph = pipeline.problem().graph();
        long darts = Arrays.stream(members).mapToLong(graph::degree).sum();
        return graph.size() <= 6L * graph.nodeCount() || steps > DENSE_STEPS_PER_DART * darts;
    }

    /** Returns whether the DP could take fewer than {@code steps}, as far as a sample tells. */
    static boolean mayPay(Pipeline pipeline, Piece piece, double steps) {
        try (PieceWindows windows = new PieceWindows(pipeline, piece)) {
            return windows.leastPerNode(steps) * piece.size() < steps;
        }
    }

    /**
     * Returns an optimistic cost of the DP for each node. A small patch of the piece is quick to decompose and seldom
     * wider than the whole, so it is sampled where the answer could rule the DP out.
     */
    private double leastPerNode(double steps) {
        double least = costs.leastPerNode();
        if (piece.size() < SAMPLED_PIECE_SIZE || steps < least * piece.size() || Double.isInfinite(steps)) {
            return least;
        }
        Graph graph = pipeline.problem().graph();
        try (Arena temporary = call.job.arena("a sample of a piece")) {
            int center = piece.anchor(piece.size() / 2);
            int[] patch = Halo.around(
                    graph,
                    new Piece(center, center + 1, null),
                    node -> true,
                    pipeline.problem()::fitsAny,
                    SAMPLE_SIZE,
                    SAMPLE_SIZE,
                    call.scratch,
                    temporary);
            Levels levels = new Levels(graph, patch, null, call.scratch, temporary);
            Graph sample = levels.window(0, levels.count(), 0, temporary).graph();
            TreeDecomposition tree = TreeDecomposition.greedy(sample, maxWidth, temporary);
            return tree == null ? least : Math.max(least, costs.of(tree, sample) / patch.length);
        }
    }

    /**
     * Returns the nodes that the DP needs: the piece with its halo, or for a separating pattern the whole graph. Null
     * if there are more than {@code limit}.
     */
    private int @Nullable [] members(long limit) {
        Problem problem = pipeline.problem();
        int size = problem.graph().nodeCount();
        if (problem.terminals() != null) {
            int[] all = size > limit ? null : arena.ints(size);
            for (int node = 0; all != null && node < size; node++) {
                all[node] = node;
            }
            return all;
        }
        PatternPlan plan = problem.plan();
        int lowest = plan.anchorOrbit().length == plan.size() || pipeline.confined() ? piece.from() : 0;
        int end = pipeline.confined() ? piece.to() : size;
        IntPredicate allowed = node -> node >= lowest && node < end && problem.fitsAny(node);
        int[] halo = Halo.around(
                problem.graph(),
                piece,
                node -> problem.fits(plan.anchor(), node),
                allowed,
                plan.radius(),
                limit,
                call.scratch,
                arena);
        return halo.length > limit ? null : halo;
    }

    /**
     * Decomposes the members. If an occurrence must separate its own component, each component gets windows of its own.
     */
    private void decomposeAll(int[] members) {
        nodeCount = members.length;
        if (call.components == null || pipeline.problem().terminals() == null) {
            parts = decompose(members);
            return;
        }
        ComponentIndex components = ComponentIndex.of(pipeline.problem().graph(), arena);
        List<DecomposedWindow> all = new ArrayList<>();
        for (int component = 0; component < components.count(); component++) {
            call.job.check();
            int[] own = components.nodes(component);
            if (own.length > pipeline.prepared().plan.size()
                    && Arrays.stream(own).anyMatch(this::canAnchor)) {
                arena.reserve(COMPONENT_BYTES + (long) Integer.BYTES * own.length);
                all.addAll(decompose(own));
            }
        }
        parts = all;
    }

    private List<DecomposedWindow> decompose(int[] members) {
        List<DecomposedWindow> uncut = List.of();
        Levels levels = levels(members);
        int diameter = pipeline.prepared().plan.diameter();
        int stride = call.tuning.narrowWidth() < 0 ? 1 : Math.max(2, diameter + 1);
        boolean wholeAllowed = call.tuning.narrowWidth() >= 0 && levels.windowCount(stride, diameter) > 1;
        if (wholeAllowed) {
            Window whole = levels.window(0, levels.count(), 0, arena);
            TreeDecomposition tree = TreeDecomposition.greedy(whole.graph(), maxWidth, arena);
            uncut = List.of(cheapest(whole, tree));
            if (tree != null && tree.width() <= call.tuning.narrowWidth()) {
                return uncut;
            }
        }
        List<DecomposedWindow> windows = cut(levels, stride, diameter);
        if (stride > 1 && windows.stream().anyMatch(part -> part.tree() == null)) {
            windows = cut(levels, 1, diameter);
        }
        if (!pipeline.solvers().search() && width(windows) > maxWidth && (!wholeAllowed || width(uncut) > maxWidth)) {
            // As a last resort, start the levels at the first node, which is a hub if there is one, not at the rim.
            // They then form rings around the hub instead of fanning out through it.
            int[] reversed = arena.ints(members.length);
            Arrays.setAll(reversed, i -> members[members.length - 1 - i]);
            List<DecomposedWindow> rings = cut(levels(reversed), 1, diameter);
            windows = width(rings) <= maxWidth ? rings : windows;
        }
        // The estimate is too rough to be trusted with a piece that is far wider than its windows.
        boolean keepWhole = wholeAllowed
                && total(uncut) < total(windows)
                && width(uncut) <= Math.max(width(windows), 3 * (stride + diameter));
        return keepWhole ? uncut : windows;
    }

    private Levels levels(int[] members) {
        return new Levels(
                pipeline.problem().graph(), members, pipeline.problem().terminals(), call.scratch, arena);
    }

    private List<DecomposedWindow> cut(Levels levels, int stride, int diameter) {
        @Nullable DecomposedWindow[] found = new DecomposedWindow[levels.windowCount(stride, diameter)];
        call.job.forEach(found.length, i -> {
            if (Arrays.stream(levels.nodes(i, stride, diameter)).anyMatch(this::canAnchor)) {
                Window window = levels.window(i, stride, diameter, arena);
                found[i] = cheapest(
                        window,
                        TreeDecomposition.of(window.graph(), window.top(), stride + diameter - 1, maxWidth, arena));
            }
        });
        return Arrays.stream(found).filter(Objects::nonNull).toList();
    }

    private boolean canAnchor(int node) {
        return node >= piece.from()
                && node < piece.to()
                && pipeline.problem().fits(pipeline.prepared().plan.anchor(), node);
    }

    /** Returns the given decomposition, or one from {@link TreeDecomposition#swept} if that is narrower and cheaper. */
    private DecomposedWindow cheapest(Window window, @Nullable TreeDecomposition tree) {
        DecomposedWindow given = part(window, tree);
        if (tree != null && tree.width() <= 2 * Math.abs(call.tuning.narrowWidth())) {
            return given;
        }
        DecomposedWindow swept = part(
                window,
                TreeDecomposition.swept(
                        window.graph(), window.top(), tree == null ? maxWidth : tree.width() - 1, arena));
        // A sweep has hardly any joins, which the estimate leaves out, and which are expensive with separation.
        double allowance = pipeline.problem().terminals() == null ? 1 : 2;
        return swept.cost() < allowance * given.cost() ? swept : given;
    }

    private static int width(List<DecomposedWindow> parts) {
        return parts.stream()
                .map(DecomposedWindow::tree)
                .mapToInt(tree -> tree == null ? Integer.MAX_VALUE : tree.width())
                .max()
                .orElse(0);
    }

    private DecomposedWindow part(Window window, @Nullable TreeDecomposition tree) {
        return new DecomposedWindow(
                window, tree, tree == null ? Double.POSITIVE_INFINITY : costs.of(tree, window.graph()));
    }

    private static double total(List<DecomposedWindow> parts) {
        return parts.stream().mapToDouble(DecomposedWindow::cost).sum();
    }

    /**
     * Returns the DP's estimated cost in search steps. A window that is too wide will be searched, so it is charged
     * twice its share of {@code searchSteps}, the estimate for searching the whole piece.
     */
    double cost(double searchSteps) {
        return parts.stream()
                .mapToDouble(part -> part.tree() != null
                        ? part.cost()
                        : 2 * searchSteps * part.window().nodes().length / nodeCount)
                .sum();
    }

    List<DecomposedWindow> parts() {
        return parts;
    }

    @Override
    public void close() {
        arena.close();
    }
}
