package planar.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Seeds;

class ClusteringTest {
    private static int[] centers(Graph graph, double meanShift, long seed, int threads) {
        return Clustering.centers(
                graph, meanShift, seed, Job.standalone(threads).arena("test"));
    }

    @Test
    void clustersAreConnected() {
        for (int seed = 0; seed < 20 * Seeds.TRIALS; seed++) {
            Graph graph = seed % 2 == 0 ? Graphs.mesh(40, 40, 0.6, seed) : Graphs.random(1000, 1100, seed);
            int[] centers = centers(graph, 0.5 + seed / 4.0, seed, 2);
            Graphs.Builder inside = new Graphs.Builder();
            Graphs.edges(graph).stream()
                    .filter(edge -> centers[edge[0]] == centers[edge[1]])
                    .forEach(edge -> inside.add(edge[0], edge[1]));
            int[] component = Components.of(
                            inside.build(graph.nodeCount()), Job.standalone(1).arena("test"))
                    .component();
            assertThat(IntStream.range(0, centers.length))
                    .allMatch(node -> component[node] == component[centers[node]]);
            assertThat(Arrays.stream(centers).distinct().count()).isBetween(5L, graph.nodeCount() - 1L);
        }
    }

    @Test
    void theSeedAloneFixesTheClusters() {
        Graph graph = Graphs.mesh(400, 400, 1, 1);
        assertThat(centers(graph, 1, 7, 4)).isEqualTo(centers(graph, 1, 7, 1)).isNotEqualTo(centers(graph, 1, 8, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void noEdgeIsCutMoreOftenThanOnceInTwoK(int patternSize) {
        int rounds = 1500 * Seeds.TRIALS;
        double bound = 1.0 / (2 * patternSize);
        double noise = 4 * Math.sqrt(bound * (1 - bound) / rounds);
        for (Graph graph : List.of(Graphs.path(400), Graphs.mesh(6, 80, 1, 1), Graphs.apollonian(200, 1))) {
            List<int[]> edges = Graphs.edges(graph);
            int[] cuts = new int[edges.size()];
            for (int seed = 0; seed < rounds; seed++) {
                int[] centers = centers(graph, 2.0 * patternSize, seed, 1);
                IntStream.range(0, cuts.length)
                        .filter(i -> centers[edges.get(i)[0]] != centers[edges.get(i)[1]])
                        .forEach(i -> cuts[i]++);
            }
            assertThat(Arrays.stream(cuts).max().orElseThrow() / (double) rounds)
                    .isPositive()
                    .isLessThan(bound + noise);
            assertThat(Arrays.stream(cuts).average().orElseThrow() / rounds).isLessThan(bound);
        }
    }
}
