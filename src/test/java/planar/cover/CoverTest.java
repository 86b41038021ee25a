package planar.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Seeds;

class CoverTest {
    private final Job job = Job.standalone(2);
    private final Arena arena = job.arena("test");

    private Scratch scratch(Graph graph) {
        return new Scratch(graph.nodeCount(), new Cache(), job);
    }

    @Test
    void theCoverIsTheSameGraphInPiecesThatTileIt() {
        for (Graph graph : List.of(Graphs.mesh(30, 30, 0.5, 1), Graphs.apollonian(900, 2), Graphs.tube(40, 30))) {
            GraphCover cover = GraphCover.exact(graph, new GraphCover.Sizes(2, 2, 30, 256), 5, scratch(graph), arena);
            assertThat(IntStream.range(0, graph.nodeCount())
                            .map(cover::original)
                            .distinct())
                    .hasSize(graph.nodeCount());
            assertThat(Graphs.edges(cover.graph()))
                    .hasSize(graph.edgeCount())
                    .allMatch(edge -> graph.adjacent(cover.original(edge[0]), cover.original(edge[1])));
            assertThat(cover.pieces().stream()
                            .flatMap(piece ->
                                    IntStream.range(piece.from(), piece.to()).boxed()))
                    .isEqualTo(IntStream.range(0, graph.nodeCount()).boxed().toList());
        }
    }

    @Test
    void aHubInAMeshIsAPieceOfItsOwn() {
        Graph graph = Graphs.tube(40, 100);
        GraphCover cover = GraphCover.exact(graph, new GraphCover.Sizes(1000, 2, 100, 256), 1, scratch(graph), arena);
        assertThat(cover.pieces().get(0).size()).isLessThanOrEqualTo(2);
        assertThat(cover.graph().degree(0)).isEqualTo(40);
    }

    /** A walk of three edges stands for an occurrence of radius 2 around its second node, and diameter 3. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void everyOccurrenceHasExactlyOneOwner(int stride) {
        Graph original = Graphs.mesh(25, 25, 0.7, stride);
        Scratch scratch = scratch(original);
        GraphCover cover = GraphCover.exact(original, new GraphCover.Sizes(3, 2, 20, 256), stride, scratch, arena);
        Graph graph = cover.graph();
        Random random = new Random(stride);
        List<int[]> walks = new ArrayList<>();
        while (walks.size() < 2000 * Seeds.TRIALS) {
            int[] walk = {random.nextInt(graph.nodeCount()), 0, 0, 0};
            for (int i = 1; i < walk.length && graph.degree(walk[0]) > 0; i++) {
                walk[i] = graph.target(graph.start(walk[i - 1]) + random.nextInt(graph.degree(walk[i - 1])));
            }
            if (graph.degree(walk[0]) > 0) {
                walks.add(walk);
            }
        }
        int[] owners = new int[walks.size()];
        int windows = 0;
        for (Piece piece : cover.pieces()) {
            int[] halo = Halo.around(graph, piece, node -> true, node -> true, 2, Long.MAX_VALUE, scratch, arena);
            Levels levels = new Levels(graph, halo, null, scratch, arena);
            for (int index = 0; index < levels.windowCount(stride, 3); index++, windows++) {
                Window window = levels.window(index, stride, 3, arena);
                List<Integer> nodes = Arrays.stream(window.nodes()).boxed().toList();
                for (int i = 0; i < owners.length; i++) {
                    int[] walk = walks.get(i);
                    int lowest = walk[1] < piece.from() || walk[1] >= piece.to()
                            ? -1
                            : Arrays.stream(walk).map(nodes::indexOf).min().orElseThrow();
                    owners[i] += lowest >= 0 && lowest < window.ownedEnd() ? 1 : 0;
                }
            }
        }
        assertThat(owners).containsOnly(1);
        assertThat(windows).isGreaterThan(cover.pieces().size()).isGreaterThan(10);
    }
}
