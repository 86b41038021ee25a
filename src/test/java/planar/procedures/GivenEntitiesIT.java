package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.testing.Database;
import planar.testing.Graphs;

/** {@code through}, {@code without}, bound relationships and {@code top}, against Neo4j's own {@code MATCH}. */
class GivenEntitiesIT {
    private static final Database DB = Database.shared();
    private static final String LABEL = Database.freshLabel();
    private static final int NODES = 25;
    private static final int RELATIONSHIPS = 70;
    /** Puts the entities that the parameters number into {@code through}, {@code without} and {@code bound}. */
    private static final String GIVEN = """
            MATCH (n:L) WITH collect(n) AS ns MATCH (:L)-[r]->() WITH ns, collect(r) AS rs
            WITH [n IN ns WHERE n.i IN $tn] + [r IN rs WHERE r.j IN $tr] AS through,
              [n IN ns WHERE n.i IN $wn] + [r IN rs WHERE r.j IN $wr] AS without, [r IN rs WHERE r.j IN $br] AS bound
            """;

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

    private static List<Integer> some(Random random, int most, int range) {
        return random.ints(random.nextInt(most + 1), 0, range).boxed().toList();
    }

    private static Object[] parameters(Random random, Object graph) {
        return new Object[] {
            "g",
            graph,
            "tn",
            some(random, 1, NODES),
            "tr",
            some(random, 4, RELATIONSHIPS),
            "wn",
            some(random, 2, NODES),
            "wr",
            some(random, 6, RELATIONSHIPS),
            "br",
            some(random, 30, RELATIONSHIPS)
        };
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
        int withRows = 0;
        for (int trial = 0; trial < 12 * TRIALS; trial++) {
            boolean passes = trial % 3 > 0;
            boolean binds = trial % 3 != 1;
            Object[] given = parameters(random, trial % 2 == 0 ? LABEL : Map.of("nodeLabels", LABEL));
            String match = GIVEN + "MATCH p = " + pattern
                    + " WITH * WHERE a:L AND none(x IN nodes(p) + relationships(p) WHERE x IN without)"
                    + " AND COUNT { UNWIND nodes(p) AS n RETURN DISTINCT n } = length(p) + "
                    + (pattern.contains("(c)") ? 1 : 0)
                    + (pattern.contains("(a)--")
                            ? ""
                            : " AND none(e IN relationships(p) WHERE startNode(e) = endNode(e))")
                    + (passes ? " AND any(x IN nodes(p) + relationships(p) WHERE x IN through)" : "")
                    + (binds ? " AND r IN bound" : "");
            String config = "{mappings: true, parallel: 'each', without: without" + (passes ? ", through: through" : "")
                    + (binds ? ", bind: {r: bound}" : "") + "}";
            String call = GIVEN + "CALL planar.match.%s($g, 'p = " + pattern + "', %s" + config + ")";
            List<List<Object>> expected = run(match + columns, given);

            assertThat(run(call.formatted("stream", "") + " YIELD binding WITH binding.p AS p" + columns, given))
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(run(call.formatted("exists", "") + " YIELD found RETURN found", given))
                    .containsExactly(List.of(!expected.isEmpty()));
            assertThat(run(
                            call.formatted("top", "'" + sum + "', ")
                                    + " YIELD binding, score WITH score, binding.p AS p RETURN score, " + sum,
                            given))
                    .isEqualTo(run(
                            match + " WITH " + sum
                                    + " AS score RETURN score, score AS again ORDER BY score DESC LIMIT 10",
                            given));
            withRows += expected.isEmpty() ? 0 : 1;
        }
        assertThat(withRows).isPositive();
    }

    /** Both graphs come from aggregations, and have an edge that is not stored. */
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
                "connectivity.blocks(G, {W}) YIELD nodes",
                "connectivity.components(G, {directed: true, W}) YIELD nodes",
                "connectivity.chains(G, {W}) YIELD nodes, relationships",
                "connectivity.cycleBasis(G, {weight: 'c', defaultWeight: 1, W}) YIELD relationships, length",
                "connectivity.between(G, kept[0], kept[-1], {W}) YIELD connectivity, paths, relationships",
                "connectivity.outage(G, kept[3..12], {nodeWeight: 'i', W}) YIELD islands, separatedWeight",
                "connectivity.outage(G, kept[3..9] + lines[..20], {supply: kept[-2..], W}) YIELD islands",
                "connectivity.outage(G, lines[..30], {supply: $g, parallel: 'merge', W}) YIELD islands",
                "connectivity.outage(G, lines[..30], {supply: kept[0], parallel: 'merge', W}) YIELD islands",
                "connectivity.outage(G, kept[6], {supply: kept[0], directed: true, W}) YIELD islands",
                "planarity.check(G, {W}) YIELD isPlanar, faceCount",
                "planarity.faces(G, {coordinates: 'at', crossings: 'split', W}) YIELD nodes, relationships, area",
                "draw.svg(G, {coordinates: 'at', W}) YIELD svg"
            })
    void withoutGivesWhatTheSmallerProjectionDoes(String call) {
        String project = GIVEN + """
                MATCH (a:L) WHERE NOT a IN without
                CALL (a, without) {
                  OPTIONAL MATCH (a)-[r]->(b) WHERE NOT r IN without AND NOT b IN without RETURN b, r
                  UNION MATCH (b:L {i: a.i + 6}) WHERE a.i = 7 AND NOT b IN without RETURN b, null AS r }
                RETURN planar.graph.project($g + $suffix, a, b, r, {ifExists: 'replace', nodeProperties: ['i', 'at'], relationshipProperties: 'c'})""";
        String query = GIVEN + """
                WITH without, COLLECT { MATCH (n:L) WHERE NOT n IN without RETURN n ORDER BY n.i } AS kept
                WITH without, kept, COLLECT { MATCH (a:L)-[r]->(b) WHERE NOT r IN without AND a IN kept AND b IN kept RETURN r ORDER BY r.j } AS lines
                CALL planar.""" + call.replace("(G", "($g + $suffix").replace("W}", "without: without[..$most]}")
                + " RETURN " + call.replaceFirst(".*YIELD", "");
        run(
                project, "g", LABEL, "suffix", "-whole", "tn", List.of(), "tr", List.of(), "br", List.of(), "wn",
                List.of(), "wr", List.of());
        Random random = new Random(call.hashCode());
        for (int trial = 0; trial < 4 * TRIALS; trial++) {
            List<Object> given = List.of(
                    "g",
                    LABEL,
                    "tn",
                    List.of(),
                    "tr",
                    List.of(),
                    "br",
                    List.of(),
                    "wn",
                    some(random, 4, NODES),
                    "wr",
                    some(random, trial % 2 == 0 ? 5 : 40, RELATIONSHIPS));
            BiFunction<String, Integer, Object[]> on =
                    (suffix, most) -> Stream.concat(given.stream(), Stream.of("suffix", suffix, "most", most))
                            .toArray();
            run(project, on.apply("-part", 0));

            assertThat(run(query, on.apply("-whole", 1000)))
                    .as("%s", given)
                    .containsExactlyInAnyOrderElementsOf(run(query, on.apply("-part", 0)));
        }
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
        String query = "MATCH (n:" + path
                + " {i: 0}) CALL planar.match.stream($g, '(a)', {without: n, limit: $limit}) YIELD nodes RETURN nodes[0].i";

        assertThat(DB.rows(query, "g", path, "limit", 2)).containsExactly(List.of(1L), List.of(2L));
        assertThatThrownBy(() -> DB.rows(query, "g", path, "limit", 3)).hasMessageContaining("out of date");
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
