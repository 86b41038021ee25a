package planar.drawing.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.geometry.Places;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.planarity.Planarity;
import planar.runtime.Job;
import planar.testing.Drawing;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class GridLayoutTest {
    private final Job job = Job.standalone(1);

    /** Also asserts that the places are distinct and on the promised grid. */
    private Drawing layOut(Graph graph) {
        GridLayout layout = GridLayout.of(Planarity.embed(graph, job), job.arena("a test"));
        int count = graph.nodeCount();
        assertThat(IntStream.range(0, count)
                        .mapToLong(node -> (long) layout.x()[node] * count + layout.y()[node])
                        .distinct()
                        .count())
                .isEqualTo(count);
        assertThat(IntStream.concat(Arrays.stream(layout.x()), Arrays.stream(layout.y()))
                        .allMatch(at -> at >= 0 && at <= Math.max(1, count - 2)))
                .isTrue();
        return new Drawing(
                graph,
                new Places(
                        Arrays.stream(layout.x()).asDoubleStream().toArray(),
                        Arrays.stream(layout.y()).asDoubleStream().toArray(),
                        false));
    }

    @Test
    void noEdgesMeetInAnyPlanarGraphOfUpToFiveNodes() {
        for (int size = 0; size <= 5; size++) {
            List<int[]> all = Graphs.edges(Graphs.complete(size));
            for (int chosen = 0; chosen < Math.min(1023, 1 << all.size()); chosen++) {
                Graphs.Builder builder = new Graphs.Builder();
                for (int i = 0; i < all.size(); i++) {
                    if ((chosen >> i & 1) != 0) {
                        builder.add(all.get(i)[0], all.get(i)[1]);
                    }
                }
                assertThat(layOut(builder.build(size)).meetingPairs()).isEmpty();
            }
        }
    }

    @Test
    void noEdgesMeetInRandomPlanarGraphsFromForestsToTriangulations() {
        for (long seed = 0; seed < 400L * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            Graph full = HardGraphs.planar(6 + random.nextInt(50), random);
            Graph graph = HardGraphs.varied(full, random.nextInt(full.edgeCount() + 1), 0, random);
            assertThat(layOut(graph).meetingPairs()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void deepGraphsAndHubsNeedNoStack() {
        for (Graph graph : List.of(
                Graphs.path(30_000),
                Graphs.tube(3, 10_000),
                HardGraphs.completeBipartite(1, 30_000),
                HardGraphs.completeBipartite(2, 30_000))) {
            assertThat(Crossings.first(graph, layOut(graph).places(), job)).isNull();
        }
    }
}
