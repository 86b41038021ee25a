package planar.match.reduce;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Facts;
import planar.pattern.condition.Link;
import planar.pattern.condition.Lookup;
import planar.pattern.condition.Op;
import planar.pattern.condition.ValueIndex;
import planar.runtime.Arena;

/** Finds through the indexes where a pattern's nodes may land, without regard to each other. */
final class Seeds {
    /** A node with no more places than this is treated as bound. It is above 1 since an index may overestimate. */
    static final int PINNED = 8;
    /** A generous guess at a node's degree, which turns the size of a small join into a number of places. */
    private static final int ARCS_PER_PLACE = 16;

    private final Call call;
    private final Pattern pattern;
    private final Arena arena;
    /** By pattern node: the smallest set that an index has for it, and the smallest of its labels' sets. */
    private final @Nullable Seed[] best;

    private final @Nullable NodeSet[] labelled;

    /**
     * A superset of a node's places, of at most {@code size} nodes. {@code meets} is a condition that they all meet,
     * or null.
     */
    private record Seed(
            long size, Supplier<NodeSet> nodes, @Nullable NodeCondition meets) {}

    Seeds(Call call, Pattern pattern, Arena arena) {
        this.call = call;
        this.pattern = pattern;
        this.arena = arena;
        best = new Seed[pattern.size()];
        labelled = new NodeSet[pattern.size()];
        for (int node = 0; node < best.length; node++) {
            offerConditions(node);
        }
    }

    /** Looks for smaller seeds by the labels and types around each node, unless one has few places already. */
    void narrow(Relation[] relations) {
        if (IntStream.range(0, best.length).anyMatch(node -> size(node) <= few(call))) {
            return;
        }
        offerNeighborhood();
        for (int node = 0; node < best.length; node++) {
            for (int other : pattern.neighbors(node)) {
                RelationshipCondition typed = relations[pattern.edgeKinds().of(node, other)].typed;
                if (!typed.equals(RelationshipCondition.ANY)) {
                    NodeSet sources = Indexes.sources(call, typed);
                    offer(node, new Seed(sources.size(), () -> sources, null));
                }
            }
        }
    }

    /** Offers the places that have the right labels around them, for the node where those promise to be fewest. */
    private void offerNeighborhood() {
        int nodeCount = call.graph.nodeCount();
        NodeSet[] beside = new NodeSet[best.length];
        for (int node = 0; node < best.length; node++) {
            NodeCondition.Label label = pattern.label(node);
            beside[node] = label == null ? null : Indexes.beside(call, label);
        }
        int chosen = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < best.length; node++) {
            double size = labelled[node] == null ? Double.POSITIVE_INFINITY : labelled[node].size();
            for (int other : pattern.neighbors(node)) {
                size *= beside[other] == null ? 1 : (beside[other].size() + 1.0) / nodeCount;
            }
            chosen = size < least ? node : chosen;
            least = Math.min(least, size);
        }
        if (chosen >= 0) {
            NodeSet found = Objects.requireNonNull(labelled[chosen]);
            for (int other : pattern.neighbors(chosen)) {
                found = beside[other] == null ? found : found.intersection(beside[other], nodeCount, arena);
            }
            NodeSet nodes = found;
            offer(chosen, new Seed(nodes.size(), () -> nodes, null));
        }
    }

    /** Returns the number of places that are few enough to start from, without building more indexes to find fewer. */
    private static int few(Call call) {
        return call.tuning.smallJoin() / ARCS_PER_PLACE;
    }

    /** Returns what it is worth to consult the indexes, which may have to be built. */
    static long cost(Call call) {
        return Math.max(few(call), call.graph.nodeCount() / 8);
    }

    private void offerConditions(int node) {
        for (NodeCondition condition : pattern.conditions(node)) {
            if (condition instanceof NodeCondition.Holds holds) {
                offerLookups(node, holds.constraint());
            } else if (!condition.isMarker()) {
                NodeSet nodes = condition instanceof NodeCondition.Bound bound
                        ? Conditions.boundNodes(call, bound.set())
                        : Indexes.nodes(call, condition);
                NodeSet known = labelled[node];
                labelled[node] = known == null || nodes.size() < known.size() ? nodes : known;
                offer(node, new Seed(nodes.size(), () -> nodes, condition));
            }
        }
        for (int other : pattern.neighbors(node)) {
            for (RelationshipCondition condition : pattern.conditions(node, other)) {
                if (condition.constraint() != null) {
                    offerLookups(node, condition.constraint());
                }
            }
        }
    }

    /** Offers the results of the value lookups in a constraint, whose node 0 is the pattern node. */
    private void offerLookups(int node, Constraint constraint) {
        for (Expression term : constraint.terms()) {
            Lookup lookup = Lookup.of(term);
            Link link = lookup != null && lookup.owner().op == Op.LINK
                    ? constraint.links().get(lookup.owner().number())
                    : null;
            if (lookup != null
                    && (link != null ? link.touches(0) : lookup.owner().equals(Expression.node(0)))) {
                ValueIndex index = Indexes.values(call, lookup);
                call.job.tick(lookup.values().size());
                long size = lookup.values().stream().mapToLong(index::atMost).sum();
                if (size <= call.graph.nodeCount()) {
                    offer(node, new Seed(size, () -> found(index, lookup, link, size), null));
                }
            }
        }
    }

    /** Returns the nodes that a lookup finds, or for a link the ends of the rows that may be its node 0. */
    private NodeSet found(ValueIndex index, Lookup lookup, @Nullable Link link, long size) {
        Facts facts = call.evaluation.facts();
        int[] nodes = arena.ints(2 * size);
        int[] count = {0};
        for (Object value : lookup.values()) {
            index.forEachWith(value, call.job, entity -> {
                if (link == null || !link.directed() || link.from() == 0) {
                    nodes[count[0]++] = link == null ? entity : facts.start(entity);
                }
                if (link != null && (!link.directed() || link.to() == 0)) {
                    nodes[count[0]++] = facts.end(entity);
                }
            });
        }
        return NodeSet.of(nodes, count[0], call.graph.nodeCount(), arena);
    }

    private void offer(int node, Seed seed) {
        best[node] = seed.size < size(node) ? seed : best[node];
    }

    /** Returns at least the number of a node's places, or {@link Long#MAX_VALUE} if no index knows. */
    long size(int node) {
        Seed seed = best[node];
        return seed == null ? Long.MAX_VALUE : seed.size;
    }

    /** Returns a set that holds all places of a node and is quick to test, or null. */
    @Nullable
    NodeSet labelled(int node) {
        return labelled[node];
    }

    /** Returns the places that the node's own conditions and its smallest seed leave it, or null for anywhere. */
    @Nullable
    NodeSet places(int node) {
        Seed seed = best[node];
        if (seed == null) {
            return meeting(node);
        }
        NodeSet nodes = seed.nodes.get();
        Set<NodeCondition> left = new HashSet<>(pattern.conditions(node));
        left.remove(seed.meets);
        IntPredicate test = Conditions.nodeTest(call, left);
        return test == null ? nodes : nodes.filtered(test, call.graph.nodeCount(), arena);
    }

    /** Returns all nodes that meet a node's own conditions, or null if it has none. They are found once for each call. */
    @Nullable
    NodeSet meeting(int node) {
        Set<NodeCondition> conditions = pattern.conditions(node);
        IntPredicate test = Conditions.nodeTest(call, conditions);
        NodeSet known = labelled[node];
        if (test == null || (known != null && conditions.size() == 1)) {
            return known;
        }
        Supplier<NodeSet> build = () -> {
            try (Arena own = call.job.arena("the nodes that meet a condition")) {
                return NodeSet.matching(known == null ? test : known.and(test), call.graph.nodeCount(), own);
            }
        };
        return call.tables.getIndex(conditions, NodeSet.class, call.job, build, NodeSet::bytes);
    }
}
