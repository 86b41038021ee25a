package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.testing.Database;
import planar.testing.Graphs;

/** Calls beside the writes of their own query. */
class SameQueryIT {
    private static final Database DB = Database.shared();
    private static final String RING =
            "UNWIND range(0, 4) AS i MATCH (a:G {i: i}), (b:G {i: (i + 1) % 5}) MERGE (a)-[:E]->(b) WITH a ";

    /** Each of five rows adds an edge of a ring, and each row's call must see all five. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            match.count({nodeLabels: $g}, '()--()') YIELD count AS x                     # 5
            match.exists({nodeLabels: $g}, planar.pattern.cycle(5)) YIELD found AS x     # true
            match.census({nodeLabels: $g}, 5) YIELD inducedCount AS x WHERE x > 0        # 1
            planarity.check({nodeLabels: $g}) YIELD faceCount AS x                       # 2
            connectivity.vertex({nodeLabels: $g}) YIELD connectivity AS x                # 2
            graph.project.estimate($g) YIELD relationshipCount AS x                      # 5
            graph.project($g, $g, '*', {ifExists: 'replace'}) YIELD edgeCount AS x       # 5
            graph.refresh($g) YIELD edgeCount AS x                                       # 5
            """)
    void aCallSeesAllThatEarlierClausesWrote(String call, String expected) {
        String g = DB.project(new Graphs.Builder().build(5));
        List<List<Object>> rows =
                DB.rows(RING.replace(":G", ":" + g) + "CALL planar." + call + " RETURN toString(x)", "g", g);

        assertThat(rows).hasSize(5).containsOnly(List.of(expected));
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match.stream($graph, '()--()') YIELD nodes",
                "planarity.embedding($graph) YIELD neighbors AS nodes",
                "connectivity.chains($graph, {keep: '*'}) YIELD nodes",
                "connectivity.cuts($graph) YIELD cut AS nodes"
            })
    void laterClausesMayDeleteWhatACallYields(String call) {
        for (boolean named : List.of(true, false)) {
            String g = DB.project(Graphs.cycle(5));
            Object graph = named ? g : Database.map("nodeLabels", g);

            assertThat(DB.number(
                            "CALL planar." + call + " FOREACH (n IN nodes | DETACH DELETE n) RETURN count(*)",
                            "graph",
                            graph))
                    .isEqualTo(5);
            assertThat(DB.number("MATCH (n:" + g + ") RETURN count(n)")).isZero();
            DB.rows("CALL planar.graph.drop($g)", "g", g);
        }
    }

    /** A stream that ran to its end would take years. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "STREAM) YIELD nodes WITH nodes LIMIT 3 FOREACH (n IN nodes | SET n.seen = true) RETURN 1",
                "STREAM, {limit: 3}) YIELD nodes WHERE size(nodes) > 0 WITH nodes LIMIT 3 SET (nodes[0]).seen = true RETURN 1",
                "CREATE (:Visit) WITH 1 AS one STREAM, {limit: 3}) YIELD nodes RETURN 1"
            })
    void aStreamBesideWritesIsStillLazy(String query) {
        String g = DB.project(Graphs.complete(40));
        String stream = "CALL planar.match.stream($g, planar.pattern.cycle(12)";

        assertThat(DB.rows(query.replace("STREAM", stream), "g", g)).hasSize(3);
    }

    /** Neo4j does not keep writes apart from a call in these forms. The manual's cure is tested before and after it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL (a) { ASK RETURN count } WITH a, count",
                "OPTIONAL ASK WITH a, count",
                "WITH a, COLLECT { ASK RETURN count }[0] AS count",
                "WITH a, COUNT { ASK UNWIND range(1, count) AS i RETURN i } AS count",
                "WITH a, CASE WHEN EXISTS { ASK WHERE count = 5 RETURN count } THEN 5 END AS count"
            })
    void collectingTheRowsKeepsWritesApartFromACallInASubquery(String form) {
        String g = DB.store(new Graphs.Builder().build(5));
        String call = form.replace("ASK", "CALL planar.match.count({nodeLabels: $g}, '()--()') YIELD count");
        String before =
                RING.replace(":G", ":" + g) + "WITH collect(a) AS rows UNWIND rows AS a " + call + " RETURN count";
        String after = "MATCH (a:" + g + ") " + call + " WITH collect([a, count]) AS rows UNWIND rows AS row"
                + " WITH row[0] AS a, row[1] AS count OPTIONAL MATCH (a)-[r]->() DELETE r RETURN count";

        assertThat(DB.rows(before, "g", g)).hasSize(5).containsOnly(List.of(5L));
        assertThat(DB.rows(after, "g", g)).hasSize(5).containsOnly(List.of(5L));
    }

    @Test
    void anAggregationHoldsWhatLaterRowsWrote() {
        String g = DB.store(Graphs.path(3));
        DB.rows("CREATE ()-[:VISITS {visits: 0}]->()");
        DB.rows(
                "UNWIND [1, 2] AS round MATCH (a:" + g + ")-[r]->(b) SET r.visits = round"
                        + " RETURN planar.graph.project($g, a, b, r, {relationshipProperties: 'visits'})",
                "g",
                g);

        assertThat(DB.row(
                        "CALL planar.match.count($g, '()-[{visits: 2}]->()') YIELD count, stats RETURN count, stats.stale",
                        "g",
                        g))
                .containsExactly(2L, false);
    }

    @Test
    void theNewestVersionIsTestedUnderCypher25() {
        boolean five = DB.value(
                        "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' RETURN versions[0]")
                .toString()
                .startsWith("5.");

        assertThat(DB.rows(five ? "RETURN 1" : "LET one = 1 RETURN one")).containsExactly(List.of(1L));
    }
}
