package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.procedures.call.Plugin;
import planar.testing.Database;
import planar.testing.Graphs;

class TransactionMemoryIT {
    private static final Database DB = new Database(false, Map.of("db.memory.transaction.max", "8m"));
    private static final String MESH = DB.project(Graphs.mesh(30, 30, 1, 1));

    @BeforeAll
    static void storeLongLists() {
        DB.rows(
                "UNWIND range(1, 100) AS i CALL (i) { CREATE (:Bulky {list: range(i, i + 20000)}) } IN TRANSACTIONS OF 9 ROWS");
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL planar.graph.project('large', 'Bulky', '*', {nodeProperties: 'list'})",
                "MATCH (a), (b) RETURN planar.graph.project('large', a, b)",
                "CALL planar.match.count($g, planar.pattern.path(12), {engine: 'dp'})"
            })
    void workingMemoryCountsTowardTheTransactionsLimit(String query) {
        assertThatThrownBy(() -> DB.rows(query, "g", MESH)).hasMessageContaining("db.memory.transaction.max");
        assertThat(DB.value("RETURN planar.graph.exists('large')")).isEqualTo(false);
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{limit: 1}) YIELD nodes RETURN nodes", "{}) YIELD nodes RETURN nodes LIMIT 1"})
    void aStreamThatIsCutShortOnEachRowGivesItsMemoryBack(String rest) {
        assertThat(DB.number(
                        "UNWIND range(1, 2000) AS i CALL (i) { CALL planar.match.stream($g, '()--()--()', " + rest
                                + " } RETURN count(nodes)",
                        "g",
                        MESH))
                .isEqualTo(2000);
    }

    @Test
    void eachOfManyCallsInOneQueryGivesItsMemoryBack() {
        assertThat(DB.number(
                        "UNWIND range(1, 300) AS i CALL planar.connectivity.vertex({nodeLabels: $g}) YIELD cut"
                                + " RETURN count(cut)",
                        "g",
                        MESH))
                .isEqualTo(300);
    }
}
