package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import planar.catalog.Catalog;
import planar.catalog.NamedGraph;
import planar.catalog.Owner;
import planar.procedures.call.Plugin;
import planar.testing.Database;
import planar.testing.Graphs;

/** Checks that asking after each write whether a graph is touched takes time in proportion to the writes. */
class UncommittedWritesIT {
    private static final Database DB = Database.shared();
    private static final int WRITES = 20_000;

    /** Returns the last answer. The watch checks for cancellation after a fixed amount of work, which is counted. */
    private static boolean writeAndAsk(int graphSize, long mostChecks, BiConsumer<Transaction, List<Node>> write) {
        String g = DB.store(Graphs.path(graphSize));
        DB.rows("CALL planar.graph.project($g, $g, '*', {nodeProperties: 'i'})", "g", g);
        AtomicLong checks = new AtomicLong();
        boolean stale = false;
        try (Transaction transaction = DB.service().beginTx()) {
            Session session = new Session(transaction);
            NamedGraph graph =
                    Plugin.get().catalog().listAll(Owner.of("", DB.service().databaseName(), session)).stream()
                            .map(Catalog.Owned::graph)
                            .filter(named -> named.name().equals(g))
                            .findAny()
                            .orElseThrow();
            List<Node> nodes = transaction.findNodes(Label.label(g)).stream().toList();
            for (int i = 0; i < WRITES; i++) {
                write.accept(transaction, nodes.subList(i % graphSize, graphSize));
                stale = graph.isStaleTo(session, session.now(), checks::incrementAndGet);
            }
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
        assertThat(checks.get()).isLessThan(mostChecks);
        return stale;
    }

    @Test
    void writesBesideASmallGraphCostLittle() {
        assertThat(writeAndAsk(4, 100, (transaction, nodes) -> {
                    Node other = transaction.createNode(Label.label("Elsewhere"));
                    other.setProperty("i", 1);
                    other.createRelationshipTo(other, RelationshipType.withName("E"));
                }))
                .isFalse();
    }

    @Test
    void writesThatAreTooManyToTellCountAsTouching() {
        assertThat(writeAndAsk(
                        WRITES, 6000, (transaction, nodes) -> nodes.get(0).setProperty("other", 1)))
                .isTrue();
    }
}
