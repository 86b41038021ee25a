package planar.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.text.Unrolled;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * A small simple graph with conditions on its nodes and edges, and <em>wide</em> constraints, which span more than a
 * single node or edge. It has no variable names and no written order, so two patterns are equal when they ask the same
 * of the same node numbers. Immutable.
 */
public final class Pattern {
    public static final int MAX_NODES = Unrolled.MAX_NODES;

    private final List<Set<NodeCondition>> nodes;
    /** For each node, its neighbours and the conditions toward them. */
    private final List<Map<Integer, Set<RelationshipCondition>>> edges;

    private final Set<Constraint> wide;
    private final int[][] neighbors;
    private final int hash;
    private final boolean connected;

    /** Created on first use. Racing threads may each create one. */
    private volatile @Nullable EdgeKinds edgeKinds;

    private volatile long bytes;

    private Pattern(Builder builder) {
        nodes = builder.nodes.stream().map(Pattern::frozen).toList();
        wide = Collections.unmodifiableSet(new LinkedHashSet<>(builder.wide));
        edges = new ArrayList<>();
        neighbors = new int[nodes.size()][];
        for (Map<Integer, Set<RelationshipCondition>> around : builder.edges) {
            Map<Integer, Set<RelationshipCondition>> copy = new HashMap<>();
            int[] others = new int[around.size()];
            around.forEach((other, conditions) -> {
                others[copy.size()] = other;
                copy.put(other, frozen(conditions));
            });
            Arrays.sort(others);
            neighbors[edges.size()] = others;
            edges.add(copy);
        }
        hash = 31 * (31 * nodes.hashCode() + edges.hashCode()) + Arrays.deepHashCode(neighbors) + wide.hashCode();
        connected = size() > 0 && Arrays.stream(distances(0)).allMatch(distance -> distance >= 0);
    }

    /**
     * Returns an immutable copy. Most sets have one member, for which {@link Set#copyOf} would fill a second hash
     * table.
     */
    private static <T> Set<T> frozen(Set<T> conditions) {
        return conditions.size() == 1 ? Set.of(conditions.iterator().next()) : Set.copyOf(conditions);
    }

    /** Returns a pattern of {@code size} nodes with no conditions but these edges. */
    public static Pattern of(int size, int[]... pairs) {
        Builder builder = new Builder(size);
        for (int[] pair : pairs) {
            builder.connect(pair[0], pair[1], RelationshipCondition.ANY);
        }
        return builder.build();
    }

    public int size() {
        return nodes.size();
    }

    public Set<NodeCondition> conditions(int node) {
        return nodes.get(node);
    }

    /** Returns the conditions on a pair as seen from {@code from}; empty if the pattern does not join them. */
    public Set<RelationshipCondition> conditions(int from, int to) {
        return edges.get(from).getOrDefault(to, Set.of());
    }

    public EdgeKinds edgeKinds() {
        EdgeKinds known = edgeKinds;
        if (known == null) {
            known = new EdgeKinds(this);
            edgeKinds = known;
        }
        return known;
    }

    /** Returns whether a node has a condition that some graph node may fail, as opposed to a mere marker. */
    public boolean isTested(int node) {
        for (NodeCondition condition : nodes.get(node)) {
            if (!condition.isMarker()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the first by name of the labels that a node must have, or null if there is none. */
    public NodeCondition.@Nullable Label label(int node) {
        NodeCondition.Label first = null;
        for (NodeCondition condition : nodes.get(node)) {
            if (condition instanceof NodeCondition.Label label
                    && (first == null || label.name().compareTo(first.name()) < 0)) {
                first = label;
            }
        }
        return first;
    }

    /** Returns whether all nodes have the same conditions. */
    public boolean nodesAreAlike() {
        return nodes.stream().allMatch(nodes.get(0)::equals);
    }

    public Set<Constraint> wide() {
        return wide;
    }

    /**
     * Returns the constraints that may compare properties across the pattern: the wide ones, and those on two adjacent
     * nodes.
     */
    public List<Constraint> comparisons() {
        List<Constraint> all = new ArrayList<>(wide);
        for (int node = 0; node < size(); node++) {
            for (int other : neighbors[node]) {
                int[] ends = {node, other};
                conditions(node, other).stream()
                        .map(RelationshipCondition::constraint)
                        .filter(Objects::nonNull)
                        .filter(constraint ->
                                ends[0] < ends[1] && constraint.links().isEmpty())
                        .forEach(constraint -> all.add(constraint.renumbered(end -> ends[end])));
            }
        }
        return all;
    }

    /** Returns whether a wide constraint names the node. */
    public boolean isConstrained(int node) {
        return !wide.isEmpty()
                && wide.stream().anyMatch(constraint -> Arrays.binarySearch(constraint.nodes(), node) >= 0);
    }

    /** Returns the wide constraints that name nodes of several components. */
    public List<Constraint> acrossComponents() {
        return connected
                ? List.of()
                : wide.stream().filter(this::crossesComponents).toList();
    }

    private boolean crossesComponents(Constraint constraint) {
        int[] distances = distances(constraint.nodes()[0]);
        return Arrays.stream(constraint.nodes()).anyMatch(node -> distances[node] < 0);
    }

    /** Returns the same pattern with only some of its wide constraints. */
    public Pattern keeping(Predicate<Constraint> kept) {
        Builder builder = toBuilder();
        builder.wide.removeIf(kept.negate());
        return builder.build();
    }

    /** Returns whether a relationship must point from one node to the other. */
    public boolean hasArrow(int from, int to) {
        for (RelationshipCondition condition : conditions(from, to)) {
            if (condition.direction() == RelationshipCondition.Direction.OUTGOING) {
                return true;
            }
        }
        return false;
    }

    /** Returns the {@link #edgeKinds kinds} of the edges with an arrow, seen from its tail. */
    public int[] arrowKinds() {
        return IntStream.range(0, size())
                .flatMap(from -> Arrays.stream(neighbors[from])
                        .filter(to -> hasArrow(from, to))
                        .map(to -> edgeKinds().of(from, to)))
                .distinct()
                .toArray();
    }

    /** Returns the pattern without its conditions. */
    public Graph shape(Arena arena) {
        int[] offsets = arena.ints(size() + 1L);
        Arrays.setAll(offsets, node -> node == 0 ? 0 : offsets[node - 1] + degree(node - 1));
        return new Graph(
                offsets, Arrays.stream(neighbors).flatMapToInt(Arrays::stream).toArray());
    }

    /** Returns the length of the shortest cycle of arrows through a node; 0 if there is none. */
    public int directedCycle(int node) {
        int[] distance = distances(node, this::hasArrow);
        return Arrays.stream(neighbors[node])
                .filter(last -> distance[last] > 0 && hasArrow(last, node))
                .map(last -> distance[last] + 1)
                .min()
                .orElse(0);
    }

    public boolean adjacent(int a, int b) {
        return Arrays.binarySearch(neighbors[a], b) >= 0;
    }

    /** Returns a node's neighbours in ascending order. The array is read only. */
    public int[] neighbors(int node) {
        return neighbors[node];
    }

    public int degree(int node) {
        return neighbors[node].length;
    }

    /** Returns the distance from {@code source} to each node; -1 where there is no path. */
    public int[] distances(int source) {
        return distances(source, (from, to) -> true);
    }

    /** Returns the {@link #distances(int)} along only the edges that pass a test. */
    public int[] distances(int source, PairPredicate passable) {
        int[] distance = new int[size()];
        Arrays.fill(distance, -1);
        int[] queue = new int[size()];
        int tail = 0;
        queue[tail++] = source;
        distance[source] = 0;
        for (int head = 0; head < tail; head++) {
            for (int next : neighbors[queue[head]]) {
                if (distance[next] < 0 && passable.test(queue[head], next)) {
                    distance[next] = distance[queue[head]] + 1;
                    queue[tail++] = next;
                }
            }
        }
        return distance;
    }

    /** Returns the greatest distance from {@code node} within its component. */
    public int eccentricity(int node) {
        int greatest = 0;
        for (int distance : distances(node)) {
            greatest = Math.max(greatest, distance);
        }
        return greatest;
    }

    /** Returns the greatest diameter of a component. */
    public int diameter() {
        return IntStream.range(0, size()).map(this::eccentricity).max().orElse(0);
    }

    public boolean isConnected() {
        return connected;
    }

    /** Returns the nodes of each connected component, in ascending order. */
    public List<int[]> components() {
        List<int[]> components = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int root = 0; root < size(); root = seen.nextClearBit(root)) {
            int[] distance = distances(root);
            int[] members = IntStream.range(0, size())
                    .filter(node -> distance[node] >= 0)
                    .toArray();
            Arrays.stream(members).forEach(seen::set);
            components.add(members);
        }
        return components;
    }

    /** Returns the pattern among {@code members}, whose node {@code i} is this pattern's {@code members[i]}. */
    public Pattern restrictTo(int[] members) {
        int[] number = new int[size()];
        Arrays.fill(number, -1);
        for (int i = 0; i < members.length; i++) {
            number[members[i]] = i;
        }
        return new Builder(members.length).include(this, number).build();
    }

    /** Returns an estimate of the memory that the pattern takes. */
    public long bytes() {
        bytes = bytes > 0 ? bytes : estimateBytes();
        return bytes;
    }

    private long estimateBytes() {
        Stream<Constraint> onNodes = nodes.stream()
                .flatMap(Set::stream)
                .map(condition -> condition instanceof NodeCondition.Holds holds ? holds.constraint() : null);
        Stream<Constraint> onEdges = edges.stream()
                .flatMap(around -> around.values().stream())
                .flatMap(Set::stream)
                .map(RelationshipCondition::constraint);
        List<Constraint> all = Stream.of(onNodes, onEdges, wide.stream())
                .flatMap(some -> some)
                .filter(Objects::nonNull)
                .toList();
        return 256L * size()
                + 96L
                        * Arrays.stream(neighbors)
                                .mapToInt(around -> around.length)
                                .sum()
                + all.stream().mapToLong(Constraint::bytes).sum()
                + Expression.constantBytes(all.stream().flatMap(constraint -> constraint.terms().stream()));
    }

    public Builder toBuilder() {
        return new Builder(size()).include(this, IntStream.range(0, size()).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Pattern that
                        && hash == that.hash
                        && nodes.equals(that.nodes)
                        && edges.equals(that.edges)
                        && wide.equals(that.wide));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return nodes + " " + edges + " " + wide;
    }

    /** Collects conditions; one that is given twice counts once. */
    public static final class Builder {
        private final List<Set<NodeCondition>> nodes = new ArrayList<>();
        private final List<Map<Integer, Set<RelationshipCondition>>> edges = new ArrayList<>();

        private final Set<Constraint> wide = new LinkedHashSet<>();

        public Builder(int size) {
            for (int i = 0; i < size; i++) {
                addNode();
            }
        }

        /** Returns the new node's number. */
        public int addNode() {
            if (nodes.size() == MAX_NODES) {
                throw new PlanarException(Unrolled.TOO_MANY_NODES);
            }
            nodes.add(new HashSet<>());
            edges.add(new HashMap<>());
            return nodes.size() - 1;
        }

        public Builder require(int node, NodeCondition condition) {
            nodes.get(node).add(condition);
            return this;
        }

        public int size() {
            return nodes.size();
        }

        public Builder drop(int node, NodeCondition condition) {
            nodes.get(node).remove(condition);
            return this;
        }

        public Builder constrain(Constraint constraint) {
            wide.add(constraint);
            return this;
        }

        /** Joins two different nodes. */
        public Builder connect(int from, int to, RelationshipCondition condition) {

            edges.get(from).computeIfAbsent(to, key -> new HashSet<>()).add(condition);
            edges.get(to).computeIfAbsent(from, key -> new HashSet<>()).add(condition.reversed());
            return this;
        }

        /**
         * Copies another pattern into this one. Its node {@code i} becomes node {@code number[i]}, or is left out, with
         * its edges and constraints, if that number is negative.
         */
        public Builder include(Pattern other, int[] number) {
            for (Constraint constraint : other.wide) {
                if (Arrays.stream(constraint.nodes()).allMatch(node -> number[node] >= 0)) {
                    wide.add(constraint.renumbered(node -> number[node]));
                }
            }
            for (int node = 0; node < other.size(); node++) {
                if (number[node] < 0) {
                    continue;
                }
                nodes.get(number[node]).addAll(other.conditions(node));
                for (int next : other.neighbors(node)) {
                    if (next > node && number[next] >= 0) {
                        for (RelationshipCondition condition : other.conditions(node, next)) {
                            connect(number[node], number[next], condition);
                        }
                    }
                }
            }
            return this;
        }

        public Pattern build() {
            return new Pattern(this);
        }
    }
}
