package planar.match.reduce;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.match.core.PatternPlan;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Finds the places of a connected pattern's nodes by growing from where it is most selective. It always takes the
 * cheapest action: it <em>seeds</em> a node from an index, or <em>joins</em> an edge from the places of one of its ends.
 * So two selective ends grow towards each other. Semi-joins then drop each place that lacks a partner on some edge.
 */
final class Growth {
    /** Without hubs, a join over more than this share of the graph costs as much as the search that it would save. */
    private static final int LARGE_SHARE = 16;
    /** A graph has no hubs to speak of if a step along an edge comes to no more than this degree on average. */
    private static final int PLAIN_DEGREE = 16;
    /** A label that no more than this share of the nodes have makes each join a good deal smaller than the last. */
    private static final int RARE_SHARE = 5;
    /** Looking a pair up costs about as much as passing this many arcs. */
    private static final int LOOKUP_PRICE = 8;
    /** The memory of a pair, in its list and then in the arcs of both directions. */
    private static final int PAIR_BYTES = 32;
    /** Except for a small one at the end, a join is revised only if an end has shrunk to this share. */
    private static final double REVISED_SHARE = 0.75;
    /** Two passes settle a tree. Round a cycle, later ones seldom repay their cost. */
    private static final int MAX_PASSES = 4;

    /** By pattern node; null until it is reached. */
    final @Nullable NodeSet[] places;

    final List<PairList> joins = new ArrayList<>();
    boolean isEmpty;

    private final Call call;
    private final Pattern pattern;
    private final Relation[] relations;
    private final Arena arena;
    private final int nodeCount;
    /** The edges that are not joined yet, each from both its ends. */
    private final List<OpenEdge> open = new ArrayList<>();
    /** The nodes to which some pattern node is bound alone. */
    private final IntHashSet taken = new IntHashSet();
    /** By pattern node: the memory of the last set of places that a revision made for it. */
    private final long[] ownBytes;

    private final boolean mayStop;
    private @Nullable Seeds seeds;
    private boolean tabulated;

    /** The next action of a growth, and its cost in arcs. */
    record Action(long cost, Runnable run) {}

    /** A pattern edge from one end, with the cost of scanning it from that end's places as they last were. */
    private final class OpenEdge {
        final int from;
        final int to;
        final Relation relation;

        @Nullable
        NodeSet priced;

        long scanCost;

        OpenEdge(int from, int to) {
            this.from = from;
            this.to = to;
            relation = relations[pattern.edgeKinds().of(from, to)];
        }

        long lookupCost() {
            NodeSet near = places[from];
            NodeSet far = places[to];
            return near == null || far == null ? Long.MAX_VALUE : (long) near.size() * far.size() * LOOKUP_PRICE;
        }

        /**
         * Returns the cost of joining this edge. A leaf without conditions prunes next to nothing, so only a small join
         * to one is allowed.
         */
        long cost() {
            NodeSet near = places[from];
            if (near == null) {
                return Long.MAX_VALUE;
            }
            if (near != priced) {
                scanCost = near.size() + relation.cost(near);
                priced = near;
            }
            boolean idle = pattern.degree(to) == 1 && !pattern.isTested(to) && relation.rest == null;
            return idle && scanCost > call.tuning.smallJoin() ? Long.MAX_VALUE : Math.min(scanCost, lookupCost());
        }
    }

    Growth(Call call, Pattern pattern, Relation[] relations, Arena arena) {
        this.call = call;
        this.pattern = pattern;
        this.relations = relations;
        this.arena = arena;
        nodeCount = call.graph.nodeCount();
        places = new NodeSet[pattern.size()];
        ownBytes = new long[places.length];
        for (int node = 0; node < places.length; node++) {
            for (int other : pattern.neighbors(node)) {
                open.add(new OpenEdge(node, other));
            }
        }
        int[] bound = PatternPlan.boundNodes(pattern);
        for (int node : bound) {
            NodeSet given = Conditions.boundNodes(call, PatternPlan.boundSet(pattern, node));
            taken.addAll(given.size() == 1 ? given.members() : new int[0]);
            reach(node, given);
        }
        mayStop = call.graph.degreeOfNeighbors() <= PLAIN_DEGREE && pattern.size() < call.tuning.largePattern();
    }

    /** Gives a node those of some places that meet its conditions. */
    private void reach(int node, NodeSet found) {
        NodeSet labelled = seeds == null || pattern.conditions(node).size() > 1 ? null : seeds.labelled(node);
        IntPredicate own = labelled != null ? labelled : Conditions.nodeTest(call, pattern.conditions(node));
        int degree = pattern.degree(node);
        boolean isFree = !taken.isEmpty() && PatternPlan.boundSet(pattern, node) == PatternPlan.NOT_BOUND;
        set(
                node,
                found.filtered(
                        place -> call.graph.degree(place) >= degree
                                && !(isFree && taken.contains(place))
                                && (own == null || own.test(place)),
                        nodeCount,
                        arena));
    }

    private void set(int node, @Nullable NodeSet nodes) {
        places[node] = nodes;
        isEmpty |= nodes != null && nodes.size() == 0;
    }

    /** Returns null when there is nothing left that is worth doing. */
    @Nullable
    Action next() {
        if (isEmpty || (open.isEmpty() && places[0] != null)) {
            return null;
        }
        OpenEdge cheapest = null;
        long cost = Long.MAX_VALUE;
        for (OpenEdge side : open) {
            if (side.cost() < cost) {
                cheapest = side;
                cost = side.cost();
            }
        }
        Seeds known = seeds;
        // Once only leaves are left, there is nothing to look up.
        boolean seedsMayHelp = cheapest != null ? cost > Seeds.cost(call) : taken.isEmpty() && joins.isEmpty();
        if (known == null && seedsMayHelp) {
            return new Action(Seeds.cost(call), () -> {
                Seeds found = new Seeds(call, pattern, arena);
                found.narrow(relations);
                seeds = found;
            });
        }
        Action seed = known == null ? null : cheapestSeed(known, cost);
        if (seed != null) {
            return seed;
        }
        OpenEdge side = cheapest;
        boolean large = side == null || isLarge(side, cost);
        if (large && !tabulated && known != null) {
            return new Action(call.graph.size() / LARGE_SHARE, () -> tabulate(known));
        }
        boolean affordable = cost < call.job.spareFrom(call.job.held()) / PAIR_BYTES;
        return side == null || !affordable || (large && mayStop && pinned().length < 2)
                ? null
                : new Action(cost, () -> join(side));
    }

    /**
     * Returns whether a join is too large to be worth it. It may be larger if it leads to a rare label, or spares
     * testing its conditions on the whole graph.
     */
    private boolean isLarge(OpenEdge side, long cost) {
        NodeSet labelled = seeds == null ? null : seeds.labelled(side.to);
        boolean prunes = side.relation.rest != null || (labelled != null && labelled.size() <= nodeCount / RARE_SHARE);
        return cost > call.tuning.smallJoin() && cost > call.graph.size() / (mayStop && !prunes ? LARGE_SHARE : 2);
    }

    /**
     * Returns the action that seeds the rarest unreached node, or null unless a join from there is likely to be well
     * below {@code joinCost}.
     */
    private @Nullable Action cheapestSeed(Seeds known, long joinCost) {
        int best = -1;
        for (int node = 0; node < places.length; node++) {
            best = places[node] == null && (best < 0 || known.size(node) < known.size(best)) ? node : best;
        }
        int node = best;
        return node < 0
                        || known.size(node) > nodeCount
                        || 2.0 * known.size(node) * call.graph.size() / Math.max(1, nodeCount) >= joinCost
                ? null
                : new Action(known.size(node), () -> set(node, known.places(node)));
    }

    /** Tests the conditions that growth has not reached on the whole graph. That may show a rare one to grow from. */
    private void tabulate(Seeds known) {
        tabulated = true;
        for (int node = 0; node < places.length && !isEmpty; node++) {
            set(node, places[node] != null ? places[node] : known.meeting(node));
        }
        for (OpenEdge side : open) {
            if (side.relation.rest != null && !isEmpty) {
                Arcs arcs = side.relation.all();
                NodeSet near = places[side.from];
                set(
                        side.from,
                        near == null
                                ? arcs.sources(arena)
                                : near.filtered(node -> arcs.degree(node) > 0, nodeCount, arena));
            }
        }
    }

    private void join(OpenEdge side) {
        PairList join = new PairList(side.from, side.to, arena);
        NodeSet near = Objects.requireNonNull(places[side.from]);
        NodeSet far = places[side.to];
        if (far != null && side.lookupCost() < side.scanCost) {
            side.relation.lookUp(near, far, join);
        } else {
            side.relation.collect(near, far != null || seeds == null ? far : seeds.labelled(side.to), join);
        }
        if (far == null) {
            reach(side.to, NodeSet.of(join.heads, join.size, nodeCount, arena));
        }
        open.removeIf(other -> other == side || (other.from == side.to && other.to == side.from));
        joins.add(join);
        join.seenFrom = near.size();
        revise(join, side.relation.untested(), true);
        sweep(false);
    }

    /** Drops the pairs that have lost an end or fail a test, and then the places that are in no pair. */
    private void revise(PairList join, @Nullable PairPredicate test, boolean isNew) {
        int before = join.size;
        join.keep(
                size(join.from) == join.seenFrom ? null : places[join.from],
                size(join.to) == join.seenTo ? null : places[join.to],
                test);
        if (join.size < before || isNew) {
            narrow(join.from, join.tails, join.size);
            narrow(join.to, join.heads, join.size);
        }
        join.seenFrom = size(join.from);
        join.seenTo = size(join.to);
    }

    private void narrow(int node, int[] ends, int count) {
        arena.release(ownBytes[node]);
        NodeSet left = NodeSet.of(ends, count, nodeCount, arena);
        ownBytes[node] = left.bytes();
        set(node, left);
    }

    private int size(int node) {
        return Objects.requireNonNull(places[node]).size();
    }

    /** Revises the joins that are behind, from the newest back to the oldest and forth again. */
    private void sweep(boolean isLast) {
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            changed = false;
            for (int i = 0; i < joins.size() && !isEmpty; i++) {
                PairList join = joins.get(pass % 2 == 0 ? joins.size() - 1 - i : i);
                double share = isLast && join.size <= call.tuning.smallJoin() ? 1 : REVISED_SHARE;
                if (size(join.from) < share * join.seenFrom || size(join.to) < share * join.seenTo) {
                    revise(join, null, false);
                    changed = true;
                }
            }
        }
    }

    /** Ends the growth. A node that it has not reached gets all places that meet its conditions. */
    void finish() {
        sweep(true);
        for (int node = 0; node < places.length && !isEmpty; node++) {
            if (places[node] == null && pattern.isTested(node)) {
                seeds = seeds != null ? seeds : new Seeds(call, pattern, arena);
                set(node, seeds.meeting(node));
            }
        }
    }

    /** Returns the pattern nodes that are bound, or that a seed leaves only a few places. */
    int[] pinned() {
        Seeds known = seeds;
        return IntStream.range(0, places.length)
                .filter(node -> PatternPlan.boundSet(pattern, node) != PatternPlan.NOT_BOUND
                        || (known != null && known.size(node) <= Seeds.PINNED))
                .toArray();
    }

    /** Returns whether all edges have been joined, except perhaps those to leaves. */
    boolean isSettled() {
        return open.stream().allMatch(side -> pattern.degree(side.from) == 1 || pattern.degree(side.to) == 1)
                && !joins.isEmpty();
    }

    boolean isComplete() {
        return open.isEmpty() && places[0] != null;
    }
}
