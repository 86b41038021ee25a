package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import planar.testing.Database;
import planar.testing.Graphs;

/** {@code through}, {@code without}, bound relationships and {@code top}, against Neo4j's own {@code MATCH}. */
class GivenEntitiesIT {
    private static final Database DB = Database.shared();
    private static final String LABEL = Database.freshLabel();
    private static final int RELATIONSHIPS = 70;

    /** Stores a planar multigraph with loops on the points of a 5 by 5 grid. */
    @BeforeAll
    static void store() {
        Random random = new Random(1);
        List<int[]> edges = Graphs.edges(Graphs.mesh(5, 5, 0.9, 1));
        List<List<Integer>> rows = new ArrayList<>();
        for (int j = 0; j < RELATIONSHIPS; j++) {
            int[] edge = edges.get(j < edges.size() ? j : random.nextInt(edges.size()));
            int from = random.nextInt(2);
            rows.add(List.of(edge[from], edge[j % 23 == 22 ? from : 1 - from], j, random.nextInt(6)));
        }
        run("UNWIND range(0, 24) AS i CREATE (:L {i: i, at: point({x: i % 5, y: i / 5})})");
        run(
                "UNWIND $rows AS row MATCH (a:L {i: row[0]}), (b:L {i: row[1]}) CREATE (a)-[:E {j: row[2], c: row[3]}]->(b)",
                "rows",
                rows);
        run(
                "CALL planar.graph.project($g, $g, '*', {nodeProperties: ['i', 'at'], relationshipProperties: 'c'})",
                "g",
                LABEL);
    }

    private static List<List<Object>> run(String query, Object... parameters) {
        return DB.rows(query.replace(":L", ":" + LABEL), parameters);
    }

    private static List<Node> nodes(Transaction transaction) {
        return transaction.findNodes(Label.label(LABEL)).stream()
                .sorted(Comparator.comparing(node -> (Long) node.getProperty("i")))
                .toList();
    }

    private static List<Relationship> relationships(List<Node> nodes) {
        return nodes.stream()
                .flatMap(node -> node.getRelationships(Direction.OUTGOING).stream())
                .toList();
    }

    private static List<Integer> some(Random random, int most, int range) {
        return random.ints(random.nextInt(most + 1), 0, range).boxed().toList();
    }

    private static List<Entity> some(
            Random random, int mostNodes, List<Node> nodes, int mostRelationships, List<Relationship> relationships) {
        return Stream.<Entity>concat(
                        some(random, mostNodes, nodes.size()).stream().map(nodes::get),
                        some(random, mostRelationships, relationships.size()).stream()
                                .map(relationships::get))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a)-[r]->()-[*1..3]->(a)",
                "(a)-[r]-()-[*1..2]-(a)",
                "(a)-[r]-(b)-[s]->(c) WHERE r.c < s.c",
                "(a)-[r]->(a)--()"
            })
    void rowsAndScoresAreThoseOfMatch(String pattern) {
        Random random = new Random(pattern.length());
        String columns = " RETURN [e IN relationships(p) | e.j], [n IN nodes(p) | n.i]";
        String sum = "reduce(s = 0, e IN relationships(p) | s + e.c)";
        // SKIP makes the search start from these nodes, and not from those of all the tests that share the database.
        String match = ("MATCH (a:%s) WITH a SKIP 0 MATCH p = %s WITH p, r, nodes(p) + relationships(p) AS parts"
                        + " WHERE none(x IN parts WHERE x IN $without)"
                        + " AND size([i IN range(0, length(p)) WHERE NOT nodes(p)[i] IN nodes(p)[..i]]) = length(p) + %d"
                        + " AND (%b OR none(e IN relationships(p) WHERE startNode(e) = endNode(e)))"
                        + " AND ($through IS NULL OR any(x IN parts WHERE x IN $through)) AND ($bound IS NULL OR r IN $bound)")
                .formatted(LABEL, pattern, pattern.contains("(c)") ? 1 : 0, pattern.contains("(a)--"));
        int withRows = 0;
        try (Transaction transaction = DB.service().beginTx()) {
            List<Node> nodes = nodes(transaction);
            List<Relationship> relationships = relationships(nodes);
            for (int trial = 0; trial < 12 * TRIALS; trial++) {
                List<Entity> through = trial % 3 > 0 ? some(random, 1, nodes, 4, relationships) : null;
                List<Entity> bound = trial % 3 != 1 ? some(random, 0, nodes, 30, relationships) : null;
                List<Entity> without = some(random, 2, nodes, 6, relationships);
                Map<String, Object> config = Database.map("mappings", true, "parallel", "each", "without", without);
                config.computeIfAbsent("through", key -> through);
                config.computeIfAbsent("bind", key -> bound == null ? null : Map.of("r", bound));
                Map<String, Object> given = Database.map("through", through, "bound", bound, "without", without);
                given.put("g", trial % 2 == 0 ? LABEL : Map.of("nodeLabels", LABEL));
                given.putAll(Map.of("p", "p = " + pattern, "score", sum, "config", config));
                Function<String, List<List<Object>>> ask = query -> Database.rows(transaction.execute(query, given));

                List<List<Object>> expected = ask.apply(match + columns + ", " + sum + " AS score ORDER BY score DESC");
                assertThat(ask.apply("CALL planar.match.stream($g, $p, $config) YIELD binding WITH binding.p AS p"
                                + columns + ", " + sum))
                        .containsExactlyInAnyOrderElementsOf(expected);
                assertThat(ask.apply("CALL planar.match.exists($g, $p, $config) YIELD found RETURN found"))
                        .containsExactly(List.of(!expected.isEmpty()));
                assertThat(ask.apply("CALL planar.match.top($g, $p, $score, $config) YIELD binding, score"
                                + " WITH score, binding.p AS p RETURN score, " + sum))
                        .isEqualTo(expected.stream()
                                .limit(10)
                                .map(row -> List.of(row.get(2), row.get(2)))
                                .toList());
                withRows += expected.isEmpty() ? 0 : 1;
            }
        }
        assertThat(withRows).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match.count(G, '(a)--()--(c)', {induced: true, W}) YIELD count",
                "match.count(G, '(a {i: 12})--()--(c)', {induced: true, W}) YIELD count",
                "match.count(G, '(a {i: 12})--(b) WHERE COUNT { (b)--() } < 6', {parallel: 'each', W}) YIELD count",
                "match.stream(G, '(a)-[r WHERE r.c > 1]-(b)--()', {separates: '*', W}) YIELD nodes, relationships",
                "match.top(G, '(a)-->(b)', 'COUNT { (a)--() } + b.i / 100.0', {W}) YIELD score",
                "match.census(G, 4, {W}) YIELD name, count",
                "connectivity.vertex(G, {W}) YIELD connectivity, cut",
                "connectivity.edge(G, {W}) YIELD connectivity, cut",
                "connectivity.cuts(G, {nodeWeight: 'i', W}) YIELD cut, separated, separatedWeight",
                "connectivity.edgeCuts(G, {W}) YIELD cut, separated",
                "connectivity.cuts(G, {maxSize: 4, supply: kept[0], W}) YIELD cut, separated",
                "connectivity.edgeCuts(G, {maxSize: 4, W}) YIELD cut, separated",
                "connectivity.blocks(G, {W}) YIELD nodes",
                "connectivity.components(G, {directed: true, W}) YIELD nodes",
                "connectivity.chains(G, {W}) YIELD nodes, relationships",
                "connectivity.cycleBasis(G, {weight: 'c', defaultWeight: 1, W}) YIELD relationships, length",
                "connectivity.between(G, kept[0], kept[-1], {W}) YIELD connectivity, paths, relationships",
                "connectivity.outage(G, kept[3..12], {nodeWeight: 'i', W}) YIELD islands, separatedWeight",
                "connectivity.outage(G, kept[3..9] + lines[..20], {supply: kept[-2..], W}) YIELD islands",
                "connectivity.outage(G, lines[..30], {supply: $g, parallel: 'merge', W}) YIELD islands",
                "connectivity.outage(G, lines[..30], {supply: kept[0], parallel: 'merge', W}) YIELD islands",
                "connectivity.outage(G, lines[..30], {supply: kept[0], parallel: {property: 'c'}, W}) YIELD islands",
                "connectivity.outage(G, kept[6], {supply: kept[0], directed: true, W}) YIELD islands",
                "connectivity.worst(G, kept[0], {maxSize: 3, canFail: kept[1..9] + lines, nodeWeight: 'i', W}) YIELD lost, lostWeight",
                "connectivity.bottleneck(G, kept[..5], kept[-5..], {canFail: lines, capacity: 'c', W}) YIELD capacity, cutEnds",
                "planarity.check(G, {W}) YIELD isPlanar, faceCount",
                "planarity.faces(G, {coordinates: 'at', crossings: 'split', W}) YIELD nodes, relationships, area",
                "draw.svg(G, {coordinates: 'at', W}) YIELD svg"
            })
    void withoutGivesWhatTheSmallerProjectionDoes(String call) {
        String query = "WITH $kept AS kept, $lines AS lines CALL planar."
                + call.replace("(G", "($graph").replace("W}", "without: $without}")
                + " RETURN " + call.replaceFirst(".*YIELD", "");
        Random random = new Random(call.hashCode());
        try (Transaction transaction = DB.service().beginTx()) {
            List<Node> nodes = nodes(transaction);
            List<Relationship> relationships = relationships(nodes);
            project(transaction, "-whole", nodes, relationships);
            for (int trial = 0; trial < 4 * TRIALS; trial++) {
                List<Entity> without = some(random, 4, nodes, trial % 2 == 0 ? 5 : 40, relationships);
                List<Node> kept =
                        nodes.stream().filter(node -> !without.contains(node)).toList();
                List<Relationship> lines = relationships.stream()
                        .filter(line -> !without.contains(line) && kept.containsAll(List.of(line.getNodes())))
                        .toList();
                project(transaction, "-part", kept, lines);
                BiFunction<String, List<Entity>, List<List<Object>>> ask =
                        (suffix, left) -> Database.rows(transaction.execute(
                                query,
                                Map.of(
                                        "g",
                                        LABEL,
                                        "graph",
                                        LABEL + suffix,
                                        "kept",
                                        kept,
                                        "lines",
                                        lines,
                                        "without",
                                        left)));

                assertThat(ask.apply("-whole", without))
                        .as("%s", without)
                        .containsExactlyInAnyOrderElementsOf(ask.apply("-part", List.of()));
            }
        }
    }

    /** Projects by aggregation, with an edge that is not stored between the nodes 7 and 13. */
    private static void project(Transaction transaction, String suffix, List<Node> nodes, List<Relationship> lines) {
        Database.rows(transaction.execute("""
                UNWIND [a IN $nodes | [a]] + [r IN $lines | [startNode(r), endNode(r), r]]
                  + [a IN $nodes WHERE a.i = 7 | [a] + [b IN $nodes WHERE b.i = 13]] AS row
                RETURN planar.graph.project($g, row[0], row[1], row[2],
                  {ifExists: 'replace', nodeProperties: ['i', 'at'], relationshipProperties: 'c'})""", Map.of("g", LABEL + suffix, "nodes", nodes, "lines", lines)));
    }

    @Test
    void throughAndBoundRelationshipsPinAOneOffCall() {
        for (String config :
                List.of("{through: r}", "{through: startNode(r)}", "{bind: {r: r}, without: endNode(r)}")) {
            assertThat(run(
                            "MATCH (:L)-[r {j: 1}]->() CALL planar.match.count({nodeLabels: $g}, '(a)-[r]-()--()--(a)', "
                                    + config + ") YIELD stats RETURN stats.plan[0]",
                            "g",
                            LABEL))
                    .containsExactly(List.of("LocalWalk"));
        }
    }

    @Test
    void listsThatDifferOnlyBeyondAWalkMakeNoSymmetry() {
        String grid = DB.project(Graphs.grid(30, 30));
        for (Object graph : List.of(grid, Map.of("nodeLabels", grid))) {
            assertThat(DB.row("""
                    MATCH (n:G) WITH n ORDER BY n.i WITH collect(n) AS ns
                    CALL planar.match.count($g, '(a)--(b)', {bind: {a: ns[..2], b: ns[..2] + ns[500..]}}) YIELD count
                    WITH count AS pairs MATCH (n:G {i: 0})-[r]-() WITH pairs, n, collect(r) AS near
                    MATCH (far:G)-[r]->() WHERE far.i > 500 WITH pairs, n, near, collect(r) AS far
                    CALL planar.match.count($g, '()-[r]-(a)-[s]-()', {bind: {a: n, r: near, s: near + far}}) YIELD count
                    RETURN pairs, count""".replace(":G", ":" + grid), "g", graph)).containsExactly(2L, 2L);
        }
    }

    @Test
    void aDeletedNodeIsNoticedUnderItsNewNumber() {
        String path = DB.project(Graphs.path(4));
        DB.rows("MATCH (n:" + path + " {i: 3}) DETACH DELETE n");

        assertThatThrownBy(() -> DB.rows(
                        "MATCH (n:" + path
                                + " {i: 0}) CALL planar.match.stream($g, '(a)', {without: n}) YIELD nodes RETURN nodes[0].i",
                        "g",
                        path))
                .hasMessageContaining("out of date");
        assertThat(DB.rows(
                        "MATCH (n:" + path
                                + " {i: 0}) CALL planar.connectivity.cuts($g, {without: n}) YIELD cut RETURN cut[0].i",
                        "g",
                        path))
                .containsExactly(List.of(2L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            count($g, '(a)--()', {through: null})              | `through` takes a node, a relationship or a list of both, not null
            count($g, '(a)--()', {without: [n, 3]})            | its list holds 3
            count($g, '(a)-[r]-()', {bind: {r: n}})            | `bind.r` takes a relationship or a list of them, not a node
            count($g, '(a)-[r]-()', {bind: {a: [n, r]}})       | `bind.a` takes a node or a list of nodes, not a relationship
            count($g, '(a)-[t*1..2]-()', {bind: {t: r}})       | or use `through`
            census($g, 3, {through: n})                        | does not take `through`
            top($g, '(a)-[r]-()', 'r.j')                       | `score` reads the property 'j', which this graph lacks
            top($g, '(a)--()', 'a.i +')                        | Invalid score at line 1, column 6
            top($g, '(a)--()', 'a')                            | a value is needed here, not a node
            top($g, '(a)--()', null)                           | `score` takes the text of an expression
            count($g, 'TRAIL (a)-->{1,3}(b)')                  | set `parallel` to 'apart'
            count($g, '(a) WHERE a.at.lattitude > 1')          | 'latitude'
            count($g, '(a) WHERE round(a.i + 0.5, 999999999) > 1') | a precision of at most
            """)
    void badInputIsNamed(String call, String message) {
        assertThatThrownBy(() -> run(
                        "MATCH (n:L)-[r {j: 1}]->() CALL planar.match." + call + " YIELD "
                                + (call.startsWith("top") ? "score" : "count") + " RETURN 1",
                        "g",
                        LABEL))
                .hasMessageContaining(message);
    }
}
