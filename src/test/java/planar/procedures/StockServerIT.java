package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.TransientException;
import planar.demo.CypherScript;
import planar.demo.Demo;
import planar.testing.Database;
import planar.testing.StockServer;

/** The jar in a stock server with a 512 MiB heap, over Bolt. An OutOfMemoryError would end that server. */
class StockServerIT {
    private static final String ENDLESS =
            "CALL planar.match.count('counties', planar.pattern.path(40), {engine: 'search'})";
    private static final String SIZE_NEEDED = "Not enough memory: .* needs .*[\\d.]+ [KMGTPE]iB";

    private static StockServer server;
    private static Driver admin;

    @BeforeAll
    static void startAndLoadTheCounties(@TempDir Path home) throws IOException, InterruptedException {
        server = new StockServer(
                home,
                "-Xms512m",
                "-Xmx512m",
                "-XX:+UseG1GC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dplanar.memory.catalog=8m");
        admin = server.driver("neo4j");
        // The scripts that the Compose file runs, twice, as a second `docker compose up` does.
        for (int run = 0; run < 2; run++) {
            for (Path script : Demo.LOAD_SCRIPTS) {
                CypherScript.read(script).forEach(statement -> rows(admin, statement.cypher()));
            }
            rows(admin, "CALL planar.graph.drop('grid')");
        }
        rows(
                admin,
                "MATCH (a {state: 'Texas'})-[r]->(b {state: 'Texas'}) RETURN planar.graph.project('texas', a, b, r)");
    }

    @AfterAll
    static void stop() {
        admin.close();
        server.close();
    }

    private static List<List<Object>> rows(Driver driver, String cypher, Object... parameters) {
        try (Session session = driver.session()) {
            return session.run(cypher, Database.map(parameters))
                    .list(row ->
                            row.values().stream().map(value -> value.asObject()).toList());
        }
    }

    /** The manual shows the body of this method. */
    private static List<List<String>> rings(Driver driver, String state) {
        var result = driver.executableQuery(
                        "CALL planar.match.stream('counties', $pattern, $config) YIELD nodes RETURN nodes")
                .withParameters(Map.of(
                        "pattern",
                        "(a {state: $state})--(b)--(c)--(d)--(a)",
                        "config",
                        Map.of("params", Map.of("state", state), "induced", true)))
                .execute();
        return result.records().stream()
                .map(row -> row.get("nodes").asList(node -> node.get("name").asString()))
                .toList();
    }

    @Test
    void aBackEndUsesTheDriverAsTheManualShows() throws IOException {
        List<List<Object>> expected = rows(admin, """
                MATCH (a:County {state: 'Utah'})--(b)--(c)--(d)--(a) WHERE b.fips < d.fips AND a <> c
                  AND NOT (a)--(c) AND NOT (b)--(d)
                RETURN a.name, c.name""");
        String manual = Files.readString(Path.of("docs/procedures.md"));
        String snippet = manual.substring(manual.indexOf("```java\n") + 8).split("```")[0];

        assertThat(rings(admin, "Utah").stream().map(ring -> List.<Object>of(ring.get(0), ring.get(2))))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(unindented(Files.readString(Path.of("src/test/java/planar/procedures/StockServerIT.java"))))
                .contains(unindented(snippet));
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n"));
    }

    @Test
    void oneUserCannotListReadOrDropAnothersGraphs() {
        rows(admin, "CREATE USER other SET PASSWORD $password CHANGE NOT REQUIRED", "password", StockServer.PASSWORD);
        try (Driver other = server.driver("other")) {
            assertThat(rows(other, "CALL planar.graph.list()")).isEmpty();
            assertThat(rows(other, "CALL planar.admin.list()"))
                    .as("Community has no other role")
                    .isNotEmpty();
            assertThat(rows(other, "RETURN planar.graph.exists('counties')")).containsExactly(List.of(false));
            for (String call :
                    List.of("graph.list('counties')", "graph.drop('counties')", "match.count('counties', '()')")) {
                assertThatThrownBy(() -> rows(other, "CALL planar." + call))
                        .hasMessageContaining("no graph named 'counties'")
                        .hasMessageNotContaining("Did you mean");
            }
            rows(other, "MATCH (n:County {state: 'Delaware'}) RETURN planar.graph.project('counties', n)");

            String size = "CALL planar.graph.list('counties') YIELD nodeCount RETURN nodeCount";
            assertThat(rows(other, size)).containsExactly(List.of(3L));
            assertThat(rows(
                            admin,
                            "CALL planar.admin.list() YIELD user, graphName, nodeCount"
                                    + " WHERE graphName = 'counties' RETURN user, nodeCount"))
                    .containsExactly(List.of("neo4j", 3231L), List.of("other", 3L));
            assertThat(rows(admin, "CALL planar.admin.drop('other', 'counties')"))
                    .containsExactly(List.of("other", "counties"));
            assertThat(rows(other, "CALL planar.graph.list()")).isEmpty();
            assertThat(rows(admin, size)).containsExactly(List.of(3231L));
        }
    }

    @Test
    void aReadTransactionRefreshesAGraph() {
        rows(admin, "CREATE (:Pole)");
        rows(admin, "CALL planar.graph.project('poles', 'Pole', '*', {onChange: 'refresh'})");
        rows(admin, "CREATE (:Pole)");
        try (Session session = admin.session()) {
            long count = session.executeRead(transaction -> transaction
                    .run("CALL planar.match.count('poles', '()')")
                    .single()
                    .get("count")
                    .asLong());

            assertThat(count).isEqualTo(2);
        }
        rows(admin, "CALL planar.graph.drop('poles')");
    }

    @Test
    void aCallIsShownOnlyToItsUserAndStopsWhenItsClientGoes() throws InterruptedException {
        rows(admin, "CREATE USER watcher SET PASSWORD $password CHANGE NOT REQUIRED", "password", StockServer.PASSWORD);
        Driver leaving = server.driver("neo4j");
        CompletableFuture<?> call = CompletableFuture.runAsync(() -> rows(leaving, ENDLESS));
        Database.await(
                "the call runs",
                () -> !rows(admin, "CALL planar.listProgress()").isEmpty());
        try (Driver watcher = server.driver("watcher")) {
            assertThat(rows(watcher, "CALL planar.listProgress()")).isEmpty();
        }
        assertThat(call).isNotDone();

        leaving.close();
        Database.await(
                "the call has stopped",
                () -> rows(admin, "CALL planar.listProgress()").isEmpty());
    }

    @Test
    void aFullCatalogRefusesAGraphUntilAnotherIsDropped() {
        String project = "CALL planar.graph.project('copy ' + i, 'County', '*', {nodeProperties: 'fips'}) YIELD bytes";

        assertThatThrownBy(() -> rows(admin, "UNWIND range(1, 100) AS i " + project + " RETURN sum(bytes)"))
                .hasMessageFindingMatch(SIZE_NEEDED)
                .hasMessageContainingAll("8.0 MiB", "planar.memory.catalog");
        long held = (Long) rows(admin, "CALL planar.graph.list() YIELD bytes RETURN sum(bytes)")
                .get(0)
                .get(0);
        assertThat(held).as("caches give way to graphs").isBetween(7L << 20, 8L << 20);
        // The new snapshot takes the room of the old.
        assertThat(rows(admin, "CALL planar.graph.refresh('copy 2')")).hasSize(1);
        rows(admin, "CALL planar.graph.drop('copy 1')");
        assertThat(rows(admin, "WITH 1 AS i " + project + " RETURN bytes")).hasSize(1);
        rows(admin, "UNWIND range(1, 100) AS i CALL planar.graph.drop('copy ' + i, false) YIELD graphName RETURN 1");
    }

    @Test
    void aProjectionThatCannotFitFails() {
        // Small in the store, which packs them, and large on the heap.
        rows(
                admin,
                "UNWIND range(1, 500) AS i CALL (i) { CREATE (:Bulky {list: range(i, i + 70000)}) }"
                        + " IN TRANSACTIONS OF 50 ROWS");

        assertTooLarge("CALL planar.graph.project('bulky', 'Bulky', '*', {nodeProperties: 'list'})");
        assertTooLarge("MATCH (a:County), (b:County) RETURN planar.graph.project('all pairs', a, b)");
    }

    @Test
    void thousandsOfGroupsShareOneBudget() {
        assertTooLarge("MATCH (a:County {name: 'Salt Lake'}) UNWIND range(1, 1000000) AS k"
                + " RETURN k, planar.graph.project('group ' + k, a)");
    }

    /** Each projection needs more than half of the working memory. */
    @Test
    void callsThatLoseToEachOtherMayBeRetriedAndSomeFinish() {
        rows(
                admin,
                "UNWIND range(1, 300) AS i CALL (i) { CREATE (:Heavy {list: range(i, i + 52500)}) }"
                        + " IN TRANSACTIONS OF 50 ROWS");
        String heavy =
                "CALL planar.match.stream({nodeLabels: 'Heavy'}, '(a {list: $list}), (b)', {params: {list: range(1, 52501)}})"
                        + " YIELD nodes RETURN 1";
        try (Session holder =
                admin.session(SessionConfig.builder().withFetchSize(1).build())) {
            assertThat(holder.run(heavy).hasNext()).isTrue();

            assertThatThrownBy(() -> rows(admin, heavy))
                    .isInstanceOf(TransientException.class)
                    .hasMessageContainingAll("memory", "other calls hold", "Try again");
        }
        ExecutorService clients = Executors.newCachedThreadPool();
        List<CompletableFuture<Boolean>> answered = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return rows(admin, heavy).size() == 299;
                            } catch (TransientException lost) {
                                return false;
                            }
                        },
                        clients))
                .limit(6)
                .toList();
        assertThat(answered.stream().map(CompletableFuture::join)).contains(true);
        clients.shutdown();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL planar.match.count('texas', planar.pattern.path(12), {engine: 'dp'})",
                "CALL planar.match.exists('counties', planar.pattern.grid(3, 4), {schedule: 'shortcut'})",
                "CALL planar.match.stream('counties', planar.pattern.path(12), {cover: 'sampled', engine: 'search'})"
                        + " YIELD nodes RETURN count(*)"
            })
    void aMatchThatCannotFitFails(String query) {
        assertTooLarge(query);
    }

    private static void assertTooLarge(String query) {
        assertThatThrownBy(() -> rows(admin, query))
                .isInstanceOf(ClientException.class)
                .hasMessageFindingMatch(SIZE_NEEDED);
        assertThat(rows(admin, "CALL planar.match.count('counties', '()--()') YIELD count RETURN count"))
                .containsExactly(List.of(8944L));
    }
}
