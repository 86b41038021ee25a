package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
        for (int step = 0; step < 50; step++) {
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
                // Reads are only read-committed: a relationship that is deleted under a scan may hide its neighbours.
                assertThat(DB.number(SQUARES, "g", g, "config", null)).isBetween(2000L, 49L * 49);
                DB.rows("CALL planar.graph.drop($g)", "g", g);
            }
        } finally {
            done.set(true);
        }
        assertThat(writer.get()).isPositive();
    }
}
