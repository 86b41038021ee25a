package planar.bench;

import java.util.List;
import java.util.Random;
import planar.testing.RowStore;

/** What {@code through}, {@code without} and {@code top} cost, beside the nearest call that does not use them. */
final class GivenEntitiesBenchmark {
    private GivenEntitiesBenchmark() {}

    static void run() {
        try (BenchServer server = new BenchServer()) {
            Timing.header("Through, without and top", "Graph", "Call", "Beside", "Its time", "The call", "Ratio");
            onLedger(server);
            onRoads(server);
        }
    }

    private static void row(BenchServer server, String graph, String call, String beside, String other, String query) {
        Timing plain = server.time(other);
        Timing own = server.time(query);
        Timing.row(graph, call, beside, plain, own, plain.over(own));
    }

    private static void same(BenchServer server, String call, String beside, String other, String query) {
        Timing plain = server.time(other);
        Timing own = server.time(query);
        Timing.agreed(plain, own);
        Timing.row("ledger", call, beside, plain, own, plain.over(own));
    }

    private static void onLedger(BenchServer server) {
        PropertyGraph ledger = PropertyGraph.ledger(30_000, 120_000, 3);
        server.load(new RowStore(
                30_000,
                ledger.edges().stream()
                        .map(edge -> new RowStore.Row(edge.from(), edge.to(), "X", (long)
                                edge.properties().get("w")))
                        .toList(),
                new Random(1)));
        String transfers = "MATCH (a:" + server.label() + ")-[r]->(b) WHERE a <> b AND id(r) % 400 = 1 ";
        String count = "CALL planar.match.count($graph, '%s', {%s}) YIELD count RETURN sum(count)";
        String rings = "(a)-[t*2..4]->(a)";
        same(
                server,
                "Rings through each of 300 transfers",
                "both ends bound",
                transfers + count.formatted("(a)-[*1..3]->(b)", "bind: {a: b, b: a}"),
                transfers + count.formatted(rings, "through: r"));
        row(
                server,
                "ledger",
                "Rings through any of them",
                "all rings",
                transfers + "WITH collect(r) AS batch " + count.formatted(rings, ""),
                transfers + "WITH collect(r) AS batch " + count.formatted(rings, "through: batch"));
        String sum = "reduce(s = 0, r IN t | s + r.c)";
        same(
                server,
                "The ten rings with the largest sums",
                "streaming and sorting",
                "CALL planar.match.stream($graph, '%s', {parallel: 'each'}) YIELD relationships AS t RETURN %s AS score ORDER BY score DESC LIMIT 10"
                        .formatted(rings, sum),
                "CALL planar.match.top($graph, '%s', '%s', {parallel: 'each'}) YIELD score".formatted(rings, sum));
    }

    private static void onRoads(BenchServer server) {
        String roads = Inputs.orElse("road-ny", "streets 500");
        server.load(roads);
        String closed = "MATCH (n:" + server.label()
                + ")-[r]->() WITH n, r LIMIT 20 WITH collect(n)[..3] + collect(r)[17..] AS closed ";
        String forEach = closed + "MATCH (n:" + server.label() + ") WITH closed, n SKIP 100 LIMIT 5000 ";
        String withoutAny = "the same without that key";
        for (List<String> call : List.of(
                List.of(
                        "C6 through each of 5,000 nodes",
                        forEach
                                + "CALL planar.match.count($graph, '(a)-[*6]-(a)', {bind: {a: n}, %s}) YIELD count RETURN sum(count)"),
                List.of(
                        "5,000 outages",
                        forEach
                                + "CALL planar.connectivity.outage($graph, n, {%s}) YIELD separatedCount RETURN sum(separatedCount)"),
                List.of(
                        "Count C6",
                        closed + "CALL planar.match.count($graph, '(a)-[*6]-(a)', {%s}) YIELD count RETURN count"),
                List.of(
                        "Count directed paths of labelled nodes",
                        closed
                                + "CALL planar.match.count($graph, '(:A)-[:X]->()-->(:A)', {%s}) YIELD count RETURN count"),
                List.of(
                        "Bridges",
                        closed
                                + "CALL planar.connectivity.edgeCuts($graph, {maxSize: 1, %s}) YIELD separatedCount RETURN count(*)"))) {
            row(
                    server,
                    roads,
                    call.get(0) + ", `without` six entities",
                    withoutAny,
                    call.get(1).formatted("without: []"),
                    call.get(1).formatted("without: closed"));
        }
        String whole = closed + "CALL planar.match.%s($graph, '()', {without: closed}) YIELD %s RETURN %<s";
        server.besideProjection(
                roads, "The copy for `without`, with a count of its nodes", whole.formatted("count", "count"));
        server.besideProjection(
                roads, "The copy and its clusters, for a first row", whole.formatted("exists", "found"));
    }
}
