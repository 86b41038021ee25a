package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;
import planar.procedures.call.Plugin;
import planar.testing.Database;
import planar.testing.Graphs;

class ConcurrencyIT {
    private static final Database DB = Database.shared();
    private static final String SQUARES = "CALL planar.match.count($g, planar.pattern.cycle(4), $config)";

    private final ExecutorService clients = Executors.newCachedThreadPool();

    @AfterEach
    void stopClients() {
        clients.shutdown();
    }

    @Test
    void sixteenClientsMixingProjectionsDropsAndQueriesAllGetRightAnswers() throws Exception {
        List<String> grids = new ArrayList<>();
        for (int width = 20; width < 24; width++) {
            grids.add(DB.store(Graphs.grid(11, width)));
        }
        long before = Plugin.get().catalogBudget().used();
        List<Future<Integer>> answers = new ArrayList<>();
        for (int client = 0; client < 16; client++) {
            Random random = new Random(client);
            answers.add(clients.submit(() -> mix(grids, random)));
        }

        for (Future<Integer> answered : answers) {
            assertThat(answered.get()).isPositive();
        }
        grids.forEach(g -> DB.rows("CALL planar.graph.drop($g, false)", "g", g));
        assertThat(Plugin.get().catalogBudget().used()).isLessThanOrEqualTo(before);
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    /** The clients share graph names, so a name may be taken or gone; nothing else may go wrong. */
    private static int mix(List<String> grids, Random random) {
        int answered = 0;
        for (int step = 0; step < 50 * TRIALS; step++) {
            int which = random.nextInt(grids.size());
            String label = grids.get(which);
            long squares = 10L * (19 + which);
            Object g = random.nextInt(4) == 0 ? Map.of("nodeLabels", label) : label;
            Map<String, Object> config = Map.of("engine", random.nextBoolean() ? "dp" : "search");
            try {
                switch (random.nextInt(7)) {
                    case 0 -> DB.rows("CALL planar.graph.drop($g, false)", "g", label);
                    case 1, 2 -> DB.rows("CALL planar.graph.project($g, $g)", "g", label);
                    case 3 ->
                        assertThat(DB.number(SQUARES, "g", g, "config", config)).isEqualTo(squares);
                    case 4 ->
                        assertThat(DB.rows(SQUARES.replace("count", "stream"), "g", g, "config", config))
                                .hasSize((int) squares);
                    case 5 ->
                        assertThat(DB.row("CALL planar.planarity.check($g)", "g", g))
                                .startsWith(true, squares + 1);
                    default ->
                        assertThat(DB.number("CALL planar.connectivity.vertex($g)", "g", g))
                                .isEqualTo(2);
                }
                answered++;
            } catch (QueryExecutionException e) {
                assertThat(e.getMessage()).containsAnyOf("already exists", "no graph named");
            }
        }
        return answered;
    }

    @Test
    void aDroppedGraphServesItsRunningCallAndIsPaidForUntilThatEnds() {
        String g = DB.project(Graphs.grid(50, 50));
        long bytes = DB.number("CALL planar.graph.list($g) YIELD bytes RETURN bytes", "g", g);
        long without = Plugin.get().catalogBudget().used() - bytes;
        try (Transaction transaction = DB.service().beginTx()) {
            Result rows = transaction.execute("CALL planar.match.stream($g, planar.pattern.cycle(4))", Map.of("g", g));
            rows.next();
            DB.rows("CALL planar.graph.drop($g)", "g", g);

            assertThat(Plugin.get().catalogBudget().used()).isGreaterThanOrEqualTo(without + bytes);
            assertThat(Database.rows(rows)).hasSize(49 * 49 - 1);
        }
        assertThat(Plugin.get().catalogBudget().used()).isEqualTo(without);
    }

    /** Each writer adds to a hub and counts at once, while others add and delete there too. */
    @Test
    void withRefreshACallSeesEveryCommitBeforeIt() throws InterruptedException, ExecutionException {
        String g = DB.store(Graphs.grid(10, 10));
        DB.rows("MATCH (a:" + g + " {i: 0}) CREATE (a)-[:KEPT {by: -1}]->(a)-[:PASSING]->(a)");
        DB.rows("CALL planar.graph.project($g, $g, '*', {onChange: 'refresh', relationshipProperties: 'by'})", "g", g);
        List<Future<?>> writers = new ArrayList<>();
        for (long writer = 0; writer < 4; writer++) {
            long by = writer;
            writers.add(clients.submit(() -> {
                for (long added = 1; added <= 25; added++) {
                    Object[] parameters = {"g", g, "by", by, "i", added};
                    write(
                            "MATCH (a:" + g + " {i: 0}), (b:" + g + " {i: $i})"
                                    + " CREATE (a)-[:KEPT {by: $by}]->(b), (a)-[:PASSING {by: -1 - $by}]->(b)",
                            parameters);
                    assertThat(DB.number(
                                    "CALL planar.match.count($g, '()-[{by: $by}]->()', {params: {by: $by}})",
                                    parameters))
                            .isEqualTo(added);
                    write(
                            "MATCH (:" + g + " {i: 0})-[r:PASSING {by: -1 - $by}]->(:" + g + " {i: $i}) DELETE r",
                            parameters);
                }
            }));
        }
        for (Future<?> writer : writers) {
            writer.get();
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    /** Writers at one node may deadlock. */
    private static void write(String query, Object... parameters) {
        while (true) {
            try {
                DB.rows(query, parameters);
                return;
            } catch (TransientFailureException | QueryExecutionException e) {
                assertThat(e.getMessage()).containsIgnoringCase("lock");
            }
        }
    }

    @Test
    void unrelatedWritersNeverMakeAGraphLookStale() throws InterruptedException, ExecutionException {
        String g = DB.store(Graphs.grid(10, 10));
        AtomicBoolean done = new AtomicBoolean();
        List<Future<?>> writers = new ArrayList<>();
        for (int writer = 0; writer < 3; writer++) {
            writers.add(clients.submit(() -> {
                while (!done.get()) {
                    DB.rows("CREATE (n:Noise)-[:E]->(m:Noise) WITH n DETACH DELETE n");
                }
            }));
        }
        try {
            for (int call = 0; call < 300; call++) {
                if (call % 30 == 0) {
                    DB.rows("CALL planar.graph.project($g, $g, 'E', {onChange: 'fail', ifExists: 'replace'})", "g", g);
                }
                assertThat(DB.number(SQUARES, "g", g, "config", null)).isEqualTo(81);
            }
        } finally {
            done.set(true);
        }
        for (Future<?> writer : writers) {
            writer.get();
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    @Test
    void clientsWhoWantTheSamePictureShareOneReading() throws InterruptedException, ExecutionException {
        String g = DB.store(Graphs.grid(100, 100));
        Callable<Object> ask = () -> DB.value(
                "CALL planar.graph.project($g, $g, '*', {ifExists: 'keep', onChange: 'refresh'}) YIELD graphName"
                        + " CALL planar.match.count($g, '()') YIELD count"
                        + " CALL planar.graph.list($g) YIELD creationTime RETURN [count, creationTime]",
                "g",
                g);
        for (long nodes = 10_000; nodes < 10_003; nodes++) {
            Set<Object> answers = new HashSet<>();
            for (Future<Object> answer : clients.invokeAll(Collections.nCopies(8, ask))) {
                answers.add(answer.get());
            }

            assertThat(answers).hasSize(1);
            assertThat(((List<?>) answers.iterator().next()).get(0)).isEqualTo(nodes);
            DB.rows("CREATE (:" + g + ")");
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    @Test
    void writesDuringAProjectionDoNotBreakIt() throws InterruptedException, ExecutionException {
        String g = DB.store(Graphs.grid(50, 50));
        AtomicBoolean done = new AtomicBoolean();
        // Passers-by hang from the grid by one relationship each, so they close no square.
        Future<Integer> writer = clients.submit(() -> {
            int rounds = 0;
            do {
                DB.rows("MATCH (a:" + g + ") WHERE a.i % 9 = 0 CREATE (a)-[:VISIT {w: 1}]->(:Passing {i: -1})");
                DB.rows("MATCH (n:Passing) DETACH DELETE n");
                rounds++;
            } while (!done.get());
            return rounds;
        });
        try {
            Database.await("the writer has begun", () -> DB.number("MATCH (n:Passing) RETURN count(n)") > 0);
            List<String> labels = List.of("Passing", g);
            Map<String, Object> config = Map.of("nodeProperties", "i", "relationshipProperties", "w");
            for (int round = 0; round < 40; round++) {
                DB.rows("CALL planar.graph.project.estimate($labels, '*', $c)", "labels", labels, "c", config);
                DB.rows("CALL planar.graph.project($g, $labels, '*', $c)", "g", g, "labels", labels, "c", config);
                assertThat(DB.number(SQUARES, "g", g, "config", null)).isEqualTo(49L * 49);
                DB.rows("CALL planar.graph.drop($g)", "g", g);
            }
        } finally {
            done.set(true);
        }
        assertThat(writer.get()).isPositive();
    }
}
