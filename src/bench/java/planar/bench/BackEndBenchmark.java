package planar.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Many small questions of a moving graph: a call for each row, and the first call after a commit. */
final class BackEndBenchmark {
    private static final int COMMITS = 41;

    private BackEndBenchmark() {}

    static void callsForEachRow() {
        try (BenchServer server = new BenchServer()) {
            Timing.header("A call for each row", "Graph", "Call", "Beside", "Its time", "This plugin", "Ratio");
            String roads = Inputs.orElse("road-ny", "streets 500");
            server.load(roads);
            String rows = "MATCH (v0:" + server.label() + ") WITH v0 LIMIT %d ";
            String count =
                    "CALL planar.match.count(%s, planar.pattern.cycle(%d), {bind: {v0: v0}}) YIELD count RETURN sum(count)";
            server.compare(
                    roads,
                    "named graph, C6 through each of 20,000 nodes",
                    List.of(rows.formatted(20_000) + ringsThroughV0(6)),
                    rows.formatted(20_000) + count.formatted("$graph", 6));
            server.compare(
                    roads,
                    "map, C8 through each of 2,000 nodes",
                    List.of(rows.formatted(2000) + ringsThroughV0(8)),
                    rows.formatted(2000) + count.formatted("{nodeLabels: $graph}", 8));
            server.load("grid 480");
            server.run("CREATE INDEX FOR (n:" + server.label() + ") ON (n.i)");
            server.run("CALL db.awaitIndexes()");
            String numbers = "UNWIND range(20000, 20299) AS i ";
            server.compare(
                    "grid 480",
                    "map, C10 through each of 300 indexed nodes",
                    List.of(numbers + "MATCH (v0:" + server.label() + " {i: i}) " + ringsThroughV0(10)),
                    numbers + "CALL planar.match.count({nodeLabels: $graph}, '(a {i: $i})-[*10]-(a)', {params: {i: i}})"
                            + " YIELD count RETURN sum(count)");
        }
    }

    /** Nodes up to two steps apart differ by Cypher's own rule, as the graphs have no loops or parallels. */
    private static String ringsThroughV0(int length) {
        StringBuilder shape = new StringBuilder("MATCH (v0)");
        StringBuilder tests = new StringBuilder(" WHERE id(v1) < id(v" + (length - 1) + ")");
        for (int node = 1; node < length; node++) {
            shape.append("--(v").append(node).append(')');
            for (int earlier = Math.max(0, node + 3 - length); earlier <= node - 3; earlier++) {
                tests.append(" AND v").append(earlier).append(" <> v").append(node);
            }
        }
        return shape + "--(v0)" + tests + " RETURN count(*)";
    }

    static void refreshes() {
        try (BenchServer server = new BenchServer()) {
            String roads = Inputs.orElse("road-ne", "streets 1200");
            server.load(roads);
            server.run("CREATE INDEX FOR (n:" + server.label() + ") ON (n.i)");
            server.run("CALL db.awaitIndexes()");
            Timing projection = server.time(
                    "CALL planar.graph.project($graph, $graph, '*', {onChange: 'refresh', ifExists: 'replace',"
                            + " relationshipProperties: 'c'}) YIELD edgeCount RETURN edgeCount");
            Timing.header("The first call after a commit, " + roads, "The commit", "Projecting", "The call", "Ratio");
            Map<String, String> commits = new LinkedHashMap<>();
            commits.put("Sets a property", "MATCH (:G {i: 5000 + TURN})-[r]-() SET r.c = r.c + 1");
            commits.put("Adds a relationship", "MATCH (a:G {i: TURN}), (b:G {i: 90000}) CREATE (a)-[:X {c: 1}]->(b)");
            commits.put("Adds a node and a relationship", "MATCH (a:G {i: TURN}) CREATE (a)-[:X {c: 1}]->(:G)");
            commits.put("Deletes one of the first nodes", "MATCH (a:G {i: 1000 + TURN}) DETACH DELETE a");
            commits.put(
                    "Adds 10,000 relationships",
                    "UNWIND range(1, 10000) AS i MATCH (a:G {i: 100 * i + TURN}), (b:G {i: 100 * i + 50}) CREATE (a)-[:X]->(b)");
            commits.forEach((name, commit) -> {
                Timing call = firstCallAfter(commit.replace(":G", ":" + server.label()), server);
                Timing.row(name, projection, call, projection.over(call));
            });
        }
    }

    private static Timing firstCallAfter(String commit, BenchServer server) {
        String node = "MATCH (n:" + server.label() + " {i: 90000}) ";
        List<Timing> calls = new ArrayList<>();
        for (int turn = 0; turn < COMMITS; turn++) {
            server.run(commit.replace("TURN", String.valueOf(turn)));
            Timing call = Timing.once(() -> server.run(
                    node + "CALL planar.match.count($graph, '(a)--()', {bind: {a: n}}) YIELD count RETURN count"));
            Timing.agreed(call, Timing.once(() -> server.run(node + "MATCH (n)--(m) RETURN count(DISTINCT m)")));
            calls.add(call);
        }
        return Timing.median(calls);
    }
}
