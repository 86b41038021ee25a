package planar.planarity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.junit.jupiter.api.Test;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class PlanarityTest {
    private final Job job = Job.standalone(1);

    @Test
    void agreesWithJGraphTAndProvesIt() {
        Random random = new Random(1);
        int planar = 0;
        for (int round = 0; round < 4000 * Seeds.TRIALS; round++) {
            int size = 1 + random.nextInt(round % 10 == 0 ? 200 : 20);
            Graph graph = round % 3 == 0
                    ? Graphs.random(size, random.nextInt(3 * size), random.nextLong())
                    : HardGraphs.varied(HardGraphs.planar(size, random), 0, random.nextInt(4), random);
            boolean expected = new BoyerMyrvoldPlanarityInspector<>(HardGraphs.toJGraphT(graph)).isPlanar();
            assertThat(certify(graph)).as("round %d", round).isEqualTo(expected);
            planar += expected ? 1 : 0;
        }
        assertThat(planar).isBetween(1000 * Seeds.TRIALS, 3000 * Seeds.TRIALS);
    }

    @Test
    void embedsDeepAndHubGraphs() {
        for (Graph graph : List.of(
                Graphs.path(100_000), Graphs.cycle(100_000), Graphs.bipyramid(30_000), Graphs.mesh(150, 150, 0.7, 1))) {
            assertThat(certify(graph)).isTrue();
        }
    }

    @Test
    void countsTheOuterFaceOnce() {
        Graph twoTrianglesAndALoneNode = new Graphs.Builder()
                .addAll(Graphs.cycle(3), 0)
                .addAll(Graphs.cycle(3), 4)
                .build(7);
        Embedding embedding =
                Planarity.of(twoTrianglesAndALoneNode, new Cache(), job).embedding();
        assertThat(embedding.faceCount()).isEqualTo(3);
        assertThat(embedding.faces(job))
                .toIterable()
                .extracting(Face::componentId)
                .containsExactly(0, 0, 2, 2);

        Embedding empty = Planarity.of(Graphs.complete(0), new Cache(), job).embedding();
        assertThat(empty.faceCount()).isEqualTo(1);
        assertThat(empty.faces(job)).isExhausted();
    }

    @Test
    void isolatesObstructionsThatMustBeLong() {
        Random random = new Random(2);
        Graph farEdge = new Graphs.Builder()
                .addAll(Graphs.mesh(100, 100, 1, 3), 0)
                .add(1010, 8989)
                .build(10_000);
        for (Graph graph : List.of(
                Graphs.torus(80),
                HardGraphs.ladder(20_000, true),
                HardGraphs.circulant(20_001, 2),
                HardGraphs.subdivided(Graphs.complete(5), 3000),
                HardGraphs.subdivided(HardGraphs.completeBipartite(3, 3), 3000),
                HardGraphs.completeBipartite(3, 10_000),
                Graphs.complete(200),
                farEdge)) {
            assertThat(certify(graph)).isFalse();
            for (int trial = 0; trial < Seeds.TRIALS; trial++) {
                assertThat(certify(HardGraphs.varied(graph, 0, 0, random))).isFalse();
            }
        }
    }

    @Test
    void keepsTheObstructionNearALocalCrossing() {
        int at = 70 * 100 + 60;
        Graph graph = new Graphs.Builder()
                .addAll(Graphs.grid(100, 100), 0)
                .add(at, at + 101)
                .add(at + 1, at + 100)
                .build(10_000);
        Obstruction obstruction = Planarity.obstruction(graph, new Cache(), job);
        assertSubdivision(graph, obstruction);
        assertThat(obstruction.nodes()).hasSizeLessThanOrEqualTo(32);
    }

    @Test
    void keepsItsResultInTheCache() {
        Cache cache = new Cache();
        Graph graph = Graphs.grid(4, 4);
        assertThat(Planarity.of(graph, cache, job)).isSameAs(Planarity.of(graph, cache, job));
    }

    @Test
    void refusesTheCertificateThatDoesNotExist() {
        assertThatThrownBy(
                        () -> Planarity.of(Graphs.complete(5), new Cache(), job).embedding())
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("planar.planarity.check");
        assertThatThrownBy(() -> Planarity.obstruction(Graphs.complete(4), new Cache(), job))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("is planar");
    }

    /** Checks the certificate of the answer, and returns whether the graph is planar. */
    private boolean certify(Graph graph) {
        Planarity planarity = Planarity.of(graph, new Cache(), job);
        if (planarity.isPlanar()) {
            assertEmbedding(graph, planarity.embedding());
        } else {
            assertSubdivision(graph, Planarity.obstruction(graph, new Cache(), job));
        }
        return planarity.isPlanar();
    }

    /** The faces follow the rotations, use each dart once, and are as many as Euler's formula demands. */
    private void assertEmbedding(Graph graph, Embedding embedding) {
        int[] following = new int[2 * graph.edgeCount()];
        int lone = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            int[] ring = embedding.neighbors(node);
            for (int i = 0; i < ring.length; i++) {
                following[graph.dart(ring[i], node)] = ring[(i + 1) % ring.length];
            }
            Arrays.sort(ring);
            assertThat(ring).isEqualTo(Arrays.copyOfRange(graph.targets(), graph.start(node), graph.end(node)));
            lone += ring.length == 0 ? 1 : 0;
        }
        Components components = Components.of(graph, job.arena("a test"));
        List<Face> faces = new ArrayList<>();
        embedding.faces(job).forEachRemaining(faces::add);
        for (int id = 0; id < faces.size(); id++) {
            int[] walk = faces.get(id).nodes();
            assertThat(faces.get(id).faceId()).isEqualTo(id);
            assertThat(faces.get(id).componentId()).isEqualTo(components.component()[walk[0]]);
            for (int i = 0; i < walk.length; i++) {
                int dart = graph.dart(walk[i], walk[(i + 1) % walk.length]);
                assertThat(following[dart]).isEqualTo(walk[(i + 2) % walk.length]);
                following[dart] = -1;
            }
        }
        assertThat(Arrays.stream(following).allMatch(next -> next == -1)).isTrue();
        assertThat(graph.nodeCount() - graph.edgeCount() + faces.size() + lone).isEqualTo(2 * components.count());
        assertThat(embedding.faceCount()).isEqualTo(faces.size() + lone - components.count() + 1);
    }

    /** Smoothing every node of degree 2 leaves exactly the graph that is named. */
    private static void assertSubdivision(Graph graph, Obstruction obstruction) {
        Map<Integer, Set<Integer>> around = new HashMap<>();
        int[] ends = obstruction.edges();
        for (int i = 0; i < ends.length; i++) {
            assertThat(graph.adjacent(ends[i], ends[i ^ 1])).isTrue();
            assertThat(around.computeIfAbsent(ends[i], key -> new HashSet<>()).add(ends[i ^ 1]))
                    .isTrue();
        }
        int[] nodes = obstruction.nodes();
        assertThat(nodes).hasSize(around.size());
        boolean complete = obstruction.kind().equals("K5");
        for (int i = complete ? 5 : 6; i < nodes.length; i++) {
            List<Integer> pair = List.copyOf(around.remove(nodes[i]));
            assertThat(pair).hasSize(2);
            for (int side = 0; side < 2; side++) {
                around.get(pair.get(side)).remove(nodes[i]);
                assertThat(around.get(pair.get(side)).add(pair.get(1 - side))).isTrue();
            }
        }
        assertThat(obstruction.kind()).isIn("K5", "K3,3");
        assertThat(around.values()).allMatch(others -> others.size() == (complete ? 4 : 3));
        assertThat(new HashSet<>(around.values())).hasSize(complete ? 5 : 2);
    }
}
