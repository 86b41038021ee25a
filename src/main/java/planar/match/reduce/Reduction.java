package planar.match.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.Candidates;
import planar.match.core.Measure;
import planar.match.core.Order;
import planar.match.core.PatternPlan;
import planar.match.core.ShapeOrder;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.runtime.Arena;
import planar.runtime.ContentionException;
import planar.runtime.MemoryLimitException;

/**
 * Reduces a graph to the {@link Candidates} of one connected pattern, a little at a time if need be. It only prunes, and
 * its result depends on the graph and the pattern alone, unless memory is short. Then it gives the graph as it is.
 *
 * <p>A <em>uniform</em> pattern has several edges, and asks the same of all of them and of all nodes. It becomes a bare shape on the subgraph that
 * meets those conditions. Any other pattern goes through {@link Growth}.
 */
public final class Reduction implements AutoCloseable {
    /** Pairs that are no more than this share of the graph are moved to small node numbers. */
    private static final int COMPACT_SHARE = 8;

    private final Call call;
    private final Pattern pattern;
    private final Needs needs;
    private final Arena arena;
    private final Relation[] relations;
    private final long heldBefore;
    private @Nullable Growth growth;
    private long spent;
    /** The limit from which the next action is affordable. */
    private long due;

    /**
     * What the solvers need beyond the pattern.
     *
     * @param shortest the pattern's size, or for a ring the least length that the candidates must hold as well
     * @param wholeGraph whether the DP must see all of the graph, as a separating pattern's does
     */
    public record Needs(int shortest, boolean wholeGraph) {}

    public Reduction(Call call, Pattern pattern, Needs needs) {
        this.call = call;
        this.pattern = pattern;
        this.needs = needs;
        arena = call.job.arena("the candidates of the pattern");
        heldBefore = call.job.held();
        relations = Relation.of(call, pattern.edgeKinds());
    }

    /**
     * Returns whether there is anything to reduce by. A search from one bound node of a bare shape is as local as can
     * be.
     */
    public static boolean suits(Pattern pattern) {
        int bound = 0;
        for (int node = 0; node < pattern.size(); node++) {
            for (NodeCondition condition : pattern.conditions(node)) {
                if (!condition.isMarker() && (!(condition instanceof NodeCondition.Bound) || ++bound > 1)) {
                    return true;
                }
            }
        }
        return pattern.edgeKinds().count() > 1;
    }

    public Reduced run() {
        return Objects.requireNonNull(within(Long.MAX_VALUE));
    }

    /** Goes on until it would have passed more than {@code arcs} arcs in all. Returns null if it is to be called again. */
    public @Nullable Reduced within(long arcs) {
        try {
            Reduced result = advance(arcs);
            return call.job.held() - heldBefore > call.job.spareFrom(heldBefore) ? giveUp() : result;
        } catch (MemoryLimitException | ContentionException shortage) {
            return giveUp();
        }
    }

    /** Releases all memory that only saves time, and returns the graph as it is. */
    public Reduced giveUp() {
        arena.close();
        growth = null;
        call.tables.clear();
        call.cache.dropIndexesOf(call.job);
        return Reduced.whole(call, pattern);
    }

    private @Nullable Reduced advance(long limit) {
        boolean isRings = needs.shortest < pattern.size();
        boolean isUniform = pattern.size() > 2
                && pattern.nodesAreAlike()
                && pattern.edgeKinds().areAlikeButForDirection()
                && PatternPlan.boundNodes(pattern).length == 0;
        if (isUniform || isRings) {
            if (limit < call.graph.size() / COMPACT_SHARE) {
                return null;
            }
            Seeds seeds = new Seeds(call, pattern, arena);
            return finish(isUniform ? uniform(seeds) : rings(seeds), null);
        }
        if (limit < due) {
            return null;
        }
        Growth grown = growth != null ? growth : new Growth(call, pattern, relations, arena);
        growth = grown;
        for (Growth.Action action = grown.next(); action != null; action = grown.next()) {
            if (action.cost() > limit - spent) {
                due = spent + action.cost();
                return null;
            }
            spent += action.cost();
            action.run().run();
        }
        grown.finish();
        if (grown.isEmpty) {
            return finish(null, grown);
        }
        Assembly assembly = new Assembly(call, pattern, relations, arena);
        long pairs = grown.joins.stream().mapToLong(join -> join.size).sum();
        Candidates found = grown.isComplete() && isSmall(pairs)
                ? assembly.compact(grown.places, grown.joins)
                : assembly.inPlace(grown.places, grown.joins, needs.wholeGraph);
        grown.joins.forEach(PairList::dropPairs);
        return finish(found, grown);
    }

    private boolean isSmall(long pairs) {
        return !needs.wholeGraph && pairs <= Math.max(call.tuning.smallJoin(), call.graph.size() / COMPACT_SHARE);
    }

    private @Nullable Candidates uniform(Seeds seeds) {
        int other = pattern.neighbors(0)[0];
        Relation relation = relations[pattern.edgeKinds().of(0, other)];
        Assembly assembly = new Assembly(call, pattern, relations, arena);
        NodeSet nodes = seeds.meeting(0);
        NodeSet from = nodes != null || relation.typed.equals(RelationshipCondition.ANY)
                ? nodes
                : Indexes.sources(call, relation.typed);
        spent = from == null ? call.graph.size() : relation.cost(from);
        if (from == null || !isSmall(spent)) {
            return assembly.among(nodes, needs.wholeGraph);
        }
        PairList join = new PairList(0, other, arena);
        relation.collect(from, nodes, join);
        join.keep(null, nodes, relation.untested());
        return join.size == 0 ? null : assembly.compact(new NodeSet[pattern.size()], List.of(join));
    }

    /**
     * Returns the candidates for rings of several lengths. Growing one length would lose the others, so each node gets
     * all places that meet its conditions.
     */
    private Candidates rings(Seeds seeds) {
        @Nullable NodeSet[] places = new NodeSet[pattern.size()];
        Arrays.setAll(places, seeds::meeting);
        return new Assembly(call, pattern, relations, arena).inPlace(places, List.of(), needs.wholeGraph);
    }

    private Reduced finish(@Nullable Candidates found, @Nullable Growth grown) {
        call.work.add(Measure.REDUCTION_STEPS, spent);
        int[] pinned = grown != null ? grown.pinned() : PatternPlan.boundNodes(pattern);
        // Cycles through a bound node are looked for only where that takes no pass over the graph.
        boolean isLocal = pinned.length > 0 && (grown == null || !grown.isComplete());
        if (found == null
                || (!isLocal && !Reachability.keepCycles(found, needs.shortest))
                || (pinned.length > 1 && grown != null && !Reachability.keepPaths(found, pinned[0], pinned[1]))) {
            return new Reduced(null, ShapeOrder.PLAIN, false);
        }
        Order order = grown == null
                ? ShapeOrder.PLAIN
                : grown.isSettled() ? CostOrder.of(found, grown.joins) : ShapeOrder.on(found);
        return new Reduced(found, order, false);
    }

    @Override
    public void close() {
        arena.close();
    }
}
