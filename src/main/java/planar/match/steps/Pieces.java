package planar.match.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.cover.Piece;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.Measure;
import planar.match.core.PatternPlan;
import planar.match.core.Problem;
import planar.match.core.Solvers;
import planar.match.core.StepName;
import planar.match.core.Tuning;
import planar.match.core.ValueRanges;
import planar.match.piece.Pipeline;
import planar.match.piece.Prepared;
import planar.match.search.SearchKernel;
import planar.match.separation.Separator;
import planar.runtime.Arena;

/**
 * The paper's pipeline for a connected pattern, as the planner has set it up: cover the graph, then solve each piece.
 * {@link CountPieces} and {@link ListPieces} run it.
 *
 * @param names has the name of each pattern node, for the outline
 */
public record Pieces(
        Prepared prepared,
        Start start,
        Set<Shortcut> shortcuts,
        SearchKernel kernel,
        Solvers solvers,
        @Nullable Separator separator,
        IntFunction<String> names) {
    /** Larger patterns share a clustering, as its clusters already hold most of any graph. */
    private static final int MAX_RADIUS = 6;

    /** Known anchors are one piece unless they are more than this share of the graph, where clusters start to pay. */
    private static final int LOCAL_SHARE = 16;

    /** Where the anchors come from. */
    public enum Start {
        /** The nodes that the anchor is bound to, as one piece. */
        BOUND_NODES,
        /** All nodes as one piece. Only the search runs on it; the DP needs clusters. */
        ALL_NODES,
        /** The clusters of the exact cover. */
        CLUSTERS,
        /** The clusters of each round of a {@link Sampled} step. */
        SAMPLED_CLUSTERS
    }

    /** A pass over the graph that makes the solvers quicker. */
    public enum Shortcut {
        /** All edges must ask the same in both directions, and nothing else may look at edges. */
        DROP_FAILING_EDGES("Edges that fail the pattern's one condition are taken out first."),
        TABULATE_LABELS("Labels are looked up for all nodes first."),
        IMPLIED_BOUNDS("Comparisons of properties, and the bounds that follow from them, prune as plain numbers."),
        STRONG_COMPONENTS("Directed cycles are kept to strong components.");

        private final String text;

        Shortcut(String text) {
            this.text = text;
        }
    }

    private record CoverKey(Cover.Sizes sizes, long seed) {}

    /** Whether this many known anchors are better taken as one piece than cluster by cluster. */
    public static boolean isLocal(Call call, int anchors) {
        return anchors <= call.tuning.pieceSize() + call.graph.nodeCount() / LOCAL_SHARE;
    }

    Cover cover(Call call) {
        return switch (start) {
            case BOUND_NODES -> Cover.around(call.graph, prepared.boundAnchors(call));
            case ALL_NODES -> Cover.around(call.graph, null);
            case CLUSTERS -> exactCover(call);
            case SAMPLED_CLUSTERS -> throw new IllegalStateException("Each round brings its own cover");
        };
    }

    private Cover exactCover(Call call) {
        Tuning tuning = call.tuning;
        int radius = Math.max(1, Math.min(MAX_RADIUS, prepared.plan.radius()));
        Cover.Sizes sizes =
                new Cover.Sizes(radius * tuning.shiftPerRadius(), radius, tuning.pieceSize(), tuning.giantDegree());
        return call.cache.get(
                new CoverKey(sizes, call.settings.seed()),
                Cover.class,
                call.job,
                () -> {
                    try (Arena arena = call.job.arena("the clustering")) {
                        return Cover.exact(call.graph, sizes, call.settings.seed(), call.scratch, arena);
                    }
                },
                Cover::bytes);
    }

    /** The problem on a cover, among the nodes that pass {@code allowed}. The arena pays for the shortcuts. */
    Pipeline pipeline(Call call, Cover cover, @Nullable IntPredicate allowed, Counting counting, Arena arena) {
        PatternPlan plan = prepared.plan;
        @Nullable IntPredicate[] nodeTests = ConditionTests.nodeTests(call, plan.pattern(), cover, allowed);
        if (shortcuts.contains(Shortcut.TABULATE_LABELS)) {
            ConditionTests.tabulate(plan.pattern(), call.graph.nodeCount(), nodeTests, arena);
        }
        if (shortcuts.contains(Shortcut.STRONG_COMPONENTS)) {
            ConditionTests.requireStrongComponents(call, plan.pattern(), prepared.search.shortest, cover, nodeTests);
        }
        boolean dropsEdges = shortcuts.contains(Shortcut.DROP_FAILING_EDGES);
        Cover used = dropsEdges ? withoutFailingEdges(call, cover, arena) : cover;
        Separator wanted = separator;
        Problem problem = new Problem(
                used.graph(),
                plan,
                new Problem.Tests(
                        nodeTests,
                        dropsEdges
                                ? new PairPredicate[plan.edgeConditions().size()]
                                : ConditionTests.edgeTests(call, plan, cover),
                        constraint -> ConditionTests.wideTest(call, constraint, cover),
                        shortcuts.contains(Shortcut.IMPLIED_BOUNDS)
                                ? new ValueRanges(prepared.bounds, call, cover.graph(), cover::original)
                                : null),
                wanted == null ? null : wanted.on(cover::original),
                counting.through(cover::original),
                call);
        call.work.add(Measure.CLUSTERS, cover.clusterCount());
        if (solvers.search()) {
            call.work.ran(StepName.SEARCH);
            if (prepared.search.countsShorterRings()) {
                call.work.ran(StepName.RINGS);
            }
            if (kernel != SearchKernel.PLACE_ALL) {
                call.work.ran(kernelName());
            }
        }
        return new Pipeline(prepared, used, problem, solvers, kernel, Pipeline.Role.WHOLE_PIECES);
    }

    private Cover withoutFailingEdges(Call call, Cover cover, Arena arena) {
        PairPredicate test = ConditionTests.plainEdgeTest(
                call, prepared.plan.edgeConditions().get(prepared.search.commonEdgeKind));
        return cover.on(
                cover.graph().keeping((from, to) -> test.test(cover.original(from), cover.original(to)), arena));
    }

    /** What a separating pattern's window contracts depends on the whole graph, so that is one piece. */
    List<Piece> pieces(Cover cover) {
        return separator == null ? cover.pieces() : cover.asOnePiece();
    }

    private StepName kernelName() {
        return switch (kernel) {
            case PLACE_ALL -> StepName.SEARCH;
            case LEAVES -> StepName.LEAVES;
            case WEDGES -> StepName.WEDGES;
            case HALF_CYCLES -> StepName.HALF_CYCLES;
        };
    }

    String text(Call call) {
        String where = switch (start) {
            case BOUND_NODES ->
                "on %d bound node(s)".formatted(Objects.requireNonNull(prepared.boundAnchors(call)).length);
            case ALL_NODES -> "on every node, without clusters";
            case CLUSTERS -> "in each cluster, with a halo of radius " + prepared.plan.radius();
            case SAMPLED_CLUSTERS -> "in each cluster, without a halo";
        };
        return "Anchor %s, %s.".formatted(names.apply(prepared.plan.anchor()), where)
                + shortcuts.stream().map(shortcut -> " " + shortcut.text).collect(Collectors.joining())
                + (separator == null
                        ? ""
                        : " Only occurrences that separate%s are kept."
                                .formatted(call.components == null ? "" : " their own component"));
    }

    List<Step.Outline> solverOutlines() {
        List<Step.Outline> outlines = new ArrayList<>();
        if (solvers.search()) {
            String order = Arrays.stream(prepared.plan.order()).mapToObj(names).collect(Collectors.joining(", "));
            String counted = switch (kernel) {
                case PLACE_ALL -> "";
                case LEAVES -> "The last %d node(s) are counted by formula.".formatted(prepared.search.countedLeaves());
                case WEDGES -> "Paths of two edges are counted by their far ends.";
                case HALF_CYCLES -> "Paths half way round are paired where they meet.";
            };
            List<Step.Outline> parts = new ArrayList<>();
            if (prepared.search.countsShorterRings()) {
                String text = "One walk counts the rings of %d to %d nodes."
                        .formatted(prepared.search.shortest, prepared.plan.size());
                parts.add(new Step.Outline(StepName.RINGS.toString(), text, List.of()));
            }
            if (!counted.isEmpty()) {
                parts.add(new Step.Outline(kernelName().toString(), counted, List.of()));
            }
            outlines.add(
                    new Step.Outline(StepName.SEARCH.toString(), "Backtracking in the order " + order + ".", parts));
        }
        if (solvers.dp() && start != Start.ALL_NODES && !prepared.search.countsShorterRings()) {
            String text = "%s tree decompositions of windows that overlap by %d level(s), %s schedule."
                    .formatted(
                            solvers.search() ? "Where the search would cost more, over" : "Over",
                            prepared.plan.diameter(),
                            solvers == Solvers.SHORTCUT_DP ? "shortcut" : "tree");
            outlines.add(new Step.Outline(StepName.DP.toString(), text, List.of()));
        }
        return outlines;
    }
}
