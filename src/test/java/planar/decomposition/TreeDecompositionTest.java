package planar.decomposition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Seeds;

class TreeDecompositionTest {
    private final Arena arena = Job.standalone(1).arena("test");

    private static void assertValid(Graph graph, TreeDecomposition tree) {
        List<Set<Integer>> bags = new ArrayList<>();
        for (int step = 0; step < tree.size(); step++) {
            Set<Integer> bag = new HashSet<>(Set.of(tree.node(step)));
            for (int i = 0; i < tree.mateCount(step); i++) {
                bag.add(tree.node(tree.mate(step, i)));
            }
            bags.add(bag);
            assertThat(bag.stream()
                            .map(node -> tree.slot(tree.step(node)))
                            .distinct()
                            .filter(slot -> slot <= tree.width()))
                    .hasSameSizeAs(bag);
        }
        bags.add(Set.of());
        // A node's bags are connected exactly if just one of them has a parent without the node.
        int[] tops = new int[graph.nodeCount()];
        int[] sizes = new int[tree.size() + 1];
        for (int step = 0; step < tree.size(); step++) {
            Set<Integer> above = bags.get(tree.parent(step));
            bags.get(step).stream().filter(node -> !above.contains(node)).forEach(node -> tops[node]++);
            assertThat(tree.subtreeSize(step)).isEqualTo(++sizes[step]);
            assertThat(tree.parent(step)).isGreaterThan(step);
            sizes[tree.parent(step)] += sizes[step];
        }
        assertThat(tops).containsOnly(1);
        assertThat(Graphs.edges(graph))
                .allMatch(edge -> bags.get(Math.min(tree.step(edge[0]), tree.step(edge[1])))
                        .containsAll(List.of(edge[0], edge[1])));
    }

    @Test
    void aSweepAroundARingOfLevelsHasTwoFrontsOfTheirNumber() {
        Graphs.Builder band = new Graphs.Builder();
        Graphs.edges(Graphs.tube(30, 12)).stream()
                .filter(edge -> Math.max(edge[0], edge[1]) < 360)
                .forEach(edge -> band.add(edge[0], edge[1]));
        TreeDecomposition swept = TreeDecomposition.swept(
                band.build(360),
                IntStream.range(0, 30).toArray(),
                TreeDecomposition.MAX_WIDTH,
                Job.standalone(1).arena("the test"));
        assertThat(swept.width()).isBetween(12, 2 * (12 + 1));
    }

    @Test
    void greedyAndArbitraryOrdersGiveValidDecompositions() {
        for (int seed = 0; seed < 60 * Seeds.TRIALS; seed++) {
            int size = seed % 60;
            Graph graph = seed % 2 == 0
                    ? Graphs.random(10 + size, 20 + 4 * size, seed)
                    : Graphs.mesh(7, 8, 0.3 + size / 80.0, seed);
            assertValid(graph, TreeDecomposition.greedy(graph, TreeDecomposition.MAX_WIDTH, arena));
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, graph.nodeCount()).boxed().toList());
            Collections.shuffle(order, new Random(seed));
            assertValid(
                    graph,
                    TreeDecomposition.fromOrder(
                            graph,
                            order.stream().mapToInt(Integer::intValue).toArray(),
                            TreeDecomposition.MAX_WIDTH,
                            arena));
        }
    }

    @Test
    void greedyFindsTheTreewidthOfGraphsWithHubs() {
        Map.of(Graphs.apollonian(3000, 1), 3, Graphs.bipyramid(3000), 4, Graphs.complete(40), 39)
                .forEach((graph, width) -> {
                    TreeDecomposition tree = TreeDecomposition.greedy(graph, TreeDecomposition.MAX_WIDTH, arena);
                    assertValid(graph, tree);
                    assertThat(tree.width()).isEqualTo(width);
                });
    }

    @Test
    void aGraphThatIsTooWideIsRefusedWithItsWidth() {
        Graph graph = Graphs.complete(70);
        assertThat(TreeDecomposition.of(graph, new int[] {0}, 1, TreeDecomposition.MAX_WIDTH, arena))
                .isNull();
        assertThat(TreeDecomposition.widthPast(graph, TreeDecomposition.MAX_WIDTH, arena.job()))
                .isEqualTo(69);
    }

    @Test
    void planarWindowsStayWithinThreeNodesALevel() {
        for (int depth = 0; depth < 12; depth++) {
            Graph graph = Graphs.tube(60, depth + 1);
            Graphs.Builder rings = new Graphs.Builder();
            Graphs.edges(graph).stream()
                    .filter(edge -> edge[1] < graph.nodeCount() - 2)
                    .forEach(edge -> rings.add(edge[0], edge[1]));
            Graph window = rings.build(graph.nodeCount() - 2);
            assertValid(
                    window,
                    TreeDecomposition.of(window, IntStream.range(0, 60).toArray(), depth, 3 * (depth + 1), arena));
        }
    }
}
