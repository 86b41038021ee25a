package planar.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Bare shapes and other calls of long standing, on {@link TwoServers}. */
final class BaselineBenchmark {
    private static final String C4 = "(a)--()--()--()--(a)";
    private static final String C6 = "(a)-[*6]-(a)";
    private static final String C8 = "(a)-[*8]-(a)";
    private static final String HOUSE = "(a)--(b)--(c)--()--()--(a)--(c)";
    private static final String LABELLED = "(a:A)--(:B)--(:A)--(:B)--(:A)--(:B)--(a)";
    private static final String CYCLES = "connectivity.vertex($g, {method: 'cycles'}) YIELD connectivity AS answer";

    /** Two sides for routes. Every graph that they are used on has these nodes. */
    private static final String SIDES = "COLLECT { MATCH (n:THIS) WHERE n.i < 100 RETURN n }, "
            + "COLLECT { MATCH (n:THIS) WHERE 30000 <= n.i < 30100 RETURN n }";

    private BaselineBenchmark() {}

    private static String count(String pattern, String config) {
        return "match.count($g, '" + pattern + "', {" + config + "}) YIELD countText AS answer";
    }

    private static String count(String pattern) {
        return count(pattern, "");
    }

    private static String stream(String pattern) {
        return sizes("match.stream($g, '" + pattern + "')");
    }

    private static String between(String config) {
        return "connectivity.between($g, SIDES, {" + config + "}) YIELD connectivity AS answer";
    }

    private static String sizes(String call) {
        return call + " YIELD nodes WITH size(nodes) AS answer";
    }

    private static Map<String, List<String>> calls() {
        Map<String, List<String>> calls = new LinkedHashMap<>();
        calls.put(
                Inputs.orElse("road-ny", "streets 500"),
                List.of(
                        count(C4),
                        count(C6),
                        count(C8),
                        count(HOUSE),
                        count(LABELLED),
                        count(C6, "induced: true"),
                        count("(a)-[t*6]-(a) WHERE all(r IN t WHERE r.w < 90)"),
                        count("(a)-[*3..8]->(a)"),
                        count("(a)--()--()--(a), ()--()"),
                        stream(C4),
                        "match.countByNode($g, '" + C4 + "') YIELD count AS answer",
                        "connectivity.cuts($g, {minSeparated: 10}) YIELD separated WITH size(separated) AS answer",
                        "connectivity.edgeCuts($g, {maxSize: 1}) YIELD separatedCount AS answer",
                        "connectivity.components($g, {directed: true}) YIELD nodeCount AS answer",
                        sizes("connectivity.blocks($g)"),
                        sizes("connectivity.chains($g)"),
                        between(""),
                        between("disjoint: 'relationships'"),
                        "match.census($g, 5) YIELD count AS answer",
                        "graph.project('other', $g, '*', {ifExists: 'replace'}) YIELD edgeCount AS answer"));
        calls.put(
                Inputs.orElse("delaunay-n15", "mesh 180"),
                List.of(
                        count(C4),
                        count(C6),
                        count(HOUSE),
                        count("(a)--(b)--(c)--(d)--(a) WHERE a.i % 3 < b.i % 3"),
                        count(C4, "engine: 'dp'"),
                        between("disjoint: 'relationships'"),
                        between("routes: 2, weight: 'w'"),
                        between("routes: 2, weight: 'w', disjoint: 'relationships'"),
                        "connectivity.cycleBasis($g) YIELD length AS answer",
                        "draw.layout($g) YIELD x WITH x >= 0 AS answer",
                        "connectivity.vertex($g) YIELD connectivity AS answer",
                        "connectivity.edge($g) YIELD connectivity AS answer",
                        CYCLES));
        calls.put("tube 100 100", List.of(CYCLES));
        calls.put(Inputs.orElse("power-pegase9241", "streets 100"), List.of(count(C6), count(HOUSE)));
        calls.put(
                "apollonian 10000 1",
                List.of(count(C4), count(C8), count(C6, "induced: true"), count("(a)--()--()--(a)", "separates: '*'")));
        calls.put("bipyramid 10000", List.of(count("(a)-[*7]-(a)"), CYCLES));
        return calls;
    }

    static void run() throws IOException, InterruptedException {
        try (TwoServers servers = new TwoServers()) {
            calls().forEach((graph, calls) -> {
                servers.load(graph, PropertyGraph.of(Inputs.graph(graph), BaselineBenchmark::labels));
                calls.forEach(call -> servers.compare(
                        "`" + call.replaceAll(" YIELD.*|\\$g(, )?|SIDES, |(, )?\\{}", "") + "`",
                        "CALL planar." + call.replace("SIDES", SIDES),
                        Map.of()));
            });
            forEachRow(servers);
        }
    }

    /** These calls touch a few nodes each, so they show what it costs to start one. */
    private static void forEachRow(TwoServers servers) {
        String graph = "streets 200";
        servers.load(graph, PropertyGraph.of(Inputs.graph(graph), BaselineBenchmark::labels));
        String rows = "MATCH (a:THIS) WHERE a.i < 2000 CALL planar.match.count(%s, '" + C6
                + "', {bind: {a: a}}) YIELD count AS answer";
        servers.compare("C6 through each of 2,000 nodes", rows.formatted("$g"), Map.of());
        servers.compare("The same, one-off", rows.formatted("{nodeLabels: $g}"), Map.of());
    }

    /** Two of three nodes have the label A, and half have B. */
    private static List<String> labels(int node) {
        return Stream.of(node % 3 > 0 ? "A" : null, node / 3 % 2 > 0 ? "B" : null)
                .filter(Objects::nonNull)
                .toList();
    }
}
