package planar.decomposition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.graph.BreadthFirst;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class PlanarEliminationTest {
    private final Job job = Job.standalone(1);

    @Test
    void windowsOfPlanarGraphsStayWithinThreeNodesALevel() {
        Random random = new Random(1);
        for (int round = 0; round < 600 * Seeds.TRIALS; round++) {
            Graph graph = round % 4 == 0
                    ? HardGraphs.varied(Graphs.mesh(25, 25, 0.7 + 0.3 * random.nextDouble(), round), 0, 0, random)
                    : HardGraphs.planar(1 + random.nextInt(300), random);
            BreadthFirst walk = new BreadthFirst(graph, job.arena("a test"));
            for (int root = 0; root < graph.nodeCount(); root++) {
                walk.start(root);
                walk.spread();
            }
            int[] level =
                    IntStream.range(0, graph.nodeCount()).map(walk::distance).toArray();
            int first = random.nextInt(IntStream.of(level).max().orElseThrow() + 1);
            int levels = 1 + random.nextInt(5);
            int[] members = IntStream.range(0, level.length)
                    .filter(node -> level[node] >= first && level[node] < first + levels)
                    .toArray();
            int[] topLevel = IntStream.range(0, members.length)
                    .map(i -> members.length - 1 - i)
                    .filter(i -> level[members[i]] == first)
                    .toArray();
            Graph window = induced(graph, members);

            int[] order = PlanarElimination.order(window, topLevel, job);

            assertThat(IntStream.of(order).sorted().toArray())
                    .isEqualTo(IntStream.range(0, members.length).toArray());
            assertThat(width(window, order)).as("round %d", round).isLessThan(3 * levels);
        }
    }

    @Test
    void givesUpWhenTheRootCannotBeDrawnIn() {
        assertThat(PlanarElimination.order(Graphs.complete(4), new int[] {0, 1, 2}, job))
                .hasSize(4);
        assertThat(PlanarElimination.order(Graphs.complete(4), new int[] {0, 1, 2, 3}, job))
                .isNull();
    }

    @Test
    void ordersAnEmptyWindow() {
        assertThat(PlanarElimination.order(Graphs.complete(0), new int[0], job)).isEmpty();
    }

    private static Graph induced(Graph graph, int[] members) {
        int[] number = new int[graph.nodeCount()];
        for (int i = 0; i < members.length; i++) {
            number[members[i]] = i + 1;
        }
        Graphs.Builder builder = new Graphs.Builder();
        for (int[] edge : Graphs.edges(graph)) {
            if (number[edge[0]] > 0 && number[edge[1]] > 0) {
                builder.add(number[edge[0]] - 1, number[edge[1]] - 1);
            }
        }
        return builder.build(members.length);
    }

    /** The most neighbours, fill included, that a node has when it is eliminated. */
    private static int width(Graph graph, int[] order) {
        int[] place = new int[order.length];
        List<Set<Integer>> later = new ArrayList<>();
        for (int i = 0; i < order.length; i++) {
            place[order[i]] = i;
            later.add(new HashSet<>());
        }
        for (int[] edge : Graphs.edges(graph)) {
            later.get(Math.min(place[edge[0]], place[edge[1]])).add(Math.max(place[edge[0]], place[edge[1]]));
        }
        int width = 0;
        for (Set<Integer> neighbors : later) {
            width = Math.max(width, neighbors.size());
            neighbors.stream().min(Comparator.naturalOrder()).ifPresent(next -> {
                later.get(next).addAll(neighbors);
                later.get(next).remove(next);
            });
        }
        return width;
    }
}
