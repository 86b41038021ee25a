package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;
import org.junit.jupiter.api.Test;
import planar.connectivity.EdgeConnectivity.MinimumEdgeCut;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

class EdgeConnectivityTest {
    private static final int SAMPLE = 7;

    private final Job job = Job.standalone(1);

    @Test
    void agreesWithStoerWagnerAndProvesIt() {
        Random random = new Random(1);
        Set<Integer> innerCuts = new HashSet<>();
        for (int round = 0; round < 900 * Seeds.TRIALS; round++) {
            Multigraph graph = round % 3 == 0
                    ? Multigraph.random(4 + random.nextInt(20), random)
                    : Multigraph.over(clusters(random), random);
            boolean merged = random.nextBoolean();
            LineFailures failures = new LineFailures(graph, merged);

            MinimumEdgeCut result = EdgeConnectivity.compute(graph.lines(merged), SAMPLE, job);

            assertThat(result.connectivity()).as("round %d", round).isEqualTo(stoerWagner(graph, failures));
            Set<Integer> lost = failures.linesOf(result.cut());
            assertThat(lost).hasSize(result.connectivity());
            BruteForce.assertSeparated(
                    BruteForce.parts(failures.without(lost)), result.separatedCount(), result.separated(), SAMPLE);
            if (result.separatedCount() > 1) {
                innerCuts.add(result.connectivity());
            }
        }
        assertThat(innerCuts).contains(0, 1, 2, 3, 4, 5, 6);
    }

    @Test
    void fewerThanTwoNodesHaveNoCut() {
        for (int size = 0; size < 2; size++) {
            MinimumEdgeCut result = EdgeConnectivity.compute(new Multigraph(size, List.of()).lines(false), SAMPLE, job);
            assertThat(result.connectivity()).isZero();
            assertThat(result.cut()).isNull();
        }
    }

    @Test
    void copesWithDepthHubsAndHeavyBundles() {
        assertThat(compute(Graphs.path(100_000), 1).separatedCount()).isEqualTo(50_000);
        assertThat(compute(Graphs.cycle(20_000), 3).connectivity()).isEqualTo(6);
        assertThat(compute(Graphs.path(20), 5_000).connectivity()).isEqualTo(5_000);
        assertThat(compute(Graphs.bipyramid(30_000), 1).connectivity()).isEqualTo(4);
        assertThat(compute(Graphs.tube(5_000, 3), 1).connectivity()).isEqualTo(5);
        assertThat(compute(HardGraphs.ladder(20_000, true), 1).connectivity()).isEqualTo(3);
        assertThat(compute(Graphs.complete(200), 1).connectivity()).isEqualTo(199);
    }

    private MinimumEdgeCut compute(Graph graph, int copies) {
        return EdgeConnectivity.compute(Multigraph.of(graph, copies).lines(false), SAMPLE, job);
    }

    /** Well-knit parts with few edges between them, so that the least cut is seldom around one node. */
    private static Graph clusters(Random random) {
        Graphs.Builder builder = new Graphs.Builder();
        int size = 0;
        for (int count = 2 + random.nextInt(3); count > 0; count--) {
            Graph part =
                    random.nextBoolean() ? Graphs.torus(3 + random.nextInt(2)) : Graphs.complete(4 + random.nextInt(5));
            builder.addAll(part, size);
            for (int ties = size == 0 ? 0 : 1 + random.nextInt(6); ties > 0; ties--) {
                builder.add(random.nextInt(size), size + random.nextInt(part.nodeCount()));
            }
            size += part.nodeCount();
        }
        return builder.build(size);
    }

    private static int stoerWagner(Multigraph graph, LineFailures failures) {
        var copy = new WeightedMultigraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        IntStream.range(0, graph.size()).forEach(copy::addVertex);
        failures.lines().stream().map(graph.rows()::get).forEach(row -> copy.addEdge(row.start(), row.end()));
        return (int) new StoerWagnerMinimumCut<>(copy).minCutWeight();
    }
}
