package planar.match.steps.connected;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import planar.cover.GraphCover;
import planar.cover.Piece;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.Candidates;
import planar.match.core.Counting;
import planar.match.core.Measure;
import planar.match.core.Problem;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Solvers;
import planar.match.core.StepName;
import planar.match.core.Tuning;
import planar.match.core.ValueRanges;
import planar.match.piece.Pipeline;
import planar.match.piece.Prepared;
import planar.match.search.Kernel;
import planar.match.separation.Separator;
import planar.match.steps.Step;
import planar.runtime.Arena;

/**
 * The paper's pipeline for a connected pattern, as the planner has set it up: cover the candidates, then solve each
 * piece. {@link CountPieces} and {@link ListPieces} run it.
 */
public final class Pieces {
    /** Larger patterns share a clustering, as its clusters already hold most of any graph. */
    private static final int MAX_RADIUS = 6;
    /** Known anchors are one piece unless they are more than this share of the graph, where clusters start to pay. */
    private static final int LOCAL_SHARE = 16;

    final Call call;
    final Prepared prepared;
    final Solvers solvers;

    private final Candidates candidates;
    private final Setup setup;
    private final Start start;
    private final List<Kernel> kernels;
    /** The last cover that was made, which a product asks for many times. */
    private @Nullable Covered covered;

    /** Where the anchors come from. */
    public enum Start {
        /** The anchor's places, as one piece. */
        PLACES,
        /** The same, for a search that gives way where the DP may be wanted. */
        SEARCH_ALONE,
        /** The clusters of the exact cover. */
        CLUSTERS,
        /** The clusters of each round of a {@link Sampled} step. */
        SAMPLED_CLUSTERS
    }

    /**
     * What all ways to run one pattern share.
     *
     * @param usesRanges whether comparisons of properties prune as {@link ValueRanges}
     * @param names has the name of each pattern node, for the outline
     */
    public record Setup(
            Call call,
            Prepared prepared,
            Candidates candidates,
            Solvers solvers,
            boolean usesRanges,
            @Nullable Separator separator,
            IntFunction<String> names) {
        /** Returns the anchor's places, or null if it may land anywhere. */
        public int @Nullable [] anchors() {
            NodeSet places = candidates.places[prepared.plan.anchor()];
            return places == null ? null : places.members();
        }
    }

    /** A pipeline with the pieces to run it on. */
    record Opened(Pipeline pipeline, List<Piece> pieces) {
        /** Returns all anchors in one piece, or in none if there are none. */
        List<Piece> asOne() {
            return pieces.size() < 2
                    ? pieces
                    : List.of(new Piece(0, pipeline.problem().candidates().nodeCount(), null));
        }

        int original(int node) {
            return pipeline.problem().candidates().original.applyAsInt(node);
        }

        Rows onOriginalNodes(Rows rows) {
            return RowChain.map(rows, row -> {
                Arrays.setAll(row, i -> original(row[i]));
                return row;
            });
        }
    }

    private record Covered(Region.@Nullable Round round, GraphCover cover, Candidates candidates) {}

    private record CoverKey(GraphCover.Sizes sizes, long seed) {}

    public Pieces(Setup setup, Start start, List<Kernel> kernels) {
        this.setup = setup;
        this.start = start;
        this.kernels = kernels;
        call = setup.call;
        prepared = setup.prepared;
        candidates = setup.candidates;
        solvers = setup.solvers;
    }

    /** Returns whether this many known anchors are better taken as one piece than cluster by cluster. */
    public static boolean isLocal(Call call, int anchors) {
        return anchors <= call.tuning.pieceSize() + call.graph.nodeCount() / LOCAL_SHARE;
    }

    Opened open(Region region, Counting counting) {
        int[] anchors = setup.anchors();
        int[] near = region.anchors(prepared.plan.radius(), anchors == null ? Integer.MAX_VALUE : anchors.length);
        if (near != null || start == Start.PLACES || start == Start.SEARCH_ALONE) {
            Piece piece = new Piece(0, candidates.nodeCount(), near == null ? anchors : candidates.numbers(near));
            return new Opened(
                    pipeline(candidates, region, counting, false), piece.size() == 0 ? List.of() : List.of(piece));
        }
        Covered known = covered(region.round());
        call.work.add(Measure.CLUSTERS, known.cover.clusterCount());
        Opened opened =
                new Opened(pipeline(known.candidates, region, counting, known.cover.confined()), known.cover.pieces());
        // What a separating pattern's window contracts depends on the whole graph, so that is one piece.
        return setup.separator == null ? opened : new Opened(opened.pipeline, opened.asOne());
    }

    private Covered covered(Region.@Nullable Round round) {
        if (covered == null || !Objects.equals(covered.round, round)) {
            Graph graph = candidates.graph();
            GraphCover cover = round != null
                    ? GraphCover.sampled(
                            graph, round.patternSize(), call.tuning.pieceSize(), round.seed(), round.arena())
                    : exactCover(graph);
            covered = new Covered(round, cover, candidates.on(cover, round != null ? round.arena() : candidates.arena));
        }
        return covered;
    }

    /**
     * Returns the exact cover of a graph. Only that of the whole graph is cached, since any other depends on the
     * pattern.
     */
    private GraphCover exactCover(Graph graph) {
        Tuning tuning = call.tuning;
        int radius = Math.max(1, Math.min(MAX_RADIUS, prepared.plan.radius()));
        GraphCover.Sizes sizes = new GraphCover.Sizes(
                radius * tuning.shiftPerRadius(), radius, tuning.pieceSize(), tuning.giantDegree());
        long seed = call.settings.seed();
        if (graph.nodeCount() != call.graph.nodeCount() || graph.size() != call.graph.size()) {
            return GraphCover.exact(graph, sizes, seed, call.scratch, candidates.arena);
        }
        Supplier<GraphCover> build = () -> {
            try (Arena arena = call.job.arena("the clustering")) {
                return GraphCover.exact(call.graph, sizes, seed, call.scratch, arena);
            }
        };
        return call.cache.get(new CoverKey(sizes, seed), GraphCover.class, call.job, build, GraphCover::bytes);
    }

    private Pipeline pipeline(Candidates used, Region region, Counting counting, boolean confined) {
        IntUnaryOperator original = used.original;
        IntPredicate allowed = region.allowed();
        Separator separator = setup.separator;
        Problem problem = new Problem(
                used,
                prepared.plan,
                allowed == null ? null : node -> allowed.test(original.applyAsInt(node)),
                setup.usesRanges ? new ValueRanges(prepared.bounds, call, original) : null,
                separator == null ? null : separator.on(original),
                counting.through(original),
                call);
        return new Pipeline(prepared, problem, solvers, kernels, confined, Pipeline.Role.WHOLE_PIECES);
    }

    Step.Outline outline() {
        int[] anchors = setup.anchors();
        String where = switch (start) {
            case PLACES, SEARCH_ALONE ->
                (anchors == null ? "on every node" : "on " + anchors.length + " node(s)") + ", without clusters";
            case CLUSTERS -> "in each cluster, with a halo of radius " + prepared.plan.radius();
            case SAMPLED_CLUSTERS -> "in each cluster, without a halo";
        };
        String text = "Anchor %s, %s.".formatted(setup.names.apply(prepared.plan.anchor()), where)
                + (setup.usesRanges
                        ? " Comparisons of properties, and the bounds that follow from them, prune as plain numbers."
                        : "")
                + (setup.separator == null
                        ? ""
                        : " Only occurrences that separate%s are kept."
                                .formatted(call.components == null ? "" : " their own component"));
        List<Step.Outline> parts = new ArrayList<>();
        if (solvers.search()) {
            parts.add(new Step.Outline(
                    StepName.SEARCH.toString(),
                    Arrays.stream(prepared.plan.order())
                            .mapToObj(setup.names)
                            .collect(Collectors.joining(", ", "Backtracking in the order ", ".")),
                    kernels.stream()
                            .map(kernel -> new Step.Outline(
                                    kernel.name().toString(), kernel.text().get(), List.of()))
                            .toList()));
        }
        if (solvers.dp() && start != Start.SEARCH_ALONE && !prepared.search.countsShorterRings()) {
            String dp = "%s tree decompositions of windows that overlap by %d level(s), %s schedule."
                    .formatted(
                            solvers.search() ? "Where the search would cost more, over" : "Over",
                            prepared.plan.diameter(),
                            solvers == Solvers.SHORTCUT_DP ? "shortcut" : "tree");
            parts.add(new Step.Outline(StepName.DP.toString(), dp, List.of()));
        }
        return new Step.Outline(StepName.PIECES.toString(), text, parts);
    }
}
