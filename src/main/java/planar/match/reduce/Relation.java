package planar.match.reduce;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.pattern.EdgeKinds;
import planar.pattern.RelationshipCondition;
import planar.runtime.Arena;

/**
 * The pairs that meet the conditions of one kind of edge: those of a direction and type, which an index can hold, less
 * those that fail the <em>rest</em>. Its costs and results are the same whether or not that index has been built.
 */
final class Relation {
    private static final Comparator<RelationshipCondition> NARROWEST_FIRST = Comparator.comparing(
                    (RelationshipCondition typed) -> typed.types().isEmpty())
            .thenComparing(typed -> typed.direction() == RelationshipCondition.Direction.ANY)
            .thenComparing(RelationshipCondition::direction)
            .thenComparing(typed -> new TreeSet<>(typed.types()).toString());

    final RelationshipCondition typed;
    final @Nullable PairPredicate rest;

    private final Call call;
    private final Set<RelationshipCondition> conditions;
    /** The relation of the same edges from their other end, which may be this one. */
    private Relation reverse = this;

    private final @Nullable PairPredicate typeTest;
    private @Nullable Arcs index;
    /** The typed pairs that pass the rest, once they have all been tested. */
    private @Nullable Arcs tested;

    private Relation(Call call, Set<RelationshipCondition> conditions) {
        this.call = call;
        this.conditions = conditions;
        typed = conditions.stream()
                .map(RelationshipCondition::withoutConstraint)
                .min(NARROWEST_FIRST)
                .orElseThrow();
        typeTest = Conditions.edgeTest(call, List.of(typed));
        rest = Conditions.edgeTest(
                call,
                conditions.stream()
                        .filter(condition -> !condition.equals(typed))
                        .toList());
    }

    /** Returns the relation of each kind. */
    static Relation[] of(Call call, EdgeKinds kinds) {
        Relation[] relations = new Relation[kinds.count()];
        Arrays.setAll(relations, kind -> new Relation(call, kinds.conditions(kind)));
        for (int kind = 0; kind < relations.length; kind++) {
            relations[kind].reverse = relations[kinds.reverse(kind)];
        }
        return relations;
    }

    private @Nullable Arcs indexFor(NodeSet nodes) {
        index = index != null
                ? index
                : Indexes.arcsIfDue(call, typed, typeTest == null ? 0 : call.graph.degreeSum(nodes));
        return index;
    }

    /** Returns the number of typed pairs that start in a set. */
    long cost(NodeSet from) {
        Arcs arcs = indexFor(from);
        return arcs != null ? arcs.degreeSum(from) : scan(from, null);
    }

    /** Adds to a join the typed pairs from one set to another, or to anywhere. It may leave out some that fail the rest. */
    void collect(NodeSet from, @Nullable NodeSet to, PairList join) {
        Arcs arcs = tested != null ? tested : indexFor(from);
        if (arcs == null) {
            scan(from, join);
        } else {
            join.addArcs(arcs, from, to);
        }
    }

    private long scan(NodeSet from, @Nullable PairList join) {
        long count = 0;
        for (int node : from.members()) {
            for (int dart = call.graph.start(node); dart < call.graph.end(node); dart++) {
                call.job.tick();
                if (typeTest == null || typeTest.test(node, call.graph.target(dart))) {
                    count++;
                    if (join != null) {
                        join.add(node, call.graph.target(dart));
                    }
                }
            }
        }
        return count;
    }

    /** Does what {@link #collect} does, by looking up each pair of the two sets. */
    void lookUp(NodeSet from, NodeSet to, PairList join) {
        Arcs arcs = tested != null ? tested : index;
        for (int tail : from.members()) {
            for (int head : to.members()) {
                call.job.tick();
                if (arcs != null
                        ? arcs.dart(tail, head) >= 0
                        : call.graph.adjacent(tail, head) && (typeTest == null || typeTest.test(tail, head))) {
                    join.add(tail, head);
                }
            }
        }
    }

    /** Returns whether these are the arcs of {@link #all}, without building those. */
    boolean isAll(Arcs arcs) {
        return arcs == (rest == null ? index : tested);
    }

    /** Returns the test that collected pairs have yet to pass, or null. */
    @Nullable
    PairPredicate untested() {
        return tested != null ? null : rest;
    }

    /** Returns all pairs of the relation. The rest is tested once for each call, for both directions and all lengths. */
    Arcs all() {
        Arcs arcs = Indexes.arcs(call, typed);
        index = arcs;
        PairPredicate test = rest;
        if (test == null) {
            return arcs;
        }
        Supplier<Arcs> build = () -> {
            try (Arena arena = call.job.arena("the edges that meet a condition")) {
                if (reverse != this) {
                    Arcs back = reverse.tested;
                    return back != null ? back.reversed(arena) : arcs.filtered(test, arena);
                }
                return arcs instanceof Graph graph
                        ? graph.keeping(test, arena)
                        : arcs.filtered(test, arena).asGraph();
            }
        };
        tested = tested != null ? tested : call.tables.getIndex(conditions, Arcs.class, call.job, build, Arcs::bytes);
        return tested;
    }
}
