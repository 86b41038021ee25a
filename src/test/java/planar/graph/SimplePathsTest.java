package planar.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Seeds;

class SimplePathsTest {
    @Test
    void findsTheNodesOfAllSimplePathsBetweenTwoSets() {
        Arena arena = Job.standalone(1).arena("a test");
        for (int seed = 0; seed < 500 * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            Graph graph = Graphs.random(11, 8 + random.nextInt(8), seed);
            NodeSet sources = NodeSet.of(random.ints(2, 0, 5).toArray(), 1 + random.nextInt(2), 11, arena);
            NodeSet targets = NodeSet.of(random.ints(2, 5, 11).toArray(), 1 + random.nextInt(2), 11, arena);
            BitSet expected = new BitSet();
            for (int source : sources.members()) {
                walk(graph, source, targets, new BitSet(), expected);
            }

            assertThat(SimplePaths.between(graph, sources, targets, arena).members())
                    .as("seed %d", seed)
                    .isEqualTo(expected.stream().toArray());
        }
    }

    private static void walk(Graph graph, int node, NodeSet targets, BitSet path, BitSet found) {
        path.set(node);
        if (targets.test(node)) {
            found.or(path);
        }
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            if (!path.get(graph.target(dart))) {
                walk(graph, graph.target(dart), targets, path, found);
            }
        }
        path.clear(node);
    }
}
