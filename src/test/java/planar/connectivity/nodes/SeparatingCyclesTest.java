package planar.connectivity.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
import planar.planarity.Planarity;
import planar.runtime.Job;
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
            Graph graph = HardGraphs.planar(1 + random.nextInt(12), random);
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
            assertThat(result.stats().exact()).isEqualTo(cover == Cover.EXACT || shared == 1);
        }
    }

    @Test
    void theDpFindsPlantedCutsToo() {
        for (int shared = 2; shared <= 4; shared++) {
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

    @Test
    void theRotationsTellWhatRemovingACycleWould() {
        Random random = new Random(3);
        Job job = Job.standalone(1);
        List<Graph> graphs = new ArrayList<>(List.of(Graphs.tube(5, 2), HardGraphs.glued(5, 4, 4), Graphs.cycle(5)));
        IntStream.range(0, 60 * Seeds.TRIALS)
                .forEach(i -> graphs.add(HardGraphs.planar(1 + random.nextInt(10), random)));
        Set<Integer> separatingLengths = new TreeSet<>();
        for (Graph graph : graphs) {
            int connectivity = BruteForce.connectivity(graph);
            for (int size = 2; size <= Math.min(4, connectivity); size++) {
                NodeFaceGraph faces = NodeFaceGraph.of(Planarity.embed(graph, job), job.arena("a test"));
                forEachCycle(faces, new int[2 * size], 0, cycle -> {
                    long partsWithNodes = BruteForce.parts(faces.graph(), cycle).stream()
                            .filter(part -> part.stream().anyMatch(faces::isNode))
                            .count();
                    assertThat(faces.separates(cycle)).isEqualTo(partsWithNodes > 1);
                    if (partsWithNodes > 1) {
                        separatingLengths.add(cycle.length);
                    }
                });
            }
        }
        assertThat(separatingLengths).containsExactly(4, 6, 8);
    }

    /** Every cycle of incidences, from its lowest node and its highest face, in both directions. */
    private static void forEachCycle(NodeFaceGraph faces, int[] cycle, int length, Consumer<int[]> action) {
        Graph graph = faces.graph();
        if (length == cycle.length) {
            if (graph.adjacent(cycle[0], cycle[length - 1])) {
                action.accept(cycle);
            }
            return;
        }
        IntStream choices = length == 0
                ? IntStream.range(0, graph.nodeCount())
                : IntStream.range(graph.start(cycle[length - 1]), graph.end(cycle[length - 1]))
                        .map(graph::target)
                        .filter(next -> faces.isNode(next) != faces.isNode(cycle[length - 1]))
                        .filter(next -> next > cycle[0] == faces.isNode(cycle[0]));
        choices.filter(next -> IntStream.of(cycle).limit(length).noneMatch(member -> member == next))
                .forEach(next -> {
                    cycle[length] = next;
                    forEachCycle(faces, cycle, length + 1, action);
                });
    }

    private static MinimumVertexCut byCycles(Graph graph, Engine engine, Cover cover, long seed) {
        return VertexConnectivityTest.certify(
                graph, Method.CYCLES, new Strategy(engine, cover, 1e-9, Schedule.TREE, seed));
    }
}
