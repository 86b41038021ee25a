package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import planar.testing.Database;
import planar.testing.Graphs;

class MatchIT {
    private static final Database DB = Database.shared();
    private static final String[] NODES = {"", "", "", ":A", ":A:B", " {k: 1}", ":B {k: 0.0}"};
    private static final String[] RELATIONSHIPS = {"", "", ":X", ":X|Y", " {w: 1}", ":Y {w: 0}"};

    /** Labels, types, directions, properties, loops and parallel relationships, all at random. */
    @BeforeAll
    static void storeAMultigraph() {
        Random random = new Random(1);
        try (Transaction transaction = DB.service().beginTx()) {
            Node[] nodes = new Node[16];
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = transaction.createNode(Label.label("Mixed"));
                nodes[i].setProperty("i", (long) i);
                nodes[i].setProperty("k", random.nextInt(2));
                for (String label : List.of("A", "B")) {
                    if (random.nextInt(3) > 0) {
                        nodes[i].addLabel(Label.label(label));
                    }
                }
            }
            for (int i = 0; i < 130; i++) {
                nodes[random.nextInt(nodes.length)]
                        .createRelationshipTo(
                                nodes[random.nextInt(nodes.length)],
                                RelationshipType.withName(pick(random, "X", "Y", "Z")))
                        .setProperty("w", (double) random.nextInt(2));
            }
            transaction.commit();
        }
        DB.rows("CALL planar.graph.project('mixed', 'Mixed', '*', {nodeProperties: 'k', relationshipProperties: 'w'})");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void mappingsAreCyphersOwnAndEachRelationshipMeetsItsCondition() {
        Random random = new Random(2);
        int withRows = 0;
        for (int trial = 0; trial < 30 * TRIALS; trial++) {
            List<String> parts = new ArrayList<>();
            for (int node = 0; node < 3; node++) {
                parts.add("(v" + node + pick(random, NODES) + ")");
            }
            // A clause of its own for each relationship, so that one stored relationship may serve several.
            String matches = " MATCH " + String.join(", ", parts);
            StringJoiner handedOut = new StringJoiner(", ");
            for (int r = 0, count = 1 + random.nextInt(3); r < count; r++) {
                String link = pick(random, "(v%d)-[r%d%s]-(v%d)", "(v%d)-[r%d%s]->(v%d)", "(v%d)<-[r%d%s]-(v%d)")
                        .formatted(random.nextInt(3), r, pick(random, RELATIONSHIPS), random.nextInt(3));
                parts.add(link);
                matches += " MATCH " + link;
                handedOut.add("elementId(r" + r + ")");
            }
            String pattern = String.join(", ", parts);
            List<List<Object>> cypher = DB.rows("MATCH (v0:Mixed), (v1:Mixed), (v2:Mixed)" + matches
                    + " WITH * WHERE v0 <> v1 <> v2 <> v0 RETURN [v0.i, v1.i, v2.i], [" + handedOut + "]");
            withRows += cypher.isEmpty() ? 0 : 1;

            for (Object graph : List.of("mixed", Map.of("nodeLabels", "Mixed"))) {
                List<List<Object>> rows = DB.rows(
                        "CALL planar.match.stream($g, $p, {mappings: true}) YIELD binding AS b, nodes, relationships"
                                + " WHERE nodes = [b.v0, b.v1, b.v2]"
                                + " RETURN [n IN nodes | n.i], [r IN relationships | elementId(r)]",
                        "g",
                        graph,
                        "p",
                        pattern);
                assertThat(new HashSet<>(cypher).containsAll(rows)).as(pattern).isTrue();
                assertThat(rows.stream().map(row -> row.get(0)))
                        .as(pattern)
                        .doesNotHaveDuplicates()
                        .hasSize((int) cypher.stream()
                                .map(row -> row.get(0))
                                .distinct()
                                .count());
            }
        }
        assertThat(withRows).isGreaterThan(15);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{engine: 'search', concurrency: 1}",
                "{Engine: 'DP', SEED: -7}",
                "{schedule: 'shortcut'}",
                "{cover: 'sampled', failureProbability: 1e-12}"
            })
    void everyStrategyFindsCyphersInducedPaths(String config) {
        long expected = DB.number("MATCH (a:Mixed:A)--(b)--(c:A) WHERE a.i < c.i AND a <> b <> c AND NOT (a)--(c)"
                + " RETURN count(DISTINCT [a, b, c])");
        String call = "WITH " + config + " AS c CALL planar.match.%s('mixed', '(:A)--()--(:A)', c {.*, induced: true})";

        assertThat(DB.row(call.formatted("count")
                        + " YIELD count, countText, stats RETURN count, countText, stats.exact"))
                .containsExactly(expected, String.valueOf(expected), !config.contains("sampled"));
        assertThat(DB.number(call.formatted("stream") + " YIELD nodes RETURN count(*)"))
                .isEqualTo(expected);
        assertThat(DB.row(call.formatted("exists") + " YIELD found, nodes, binding WITH *, nodes[0] AS a, nodes[2] AS b"
                        + " RETURN found, binding, EXISTS { (a)--(b) }"))
                .containsExactly(true, Map.of(), false);
    }

    @Test
    void countsForEachNodeAreCyphers() {
        assertThat(
                        DB.rows(
                                "CALL planar.match.countByNode('mixed', '(a:A)--(b)--(c)', {role: 'b'}) YIELD node, count RETURN node.i, count"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(DB.rows(
                        "MATCH (a:Mixed:A)--(b)--(c) WHERE a <> b <> c <> a RETURN b.i, count(DISTINCT [a, c])"));
        assertThatThrownBy(() -> DB.rows("CALL planar.match.countByNode('mixed', '(a)--(b)', {role: 'z'})"))
                .hasMessageContaining("`role` names 'z'");
        assertThatThrownBy(() ->
                        DB.rows("CALL planar.match.countByNode('mixed', '(a)--(b)', {role: 'a', mappings: true})"))
                .hasMessageContainingAll("`role`", "`mappings`");
    }

    @Test
    void triadsOfTheCensusAreDirectedInducedCounts() {
        assertThat(
                        DB.rows(
                                "CALL planar.match.census('mixed', 3, {directed: true}) YIELD pattern, inducedCount CALL planar.match.count('mixed', pattern, {induced: 'directed'}) YIELD count RETURN count = inducedCount"))
                .hasSize(13)
                .containsOnly(List.of(true));
    }

    @Test
    void valuesCompareAsInCypher() {
        String values = """
                [2, 2.0, 2.5, 0, -0.0, 9007199254740993, 9007199254740992.0, 9223372036854775807, 9.223372036854775807e18,
                 0.0 / 0.0, 1.0 / 0.0, '2', '', 'a', true, [], [2], [2.0], [2, 3], ['a'], [0.0 / 0.0], [true],
                 date('2020-02-29'), [date('2020-02-29')], datetime('2020-01-01T12:00Z'), datetime('2020-01-01T13:00+01:00'),
                 localtime('12:00'), duration('P1D'), duration('PT24H'), point({x: 1, y: 2}), [point({x: 1, y: 2})],
                 point({longitude: 1, latitude: 2})]""";
        DB.rows("UNWIND " + values + " AS v CREATE (:Valued {v: v})");
        try (Transaction transaction = DB.service().beginTx()) {
            for (Object small : List.of(2, 2.5f, 'a', (byte) 2, new byte[] {2, 3}, new char[] {'a'}, new int[] {2})) {
                transaction.createNode(Label.label("Valued")).setProperty("v", small);
            }
            transaction.commit();
        }
        DB.rows("CALL planar.graph.project('valued', 'Valued', '*', {nodeProperties: ['v']})");

        List<List<Object>> rows = DB.rows("UNWIND " + values + " + [null, [null], [[2]], {a: 1}] AS v"
                + " CALL planar.match.count('valued', '({v: $v})', {params: {v: v}}) YIELD count"
                + " RETURN v, count, COUNT { (n:Valued) WHERE n.v = v }");
        assertThat(rows).hasSize(36).allSatisfy(row -> assertThat(row.get(1)).isEqualTo(row.get(2)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-9223372036854775808",
                "0x1F",
                "-0o17",
                "1_000",
                ".5",
                "1e3",
                "-2.5E-3",
                "Infinity",
                "TRUE",
                "'a\\tb\\\\ \\'c\\' \\u00e9'",
                "\"it's // not /* a comment\"",
                "[1.5, -2.0]",
                "['x', \"y\"]"
            })
    void literalsMeanWhatTheyDoInCypher(String literal) {
        String label = Database.freshLabel();
        DB.rows("CREATE (:" + label + " {v: " + literal + "}), (:" + label + " {v: 'other'})");

        assertThat(DB.number(
                        "CALL planar.match.count({nodeLabels: $g}, $p) YIELD count RETURN count",
                        "g",
                        label,
                        "p",
                        "({v: " + literal + "})"))
                .isEqualTo(1);
    }

    @Test
    void bindRestrictsAVariableAndANodeOutsideMatchesNothing() {
        String outside = DB.store(Graphs.path(1));

        assertThat(DB.rows("MATCH (a:Mixed|" + outside + ") CALL planar.match.count('mixed', [[0, 1], [1, 2], [2, 0]],"
                        + " {bind: {`0`: a}}) YIELD count RETURN count, COUNT { MATCH (a)--(b)--(c), (c)--(a)"
                        + " WHERE b.i < c.i AND b <> a <> c RETURN DISTINCT b, c }"))
                .hasSize(17)
                .allSatisfy(row -> assertThat(row.get(0)).isEqualTo(row.get(1)));
        assertThat(DB.rows("CALL planar.match.stream('mixed', '(a)', {bind: {a: COLLECT { MATCH (n:Mixed|" + outside
                        + ") WHERE n.i < 2 RETURN n }}}) YIELD binding AS b RETURN b.a.i AS i ORDER BY i"))
                .containsExactly(List.of(0L), List.of(1L));
    }

    @Test
    void separatesTakesNodesALabelOrEverything() {
        String g = DB.store(Graphs.path(6));
        DB.rows("MATCH (n:" + g + ") WHERE n.i IN [1, 4] SET n:Terminal");
        String query = "CALL planar.match.stream({nodeLabels: '" + g + "'}, '(a)', {separates: %s}) YIELD nodes"
                + " WITH nodes[0].i AS i ORDER BY i RETURN collect(i)";

        assertThat(DB.value(query.formatted("'*'"))).isEqualTo(List.of(1L, 2L, 3L, 4L));
        assertThat(DB.value(query.formatted("'Terminal'"))).isEqualTo(List.of(2L, 3L));
        assertThat(DB.value(query.formatted("COLLECT { MATCH (n:" + g + ") WHERE n.i IN [0, 2] RETURN n }")))
                .isEqualTo(List.of(1L));
    }

    @Test
    void aHubHasMoreStarsThan64BitsHoldAndListsThemLazily() {
        String g = DB.project(Graphs.bipyramid(2000));
        BigInteger stars = BigInteger.TWO;
        for (int i = 0; i < 8; i++) {
            stars = stars.multiply(BigInteger.valueOf(2000 - i)).divide(BigInteger.valueOf(i + 1));
        }
        String stream = "CALL planar.match.stream($g, planar.pattern.star(8), $c) YIELD nodes ";

        assertThat(DB.row("CALL planar.match.count($g, planar.pattern.star(8))", "g", g))
                .startsWith(null, stars.toString());
        assertThat(DB.rows(stream + "RETURN 1 LIMIT 7", "g", g, "c", null)).hasSize(7);
        assertThat(DB.rows(stream + "RETURN 1", "g", g, "c", Map.of("limit", 5.0)))
                .hasSize(5);
        assertThat(DB.rows(stream + "RETURN 1", "g", g, "c", Map.of("limit", 0)))
                .isEmpty();
    }

    @Test
    void whatTheGraphLacksMatchesNothing() {
        for (String pattern : List.of("(:Nowhere)", "()-[:NEVER]-()", "({k: 7})", "({k: null})")) {
            assertThat(DB.row("CALL planar.match.exists('mixed', $p)", "p", pattern))
                    .startsWith(false, null, null, null);
        }
        assertThat(DB.rows("CALL planar.match.stream({nodeLabels: 'Mixed'}, '({never: 1})')"))
                .isEmpty();
    }

    @Test
    void explainCountsSymmetriesAndStatsHaveTheirKeys() {
        String explain = "CALL planar.match.explain('mixed', %s) YIELD nodeCount, symmetries, symmetriesText, diameter"
                + " RETURN nodeCount, symmetries, symmetriesText, diameter";

        assertThat(DB.row(explain.formatted("planar.pattern.cycle(6)"))).containsExactly(6L, 12L, "12", 3L);
        assertThat(DB.row(explain.formatted("planar.pattern.star(21)")))
                .containsExactly(22L, null, "51090942171709440000", 2L);
        assertThat(DB.rows(
                        "CALL planar.match.count('mixed', '()--()') YIELD stats UNWIND keys(stats) AS key RETURN key"))
                .flatExtracting(row -> row)
                .containsExactlyInAnyOrder(
                        "exact",
                        "clusters",
                        "pieces",
                        "piecesSearched",
                        "piecesSolvedByDp",
                        "maxWidth",
                        "states",
                        "rounds",
                        "depth",
                        "searchSteps",
                        "reductionSteps",
                        "piecesDecomposed",
                        "stale",
                        "plan",
                        "warnings",
                        "computeMillis");
    }

    @ParameterizedTest
    @CsvSource({"count, Wedges", "countByNode, Search", "STREAM, Choose", "exists, Choose"})
    void explainGivesThePlanOfItsGoal(String goal, String step) {
        String plan = "CALL planar.match.explain('mixed', planar.pattern.cycle(4), $config) YIELD plan RETURN plan";

        assertThat((String) DB.value(plan, "config", Map.of("goal", goal, "engine", "search")))
                .contains(step + ": ");
        assertThatThrownBy(() -> DB.value(plan, "config", Map.of("goal", goal + "s")))
                .hasMessageContaining("'count', 'countByNode', 'stream', 'exists'");
    }
}
