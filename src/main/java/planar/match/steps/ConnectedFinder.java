package planar.match.steps;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.cover.Halo;
import planar.cover.Piece;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.Problem;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Solvers;
import planar.match.core.Tally;
import planar.match.core.Tuning;
import planar.match.piece.OtherWay;
import planar.match.piece.PieceCount;
import planar.match.piece.PieceRows;
import planar.match.piece.Pipeline;
import planar.match.piece.Prepared;
import planar.match.separation.Separator;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/** The pipeline for a connected pattern: cover the graph, then solve each piece. */
final class ConnectedFinder implements Finder {
    /** Larger patterns share a clustering, as its clusters already hold most of any graph. */
    private static final int MAX_RADIUS = 6;
    /** Bound anchors go without a clustering unless they are more than this share of the graph. */
    private static final int LOCAL_SHARE = 16;

    /**
     * Without hubs, clusters speed a search up by a tenth or so, and making them takes longer than a count of 6-cycles
     * on roads. So a graph is clustered for counts only once it has had this many, or when the DP is wanted.
     */
    private static final int DIRECT_COUNTS = 8;

    final Prepared prepared;

    private final Call call;
    private final @Nullable Separator separator;

    private record Counts(AtomicLong made) {}

    private record CoverKey(int radius, long seed, Tuning tuning) {}

    ConnectedFinder(Call call, Pattern pattern, boolean induced, @Nullable Separator separator) {
        this.call = call;
        this.separator = separator;
        prepared = Prepared.of(call, pattern, induced, () -> Conditions.selectivity(call, pattern));
    }

    /** The nodes that the anchor is bound to, if they are few enough to start from directly. */
    int @Nullable [] localAnchors() {
        int set = PatternPlan.boundSet(prepared.plan.pattern(), prepared.plan.anchor());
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
                                graph,
                                shift,
                                key.radius(),
                                call.tuning.pieceSize(),
                                call.tuning.giantDegree(),
                                key.seed(),
                                call.scratch,
                                arena);
                    }
                },
                Cover::bytes);
    }

    @Override
    public Tally count(Counting counting) {
        boolean global = localAnchors() == null;
        Tally direct = global && goesWithoutClusters()
                ? count(Cover.around(call.graph, null), counting, OtherWay.CLUSTERS)
                : null;
        if (direct != null) {
            return direct;
        }
        Cover cover = exactCover();
        HubCount hubs = global && call.solvers.search() && separator == null && counting.weights() == null
                ? HubCount.of(call, prepared.plan, cover)
                : null;
        Tally tally = count(cover, counting, hubs == null ? OtherWay.NONE : hubs::cost);
        return tally != null ? tally : Objects.requireNonNull(hubs).count(counting.credited());
    }

    private boolean goesWithoutClusters() {
        if (!call.solvers.search() || Hubs.anyLeads(call.graph)) {
            return false;
        }
        Counts counts =
                call.cache.get(Counts.class, Counts.class, call.job, () -> new Counts(new AtomicLong()), kept -> 0);
        return counts.made().incrementAndGet() <= DIRECT_COUNTS;
    }

    /** Null if the other way turns out to be better. */
    private @Nullable Tally count(Cover cover, Counting counting, OtherWay otherWay) {
        try (Arena arena = call.job.arena("the edges that meet the pattern's conditions")) {
            Cover narrowed = narrowed(cover, arena);
            PatternPlan plan = prepared.plan;
            @Nullable IntPredicate[] nodeTests = Conditions.nodeTests(call, plan.pattern(), cover, null);
            if (plan.size() > 3 && localAnchors() == null) {
                Conditions.tabulate(plan.pattern(), call.graph.nodeCount(), nodeTests, arena);
            }
            Pipeline pipeline = narrowed == null
                    ? pipeline(cover, nodeTests, Conditions.edgeTests(call, plan, cover), counting)
                    : pipeline(
                            narrowed,
                            nodeTests,
                            new PairPredicate[plan.edgeConditions().size()],
                            counting);
            List<Piece> pieces = pieces(cover, otherWay != OtherWay.NONE);
            call.work.clusters.addAndGet(cover.clusterCount());
            call.job
                    .progress()
                    .begin("counting", pieces.stream().mapToLong(Piece::size).sum());
            Tally total = new Tally(call.job);
            AtomicBoolean givenUp = new AtomicBoolean();
            call.job.forEach(pieces.size(), i -> {
                Tally own = PieceCount.unless(otherWay, pipeline, pieces.get(i));
                if (own == null) {
                    givenUp.set(true);
                } else {
                    total.absorb(own, BigInteger.ONE, cover::original);
                }
            });
            return givenUp.get() ? null : total;
        }
    }

    /**
     * Where all edges ask the same in both directions, and nothing else looks at edges, those that fail can be taken
     * out of the graph, and the solvers run as on a plain pattern. That is a pass over the graph, so it is not for rare
     * anchors.
     */
    private @Nullable Cover narrowed(Cover cover, Arena arena) {
        PatternPlan plan = prepared.plan;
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

    @Override
    public Rows rows(boolean oneSuffices) {
        return rows(exactCover(), null, oneSuffices);
    }

    /** The occurrences that a cover holds, on nodes that pass {@code allowed}. */
    Rows rows(Cover cover, @Nullable IntPredicate allowed, boolean oneSuffices) {
        call.work.clusters.addAndGet(cover.clusterCount());
        Pipeline pipeline = pipeline(
                cover,
                Conditions.nodeTests(call, prepared.plan.pattern(), cover, allowed),
                Conditions.edgeTests(call, prepared.plan, cover),
                Counting.PLAIN);
        List<Piece> pieces = pieces(cover, false);
        call.job
                .progress()
                .begin("matching", pieces.stream().mapToLong(Piece::size).sum());
        Rows rows = new RowChain(pieces.size(), i -> new PieceRows(pipeline, pieces.get(i), oneSuffices));
        return RowChain.map(rows, row -> {
            Arrays.setAll(row, i -> cover.original(row[i]));
            return row;
        });
    }

    /** The occurrences that have one of some nodes, which are in ascending order. */
    Rows rowsAt(int[] nodes, IntPredicate allowed) {
        try (Arena arena = call.job.arena("a halo")) {
            int[] anchors = Halo.around(
                    call.graph,
                    new Piece(0, call.graph.nodeCount(), nodes),
                    allowed,
                    allowed,
                    prepared.plan.radius(),
                    Long.MAX_VALUE,
                    call.scratch,
                    arena);
            Arrays.sort(anchors);
            return anchors.length == 0
                    ? RowChain.EMPTY
                    : RowChain.map(
                            rows(Cover.around(call.graph, anchors), allowed, false),
                            row -> Arrays.stream(row).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)
                                    ? row
                                    : null);
        }
    }

    /** What a separating pattern's window contracts depends on the whole graph, so that is one piece. */
    private List<Piece> pieces(Cover cover, boolean whole) {
        return (separator == null && !whole) || cover.pieces().size() < 2
                ? cover.pieces()
                : List.of(new Piece(0, cover.graph().nodeCount(), null));
    }

    private Pipeline pipeline(
            Cover cover, @Nullable IntPredicate[] nodeTests, @Nullable PairPredicate[] edgeTests, Counting counting) {
        PatternPlan plan = prepared.plan;
        if (prepared.search.hasLongCycle() && localAnchors() == null) {
            Conditions.requireStrongComponents(call, plan.pattern(), cover, nodeTests);
        }
        Separator wanted = separator;
        Problem problem = new Problem(
                cover.graph(),
                plan,
                nodeTests,
                edgeTests,
                wanted == null ? null : node -> wanted.terminals.test(cover.original(node)),
                wanted == null ? null : arena -> wanted.newTest(cover::original, arena),
                constraint -> Conditions.wideTest(call, constraint, cover),
                counting.through(cover::original),
                call.tuning.countBits(),
                call.scratch,
                call.job);
        return new Pipeline(call, prepared, cover, problem, prepared.suitsDp() ? call.solvers : Solvers.SEARCH, true);
    }
}
