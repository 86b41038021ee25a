package planar.match.reduce;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Facts;
import planar.pattern.condition.Lookup;
import planar.pattern.condition.Op;
import planar.pattern.condition.ValueIndex;
import planar.runtime.Arena;

/** The indexes of a graph. Each is built on first use and kept with the graph, and none depends on a pattern. */
public final class Indexes {
    /** Testing the type of one edge costs about as much as indexing this many. */
    private static final int SCAN_PRICE = 4;

    private record IndexKey(Class<?> type, Object subject) {}

    private Indexes() {}

    private static <T> T get(
            Call call, Class<T> type, Object subject, Function<Arena, T> build, ToLongFunction<T> size) {
        return call.cache.getIndex(
                new IndexKey(type, subject),
                type,
                call.job,
                () -> {
                    try (Arena arena = call.job.arena("an index")) {
                        return build.apply(arena);
                    }
                },
                // The key holds a user's names, which may be long.
                index -> size.applyAsLong(index)
                        + (long) Character.BYTES * subject.toString().length());
    }

    /** Returns the nodes that meet a condition which the graph's attributes test, such as a label. */
    static NodeSet nodes(Call call, NodeCondition condition) {
        return get(
                call,
                NodeSet.class,
                condition,
                arena -> NodeSet.matching(call.attributes.nodeTest(condition), call.graph.nodeCount(), arena),
                NodeSet::bytes);
    }

    /** Returns the nodes that have a neighbour with a label. */
    static NodeSet beside(Call call, NodeCondition.Label label) {
        Function<Arena, NodeSet> build = arena -> {
            PairList pairs = new PairList(arena);
            pairs.addArcs(call.graph, nodes(call, label), null);
            return NodeSet.of(pairs.heads, pairs.size, call.graph.nodeCount(), arena);
        };
        return get(call, NodeSet.class, List.of(label), build, NodeSet::bytes);
    }

    /** Returns those of the {@link #arcs} whose ends both have a label. */
    static Arcs arcsAmong(Call call, RelationshipCondition typed, NodeCondition.Label label) {
        Function<Arena, Arcs> build = arena -> {
            Arcs arcs = arcs(call, typed).between(nodes(call, label), nodes(call, label), arena);
            return typed.equals(typed.reversed()) ? arcs.asGraph() : arcs;
        };
        return get(call, Arcs.class, List.of(typed, label), build, Arcs::bytes);
    }

    /** Returns the pairs that have a direction and type. If those are all pairs, it is the graph itself. */
    static Arcs arcs(Call call, RelationshipCondition typed) {
        Function<Arena, Arcs> build = arena -> {
            Arcs arcs = typed.direction() == RelationshipCondition.Direction.INCOMING
                    ? arcs(call, typed.reversed()).reversed(arena)
                    : call.attributes.arcs(typed, call.graph, arena);
            return arcs.size() == call.graph.size()
                    ? call.graph
                    : typed.equals(typed.reversed()) ? arcs.asGraph() : arcs;
        };
        return typed.equals(RelationshipCondition.ANY)
                ? call.graph
                : get(call, Arcs.class, typed, build, arcs -> arcs == call.graph ? 0 : arcs.bytes());
    }

    /**
     * Returns the {@link #arcs}, or null until calls have tested about as many edges without the index as it would
     * cost. The caller is about to test {@code edges} more. So a local call on a graph that has just been refreshed
     * builds nothing.
     */
    static @Nullable Arcs arcsIfDue(Call call, RelationshipCondition typed, long edges) {
        return typed.equals(RelationshipCondition.ANY)
                        || get(call, AtomicLong.class, typed, arena -> new AtomicLong(), tested -> 0)
                                        .addAndGet(edges)
                                > call.graph.size() / SCAN_PRICE
                ? arcs(call, typed)
                : null;
    }

    /** Returns the nodes that have one of the {@link #arcs}. */
    static NodeSet sources(Call call, RelationshipCondition typed) {
        return get(call, NodeSet.class, typed, arena -> arcs(call, typed).sources(arena), NodeSet::bytes);
    }

    static ValueIndex values(Call call, Lookup lookup) {
        Facts facts = call.evaluation.facts();
        boolean ofNodes = lookup.owner().op == Op.NODE;
        return get(
                call,
                ValueIndex.class,
                List.of(ofNodes, lookup.key()),
                arena -> ofNodes
                        ? new ValueIndex(facts.nodeValues(lookup.key()), call.graph.nodeCount(), arena)
                        : new ValueIndex(facts.rowValues(lookup.key()), facts.rowCount(), arena),
                ValueIndex::bytes);
    }

    /** Returns whether some pair of nodes has two relationships that meet a direction and type. */
    public static boolean hasParallels(Call call, RelationshipCondition typed) {
        return get(call, Boolean.class, typed, arena -> call.attributes.hasParallels(typed, call.job), known -> 0);
    }
}
