package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.junit.jupiter.api.Test;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

class BlocksTest {
    private final Job job = Job.standalone(1);

    @Test
    void blocksOfNodesAreThoseOfJGraphT() {
        Random random = new Random(1);
        for (int round = 0; round < 500 * Seeds.TRIALS; round++) {
            Graph graph = Multigraph.random(1 + random.nextInt(30), random)
                    .lines(true)
                    .graph();
            List<List<Integer>> expected = new BiconnectivityInspector<>(HardGraphs.toJGraphT(graph))
                    .getBlocks().stream()
                            .map(block -> block.vertexSet().stream().sorted().toList())
                            .filter(block -> block.size() > 1)
                            .toList();

            assertThat(list(Blocks.ofNodes(graph, job)))
                    .as("round %d", round)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void blocksOfLinesAreWhatIsLeftWithoutEachLineThatSplitsSomething() {
        Random random = new Random(2);
        for (int round = 0; round < 500 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(1 + random.nextInt(25), random);
            boolean merged = random.nextBoolean();
            LineFailures failures = new LineFailures(graph, merged);
            int components = BruteForce.parts(failures.without(Set.of())).size();
            Set<Integer> bridges = failures.lines().stream()
                    .filter(line ->
                            BruteForce.parts(failures.without(Set.of(line))).size() > components)
                    .collect(Collectors.toSet());
            List<List<Integer>> expected = BruteForce.parts(failures.without(bridges)).stream()
                    .map(part -> part.stream().sorted().toList())
                    .filter(part -> part.size() > 1)
                    .toList();

            assertThat(list(Blocks.ofLines(graph.lines(merged), job)))
                    .as("round %d", round)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void copesWithDepth() {
        Multigraph doubled = Multigraph.of(Graphs.path(100_000), 2);
        assertThat(list(Blocks.ofNodes(Graphs.path(100_000), job))).hasSize(99_999);
        assertThat(list(Blocks.ofLines(doubled.lines(false), job))).hasSize(1);
        assertThat(list(Blocks.ofLines(doubled.lines(true), job))).isEmpty();
    }

    private static List<List<Integer>> list(Iterator<int[]> blocks) {
        List<List<Integer>> list = new ArrayList<>();
        blocks.forEachRemaining(
                block -> list.add(IntStream.of(block).sorted().boxed().toList()));
        return list;
    }
}
