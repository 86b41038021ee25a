package planar.match.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.Candidates;
import planar.pattern.EdgeKinds;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/** Turns the places and pairs that a reduction has found into {@link Candidates}. */
final class Assembly {
    private final Call call;
    private final Pattern pattern;
    private final EdgeKinds kinds;
    private final Relation[] relations;
    private final Arena arena;
    private final Arcs[] arcs;

    Assembly(Call call, Pattern pattern, Relation[] relations, Arena arena) {
        this.call = call;
        this.pattern = pattern;
        this.relations = relations;
        this.arena = arena;
        kinds = pattern.edgeKinds();
        arcs = new Arcs[kinds.count()];
    }

    /** Numbers the nodes that are left from 0, in their order. The time does not grow with the graph. */
    Candidates compact(@Nullable NodeSet[] places, List<PairList> joins) {
        PairList all = new PairList(arena);
        for (NodeSet own : places) {
            for (int node : own == null ? new int[0] : own.members()) {
                all.add(node, node);
            }
        }
        for (PairList join : joins) {
            join.keep(places[join.from], places[join.to], null);
            for (int i = 0; places[join.from] == null && i < join.size; i++) {
                all.add(join.tails[i], 0);
                all.add(join.heads[i], 0);
            }
        }
        int[] kept =
                NodeSet.of(all.tails, all.size, call.graph.nodeCount(), arena).members();
        int[] number = call.scratch.borrow();
        Graph induced = call.settings.induced() ? call.graph.among(kept, number, arena) : null;
        for (int i = 0; i < kept.length; i++) {
            number[kept[i]] = i;
        }
        @Nullable NodeSet[] moved = new NodeSet[places.length];
        Arrays.setAll(
                moved,
                node -> places[node] == null ? null : places[node].renumbered(old -> number[old], kept.length, arena));
        fill(kind -> kind == EdgeKinds.PLAIN && induced != null
                ? induced
                : joined(kind, joins, kept.length, old -> number[old]));
        for (int node : kept) {
            number[node] = 0;
        }
        call.scratch.giveBack(number);
        return new Candidates(pattern, moved, arcs, induced, kept, node -> kept[node], arena);
    }

    /** Keeps the graph's numbers, so that an index serves as it is for a kind that asks no more than it does. */
    Candidates inPlace(@Nullable NodeSet[] places, List<PairList> joins, boolean wholeGraph) {
        int[] joinedEdges = new int[arcs.length];
        for (PairList join : joins) {
            joinedEdges[kinds.of(join.from, join.to)]++;
            joinedEdges[kinds.of(join.to, join.from)]++;
        }
        fill(kind -> relations[kind].rest != null && joinedEdges[kind] == kinds.edgeCount(kind)
                ? joined(kind, joins, call.graph.nodeCount(), IntUnaryOperator.identity())
                : relations[kind].all());
        return whole(places, wholeGraph);
    }

    /** Returns the candidates of a uniform pattern: all pairs among some nodes, or among all nodes if that is null. */
    Candidates among(@Nullable NodeSet nodes, boolean wholeGraph) {
        NodeCondition.Label label = pattern.conditions(0).size() == 1 ? pattern.label(0) : null;
        fill(kind -> nodes == null || !kinds.isUsed(kind) || nodes.size() == call.graph.nodeCount()
                ? relations[kind].all()
                : label != null && relations[kind].rest == null
                        ? Indexes.arcsAmong(call, relations[kind].typed, label)
                        : relations[kind].all().between(nodes, nodes, arena));
        return whole(new NodeSet[pattern.size()], wholeGraph);
    }

    private Candidates whole(@Nullable NodeSet[] places, boolean wholeGraph) {
        Graph graph = wholeGraph ? call.graph : call.settings.induced() ? arcs[EdgeKinds.PLAIN].asGraph() : null;
        return new Candidates(pattern, places, arcs, graph, null, IntUnaryOperator.identity(), arena);
    }

    /** Fills in the arcs of each kind. Those of a reverse kind come from its relation, or from reversing the forward ones. */
    private void fill(IntFunction<Arcs> build) {
        for (int kind = 0; kind < arcs.length; kind++) {
            int reverse = kinds.reverse(kind);
            if (reverse >= kind) {
                arcs[kind] = reverse == kind ? build.apply(kind).asGraph() : build.apply(kind);
            } else {
                arcs[kind] =
                        relations[reverse].isAll(arcs[reverse]) ? relations[kind].all() : arcs[reverse].reversed(arena);
            }
        }
    }

    private Arcs joined(int kind, List<PairList> joins, int nodeCount, IntUnaryOperator number) {
        try (Arena temporary = call.job.arena("the candidates of the pattern")) {
            PairList pairs = new PairList(temporary);
            for (PairList join : joins) {
                if (kinds.of(join.from, join.to) == kind) {
                    pairs.addAll(join.tails, join.heads, join.size, number);
                }
                if (kinds.of(join.to, join.from) == kind) {
                    pairs.addAll(join.heads, join.tails, join.size, number);
                }
            }
            return Arcs.of(nodeCount, pairs.tails, pairs.heads, pairs.size, arena);
        }
    }
}
