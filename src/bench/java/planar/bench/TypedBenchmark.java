package planar.bench;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import planar.graph.Graph;

/** Patterns with labels, types, arrows and pinned nodes, on {@link TwoServers}. */
final class TypedBenchmark {
    /** More than the server remembers, so that each is parsed and planned anew. */
    private static final int SAMPLED_PATTERNS = 200;

    private static final String EACH = "mappings: true, parallel: 'each'";
    private static final String WAY_BACK =
            "UNWIND range(1, 200) AS i MATCH (a:THIS {i: 14 * i}), (b:THIS {i: 14 * i + 7}) CALL planar.match.exists(%s, "
                    + "'(a)-[t*1..5]->(b) WHERE all(r IN t WHERE r.w >= 300)', {bind: {a: a, b: b}}) YIELD found AS answer WHERE answer";

    private final TwoServers servers;

    private TypedBenchmark(TwoServers servers) {
        this.servers = servers;
    }

    static void run() throws IOException, InterruptedException {
        try (TwoServers servers = new TwoServers()) {
            TypedBenchmark benchmark = new TypedBenchmark(servers);
            benchmark.social();
            benchmark.labelled();
            benchmark.molecules();
            benchmark.ledgers();
            benchmark.pinnedEnds();
        }
    }

    private void count(String title, String pattern, String config) {
        servers.compare(
                title,
                "CALL planar.match.count($g, $p, {" + config + "}) YIELD countText AS answer",
                Map.of("p", pattern));
    }

    private void social() {
        servers.load("social", PropertyGraph.social(1000));
        count(
                "A chain of 8 labels",
                "(:Country)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(:Person)<-[:MEMBER]-(:Forum)<-[:POSTED_IN]-(:Post)"
                        + "<-[:REPLY_TO]-(:Comment)-[:TAGGED]->(:Tag)-[:ABOUT]->(:Topic)",
                EACH);
        String ring = "(a)-[:KNOWS]-(b), (a)<-[:WRITTEN_BY]-()-[:REPLY_TO]->()-[:WRITTEN_BY]->(b)";
        count("Replies to friends, by types alone", ring, EACH);
        servers.compare(
                "The same, listed",
                "CALL planar.match.stream($g, $p) YIELD nodes WITH size(nodes) AS answer",
                Map.of("p", ring));
        count(
                "A star around a message",
                "(:Tag)<-[:TAGGED]-(m:Message)-[:WRITTEN_BY]->(:Person), (m)-[:LIKED_BY]->(:Person), (m)<-[:REPLY_TO]-(:Comment)",
                EACH);
        count(
                "Tags that friends of friends follow",
                "(:Person)-[:KNOWS]-(:Person)-[:KNOWS]-(:Person)-[:FOLLOWS]->(:Tag)",
                EACH);
        count("Squares of friends", "(a)-[:KNOWS*4]-(a)", "");
        count(
                "Friends in one forum and one country",
                "(f:Forum)-[:MEMBER]->(a)-[:KNOWS]-(b)<-[:MEMBER]-(f), (a)-[:LIVES_IN]->()-[:PART_OF]->()<-[:PART_OF]-()<-[:LIVES_IN]-(b)",
                "");
        servers.compare(
                "Replies to friends, for each of 1,000 people",
                "MATCH (a:THIS:Person) CALL planar.match.count($g, $p, {bind: {a: a}}) YIELD count AS answer",
                Map.of("p", ring));
        servers.compare(
                "A comment's forum, for each of 2,000",
                "UNWIND range(50001, 52000) AS i MATCH (a:THIS {i: i}) CALL planar.match.stream($g, $p, {bind: {a: a}}) YIELD nodes WITH nodes[2].i AS answer",
                Map.of("p", "(a)-[:REPLY_TO]->()-[:POSTED_IN]->(:Forum)"));
        servers.compare(
                "Whether any friends form a triangle",
                "CALL planar.match.exists($g, $p) YIELD found AS answer",
                Map.of("p", "(a:Person)-[:KNOWS*3]-(a)"));
    }

    private void labelled() {
        if (Inputs.graph("proteins-hprd") != null) {
            sampled("proteins-hprd", "proteins-hprd", Inputs.labelled("proteins-hprd"), 16);
        }
        String mesh = Inputs.orElse("delaunay-n15", "mesh 180");
        sampled(mesh + ", 12 colours", mesh, PropertyGraph.coloured(Inputs.graph(mesh), 12), 16);
        String roads = Inputs.orElse("streets-campo-grande", "streets 120");
        sampled(roads + ", 8 colours", roads, PropertyGraph.coloured(Inputs.graph(roads), 8), 12);
    }

    private void sampled(String name, String shape, PropertyGraph data, int size) {
        servers.load(name, data);
        Graph graph = Inputs.graph(shape);
        Random random = new Random(1);
        servers.compare(
                "%d patterns of %d nodes".formatted(SAMPLED_PATTERNS, size),
                "UNWIND $patterns AS p CALL planar.match.count($g, p, {mappings: true}) YIELD count AS answer",
                Map.of(
                        "patterns",
                        Stream.generate(() -> data.sample(graph, size, random))
                                .limit(SAMPLED_PATTERNS)
                                .toList()));
    }

    private void molecules() {
        if (Inputs.graph("molecules-mutagenicity") != null) {
            servers.load("molecules-mutagenicity", Inputs.labelled("molecules-mutagenicity"));
            count("Sulfonamide", "(:C)--(s:S)--(:N), (:O)--(s)--(:O)", "");
            count(
                    "Nitrobenzene",
                    "p = (a)-[*6]-(a), (a)--(n:N), (:O)--(n)--(:O) WHERE all(x IN nodes(p) WHERE x:C)",
                    "");
            count(
                    "The steroid skeleton",
                    "(a:C)--(:C)--(:C)--(:C)--(e:C)--(:C)--(:C)--(h:C)--(i:C)--(j:C)--(a), (e)--(j), "
                            + "(i)--(:C)--(:C)--(m:C)--(n:C)--(h), (n)--(:C)--(:C)--(:C)--(m)",
                    "");
        }
    }

    private void ledgers() {
        servers.load("1,000 accounts", PropertyGraph.ledger(1000, 12_000, 2));
        count(
                "Rings of 3 to 5 in time order, within a window",
                "(a)-[t*3..5]->(a) WHERE all(i IN range(0, size(t) - 2) WHERE t[i].at < t[i + 1].at) AND t[-1].at <= t[0].at + 480",
                "");
        count(
                "The same without a window",
                "(a)-[t*3..5]->(a) WHERE all(i IN range(0, size(t) - 2) WHERE t[i].at < t[i + 1].at)",
                "");
        servers.load("30,000 accounts", PropertyGraph.ledger(30_000, 120_000, 3));
        count("Directed triangles", "(a)-->()-->()-->(a)", "");
        servers.compare(
                "Rings through each of 20 transfers",
                "UNWIND range(1, 120000, 6000) AS at CALL planar.match.count($g, $p, {params: {at: at}}) YIELD count AS answer",
                Map.of("p", "(a)-[r]->(b)-[*1..3]->(a) WHERE r.at = $at"));
        servers.compare("A way back for 200 pairs", WAY_BACK.formatted("$g"), Map.of());
        servers.compare("The same, one-off", WAY_BACK.formatted("{nodeLabels: $g}"), Map.of());
    }

    private void pinnedEnds() {
        servers.load("grid 100", PropertyGraph.of(Inputs.graph("grid 100"), node -> List.of()));
        servers.compare(
                "Paths of up to 16 steps between two nodes 14 apart",
                "MATCH (a:THIS {i: 5050}), (b:THIS {i: 5757}) CALL planar.match.count($g, '(a)-[*..16]-(b)', {bind: {a: a, b: b}}) YIELD count AS answer",
                Map.of());
        servers.compare(
                "Directed rings of 4 to 10 through each of 2,000 nodes",
                "UNWIND range(4001, 6000) AS i MATCH (a:THIS {i: i}) CALL planar.match.count($g, '(a)-[*4..10]->(a)', {bind: {a: a}}) YIELD count AS answer",
                Map.of());
    }
}
