package planar.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.runtime.Job;
import planar.testing.Graphs;

class ArcsTest {
    /** The graph is large enough for threads to share its nodes, and one of their shares keeps no edge. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void filteringKeepsJustTheEdgesThatPass(int threads) {
        Graph graph = Graphs.grid(250, 250);
        PairPredicate test = (a, b) -> (a + b) % 3 > 0 && (Math.max(a, b) < 16_000 || Math.min(a, b) > 33_000);
        List<String> expected = Graphs.edges(graph).stream()
                .filter(edge -> test.test(edge[0], edge[1]))
                .map(Arrays::toString)
                .toList();

        Graph kept = graph.keeping(test, Job.standalone(threads).arena("a test"));

        assertThat(Graphs.edges(kept).stream().map(Arrays::toString).toList()).isEqualTo(expected);
        assertThat(kept.size()).isPositive().isEqualTo(2 * expected.size());
    }
}
