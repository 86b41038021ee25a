package planar.connectivity.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import planar.connectivity.BruteForce;
import planar.connectivity.VertexConnectivity.Method;
import planar.connectivity.VertexConnectivity.MinimumVertexCut;
import planar.connectivity.VertexConnectivityTest;
import planar.graph.Graph;
import planar.match.Strategy;
import planar.match.Strategy.Cover;
import planar.match.Strategy.Engine;
import planar.match.Strategy.Schedule;
import planar.match.core.Measure;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class SeparatingCyclesTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void agreeWithTryingEverySet(Engine engine) {
        Random random = new Random(1);
        Set<Integer> searched = new TreeSet<>();
        for (int round = 0; round < (engine == Engine.DP ? 60 : 400) * Seeds.TRIALS; round++) {
            Graph graph = round % 10 == 0
                    ? HardGraphs.varied(HardGraphs.glued(5, 4, 3 + round / 10 % 2), random.nextInt(3), 0, random)
                    : HardGraphs.planar(1 + random.nextInt(12), random);
            MinimumVertexCut result = byCycles(graph, engine, Cover.EXACT, round);
            assertThat(result.connectivity()).as("round %d", round).isEqualTo(BruteForce.connectivity(graph));
            if (result.stats().get(Measure.PIECES) > 0) {
                searched.add(result.connectivity());
                assertThat(engine == Engine.DP ? result.stats().get(Measure.PIECES_SEARCHED) : 0)
                        .isZero();
            }
        }
        assertThat(searched).contains(3, 4);
    }

    @ParameterizedTest
    @EnumSource(Cover.class)
    void findPlantedCutsBelowTheLeastDegree(Cover cover) {
        Random random = new Random(2);
        for (int round = 0; round < 12 * Seeds.TRIALS; round++) {
            int shared = 1 + round % 4;
            Graph glued = HardGraphs.glued(5 + random.nextInt(8), 4 + random.nextInt(8), shared);
            MinimumVertexCut result = byCycles(HardGraphs.varied(glued, 0, 0, random), Engine.AUTO, cover, round);
            assertThat(result.connectivity()).as("round %d", round).isEqualTo(shared);
            assertThat(result.stats().exact()).isEqualTo(cover == Cover.EXACT || shared <= 2);
        }
    }

    @Test
    void theDpFindsPlantedCutsToo() {
        for (int shared = 3; shared <= 4; shared++) {
            MinimumVertexCut result = byCycles(HardGraphs.glued(5, 4, shared), Engine.DP, Cover.EXACT, 1);
            assertThat(result.connectivity()).isEqualTo(shared);
            assertThat(result.stats().get(Measure.PIECES_SOLVED_BY_DP)).isPositive();
        }
    }

    @Test
    void findNoneInAFiveConnectedGraph() {
        MinimumVertexCut result = byCycles(Graphs.tube(30, 20), Engine.AUTO, Cover.EXACT, 1);
        assertThat(result.connectivity()).isEqualTo(5);
        assertThat(result.method()).isEqualTo(Method.CYCLES);
    }

    private static MinimumVertexCut byCycles(Graph graph, Engine engine, Cover cover, long seed) {
        return VertexConnectivityTest.certify(
                graph, Method.CYCLES, new Strategy(engine, cover, 1e-9, Schedule.TREE, seed));
    }
}
