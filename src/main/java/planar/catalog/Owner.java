package planar.catalog;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import planar.catalog.commits.Session;
import planar.projection.StoreIds;

/**
 * The user and database whose graphs a call may see. A database is known by its id as well as its name, so a new one
 * with an old name starts with no graphs.
 */
public record Owner(String user, String database, Object storeId) {
    /**
     * Caches the store id by database name, for when the kernel cannot be reached. Asking for the store id takes a
     * query, which is too slow for one call on each row. An element id names its database, so while one node keeps its
     * element id the answer is the same as before.
     */
    private static final Map<String, Witness> WITNESSES = new ConcurrentHashMap<>();

    private record Witness(long nodeId, String elementId, String storeId) {}

    /** Returns the owner that is another user of the same database. */
    public Owner withUser(String other) {
        return new Owner(other, database, storeId);
    }

    public static Owner of(String user, String database, Session session) {
        UUID id = session.databaseId();
        return id != null ? new Owner(user, database, id) : withoutKernel(user, database, session.transaction());
    }

    private static Owner withoutKernel(String user, String database, Transaction transaction) {
        Witness witness = WITNESSES.get(database);
        if (witness != null) {
            Node node = StoreIds.node(transaction, witness.nodeId());
            if (node != null && node.getElementId().equals(witness.elementId())) {
                return new Owner(user, database, witness.storeId());
            }
        }
        String storeId;
        try (Result info = transaction.execute("CALL db.info() YIELD id RETURN id")) {
            storeId = String.valueOf(info.next().get("id"));
        }
        try (ResourceIterable<Node> all = transaction.getAllNodes();
                ResourceIterator<Node> nodes = all.iterator()) {
            if (nodes.hasNext()) {
                Node node = nodes.next();
                WITNESSES.put(database, new Witness(StoreIds.of(node), node.getElementId(), storeId));
            }
        }
        return new Owner(user, database, storeId);
    }
}
