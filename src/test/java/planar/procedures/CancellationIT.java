package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import planar.procedures.call.Plugin;
import planar.runtime.MemoryBudget;
import planar.runtime.Workers;
import planar.testing.Database;
import planar.testing.Graphs;

/** Each call here would run for years if it were not stopped. */
class CancellationIT {
    private static final Database DB = Database.shared();
    private static final Map<String, Object> DENSE = Map.of("g", DB.project(Graphs.random(300, 9000, 1)));
    private static final String COUNT =
            "CALL planar.match.count($g, planar.pattern.cycle(14), {engine: 'search', concurrency: 4})";
    private static final String STREAM = "CALL planar.match.stream($g, planar.pattern.cycle(9)) YIELD nodes ";

    private final ExecutorService clients = Executors.newCachedThreadPool();

    @AfterEach
    void nothingIsLeftBehind() {
        clients.shutdown();
        assertThat(DB.rows("CALL planar.listProgress()")).isEmpty();
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {COUNT, STREAM + "RETURN count(*)"})
    void aCallShowsItsProgressUntilItIsTerminated(String query) throws InterruptedException {
        Future<?> call = clients.submit(() -> DB.rows(query, "g", DENSE.get("g")));
        Database.await(
                "the call is at work",
                () -> DB.rows("CALL planar.listProgress()").stream()
                        .anyMatch(row -> DENSE.get("g").equals(row.get(1)) && (Long) row.get(4) > 0));

        List<Object> progress = DB.row("CALL planar.listProgress()");
        assertThat(query).contains((String) progress.get(0));
        assertThat((String) progress.get(2)).isNotBlank();
        assertThat((Double) progress.get(3)).isBetween(0.0, 100.0);
        DB.rows("SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery WHERE currentQuery STARTS WITH 'CALL planar'"
                + " TERMINATE TRANSACTIONS id YIELD message RETURN message");
        assertThatThrownBy(call::get).hasMessageContaining("terminated");
    }

    @Test
    void aTimeoutStopsACall() {
        try (Transaction transaction = DB.service().beginTx(300, TimeUnit.MILLISECONDS)) {
            assertThatThrownBy(() -> Database.rows(transaction.execute(COUNT, DENSE)))
                    .hasMessageContaining("timeout");
        }
    }

    @Test
    void aTerminatedStreamThatNobodyReadsLosesItsMemory() {
        try (Transaction transaction = DB.service().beginTx()) {
            Result rows = openStream(transaction, Map.of("g", Map.of("nodeLabels", DENSE.get("g"))));
            assertThat(DB.rows("CALL planar.listProgress()")).hasSize(1);
            assertThat(Plugin.get().workBudget().used()).isPositive();
            transaction.terminate();

            // The rest of the budget is taken, so this call can have only what the stream gives up.
            MemoryBudget budget = Plugin.get().workBudget();
            long rest = budget.limit() - budget.used();
            assertThat(budget.tryReserve(rest)).isTrue();
            try {
                assertThat(DB.number("CALL planar.match.count($g, '()')", "g", DENSE.get("g")))
                        .isEqualTo(300);
            } finally {
                budget.release(rest);
            }
            assertThat(budget.used()).isZero();
            assertThatThrownBy(() -> Database.rows(rows)).hasMessageContaining("terminated");
        }
    }

    @Test
    void aThousandAbandonedCallsLeaveNoThreadAndNoMemory() throws InterruptedException {
        for (int i = 0; i < 1000; i++) {
            try (Transaction transaction = DB.service().beginTx()) {
                switch (i % 4) {
                    case 0 -> terminateAtWork(transaction);
                    case 1 ->
                        assertThat(Database.rows(transaction.execute(STREAM + "RETURN 1 LIMIT 3", DENSE)))
                                .hasSize(3);
                    case 2 -> {
                        openStream(transaction, DENSE).close();
                        assertThat(Plugin.get().running()).isEmpty();
                    }
                    default -> openStream(transaction, Map.of("g", Map.of("nodeLabels", DENSE.get("g"))));
                }
            }
        }
        Database.await("the workers have ended", () -> workers() == 0);
    }

    @Test
    void longCallsShareOnePoolAndDoNotStarveAShortOne() throws InterruptedException {
        String grid = DB.project(Graphs.grid(100, 100));
        List<Transaction> transactions = new ArrayList<>();
        List<Future<?>> calls = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            Transaction transaction = DB.service().beginTx();
            transactions.add(transaction);
            calls.add(clients.submit(() -> Database.rows(transaction.execute(COUNT, DENSE))));
        }
        Database.await("all are at work", () -> Plugin.get().running().size() == 6 && workers() > 0);

        assertThat(DB.number("CALL planar.match.count($g, planar.pattern.cycle(4))", "g", grid))
                .isEqualTo(99 * 99);
        assertThat(workers()).isLessThanOrEqualTo(2L * Math.max(2, Plugin.CORES));
        assertThat(calls).noneMatch(Future::isDone);
        transactions.forEach(Transaction::terminate);
        calls.forEach(call -> assertThatThrownBy(call::get).hasMessageContaining("terminated"));
        transactions.forEach(Transaction::close);
    }

    private void terminateAtWork(Transaction transaction) {
        clients.submit(() -> {
            Database.await("the call has started", () -> !Plugin.get().running().isEmpty());
            transaction.terminate();
            return null;
        });
        assertThatThrownBy(() -> Database.rows(transaction.execute(COUNT, DENSE)))
                .hasMessageContaining("terminated");
    }

    private static Result openStream(Transaction transaction, Map<String, Object> graph) {
        Result rows = transaction.execute(STREAM + "RETURN nodes", graph);
        rows.next();
        assertThat(Plugin.get().running()).hasSize(1);
        return rows;
    }

    private static long workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(Workers.THREAD_PREFIX))
                .count();
    }
}
