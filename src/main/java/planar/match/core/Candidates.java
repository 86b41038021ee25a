package planar.match.core;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.cover.GraphCover;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.pattern.EdgeKinds;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Where a connected pattern may lie, on node numbers of its own: the <em>places</em> of each pattern node, which are
 * its candidate graph nodes, and the arcs of each {@link EdgeKinds kind} of edge. A mapping that keeps to these and
 * passes the tests meets all conditions on nodes and edges, and every occurrence does keep to them. Under
 * {@code induced}, the plain kind has all edges among the places. Thread-safe.
 */
public final class Candidates {
    /** Building {@link #graph} costs about this many search steps for each arc. */
    private static final int STEPS_PER_ARC = 30;

    public final Pattern pattern;
    /** By pattern node; null for anywhere. */
    public final @Nullable NodeSet[] places;
    /** By kind. Those of a kind that is its own reverse are a {@link Graph}. */
    public final Arcs[] arcs;
    /** By pattern node: what its places leave to be tested. A reduction leaves nothing. */
    public final @Nullable IntPredicate[] nodeTests;
    /** By kind: what its arcs leave to be tested. */
    public final @Nullable PairPredicate[] edgeTests;
    /** Maps these node numbers to those of the target graph. */
    public final IntUnaryOperator original;
    /** The arena that is charged for these candidates, and for what is derived from them on first use. */
    public final Arena arena;

    /** The target's number of each node in ascending order, if the nodes are some of the target's; else null. */
    private final int @Nullable [] kept;

    private final Map<Integer, Optional<Arcs>> fitting = new ConcurrentHashMap<>();
    private final @Nullable PairPredicate[] joins;
    private volatile @Nullable Graph graph;

    /** Creates candidates. {@code graph} is the result of {@link #graph}, or null to derive it from the arcs. */
    public Candidates(
            Pattern pattern,
            @Nullable NodeSet[] places,
            Arcs[] arcs,
            @Nullable Graph graph,
            int @Nullable [] kept,
            IntUnaryOperator original,
            Arena arena) {
        this.kept = kept;
        this.pattern = pattern;
        this.places = places;
        this.arcs = arcs;
        this.graph = graph;
        this.original = original;
        this.arena = arena;
        nodeTests = new IntPredicate[places.length];
        edgeTests = new PairPredicate[arcs.length];
        joins = new PairPredicate[arcs.length];
    }

    /** Returns the whole graph, with all conditions left to be tested. It costs nothing in the size of the graph. */
    public static Candidates unreduced(Call call, Pattern pattern, Arena arena) {
        EdgeKinds kinds = pattern.edgeKinds();
        Arcs[] arcs = new Arcs[kinds.count()];
        Arrays.fill(arcs, call.graph);
        Candidates all = new Candidates(
                pattern, new NodeSet[pattern.size()], arcs, call.graph, null, IntUnaryOperator.identity(), arena);
        for (int node = 0; node < pattern.size(); node++) {
            int set = PatternPlan.boundSet(pattern, node);
            all.places[node] = set == PatternPlan.NOT_BOUND ? null : Conditions.boundNodes(call, set);
            boolean onlyBound =
                    all.places[node] != null && pattern.conditions(node).size() == 1;
            all.nodeTests[node] = onlyBound ? null : Conditions.nodeTest(call, pattern.conditions(node));
        }
        Arrays.setAll(all.edgeTests, kind -> Conditions.edgeTest(call, kinds.conditions(kind)));
        return all;
    }

    /** Returns these candidates on the numbers of a cover of their {@link #graph}. The arena is charged for them. */
    public Candidates on(GraphCover cover, Arena result) {
        boolean onlyGraph = Arrays.stream(arcs).allMatch(own -> own == graph) && areNull(places);
        int[] number = result.ints(onlyGraph ? 0 : nodeCount());
        for (int node = 0; node < number.length; node++) {
            number[cover.original(node)] = node;
        }
        Candidates moved = new Candidates(
                pattern,
                new NodeSet[places.length],
                new Arcs[arcs.length],
                cover.graph(),
                null,
                node -> original.applyAsInt(cover.original(node)),
                result);
        for (int kind = 0; kind < arcs.length; kind++) {
            int reverse = pattern.edgeKinds().reverse(kind);
            moved.arcs[kind] = arcs[kind] == graph || !pattern.edgeKinds().isUsed(kind)
                    ? cover.graph()
                    : reverse < kind ? moved.arcs[reverse].reversed(result) : arcs[kind].renumbered(number, result);
            PairPredicate test = edgeTests[kind];
            moved.edgeTests[kind] = PairPredicate.both(
                    cover.confined() ? cover::inOneCluster : null,
                    test == null ? null : (from, to) -> test.test(cover.original(from), cover.original(to)));
        }
        Map<NodeSet, NodeSet> sets = new IdentityHashMap<>();
        for (int node = 0; node < places.length; node++) {
            NodeSet own = places[node];
            IntPredicate test = nodeTests[node];
            moved.places[node] = own == null
                    ? null
                    : sets.computeIfAbsent(own, set -> set.renumbered(old -> number[old], number.length, result));
            moved.nodeTests[node] = test == null ? null : place -> test.test(cover.original(place));
        }
        return moved;
    }

    /** Returns the numbers here of those of the target's nodes that are left. This must not be {@link #on} a cover. */
    public int[] numbers(int[] nodes) {
        int[] all = kept;
        return all == null
                ? nodes
                : Arrays.stream(nodes)
                        .map(node -> Arrays.binarySearch(all, node))
                        .filter(number -> number >= 0)
                        .toArray();
    }

    /** Gives symmetric pattern nodes the places that they have in common, as the DP and the formulas expect. */
    public void share(int[] classes) {
        for (int pass = 0; pass < 2; pass++) {
            for (int node = 0; node < classes.length; node++) {
                NodeSet own = places[node];
                NodeSet common = places[classes[node]];
                places[node] =
                        own == null ? common : common == null ? own : common.intersection(own, nodeCount(), arena);
                places[classes[node]] = places[node];
            }
        }
    }

    public int nodeCount() {
        return arcs[EdgeKinds.PLAIN].nodeCount();
    }

    /** Returns the arcs for a pattern edge, from the image of its first node. */
    public Arcs arcs(int from, int to) {
        return arcs[pattern.edgeKinds().of(from, to)];
    }

    /** Returns the different arcs along which a pattern node's edges leave its image. */
    public Arcs[] arcsAt(int node) {
        return Arrays.stream(pattern.neighbors(node))
                .mapToObj(other -> arcs(node, other))
                .distinct()
                .toArray(Arcs[]::new);
    }

    private Stream<Arcs> usedArcs() {
        return IntStream.range(0, arcs.length)
                .filter(pattern.edgeKinds()::isUsed)
                .mapToObj(kind -> arcs[kind])
                .distinct();
    }

    public int maxDegree() {
        int most = 0;
        for (int kind = 0; kind < arcs.length; kind++) {
            most = Math.max(most, pattern.edgeKinds().isUsed(kind) ? arcs[kind].maxDegree() : 0);
        }
        return most;
    }

    /**
     * Returns the arcs for a pattern edge that end on places of its second node, so that a hub's other neighbours need
     * not be passed again and again. Null if memory is short.
     */
    public @Nullable Arcs fitting(int from, int to) {
        NodeSet wanted = places[to];
        if (wanted == null) {
            return arcs(from, to);
        }
        return fitting.computeIfAbsent(
                        from * Pattern.MAX_NODES + to,
                        key -> arena.ifRoom(own -> arcs(from, to).between(places[from], wanted, own)))
                .orElse(null);
    }

    /** Returns the undirected graph that the cover and the DP see. */
    public Graph graph() {
        Graph known = graph;
        return known != null ? known : buildGraph();
    }

    private synchronized Graph buildGraph() {
        if (graph == null) {
            Graph all = usedArcs()
                    .reduce((a, b) -> a.union(b, arena))
                    .orElse(arcs[EdgeKinds.PLAIN])
                    .asGraph();
            graph = areNull(places) ? all : all.keeping(this::holdsAnEdge, arena);
        }
        return graph;
    }

    /** Returns the search steps that {@link #graph} is worth, unless it is known. */
    public double costOfGraph(Graph known) {
        return graph == known
                ? 0
                : STEPS_PER_ARC * usedArcs().mapToDouble(Arcs::size).sum();
    }

    private boolean holdsAnEdge(int a, int b) {
        for (int from = 0; from < places.length; from++) {
            for (int to : isPlace(from, a) ? pattern.neighbors(from) : new int[0]) {
                if (isPlace(to, b) && arcs(from, to).dart(a, b) >= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean isPlace(int patternNode, int node) {
        NodeSet own = places[patternNode];
        return own == null || own.test(node);
    }

    /** Returns the one test of which edges of {@link #graph} have a kind, or null if all have. */
    public synchronized @Nullable PairPredicate joins(int kind) {
        if (joins[kind] == null) {
            Arcs own = arcs[kind];
            joins[kind] =
                    PairPredicate.both(own == graph() ? null : (from, to) -> own.dart(from, to) >= 0, edgeTests[kind]);
        }
        return joins[kind];
    }

    /** Returns whether no graph node is a place of two of these pattern nodes. */
    public boolean areDisjoint(int[] nodes) {
        for (int i = 0; i < nodes.length; i++) {
            NodeSet own = places[nodes[i]];
            for (int j = 0; j < i; j++) {
                NodeSet other = places[nodes[j]];
                arena.job().tick();
                if (own == null || other == null || own.intersects(other)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns whether there is only a shape to find in one graph. */
    public boolean isBare() {
        return pattern.edgeKinds().areAlike()
                && pattern.wide().isEmpty()
                && areNull(places)
                && areNull(nodeTests)
                && areNull(edgeTests);
    }

    private static boolean areNull(@Nullable Object[] items) {
        for (Object item : items) {
            if (item != null) {
                return false;
            }
        }
        return true;
    }
}
