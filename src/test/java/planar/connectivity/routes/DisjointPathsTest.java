package planar.connectivity.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.connectivity.BruteForce;
import planar.connectivity.routes.DisjointPaths.PathsAndCut;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class DisjointPathsTest {
    private final Job job = Job.standalone(1);

    @Test
    void agreesWithMaximumFlowAndProvesIt() {
        Random random = new Random(1);
        for (int round = 0; round < 1000 * Seeds.TRIALS; round++) {
            int size = 10 + random.nextInt(round % 4 == 0 ? 300 : 30);
            Graph graph = round % 3 == 0
                    ? HardGraphs.planar(size, random)
                    : Graphs.random(size, size + random.nextInt(2 * size), random.nextLong());
            int[] chosen = random.ints(0, graph.nodeCount())
                    .distinct()
                    .limit(2 + random.nextInt(size / 6))
                    .toArray();
            int split = 1 + random.nextInt(chosen.length - 1);
            int[] sources = Arrays.copyOf(chosen, split);
            int[] targets = Arrays.copyOfRange(chosen, split, chosen.length);

            assertThat(certify(graph, sources, targets))
                    .as("round %d", round)
                    .isEqualTo(BruteForce.disjointPaths(graph, sources, targets));
        }
    }

    @Test
    void findsManyPathsAndLongOnes() {
        assertThat(certify(Graphs.bipyramid(50_000), new int[] {50_000}, new int[] {50_001}))
                .isEqualTo(50_000);
        assertThat(certify(Graphs.cycle(100_000), new int[] {0}, new int[] {50_000}))
                .isEqualTo(2);
        int[] top = IntStream.range(0, 100).toArray();
        int[] right = IntStream.range(2, 100).map(row -> 100 * row + 99).toArray();
        assertThat(certify(Graphs.grid(100, 100), top, right)).isEqualTo(99);
    }

    @Test
    void countsARepeatedNodeOnce() {
        assertThat(certify(Graphs.cycle(5), new int[] {0, 0}, new int[] {1, 1})).isEqualTo(2);
    }

    @Test
    void refusesSidesThatAreEmptyOrOverlap() {
        Graph graph = Graphs.cycle(5);
        assertThatThrownBy(() -> certify(graph, new int[] {0, 1}, new int[] {1}))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> certify(graph, new int[] {0}, new int[0]))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("targets is empty");
    }

    /** Checks the paths and the cut, and returns their number. */
    private int certify(Graph graph, int[] sources, int[] targets) {
        Arena arena = job.arena("a test");
        PathsAndCut result =
                DisjointPaths.between(graph, null, new Sides(graph.nodeCount(), sources, targets, arena), arena);
        Set<Integer> from = new HashSet<>(IntStream.of(sources).boxed().toList());
        Set<Integer> to = new HashSet<>(IntStream.of(targets).boxed().toList());
        Set<Integer> used = new HashSet<>(from);
        used.addAll(to);
        assertThat(result.paths().stream().map(Arrays::toString).distinct())
                .hasSize(result.paths().size());
        for (int[] path : result.paths()) {
            assertThat(from.contains(path[0]) && to.contains(path[path.length - 1]))
                    .isTrue();
            for (int i = 1; i < path.length; i++) {
                assertThat(graph.adjacent(path[i - 1], path[i])).isTrue();
                assertThat(i == path.length - 1 || used.add(path[i])).isTrue();
            }
        }
        if (result.paths().stream().anyMatch(path -> path.length == 2)) {
            assertThat(result.cut()).isNull();
        } else {
            assertThat(result.cut()).hasSize(result.paths().size()).isSorted();
            assertThat(IntStream.of(result.cut()).anyMatch(node -> from.contains(node) || to.contains(node)))
                    .isFalse();
            for (List<Integer> part : BruteForce.parts(graph, result.cut())) {
                assertThat(part.stream().anyMatch(from::contains)
                                && part.stream().anyMatch(to::contains))
                        .isFalse();
            }
        }
        return result.paths().size();
    }
}
