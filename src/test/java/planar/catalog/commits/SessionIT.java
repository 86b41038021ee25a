package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import planar.testing.Database;

class SessionIT {
    @Test
    void withoutTheKernelOnlyStalenessIsLost() {
        try (Database database = new Database(false, Map.of())) {
            // The database is forgotten, and then fails to link.
            DatabaseLink.serve(database::service).run();
            DatabaseLink.serve(() -> {
                throw new NoClassDefFoundError("SomeKernelType");
            });
            database.rows("CREATE (:Town)-[:ROAD]->(:Town)");
            database.rows("CALL planar.graph.project('g')");

            assertThat(database.row("CALL planar.graph.list('g') YIELD stale"
                            + " CALL planar.match.exists('g', '()--()') YIELD nodes, stats"
                            + " RETURN stale, stats.stale, size(nodes)"))
                    .containsExactly(null, null, 2L);
            assertThatThrownBy(() -> database.rows("CALL planar.graph.project('h', '*', '*', {onChange: 'refresh'})"))
                    .hasMessageContainingAll("`onChange`", "SomeKernelType");
            database.rows("MATCH ()-[r]->() DELETE r");
            assertThat(database.number("CALL planar.graph.refresh('g') YIELD edgeCount RETURN edgeCount"))
                    .isZero();
            database.rows("CALL planar.graph.drop('g')");
        }
    }
}
