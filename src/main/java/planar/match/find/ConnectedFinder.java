package planar.match.find;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.cover.Piece;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.piece.PieceCount;
import planar.match.piece.PieceRows;
import planar.match.piece.Pipeline;
import planar.match.piece.Prepared;
import planar.match.plan.Call;
import planar.match.plan.Plan;
import planar.match.plan.Problem;
import planar.match.plan.RowChain;
import planar.match.plan.Rows;
import planar.match.plan.Solvers;
import planar.match.plan.Tuning;
import planar.match.plan.Weights;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/** The pipeline for a connected pattern: cover the graph, then solve each piece. */
final class ConnectedFinder implements Finder {
    /** Larger patterns share a clustering, as its clusters already hold most of any graph. */
    private static final int MAX_RADIUS = 6;
    /** Bound anchors go without a clustering unless they are more than this share of the graph. */
    private static final int LOCAL_SHARE = 16;

    final Prepared prepared;

    private final Call call;
    private final @Nullable Separator separator;

    private record CoverKey(int radius, long seed, Tuning tuning) {}

    ConnectedFinder(Call call, Pattern pattern, boolean induced, @Nullable Separator separator) {
        this.call = call;
        this.separator = separator;
        prepared = Prepared.of(call, pattern, induced, () -> Conditions.selectivity(call, pattern));
    }

    /** The nodes that the anchor is bound to, if they are few enough to start from directly. */
    int @Nullable [] localAnchors() {
        int set = Plan.boundSet(prepared.plan.pattern(), prepared.plan.anchor());
        int[] anchors = set == Integer.MAX_VALUE ? null : call.boundSets.get(set);
        return anchors != null && anchors.length <= call.tuning.pieceSize() + call.graph.nodeCount() / LOCAL_SHARE
                ? anchors
                : null;
    }

    Cover exactCover() {
        Graph graph = call.graph;
        int[] anchors = localAnchors();
        if (anchors != null) {
            return Cover.around(graph, anchors);
        }
        CoverKey key = new CoverKey(Math.max(1, Math.min(MAX_RADIUS, prepared.plan.radius())), call.seed, call.tuning);
        return call.cache.get(
                key,
                Cover.class,
                call.job,
                () -> {
                    try (Arena arena = call.job.arena("the clustering")) {
                        double shift = key.radius() * call.tuning.shiftPerRadius();
                        return Cover.exact(
                                graph, shift, key.radius(), call.tuning.pieceSize(), key.seed(), call.scratch, arena);
                    }
                },
                Cover::bytes);
    }

    @Override
    public BigInteger count(@Nullable Weights weights) {
        try (Arena arena = call.job.arena("the edges that meet the pattern's conditions")) {
            Cover cover = exactCover();
            Cover narrowed = narrowed(cover, arena);
            return count(
                    narrowed == null ? pipeline(cover, null, weights, false) : pipeline(narrowed, null, weights, true));
        }
    }

    /**
     * Where all edges ask the same in both directions, and nothing else looks at edges, those that fail can be taken out of
     * the graph, and the solvers run as on a plain pattern. That is a pass over the graph, so it is not for rare anchors.
     */
    private @Nullable Cover narrowed(Cover cover, Arena arena) {
        Plan plan = prepared.plan;
        int kind = prepared.search.commonEdgeKind;
        if (kind <= 0
                || separator != null
                || plan.size() < 3
                || !plan.pattern().conditions(plan.anchor()).isEmpty()) {
            return null;
        }
        PairPredicate test =
                Conditions.plainEdgeTest(call, plan.edgeConditions().get(kind));
        return cover.on(
                cover.graph().keeping((from, to) -> test.test(cover.original(from), cover.original(to)), arena));
    }

    private BigInteger count(Pipeline pipeline) {
        Cover cover = pipeline.cover();
        call.clusters.addAndGet(cover.clusterCount());

        List<Piece> pieces = pieces(cover);
        call.job
                .progress()
                .begin("counting", pieces.stream().mapToLong(Piece::size).sum());
        AtomicReference<BigInteger> total = new AtomicReference<>(BigInteger.ZERO);
        call.job.forEach(
                pieces.size(), i -> total.accumulateAndGet(PieceCount.of(pipeline, pieces.get(i)), BigInteger::add));
        return Objects.requireNonNull(total.get());
    }

    @Override
    public Rows rows(boolean oneSuffices) {
        return rows(exactCover(), null, oneSuffices);
    }

    /** The occurrences that a cover holds, on nodes that pass {@code allowed}. */
    Rows rows(Cover cover, @Nullable IntPredicate allowed, boolean oneSuffices) {
        call.clusters.addAndGet(cover.clusterCount());
        Pipeline pipeline = pipeline(cover, allowed, null, false);
        List<Piece> pieces = pieces(cover);
        call.job
                .progress()
                .begin("matching", pieces.stream().mapToLong(Piece::size).sum());
        Rows rows = new RowChain(pieces.size(), i -> new PieceRows(pipeline, pieces.get(i), oneSuffices));
        return RowChain.map(rows, row -> {
            Arrays.setAll(row, i -> cover.original(row[i]));
            return row;
        });
    }

    /** What a separating pattern's window contracts depends on the whole graph, so that is one piece. */
    private List<Piece> pieces(Cover cover) {
        return separator == null || cover.pieces().size() < 2
                ? cover.pieces()
                : List.of(new Piece(0, cover.graph().nodeCount(), null));
    }

    private Pipeline pipeline(
            Cover cover, @Nullable IntPredicate allowed, @Nullable Weights weights, boolean narrowed) {
        Plan plan = prepared.plan;
        @Nullable IntPredicate[] nodeTests = Conditions.nodeTests(call, plan.pattern(), cover, allowed);
        if (prepared.search.hasLongCycle() && localAnchors() == null) {
            Conditions.requireStrongComponents(call, plan.pattern(), cover, nodeTests);
        }
        Separator wanted = separator;
        Problem problem = new Problem(
                cover.graph(),
                plan,
                nodeTests,
                narrowed ? new PairPredicate[plan.edgeConditions().size()] : Conditions.edgeTests(call, plan, cover),
                wanted == null ? null : node -> wanted.terminals.test(cover.original(node)),
                wanted == null ? null : arena -> wanted.newTest(cover::original, arena),
                constraint -> Conditions.wideTest(call, constraint, cover),
                weights == null ? null : weights.through(cover::original),
                call.tuning.countBits(),
                call.scratch,
                call.job);
        return new Pipeline(call, prepared, cover, problem, prepared.suitsDp() ? call.solvers : Solvers.SEARCH, true);
    }
}
