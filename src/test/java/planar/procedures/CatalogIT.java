package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import planar.procedures.call.Plugin;
import planar.testing.Database;
import planar.testing.Graphs;

class CatalogIT {
    private static final Database DB = Database.shared();
    private static final String COUNTS =
            " YIELD nodeCount, relationshipCount, edgeCount" + " RETURN nodeCount, relationshipCount, edgeCount";

    @BeforeAll
    static void storeAMultigraph() {
        DB.rows("""
                UNWIND range(0, 2999) AS i CREATE (n:Site {i: i, name: 'site ' + i})
                FOREACH (_ IN CASE WHEN i % 2 = 0 THEN [1] END | SET n:Port)
                FOREACH (_ IN CASE WHEN i % 3 = 0 THEN [1] END | SET n:Depot)
                WITH collect(n) AS sites UNWIND range(0, 2999) AS i
                WITH i, sites[i * i % 2500] AS a, sites[i * 7 % 50] AS b
                CREATE (a)-[:RAIL {km: i}]->(b)
                FOREACH (_ IN CASE WHEN i % 5 = 0 THEN [1] END | CREATE (b)-[:FERRY]->(a), (a)-[:FERRY]->(a))""");
    }

    @ParameterizedTest
    @CsvSource({"Site, *", "Port, RAIL", "Port Depot, FERRY", "Depot Site, RAIL FERRY", "*, FERRY", "*, *"})
    void countsAreCyphersAndTheEstimateBracketsTheSize(String labelNames, String typeNames) {
        Object[] parameters = {
            "g", Database.freshLabel(),
            "labels", List.of(labelNames.split(" ")),
            "types", List.of(typeNames.split(" ")),
            "config",
                    typeNames.equals("*") ? Map.of() : Map.of("nodeProperties", "name", "relationshipProperties", "km")
        };
        List<Object> expected = DB.row("""
                MATCH (a) WHERE $labels = ['*'] OR any(label IN labels(a) WHERE label IN $labels)
                OPTIONAL MATCH (a)-[r]->(b) WHERE ($types = ['*'] OR type(r) IN $types)
                  AND ($labels = ['*'] OR any(label IN labels(b) WHERE label IN $labels))
                RETURN count(DISTINCT a), count(r), count(DISTINCT
                  CASE WHEN elementId(a) < elementId(b) THEN [a, b] WHEN a <> b THEN [b, a] END)""", parameters);

        assertThat(DB.row("CALL planar.graph.project($g, $labels, $types, $config)" + COUNTS, parameters))
                .isEqualTo(expected);
        List<Object> estimate = DB.row("CALL planar.graph.project.estimate($labels, $types, $config)", parameters);
        long bytes = DB.number("CALL planar.graph.list($g) YIELD bytes RETURN bytes", parameters);
        assertThat(estimate.subList(0, 2)).isEqualTo(expected.subList(0, 2));
        assertThat(bytes).isBetween((Long) estimate.get(2), (Long) estimate.get(3));
        assertThat((Long) estimate.get(3)).isLessThan(2 * bytes);
        DB.rows("CALL planar.graph.drop($g)", parameters);
    }

    @Test
    void aGraphIsListedUntilItIsDroppedAndThenCostsNothing() {
        long before = Plugin.get().catalogBudget().used();
        String g = DB.project(
                new Graphs.Builder().addAll(Graphs.grid(3, 3), 0).add(9, 10).build(12));
        DB.rows("CALL planar.planarity.check($g)", "g", g);

        assertThat(DB.row(
                        "CALL planar.graph.list() YIELD graphName, maxDegree, componentCount, creationTime WHERE"
                                + " graphName = $g RETURN maxDegree, componentCount, creationTime <= datetime.realtime()",
                        "g",
                        g))
                .containsExactly(4L, 3L, true);
        assertThat(DB.value("RETURN planar.graph.exists($g)", "g", g)).isEqualTo(true);
        assertThat(DB.value("CALL planar.graph.drop($g)", "g", g)).isEqualTo(g);
        assertThat(DB.value("RETURN planar.graph.exists($g)", "g", g)).isEqualTo(false);
        assertThat(DB.rows("CALL planar.graph.drop($g, false)", "g", g)).isEmpty();
        assertThat(Plugin.get().catalogBudget().used()).isLessThanOrEqualTo(before);
    }

    @Test
    void theAggregationGivesTheSameGraphAsTheProcedure() {
        List<Object> scanned = DB.row("CALL planar.graph.project('scanned', 'Port', '*', {nodeProperties: 'name',"
                + " relationshipProperties: 'km'})" + COUNTS);
        // Undirected and in reverse, so that each relationship comes twice and nodes come out of order.
        List<Object> folded = DB.row("""
                MATCH (a:Port) OPTIONAL MATCH (a)-[r]-(b:Port) WITH * ORDER BY a.i DESC
                WITH planar.graph.project('folded', a, b, r, {nodeProperties: 'name', relationshipProperties: 'km'}) AS g
                RETURN g.nodeCount, g.relationshipCount, g.edgeCount""");

        assertThat(folded).isEqualTo(scanned);
        for (String pattern : List.of("(:Depot)-[:RAIL]->()<--()", "()-[{km: 12}]->()", "({name: 'site 4'})--()")) {
            String query = "CALL planar.match.stream($g, $p) YIELD nodes RETURN [n IN nodes | n.i] AS i ORDER BY i";
            assertThat(DB.rows(query, "g", "folded", "p", pattern))
                    .isNotEmpty()
                    .isEqualTo(DB.rows(query, "g", "scanned", "p", pattern));
        }
    }

    @Test
    void anEdgeThatIsNotStoredMatchesAndComesBackAsNull() {
        String g = DB.store(Graphs.path(4));
        List<Object> counts = DB.row(
                "MATCH (a:" + g + ")-->()-->(b), (again:" + g + ") WITH planar.graph.project($g, a, b) AS g"
                        + " RETURN g.nodeCount, g.relationshipCount, g.edgeCount",
                "g",
                g);

        assertThat(counts).containsExactly(4L, 0L, 2L);
        assertThat(DB.rows(
                        "CALL planar.match.stream($g, '(a)-->(b)') YIELD binding, relationships"
                                + " RETURN binding.a.i AS a, binding.b.i, size(relationships), relationships[0] IS NULL"
                                + " ORDER BY a",
                        "g",
                        g))
                .containsExactly(List.of(0L, 2L, 1L, true), List.of(1L, 3L, 1L, true));
    }

    @Test
    void anAggregationOverNoRowsMakesNoGraph() {
        assertThat(DB.row("MATCH (a:Site {i: -1}) WITH planar.graph.project('none', a) AS g"
                        + " RETURN g, planar.graph.exists('none')"))
                .containsExactly(null, false);
    }

    @Test
    void aProjectionThatFailsMidwayLeavesNothing() {
        List<List<Object>> before = DB.rows("CALL planar.graph.list()");

        assertThatThrownBy(() -> DB.rows("MATCH (a:Site) WITH a ORDER BY a.i"
                        + " RETURN planar.graph.project('broken', CASE WHEN 1 / (2999 - a.i) >= 0 THEN a END)"))
                .hasMessageContaining("zero");
        assertThat(DB.rows("CALL planar.graph.list()")).isEqualTo(before);
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    @Test
    void aOneOffProjectionSeesUncommittedWrites() {
        String g = DB.store(Graphs.path(3));
        String triangles = "CALL planar.match.stream({nodeLabels: '" + g + "'}, '(a)--(b {i: 9})--(c)--(a)')"
                + " YIELD nodes, relationships RETURN size(nodes), size(relationships)";
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute("MATCH (a:" + g + " {i: 0})-->(b) CREATE (a)-[:E]->(:" + g + " {i: 9})-[:E]->(b)");

            assertThat(Database.rows(transaction.execute(triangles))).containsExactly(List.of(3L, 3L));
            assertThat(DB.rows(triangles)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL planar.graph.project($g, $label, '*', {ifExists: $choice}) YIELD nodeCount RETURN nodeCount",
                "MATCH (a) WHERE $label IN labels(a)"
                        + " RETURN planar.graph.project($g, a, null, null, {ifExists: $choice}).nodeCount"
            })
    void aTakenNameIsKeptReplacedOrRefused(String project) {
        long before = Plugin.get().catalogBudget().used();
        String g = DB.store(Graphs.path(3));
        String other = DB.store(Graphs.path(5));

        assertThat(DB.number(project, "g", g, "label", g, "choice", "keep")).isEqualTo(3);
        assertThat(DB.number(project, "g", g, "label", other, "choice", "keep")).isEqualTo(3);
        assertThatThrownBy(() -> DB.rows(project, "g", g, "label", other, "choice", "fail"))
                .hasMessageContaining("ifExists");
        assertThat(DB.number(project, "g", g, "label", other, "choice", "REPLACE"))
                .isEqualTo(5);
        assertThatThrownBy(
                        () -> DB.rows("CALL planar.graph.project($g, 'Unheard', '*', {ifExists: 'replace'})", "g", g))
                .hasMessageContaining("Unheard");
        assertThat(DB.number("CALL planar.match.count($g, '()')", "g", g)).isEqualTo(5);
        DB.rows("CALL planar.graph.drop($g)", "g", g);
        assertThat(Plugin.get().catalogBudget().used()).isLessThanOrEqualTo(before);
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    @Test
    void aGroupWhoseResultIsNeverAskedForCostsNothingAfterItsTransaction() {
        assertThat(DB.rows("MATCH (a:Site) WITH a.i % 7 AS k, planar.graph.project('cut short ' + a.i % 7, a) AS g"
                        + " RETURN g.nodeCount LIMIT 1"))
                .hasSize(1);

        assertThat(Plugin.get().running()).isEmpty();
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    @Test
    void listsMayComeFromStoredProperties() {
        DB.rows("CREATE (:Settings {labels: ['Port'], types: ['RAIL'], keys: ['name'], none: [], wrong: [1, 2]})");
        String project = "MATCH (s:Settings) CALL planar.graph.project('stored', s.labels, s.types,"
                + " {nodeProperties: s.keys, relationshipProperties: s[$keys]}) YIELD nodeCount RETURN nodeCount";

        assertThatThrownBy(() -> DB.rows(project, "keys", "wrong")).hasMessageContaining("its list holds 1");
        assertThat(DB.number(project, "keys", "none")).isEqualTo(1500);
        assertThat(DB.number("MATCH (s:Settings) CALL planar.match.count({nodeLabels: s.labels}, '()',"
                        + " {separates: s.none}) YIELD count RETURN count"))
                .isZero();
    }

    @Test
    void aNewDatabaseWithAnOldNameInheritsNoGraph() {
        long before = Plugin.get().catalogBudget().used();
        try (Database first = new Database(false, Map.of())) {
            first.rows("CALL planar.graph.project('empty')");
            first.rows("CREATE ()-[:E]->()");
            first.rows("CALL planar.graph.project('old')");
            assertThat(first.rows("CALL planar.graph.list()")).hasSize(2);
        }
        assertThat(Plugin.get().catalogBudget().used())
                .as("freed by the stop itself")
                .isLessThanOrEqualTo(before);
        try (Database second = new Database(false, Map.of())) {
            second.rows("CREATE ()-[:E]->()");

            assertThat(second.row("RETURN planar.graph.exists('old'), planar.graph.exists('empty')"))
                    .containsExactly(false, false);
            assertThatThrownBy(() -> second.rows("CALL planar.match.count('old', '()--()')"))
                    .hasMessageContaining("no graph named 'old'");
            assertThat(second.rows("CALL planar.graph.list()")).isEmpty();
            assertThat(Plugin.get().catalogBudget().used()).isLessThanOrEqualTo(before);
        }
    }

    @Test
    void aGraphIsReplacedOnlyIfItsSelectionDiffers() {
        String g = DB.store(Graphs.path(3));
        String other = DB.store(Graphs.path(2));
        String project = "CALL planar.graph.project($g, $labels, $types, $config) YIELD graphName"
                + " CALL planar.graph.list(graphName) YIELD nodeCount, nodeLabels, relationshipTypes, nodeProperties, relationshipProperties"
                + " RETURN nodeCount, nodeLabels, relationshipTypes, nodeProperties, relationshipProperties";
        Map<String, Object> config = Database.map("ifExists", "replaceIfDifferent");
        BiFunction<Object, Object, List<Object>> run = (labels, types) -> {
            DB.rows("CREATE (:" + g + ")");
            return DB.row(project, "g", g, "labels", labels, "types", types, "config", config);
        };
        List<String> both = Stream.of(g, other).sorted().toList();

        assertThat(run.apply(List.of(other, g), "*")).containsExactly(6L, both, List.of("*"), List.of(), List.of());
        assertThat(run.apply(List.of(g, other), List.of("*"))).startsWith(6L);
        assertThat(run.apply(g, "*")).startsWith(6L, List.of(g));
        assertThat(run.apply(g, "E")).startsWith(7L, List.of(g), List.of("E"));
        config.put("nodeProperties", "i");
        assertThat(run.apply(g, "E")).containsExactly(8L, List.of(g), List.of("E"), List.of("i"), List.of());
        config.put("onChange", "fail");
        assertThat(run.apply(g, "E")).startsWith(9L);
        config.put("concurrency", 1);
        assertThat(run.apply(g, "E")).startsWith(9L);

        String aggregate = "MATCH (a:" + other
                + ")-[r]->(b) RETURN planar.graph.project($g, a, b, r, {ifExists: 'replaceIfDifferent'}).nodeCount";
        assertThat(DB.number(aggregate, "g", g)).isEqualTo(2);
        assertThat(DB.row(
                        "CALL planar.admin.list() YIELD graphName, nodeLabels, relationshipTypes WHERE graphName = $g RETURN nodeLabels, relationshipTypes",
                        "g",
                        g))
                .containsExactly(List.of(other), List.of("E"));
        assertThatThrownBy(() -> DB.rows("CALL planar.match.count($g, '(a {i: 1})')", "g", g))
                .hasMessageContaining("'replaceIfDifferent'");
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }
}
