package planar.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import planar.testing.Database;
import planar.testing.Graphs;

/**
 * What it costs writers that named graphs follow the store. The writes leave the graphs fresh, which is the dearer
 * case: each commit is then read to its end. The sides take many short turns, so that a drift in speed touches all
 * alike.
 */
final class WriterBenchmark {
    private static final int WARM_UP_TURNS = 10;
    private static final int TURNS = 31;
    private static final int MANY_GRAPHS = 3000;

    /** Each load leaves the store as large as it found it. */
    private record Load(String name, int repeats, List<String> statements) {}

    private static final List<Load> LOADS = List.of(
            new Load(
                    "One property in each commit",
                    100,
                    List.of("MATCH (n:Meter {i: 7}) SET n.reading = n.reading + 1")),
            new Load(
                    "One relationship in each commit",
                    50,
                    List.of(
                            "MATCH (a:Meter {i: 7}), (b:Meter {i: 8}) CREATE (a)-[:FEEDS]->(b)",
                            "MATCH (:Meter {i: 7})-[r:FEEDS]->() DELETE r")),
            new Load("2,000 properties in each", 2, List.of("MATCH (n:Meter) SET n.reading = n.reading + 1")),
            new Load(
                    "2,000 nodes and relationships in each",
                    1,
                    List.of(
                            "MATCH (n:Meter) CREATE (n)-[:SENT {at: 1}]->(:Reading {value: n.i})",
                            "MATCH (n:Reading) DETACH DELETE n")));

    private WriterBenchmark() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        try (Database database = new Database(false, Map.of())) {
            String label = database.store(Graphs.grid(10, 10));
            database.rows("CREATE CONSTRAINT FOR (n:Meter) REQUIRE n.i IS UNIQUE");
            database.rows("UNWIND range(1, 2000) AS i CREATE (:Meter {i: i, reading: 0})");
            String scan = "UNWIND range(1, $count) AS i CALL planar.graph.project('g' + i, $label, '*',"
                    + " {nodeProperties: ['i', 'reading']}) YIELD bytes RETURN count(*)";
            String aggregation = "MATCH (a:" + label + ")-[r]->(b) RETURN planar.graph.project('g', a, b, r)";
            List<Runnable> sides = List.of(
                    () -> {},
                    () -> database.rows(scan, "count", 1, "label", label),
                    () -> database.rows(scan, "count", MANY_GRAPHS, "label", label),
                    () -> database.rows(aggregation));
            Timing.header(
                    "Cost to writers",
                    "Load",
                    "No graph (ms)",
                    "One graph",
                    MANY_GRAPHS + " graphs",
                    "An aggregation's graph");
            for (Load load : LOADS) {
                measure(database, load, sides);
            }
            Timing.header(
                    "Beside a delete of 200,000 unrelated nodes",
                    "Graphs",
                    "The delete",
                    "The slowest write of one property");
            besideLargeDelete(database, 0);
            sides.get(2).run();
            besideLargeDelete(database, MANY_GRAPHS);
        }
    }

    private static void measure(Database database, Load load, List<Runnable> sides) {
        double[][] seconds = new double[sides.size()][TURNS];
        for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
            for (int step = 0; step < sides.size(); step++) {
                int side = Math.floorMod(step + turn, sides.size());
                sides.get(side).run();
                seconds[side][Math.max(0, turn)] = time(database, load);
                requireFreshAndDrop(database, side == 0);
            }
        }
        List<Object> cells = new ArrayList<>(List.of(load.name(), new Timing(load.name(), median(seconds[0]))));
        for (int side = 1; side < sides.size(); side++) {
            double[] own = seconds[side];
            double[] ratios = new double[TURNS];
            Arrays.setAll(ratios, turn -> own[turn] / seconds[0][turn]);
            cells.add(String.format(Locale.ROOT, "%+.0f%%", 100 * (median(ratios) - 1)));
        }
        Timing.row(cells.toArray());
    }

    private static void besideLargeDelete(Database database, int graphs) {
        database.rows("UNWIND range(1, 100000) AS i CREATE (:Reading)-[:SENT]->(:Reading)");
        CompletableFuture<Timing> delete = CompletableFuture.supplyAsync(
                () -> Timing.once(() -> database.rows("MATCH (n:Reading) DETACH DELETE n")));
        double slowest = 0;
        // The writes go on for a while, so that they meet any work that the delete has left behind.
        for (int after = 0; after < 2000; after += delete.isDone() ? 1 : 0) {
            slowest = Math.max(
                    slowest,
                    Timing.once(() -> database.rows(LOADS.get(0).statements().get(0)))
                            .seconds());
        }
        Timing.row(graphs, delete.join(), new Timing("", slowest));
        requireFreshAndDrop(database, graphs == 0);
    }

    private static double time(Database database, Load load) {
        long start = System.nanoTime();
        for (int i = 0; i < load.repeats(); i++) {
            load.statements().forEach(statement -> database.rows(statement));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static void requireFreshAndDrop(Database database, boolean noGraph) {
        if (database.listeners().isEmpty() != noGraph) {
            throw new IllegalStateException("There should be a listener exactly while there is a graph");
        }
        List<List<Object>> stale = database.rows(
                "CALL planar.graph.list() YIELD graphName AS name, stale CALL planar.graph.drop(name) YIELD graphName"
                        + " RETURN stale");
        if (!stale.stream().allMatch(List.of(false)::equals)) {
            throw new IllegalStateException("An unrelated write made a graph stale");
        }
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
