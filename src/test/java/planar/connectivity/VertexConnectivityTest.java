package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import planar.connectivity.VertexConnectivity.Method;
import planar.connectivity.VertexConnectivity.MinimumVertexCut;
import planar.graph.Graph;
import planar.match.Strategy;
import planar.match.Target;
import planar.pattern.Attributes;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

/** Public for {@link #certify}, which the tests of each method share. */
public class VertexConnectivityTest {
    private static final int SAMPLE = 7;

    @Test
    void flowAgreesWithTryingEverySet() {
        Random random = new Random(1);
        Set<Integer> seen = new TreeSet<>();
        for (int round = 0; round < 1500 * Seeds.TRIALS; round++) {
            int size = 1 + random.nextInt(12);
            Graph graph = round % 2 == 0
                    ? Graphs.random(size, random.nextInt(size * size), random.nextLong())
                    : HardGraphs.varied(HardGraphs.planar(size, random), 0, random.nextInt(3), random);
            int expected = BruteForce.connectivity(graph);
            assertThat(certify(graph, round % 4 < 2 ? Method.FLOW : Method.AUTO, seeded(round))
                            .connectivity())
                    .as("round %d", round)
                    .isEqualTo(expected);
            seen.add(expected);
        }
        assertThat(seen).contains(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void flowFindsACutPlantedBetweenDenseHalves() {
        Random random = new Random(2);
        for (int round = 0; round < 200 * Seeds.TRIALS; round++) {
            int reach = 2 + random.nextInt(4);
            int left = 4 * reach + random.nextInt(round % 4 == 0 ? 2000 : 30);
            int right = 4 * reach + random.nextInt(round % 3 == 0 ? 2000 : 30);
            int bridges = 1 + random.nextInt(2 * reach);
            Graphs.Builder builder = new Graphs.Builder()
                    .addAll(HardGraphs.circulant(left, reach), 0)
                    .addAll(HardGraphs.circulant(right, reach), left);
            int[] from = random.ints(0, left).distinct().limit(bridges).toArray();
            int[] to = random.ints(0, right).distinct().limit(bridges).toArray();
            for (int i = 0; i < bridges; i++) {
                builder.add(from[i], left + to[i]);
            }
            Graph graph = HardGraphs.varied(builder.build(left + right), 0, 0, random);
            assertThat(certify(graph, Method.FLOW, seeded(round)).connectivity())
                    .as("round %d", round)
                    .isEqualTo(bridges);
        }
    }

    @Test
    void autoCopesWithHubsHugeFacesAndLongThinGraphs() {
        assertAuto(Graphs.cycle(100_000), 2);
        assertAuto(HardGraphs.wheel(50_000), 3);
        assertAuto(HardGraphs.ladder(25_000, false), 3);
        assertAuto(HardGraphs.ladder(25_000, true), 3);
        assertAuto(HardGraphs.circulant(50_000, 2), 4);
        assertAuto(Graphs.bipyramid(50_000), 4);
        assertAuto(Graphs.tube(10_000, 3), 5);
        assertAuto(Graphs.tube(5, 10_000), 5);
        assertAuto(Graphs.torus(100), 6);
        for (int shared = 1; shared <= 4; shared++) {
            assertAuto(HardGraphs.glued(60, 60, shared), shared);
        }
    }

    @Test
    void completeAndDisconnectedGraphsNeedNoSearch() {
        for (Method method : Method.values()) {
            for (int size = 0; size <= 4; size++) {
                MinimumVertexCut complete = certify(Graphs.complete(size), method, Strategy.DEFAULT);
                assertThat(complete.connectivity()).isEqualTo(Math.max(0, size - 1));
                assertThat(complete.method()).isEqualTo(method);
            }
            Graph withLoneNode = new Graphs.Builder().addAll(Graphs.cycle(4), 1).build(5);
            MinimumVertexCut result = certify(withLoneNode, method, Strategy.DEFAULT);
            assertThat(result.cut()).isEmpty();
            assertThat(result.separated()).containsExactly(0);
        }
    }

    @Test
    void picksTheCutNodeThatCutsOffMost() {
        assertThat(certify(Graphs.path(9), Method.AUTO, Strategy.DEFAULT).cut()).containsExactly(4);
    }

    @Test
    void cyclesRefuseAGraphThatIsNotPlanar() {
        for (Graph graph : List.of(Graphs.complete(5), Graphs.torus(5))) {
            assertThatThrownBy(() -> certify(graph, Method.CYCLES, Strategy.DEFAULT))
                    .isInstanceOf(PlanarException.class)
                    .hasMessageContainingAll("not planar", "'flow'");
        }
    }

    private static void assertAuto(Graph graph, int expected) {
        assertThat(certify(graph, Method.AUTO, Strategy.DEFAULT).connectivity()).isEqualTo(expected);
    }

    private static Strategy seeded(long seed) {
        Strategy usual = Strategy.DEFAULT;
        return new Strategy(usual.engine(), usual.cover(), usual.failureProbability(), usual.schedule(), seed);
    }

    /** Checks the cut by removing it. */
    public static MinimumVertexCut certify(Graph graph, Method method, Strategy strategy) {
        try (Job job = Job.standalone(2)) {
            Target target = new Target(graph, Attributes.NONE, new Cache());
            MinimumVertexCut result = VertexConnectivity.compute(target, method, strategy, SAMPLE, job);
            if (result.connectivity() >= graph.nodeCount() - 1) {
                assertThat(result.cut()).isNull();
            } else {
                assertThat(result.cut()).hasSize(result.connectivity()).isSorted();
                BruteForce.assertSeparated(
                        BruteForce.parts(graph, result.cut()), result.separatedCount(), result.separated(), SAMPLE);
            }
            return result;
        }
    }
}
