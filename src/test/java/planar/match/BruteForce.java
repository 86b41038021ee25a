package planar.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.Attributes;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;

/** The definitions of a mapping and a symmetry, tried one by one. It shares no code with the solvers. */
final class BruteForce {
    private final Graph graph;
    private final Attributes attributes;
    private final Query query;
    private final Pattern pattern;
    private final int limit;
    private final Set<List<Integer>> mappings = new HashSet<>();
    private final IntPredicate[] nodeTests;
    private final PairPredicate[][] pairTests;
    private long tries;

    private BruteForce(Target target, Query query, int limit) {
        graph = target.graph();
        attributes = target.attributes();
        this.query = query;
        this.limit = limit;
        pattern = query.pattern();
        nodeTests = IntStream.range(0, pattern.size()).mapToObj(this::nodeTest).toArray(IntPredicate[]::new);
        pairTests = IntStream.range(0, pattern.size())
                .mapToObj(own -> IntStream.range(0, own)
                        .mapToObj(other -> pairTest(other, own))
                        .toArray(PairPredicate[]::new))
                .toArray(PairPredicate[][]::new);
    }

    /** All mappings, or null if there are more than {@code limit} or they take too long to find. */
    static Set<List<Integer>> mappings(Target target, Query query, int limit) {
        BruteForce all = new BruteForce(target, query, limit);
        all.extend(new ArrayList<>());
        if (all.isHopeless()) {
            return null;
        }
        if (query.separation() != null) {
            Map<Set<Integer>, Boolean> known = new HashMap<>();
            all.mappings.removeIf(mapping -> !known.computeIfAbsent(
                    Set.copyOf(mapping), removed -> separates(all.graph, query.separation(), removed)));
        }
        return all.mappings;
    }

    private boolean isHopeless() {
        return mappings.size() > limit || tries > 100L * limit;
    }

    private void extend(List<Integer> partial) {
        if (partial.size() == pattern.size()) {
            mappings.add(List.copyOf(partial));
            return;
        }
        int[] neighbors = pattern.neighbors(partial.size());
        int near = neighbors.length > 0 && neighbors[0] < partial.size() ? partial.get(neighbors[0]) : -1;
        for (int i = 0; i < (near < 0 ? graph.nodeCount() : graph.degree(near)) && !isHopeless(); i++) {
            int node = near < 0 ? i : graph.target(graph.start(near) + i);
            if (fits(partial, node)) {
                partial.add(node);
                extend(partial);
                partial.remove(partial.size() - 1);
            }
        }
    }

    private boolean fits(List<Integer> partial, int node) {
        tries++;
        int own = partial.size();
        if (!nodeTests[own].test(node) || partial.contains(node)) {
            return false;
        }
        for (int other = 0; other < own; other++) {
            if (pairTests[own][other] != null && !pairTests[own][other].test(partial.get(other), node)) {
                return false;
            }
        }
        return true;
    }

    private IntPredicate nodeTest(int own) {
        Set<Integer> bound = bound(query, own);
        return pattern.conditions(own).stream()
                .map(attributes::nodeTest)
                .reduce(node -> bound == null || bound.contains(node), IntPredicate::and);
    }

    /** Returns null if any pair will do. */
    private PairPredicate pairTest(int other, int own) {
        if (!pattern.adjacent(other, own)) {
            return query.induced() ? (a, b) -> !graph.adjacent(a, b) : null;
        }
        return pattern.conditions(other, own).stream()
                .filter(condition -> !condition.equals(RelationshipCondition.ANY))
                .map(attributes::relationshipTest)
                .reduce(graph::adjacent, (first, second) -> (a, b) -> first.test(a, b) && second.test(a, b));
    }

    static boolean separates(Graph graph, Separation separation, Set<Integer> removed) {
        int[] terminals = IntStream.range(0, graph.nodeCount())
                .filter(separation.terminals())
                .filter(node -> !removed.contains(node))
                .toArray();
        return terminals.length > 0
                && !reached(graph, terminals[0], removed)
                        .containsAll(Arrays.stream(terminals).boxed().toList());
    }

    private static Set<Integer> bound(Query query, int node) {
        return query.bind().containsKey(node)
                ? Arrays.stream(query.bind().get(node)).boxed().collect(Collectors.toSet())
                : null;
    }

    static List<List<Integer>> symmetries(Query query) {
        List<List<Integer>> found = List.of(List.of());
        Pattern pattern = query.pattern();
        for (int size = 0; size < pattern.size(); size++) {
            int node = size;
            found = found.stream()
                    .flatMap(partial -> IntStream.range(0, pattern.size())
                            .filter(image -> !partial.contains(image)
                                    && pattern.conditions(node).equals(pattern.conditions(image))
                                    && Objects.equals(bound(query, node), bound(query, image))
                                    && IntStream.range(0, node)
                                            .allMatch(other -> pattern.conditions(other, node)
                                                    .equals(pattern.conditions(partial.get(other), image))))
                            .mapToObj(image -> Stream.concat(partial.stream(), Stream.of(image))
                                    .toList()))
                    .toList();
        }
        return found;
    }

    /** The nodes that paths from a node reach, with itself. */
    static Set<Integer> component(Graph graph, int node) {
        return reached(graph, node, Set.of());
    }

    private static Set<Integer> reached(Graph graph, int node, Set<Integer> removed) {
        Set<Integer> seen = new HashSet<>(Set.of(node));
        for (Deque<Integer> queue = new ArrayDeque<>(seen); !queue.isEmpty(); ) {
            int next = queue.remove();
            Arrays.stream(graph.targets(), graph.start(next), graph.end(next))
                    .filter(other -> !removed.contains(other) && seen.add(other))
                    .forEach(queue::add);
        }
        return seen;
    }

    /** Whether the nodes meet what {@code separates} and {@code sameComponent} ask. */
    static boolean isPlaced(Graph graph, Query query, List<Integer> nodes) {
        Separation separation = query.separation();
        if (!query.options().contains(Option.SAME_COMPONENT)) {
            return separation == null || separates(graph, separation, Set.copyOf(nodes));
        }
        Set<Integer> own = component(graph, nodes.get(0));
        return own.containsAll(nodes)
                && (separation == null
                        || separates(
                                graph,
                                new Separation.Named(
                                        "own", separation.terminals().and(own::contains)),
                                Set.copyOf(nodes)));
    }
}
