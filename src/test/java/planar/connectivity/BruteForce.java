package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import planar.connectivity.network.Cut;
import planar.graph.Graph;
import planar.testing.Graphs;

/** Connectivity by its definitions: removing nodes, and JGraphT's maximum flow. */
public final class BruteForce {
    private BruteForce() {}

    /** The components that are left without some nodes, largest first. */
    public static List<List<Integer>> parts(Graph graph, int... removed) {
        boolean[] seen = new boolean[graph.nodeCount()];
        IntStream.of(removed).forEach(node -> seen[node] = true);
        List<List<Integer>> parts = new ArrayList<>();
        for (int root = 0; root < graph.nodeCount(); root++) {
            if (seen[root]) {
                continue;
            }
            seen[root] = true;
            List<Integer> part = new ArrayList<>(List.of(root));
            for (int head = 0; head < part.size(); head++) {
                for (int dart = graph.start(part.get(head)); dart < graph.end(part.get(head)); dart++) {
                    if (!seen[graph.target(dart)]) {
                        seen[graph.target(dart)] = true;
                        part.add(graph.target(dart));
                    }
                }
            }
            parts.add(part);
        }
        parts.sort(Comparator.comparingInt(part -> -part.size()));
        return parts;
    }

    /** Checks that the count and the sample leave out one of the largest parts, and nothing else. */
    public static void assertSeparated(List<List<Integer>> parts, long count, int[] sample, int sampleSize) {
        assertThat(parts).hasSizeGreaterThan(1);
        assertThat(count).isEqualTo(parts.stream().skip(1).mapToInt(List::size).sum());
        Set<Integer> sampled = new HashSet<>(IntStream.of(sample).boxed().toList());
        assertThat(sample).hasSize((int) Math.min(count, sampleSize));
        assertThat(parts.stream()
                        .flatMap(List::stream)
                        .filter(sampled::contains)
                        .count())
                .isEqualTo(sample.length);
        assertThat(parts.stream()
                        .filter(part -> part.size() == parts.get(0).size())
                        .anyMatch(part -> part.stream().noneMatch(sampled::contains)))
                .isTrue();
    }

    /** Picks one to three nodes, or now and then more. */
    public static IntPredicate someNodes(int size, Random random) {
        int count = 1 + random.nextInt(random.nextInt(5) == 0 ? size : 3);
        return random.ints(count, 0, size).boxed().toList()::contains;
    }

    /** The nodes that are left, and have no path to a supply node that is left. */
    public static List<Integer> unsupplied(Graph graph, IntPredicate supply, int... removed) {
        List<Integer> nodes = new ArrayList<>();
        parts(graph, removed).stream()
                .filter(part -> part.stream().noneMatch(supply::test))
                .forEach(nodes::addAll);
        return nodes;
    }

    public static void assertUnsupplied(List<Integer> nodes, Cut cut, int sampleSize) {
        assertThat(cut.separatedCount()).isEqualTo(nodes.size());
        assertThat(cut.separated()).hasSize(Math.min(nodes.size(), sampleSize)).doesNotHaveDuplicates();
        assertThat(IntStream.of(cut.separated())).allMatch(nodes::contains);
    }

    /** Returns each minimal set of one or two members whose failure has an effect, with that effect. */
    public static <T extends Collection<?>> Map<Set<Integer>, T> minimalCuts(
            List<Integer> members, boolean pairs, Function<Set<Integer>, T> harm) {
        Map<Set<Integer>, T> cuts = new HashMap<>();
        List<Integer> harmless = new ArrayList<>();
        for (int member : members) {
            cuts.put(Set.of(member), harm.apply(Set.of(member)));
            if (pairs && cuts.get(Set.of(member)).isEmpty()) {
                harmless.forEach(other -> cuts.put(Set.of(member, other), harm.apply(Set.of(member, other))));
                harmless.add(member);
            }
        }
        cuts.values().removeIf(Collection::isEmpty);
        return cuts;
    }

    /** Tries every set of nodes, smallest first. */
    public static int connectivity(Graph graph) {
        for (int size = 0; size < graph.nodeCount() - 1; size++) {
            if (hasCut(graph, new int[size], 0)) {
                return size;
            }
        }
        return Math.max(0, graph.nodeCount() - 1);
    }

    private static boolean hasCut(Graph graph, int[] cut, int chosen) {
        if (chosen == cut.length) {
            return parts(graph, cut).size() > 1;
        }
        for (cut[chosen] = chosen == 0 ? 0 : cut[chosen - 1] + 1; cut[chosen] < graph.nodeCount(); cut[chosen]++) {
            if (hasCut(graph, cut, chosen + 1)) {
                return true;
            }
        }
        return false;
    }

    /** The most paths that share no edge and no inner node. Node v enters at 2v and leaves at 2v + 1. */
    public static int disjointPaths(Graph graph, int[] sources, int[] targets) {
        var network = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        IntStream.range(-2, 2 * graph.nodeCount()).forEach(network::addVertex);
        IntStream.range(0, graph.nodeCount()).forEach(node -> network.addEdge(2 * node, 2 * node + 1));
        for (int[] edge : Graphs.edges(graph)) {
            network.addEdge(2 * edge[0] + 1, 2 * edge[1]);
            network.addEdge(2 * edge[1] + 1, 2 * edge[0]);
        }
        IntStream.of(sources).forEach(node -> network.setEdgeWeight(network.addEdge(-1, 2 * node + 1), 1e6));
        IntStream.of(targets).forEach(node -> network.setEdgeWeight(network.addEdge(2 * node, -2), 1e6));
        return (int) Math.round(new EdmondsKarpMFImpl<>(network).calculateMaximumFlow(-1, -2));
    }
}
