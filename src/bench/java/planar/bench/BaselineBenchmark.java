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

    private BaselineBenchmark() {}

    private static String count(String pattern, String config) {
        return "match.count($g, '" + pattern + "', {" + config + "}) YIELD countText AS answer";
    }

    private static String count(String pattern) {
        return count(pattern, "");
    }

    private static String stream(String pattern) {
        return "match.stream($g, '" + pattern + "') YIELD nodes WITH size(nodes) AS answer";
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
                        "graph.project('other', $g, '*', {ifExists: 'replace'}) YIELD edgeCount AS answer"));
        calls.put(
                Inputs.orElse("delaunay-n15", "mesh 180"),
                List.of(
                        count(C4),
                        count(C6),
                        count(HOUSE),
                        count("(a)--(b)--(c)--(d)--(a) WHERE a.i % 3 < b.i % 3"),
                        count(C4, "engine: 'dp'"),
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
                        "`" + call.replaceAll(" YIELD.*|\\$g, |, \\{}", "") + "`", "CALL planar." + call, Map.of()));
            });
        }
    }

    /** Two of three nodes have the label A, and half have B. */
    private static List<String> labels(int node) {
        return Stream.of(node % 3 > 0 ? "A" : null, node / 3 % 2 > 0 ? "B" : null)
                .filter(Objects::nonNull)
                .toList();
    }
}
