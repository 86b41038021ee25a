package planar.projection.local;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import planar.testing.Database;
import planar.testing.Graphs;

/** A pinned call on a map gives the rows of the same call on a named graph, and reads little. */
class LocalWalkIT {
    private static final Database DB = Database.shared();
    private static final int NODES = 150;
    private static final String ROWS = """
            CALL planar.match.stream($graph, $pattern, config) YIELD nodes, relationships
            WITH [n IN nodes | n.i] AS nodes, [r IN relationships | elementId(r)] AS links
            RETURN CASE WHEN $config.mappings THEN [nodes, links]
              ELSE COLLECT { UNWIND nodes AS i RETURN i ORDER BY i } END""";

    private static String label;

    /** A sparse ring with chords, parallels and loops. Three hubs are joined to each other, and a tenth is left out. */
    @BeforeAll
    static void store() {
        label = Database.freshLabel();
        Random random = new Random(1);
        try (Transaction transaction = DB.service().beginTx()) {
            Node[] nodes = new Node[NODES];
            for (int i = 0; i < NODES; i++) {
                nodes[i] = transaction.createNode(Label.label(i % 10 == 9 ? "Outside" : label));
                nodes[i].setProperty("i", (long) i);
                nodes[i].setProperty("w", (long) random.nextInt(3));
                if (random.nextBoolean()) {
                    nodes[i].addLabel(Label.label("A"));
                }
            }
            BiConsumer<Integer, Integer> join = (a, b) -> {
                boolean forward = random.nextBoolean();
                nodes[forward ? a : b]
                        .createRelationshipTo(
                                nodes[forward ? b : a], RelationshipType.withName(pick(random, "X", "X", "Y", "Z")))
                        .setProperty("c", (long) random.nextInt(4));
            };
            for (int i = 0; i < 4 * NODES; i++) {
                join.accept(i % NODES, (i + random.nextInt(4)) % NODES);
            }
            for (int i = 0; i < 3 * 130; i++) {
                join.accept(
                        i % 3,
                        i < 30 ? random.nextInt(3) : i % 2 == 0 ? 9 + 10 * random.nextInt(15) : 3 + random.nextInt(20));
            }
            transaction.commit();
        }
        DB.rows("CREATE INDEX FOR (n:" + label + ") ON (n.i)");
        DB.rows("CALL db.awaitIndexes()");
        DB.rows(
                "CALL planar.graph.project($g, $g, ['X', 'Y'], {nodeProperties: ['i', 'w'], relationshipProperties: 'c'})",
                "g",
                label);
    }

    @AfterAll
    static void drop() {
        DB.rows("CALL planar.graph.drop($g)", "g", label);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String pattern(Random random, List<String> terms) {
        int size = 2 + random.nextInt(3);
        List<String> parts = new ArrayList<>();
        for (int link = 1, links = size + random.nextInt(2); link < links; link++) {
            int from = link < size ? link : random.nextInt(size);
            int to = random.nextInt(link < size ? link : size);
            String inside = pick(random, "", "", ":X", ":X|Z", ":!X", " {c: 1}");
            if (link == 1 && size < 4 && random.nextInt(3) == 0) {
                inside = pick(random, "*1..2", ":X*2..3");
            }
            parts.add(pick(random, "(v%d)-[%s]-(v%d)", "(v%d)-[%s]-(v%d)", "(v%d)-[%s]->(v%d)", "(v%d)<-[%s]-(v%d)")
                    .formatted(from, inside, to));
        }
        if (random.nextInt(3) > 0) {
            terms.add(pick(
                            random,
                            "v%d:A",
                            "NOT v%d:A",
                            "v%d.w <= v%d.w",
                            "NOT (v%d)--(v%d)",
                            "(v%d)-[:Y]->(v%d)",
                            "NOT (v%d)-[:Y]->(:A)",
                            "COUNT { (v%d)--() } %% 2 = 0",
                            "EXISTS { (v%d)<-[r]-(x) WHERE x.w + r.c > v%d.w + 2 }")
                    .formatted(random.nextInt(size), random.nextInt(size)));
        }
        return String.join(", ", parts) + (terms.isEmpty() ? "" : " WHERE " + String.join(" AND ", terms));
    }

    private static Map<String, Object> options(Random random) {
        Map<String, Object> config = new HashMap<>();
        config.put("induced", List.of(false, false, true, "directed").get(random.nextInt(4)));
        config.put(pick(random, "mappings", "mappings", "distinct"), random.nextInt(3) > 0);
        config.put("parallel", pick(random, "merge", "apart", "each"));
        config.put("sameComponent", random.nextInt(4) == 0);
        config.put("engine", pick(random, "auto", "search", "dp"));
        config.put("schedule", config.get("engine").equals("dp") ? pick(random, "tree", "shortcut") : "tree");
        config.put("cover", random.nextInt(10) == 0 ? "sampled" : "exact");
        return config;
    }

    @Test
    void theRowsAreThoseOfTheWholeProjection() {
        Map<String, Object> map = Map.of("nodeLabels", label, "relationshipTypes", List.of("X", "Y"));
        int local = 0;
        int answered = 0;
        for (int seed = 0; seed < 300 * TRIALS; seed++) {
            Random random = new Random(seed);
            int at = random.nextInt(random.nextBoolean() ? 25 : NODES - 2);
            List<String> terms = new ArrayList<>();
            Map<String, Object> bound = new HashMap<>();
            switch (random.nextInt(5)) {
                case 0 -> terms.add("v0.i = " + at + pick(random, "", ".0"));
                case 1 -> terms.add("v1.i IN [%d, %d]".formatted(at, at + 1));
                case 2 -> bound.putAll(Map.of("v0", List.of(at), "v1", List.of(at + 1, at + 2)));
                default -> bound.put("v0", List.of(at));
            }
            String pattern = pattern(random, terms);
            Map<String, Object> config = options(random);
            BiFunction<String, Object, List<List<Object>>> ask = (call, graph) -> {
                try {
                    return match(call, graph, pattern, config, bound);
                } catch (QueryExecutionException e) {
                    assertThat(e).hasMessageContaining("DP");
                    return null;
                }
            };
            List<List<Object>> expected = ask.apply(ROWS, label);
            List<List<Object>> rows = expected == null ? null : ask.apply(ROWS, map);
            if (rows != null) {
                String byNode =
                        "CALL planar.match.countByNode($graph, $pattern, config) YIELD node, count RETURN node.i, count";
                String what = "seed %d: %s %s %s".formatted(seed, pattern, config, bound);
                assertThat(tally(rows)).as(what).isEqualTo(tally(expected));
                assertThat(ask.apply(byNode, map)).as(what).isEqualTo(ask.apply(byNode, label));
                local += ask.apply("CALL planar.match.explain($graph, $pattern, config) YIELD plan RETURN plan", map)
                                .toString()
                                .contains("LocalWalk")
                        ? 1
                        : 0;
                answered += rows.isEmpty() ? 0 : 1;
            }
        }
        assertThat(local).isGreaterThan(250);
        assertThat(answered).isGreaterThan(100);
    }

    private static List<List<Object>> match(
            String call, Object graph, String pattern, Map<String, Object> config, Map<String, Object> bound) {
        return DB.rows(
                withBind(bound.keySet()) + call, "graph", graph, "pattern", pattern, "config", config, "bound", bound);
    }

    /** The row must be one that the whole projection lists, and as short as any. */
    @Test
    void aPathThatExistsIsFoundByABidirectionalSearch() {
        Map<String, Object> map = Map.of("nodeLabels", label, "relationshipTypes", List.of("X", "Y"));
        int found = 0;
        int projectedAlone = 0;
        for (int seed = 0; seed < 300 * TRIALS; seed++) {
            Random random = new Random(seed);
            int at = random.nextInt(random.nextBoolean() ? 25 : NODES - 8);
            boolean isRing = random.nextInt(4) == 0;
            Map<String, Object> bound = isRing
                    ? Map.of("a", List.of(at))
                    : Map.of("a", List.of(at), "b", List.of(at + random.nextInt(8), at + random.nextInt(8)));
            String pattern = "p = (a)-[t%s*%d..4]-%s(%s) WHERE %s"
                    .formatted(
                            pick(random, "", "", ":X"),
                            1 + random.nextInt(3),
                            pick(random, "", ">"),
                            isRing ? "a" : "b",
                            pick(
                                    random,
                                    "true",
                                    "all(r IN t WHERE r.c > 0)",
                                    "all(r IN t WHERE r.c > 0) AND all(n IN nodes(p) WHERE n.w > 0 OR n:A)",
                                    "all(i IN range(1, size(t) - 1) WHERE t[i - 1].c <= t[i].c)",
                                    "all(r IN t WHERE r.c <> 1 AND (r.c = 0 OR 6 / r.c = 2))",
                                    "none(n IN nodes(p) WHERE (n)-[:Y]->(:A))"));
            Map<String, Object> config =
                    Map.of("induced", random.nextInt(8) == 0, "parallel", "each", "mappings", true);
            BiFunction<String, Object, List<List<Object>>> ask =
                    (call, graph) -> match(call, graph, pattern, config, bound);
            String rows = "CALL planar.match.%s($graph, $pattern, config) YIELD relationships AS t "
                    + "WHERE t IS NOT NULL RETURN [r IN t | elementId(r)], size(t)";
            List<List<Object>> all = ask.apply(rows.formatted("stream"), label);
            List<List<Object>> one = ask.apply(rows.formatted("exists"), map);
            String what = "seed %d: %s %s".formatted(seed, pattern, bound);
            assertThat(one).as(what).hasSize(Math.min(1, all.size())).isSubsetOf(all);
            if (!one.isEmpty()) {
                found++;
                assertThat(one.get(0).get(1)).as(what).isEqualTo(all.get(0).get(1));
                String plan = ask.apply(
                                "CALL planar.match.explain($graph, $pattern, config {.*, goal: 'exists'}) YIELD plan RETURN plan",
                                map)
                        .toString();
                projectedAlone += plan.matches("(?s).*of which [1-5] nodes.*") ? 1 : 0;
            }
        }
        assertThat(found).isGreaterThan(80);
        assertThat(projectedAlone).isGreaterThan(found / 2);
    }

    private static Map<Object, Long> tally(List<List<Object>> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
    }

    private static String withBind(Set<String> variables) {
        return variables.stream()
                .map(name ->
                        "%s: COLLECT { MATCH (n:%s|Outside) WHERE n.i IN $bound.%1$s RETURN n }".formatted(name, label))
                .collect(Collectors.joining(", ", "WITH $config AS given WITH given {.*, bind: {", "}} AS config "));
    }

    /**
     * Node 0 is a hub with 5,000 leaves, and starts the path 0, 1, 2, ... 20 of arrows. Each case has the nodes that
     * are read, or -1 for the scan.
     */
    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            (a {i: 10})-[*3]-(b)                    # {}                # 7
            (a {i: 10})-[*3]->(b)                   # {}                # 4
            (a {i: 10})-[*3..8]-(a)                 # {}                # 9
            (a {i: 10})-[:OTHER]-(b)                # {}                # 1
            (a {i: 10})--(:Outside)--()             # {}                # 1
            (a {i: 10})--(), (b {i: 15})            # {}                # 4
            (a {i: 10, w: 1})-->()                  # {}                # 2
            (a {i: 2})-[*2]-(b)                     # {induced: true}   # 5
            (a {i: 1})--()--()--(a)                 # {}                # 3
            (a {i: 1})-[*2]-(b)                     # {}                # -1
            (a {i: 10})--(), (b)                    # {}                # -1
            (a {i: 0})-[*4]->(b {i: 4})             # {}                # 5
            (a {i: 1})-[*4]-(b {i: 5})              # {goal: 'exists'}  # 5
            (a {i: 0})-[*1..6]->(b {i: 9})          # {goal: 'exists'}  # 0
            (a {i: 1})--(b)--() WHERE b.i > 0       # {}                # 3
            (a {w: 1})--()                          # {}                # -1
            (a {i: 10})--()                         # {separates: '*'}  # -1
            (a {i: 10})-->(b) WHERE (b)-->()        # {}                # 3
            (a {i: 10})-->(b) WHERE (b)-[:OTHER]-() # {}                # 2
            (a {i: 10})--()                         # {sameComponent: true} # 3
            (a {i: 10})--(), (b {i: 15})            # {sameComponent: true} # -1
            """)
    void itReadsOnlyWhatThePatternCanReach(String pattern, String config, int read) {
        String plan = (String) DB.value(
                "CALL planar.match.explain({nodeLabels: $g}, $pattern, " + config + ") YIELD plan RETURN plan",
                "g",
                Hub.LABEL,
                "pattern",
                pattern);

        if (read < 0) {
            assertThat(plan).doesNotContain("LocalWalk");
        } else {
            assertThat(plan).contains("LocalWalk", " " + read + " nodes");
        }
    }

    private static final class Hub {
        static final String LABEL = DB.store(Graphs.path(21));

        static {
            DB.rows("MATCH (hub:" + LABEL + " {i: 0}) UNWIND range(1, 5000) AS _ CREATE (hub)-[:E]->(:" + LABEL + ")");
            DB.rows("CREATE INDEX FOR (n:" + LABEL + ") ON (n.i)");
            DB.rows("CALL db.awaitIndexes()");
        }
    }

    @Test
    void anIndexFindsAllThatAConditionHoldsEqual() {
        List<Object> numbers = List.of(
                0L,
                0.0,
                -0.0,
                1L,
                1.0,
                1L << 53,
                (1L << 53) + 1,
                0x1p53,
                1L << 62,
                0x1p62,
                -0x1p62,
                -1L << 62,
                4611686018427388000L,
                Long.MAX_VALUE,
                0x1p63,
                Long.MIN_VALUE,
                -0x1p63,
                1e300);
        String g = Database.freshLabel();
        DB.rows("UNWIND $all AS k CREATE (:" + g + " {k: k, m: k, n: k})", "all", numbers);
        DB.rows("CALL planar.graph.project($g, $g, '*', {nodeProperties: ['k', 'm', 'n']})", "g", g);
        DB.rows("CREATE INDEX FOR (n:" + g + ") ON (n.k)");
        DB.rows("CREATE INDEX FOR (n:" + g + ") ON (n.m, n.n)");
        DB.rows("CALL db.awaitIndexes()");
        String count =
                "CALL planar.match.count($g, $pattern, {params: {k: $k}}) YIELD count, stats RETURN count, stats.plan[0]";
        for (Object k : numbers) {
            for (String pattern : List.of("(a {k: $k})", "(a) WHERE a.k IN [$k, 7]", "(a {m: $k, n: $k})")) {
                assertThat(DB.row(count, "g", Map.of("nodeLabels", g), "pattern", pattern, "k", k))
                        .as("%s with %s", pattern, k)
                        .containsExactly(DB.value(count, "g", g, "pattern", pattern, "k", k), "LocalWalk");
            }
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }
}
