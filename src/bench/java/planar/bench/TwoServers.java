package planar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.neo4j.driver.Driver;
import planar.demo.LocalNeo4j;
import planar.testing.StockServer;

/**
 * This build beside another jar, such as the last release's. Each runs in a stock server of its own with the same data,
 * and they take turns, so that a drift in the machine's speed touches both alike.
 */
final class TwoServers implements AutoCloseable {
    private static final int BATCH = 50_000;
    /** A side is warm once this many turns in a row have not been clearly quicker than all before them. */
    private static final int STEADY_TURNS = 10;

    private static final double CLEARLY_QUICKER = 0.95;
    /** A call is repeated within one query for about this long, so that the way to the server does not count. */
    private static final double TURN_SECONDS = 0.12;
    /** A side whose one call takes longer than this is not run again. */
    private static final double ONCE_SECONDS = 2;

    /** A heap that grows during a turn can make it several times as long, as each new page is a fault. */
    private static final String[] HEAP = {"-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch"};

    private final List<StockServer> servers = new ArrayList<>();
    private final List<Driver> drivers = new ArrayList<>();
    private String graph = "";
    private String label = "";

    TwoServers() throws IOException, InterruptedException {
        Path baseline = Path.of(System.getProperty("bench.baseline", ""));
        if (!Files.isRegularFile(baseline)) {
            throw new IllegalArgumentException("Give the jar to compare with as -Dbench.baseline");
        }
        Path homes = Files.createDirectories(LocalNeo4j.pluginJar().resolveSibling("servers"));
        for (Path jar : List.of(baseline, LocalNeo4j.pluginJar())) {
            StockServer server = new StockServer(jar, Files.createTempDirectory(homes, "baseline-"), HEAP);
            servers.add(server);
            drivers.add(server.driver("neo4j"));
        }
        Timing.header("Beside " + baseline.getFileName(), "Graph", "Call", "Baseline", "This build", "Baseline / this");
    }

    /** Times a part of a query that gives rows with an {@code answer}. {@code $g} is the last graph's name and label. */
    void compare(String title, String part, Map<String, Object> parameters) {
        String query = "UNWIND range(1, $repeats) AS _ " + part.replace(":THIS", ":" + label)
                + " RETURN count(answer) / $repeats, max(answer)";
        List<Supplier<Timing>> sides = drivers.stream()
                .map(driver -> warmedUp(driver, query, parameters))
                .toList();
        List<List<Timing>> runs = List.of(new ArrayList<>(), new ArrayList<>());
        for (int turn = 0; turn < 2 * Timing.TURNS; turn++) {
            runs.get(turn % 2).add(sides.get(turn % 2).get());
        }
        Timing before = Timing.median(runs.get(0));
        Timing after = Timing.median(runs.get(1));
        Timing.agreed(before, after);
        Timing.row(graph, title, before, after, String.format(Locale.ROOT, "%.2f", before.seconds() / after.seconds()));
    }

    /** Returns a way to take one turn, which gives the time of one call. */
    private Supplier<Timing> warmedUp(Driver driver, String query, Map<String, Object> parameters) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put("g", label);
        LongFunction<Timing> time = repeats -> {
            all.put("repeats", repeats);
            Timing run = Timing.once(() -> run(query, all, driver));
            return new Timing(run.answer(), run.seconds() / repeats);
        };
        Timing last = time.apply(1);
        double best = last.seconds();
        int steady = 0;
        do {
            last = time.apply(Math.max(1, Math.round(TURN_SECONDS / last.seconds())));
            steady = last.seconds() < CLEARLY_QUICKER * best ? 0 : steady + 1;
            best = Math.min(best, last.seconds());
        } while (steady < STEADY_TURNS && last.seconds() < ONCE_SECONDS);
        Timing warm = last;
        return () -> warm.seconds() >= ONCE_SECONDS
                ? warm
                : time.apply(Math.max(1, Math.round(TURN_SECONDS / warm.seconds())));
    }

    private static Object run(String query, Map<String, Object> parameters, Driver server) {
        return server.executableQuery(query)
                .withParameters(parameters)
                .execute()
                .records();
    }

    private void onBoth(String query, Map<String, Object> parameters) {
        drivers.parallelStream().forEach(driver -> run(query, parameters, driver));
    }

    /** Stores and projects a graph. Its nodes have their numbers in the indexed property {@code i}. */
    void load(String name, PropertyGraph data) {
        graph = name;
        label = "G" + Integer.toHexString(name.hashCode());
        List<List<String>> labels = data.labels();
        inBatches(
                "UNWIND $rows AS row CREATE (n:" + label + " {i: row[0]}) SET n:$(row[1])",
                IntStream.range(0, labels.size())
                        .mapToObj(node -> List.of(node, labels.get(node)))
                        .toList());
        onBoth("CREATE INDEX FOR (n:" + label + ") ON (n.i)", Map.of());
        onBoth("CALL db.awaitIndexes()", Map.of());
        inBatches(
                "UNWIND $rows AS row MATCH (a:%s {i: row[0]}), (b:%<s {i: row[1]}) CREATE (a)-[r:$(row[2])]->(b) SET r = row[3]"
                        .formatted(label),
                data.edges().stream()
                        .map(edge -> List.of(edge.from(), edge.to(), edge.type(), edge.properties()))
                        .toList());
        onBoth(
                "CALL planar.graph.project($g, $g, '*', {nodeProperties: 'i', relationshipProperties: $keys})",
                Map.of(
                        "g",
                        label,
                        "keys",
                        List.copyOf(data.edges().get(0).properties().keySet())));
    }

    private void inBatches(String query, List<?> rows) {
        for (int from = 0; from < rows.size(); from += BATCH) {
            onBoth(query, Map.of("rows", rows.subList(from, Math.min(rows.size(), from + BATCH))));
        }
    }

    @Override
    public void close() {
        drivers.forEach(Driver::close);
        servers.forEach(StockServer::close);
    }
}
