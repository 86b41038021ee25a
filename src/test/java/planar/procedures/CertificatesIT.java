package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.graph.Graph;
import planar.testing.Database;
import planar.testing.Graphs;

/** What the planarity and connectivity procedures hand out, checked on the stored graph. */
class CertificatesIT {
    private static final Database DB = Database.shared();

    @Test
    void facesAreClosedWalksThatAgreeWithTheEmbeddingAndWithEuler() {
        Graph graph = Graphs.apollonian(40, 1);
        String g = DB.project(graph);
        long faces = graph.edgeCount() - graph.nodeCount() + 2;

        assertThat(DB.row("CALL planar.planarity.check($g)", "g", g))
                .containsExactly(true, faces, null, List.of(), List.of());
        assertThat(DB.row("""
                        CALL planar.planarity.faces($g) YIELD componentId, faceId, nodes
                        UNWIND range(0, size(nodes) - 1) AS i
                        WITH componentId, faceId, nodes[i - 2] AS a, nodes[i - 1] AS b, nodes[i] AS c
                        CALL planar.planarity.embedding($g) YIELD node, neighbors
                        WHERE node = b AND EXISTS { (a)--(b) }
                          AND any(j IN range(0, size(neighbors) - 1) WHERE neighbors[j - 1] = a AND neighbors[j] = c)
                        RETURN count(DISTINCT componentId), count(DISTINCT faceId), count(DISTINCT [a, b])""", "g", g)).containsExactly(1L, faces, 2L * graph.edgeCount());
    }

    @Test
    void anObstructionIsNotPlanarAndNeedsEachOfItsRelationships() {
        List<Object> row = DB.row("""
                CALL planar.planarity.check({nodeLabels: $g}) YIELD isPlanar, faceCount, obstruction, nodes, relationships
                RETURN isPlanar, faceCount, obstruction, [n IN nodes | n.i],
                  [r IN relationships | [startNode(r).i, endNode(r).i]]""", "g", DB.store(Graphs.torus(6)));
        SimpleGraph<Object, DefaultEdge> witness = new SimpleGraph<>(DefaultEdge.class);
        list(row.get(3)).forEach(witness::addVertex);
        list(row.get(4))
                .forEach(ends -> witness.addEdge(list(ends).get(0), list(ends).get(1)));

        assertThat(row).startsWith(false, null);
        assertThat(row.get(2))
                .isEqualTo(witness.vertexSet().stream().anyMatch(n -> witness.degreeOf(n) == 4) ? "K5" : "K3,3");
        assertThat(new BoyerMyrvoldPlanarityInspector<>(witness).isPlanar()).isFalse();
        for (Object ends : list(row.get(4))) {
            witness.removeEdge(list(ends).get(0), list(ends).get(1));
            assertThat(new BoyerMyrvoldPlanarityInspector<>(witness).isPlanar()).isTrue();
            witness.addEdge(list(ends).get(0), list(ends).get(1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{method: 'flow'}",
                "{method: 'Cycles', engine: 'dp'}",
                "{method: 'cycles', cover: 'sampled', seed: 3}"
            })
    void theCutOfATubeHasFiveNodesAndSeparatesWhatItSays(String config) {
        Graph graph = Graphs.tube(6, 3);
        List<Object> row = DB.row(
                "CALL planar.connectivity.vertex($g, " + config
                        + ") YIELD connectivity, cut, separatedCount, separated,"
                        + " stats RETURN connectivity, [n IN cut | n.i], separatedCount, [n IN separated | n.i], stats.method",
                "g",
                DB.project(graph));
        List<Set<Object>> parts = partsWithout(graph, list(row.get(1)));

        assertThat(row.get(0)).isEqualTo(5L);
        assertThat(list(row.get(1))).hasSize(5);
        assertThat(parts).hasSize(2);
        assertThat(list(row.get(3))).hasSize(((Long) row.get(2)).intValue()).hasSameElementsAs(parts.get(0));
        assertThat(row.get(4)).isEqualTo(config.contains("ycles") ? "cycles" : "flow");
    }

    @Test
    void graphsWithoutAProperCutHaveTheirOwnAnswers() {
        String vertex = "CALL planar.connectivity.vertex({nodeLabels: $g}, {sampleSize: 1})"
                + " YIELD connectivity, cut, separatedCount, separated RETURN connectivity, cut, separatedCount, size(separated)";
        String emptied = DB.store(Graphs.path(1));
        assertThat(DB.row(vertex, "g", emptied)).containsExactly(0L, null, 0L, 0L);
        DB.rows("MATCH (n:" + emptied + ") DELETE n");

        assertThat(DB.row(vertex, "g", emptied)).containsExactly(0L, null, 0L, 0L);
        assertThat(DB.row(vertex, "g", DB.store(Graphs.complete(6)))).containsExactly(5L, null, 0L, 0L);
        assertThat(DB.row(
                        vertex,
                        "g",
                        DB.store(new Graphs.Builder().addAll(Graphs.path(3), 0).build(5))))
                .containsExactly(0L, List.of(), 2L, 1L);
    }

    @Test
    void pathsBetweenTheSidesOfAGridAreDisjointAndTheCutBlocksThem() {
        Graph graph = Graphs.grid(4, 7);
        String g = DB.project(graph);
        String between = "WITH COLLECT { MATCH (n:" + g + ") RETURN n ORDER BY n.i } AS all"
                + " CALL planar.connectivity.between($g, %s, %s) YIELD connectivity, cut, paths"
                + " RETURN connectivity, [n IN cut | n.i], [p IN paths | [n IN p | n.i]]";
        List<Object> row =
                DB.row(between.formatted("[n IN all WHERE n.i % 7 = 0]", "[n IN all WHERE n.i % 7 = 6]"), "g", g);

        assertThat(row.get(0)).isEqualTo(4L);
        assertThat(list(row.get(1))).hasSize(4);
        assertThat(partsWithout(graph, list(row.get(1)))).noneMatch(part -> part.containsAll(List.of(0L, 6L)));
        List<Object> inner = new ArrayList<>();
        for (Object path : list(row.get(2))) {
            int[] nodes = list(path).stream()
                    .mapToInt(node -> ((Long) node).intValue())
                    .toArray();
            assertThat(List.of(nodes[0] % 7, nodes[nodes.length - 1] % 7)).containsExactly(0, 6);
            for (int i = 1; i < nodes.length; i++) {
                assertThat(graph.adjacent(nodes[i - 1], nodes[i])).isTrue();
            }
            inner.addAll(list(path).subList(1, nodes.length - 1));
        }
        assertThat(inner).hasSizeGreaterThanOrEqualTo(4 * 5).doesNotHaveDuplicates();
        assertThat(DB.row(between.formatted("all[0]", "all[1]"), "g", g)).startsWith(2L, null);
    }

    @Test
    void smallCutsAreThoseThatRemovalFinds() {
        Graph graph = new Graphs.Builder()
                .addAll(Graphs.grid(2, 6), 0)
                .addAll(Graphs.cycle(5), 11)
                .build(16);
        String g = DB.project(graph);
        List<List<Object>> expected = new ArrayList<>();
        for (long a = 0; a < 16; a++) {
            for (long b = a; b < 16; b++) {
                List<Long> cut = a == b ? List.of(a) : List.of(a, b);
                List<Set<Object>> parts = partsWithout(graph, cut);
                if (parts.size() > 1 && (a == b || (a != 11 && b != 11))) {
                    expected.add(List.of(
                            cut, 16L - cut.size() - parts.get(parts.size() - 1).size()));
                }
            }
        }
        String cuts = "CALL planar.connectivity.cuts($g, $c) YIELD cut, separatedCount, separated"
                + " WHERE size(separated) = separatedCount"
                + " RETURN COLLECT { UNWIND cut AS n RETURN n.i ORDER BY n.i }, separatedCount";

        assertThat(DB.rows(cuts, "g", g, "c", null)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(DB.rows(cuts, "g", g, "c", Map.of("maxSize", 1))).containsExactly(List.of(List.of(11L), 4L));
        assertThat(DB.rows(cuts, "g", g, "c", Map.of("limit", 3))).hasSize(3).isSubsetOf(expected);
        assertThat(DB.rows(cuts, "g", g, "c", Map.of("minSeparated", 5)))
                .containsExactlyInAnyOrderElementsOf(
                        expected.stream().filter(row -> (Long) row.get(1) >= 5).toList());
    }

    /** Smallest first. */
    private static List<Set<Object>> partsWithout(Graph graph, List<?> removed) {
        SimpleGraph<Object, DefaultEdge> rest = new SimpleGraph<>(DefaultEdge.class);
        Graphs.edges(graph)
                .forEach(edge -> org.jgrapht.Graphs.addEdgeWithVertices(rest, (long) edge[0], (long) edge[1]));
        rest.removeAllVertices(new HashSet<>(removed));
        return new ConnectivityInspector<>(rest)
                .connectedSets().stream()
                        .sorted(Comparator.comparingInt(Set::size))
                        .toList();
    }

    private static List<Object> list(Object value) {
        return new ArrayList<>((List<?>) value);
    }
}
