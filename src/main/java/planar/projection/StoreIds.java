package planar.projection;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** Wraps every use of Neo4j's numeric ids. They are deprecated, but an element id is a string of 40 bytes or more. */
@SuppressWarnings({"deprecation", "removal"})
public final class StoreIds {
    private StoreIds() {}

    public static long of(Entity entity) {
        return entity.getId();
    }

    public static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    public static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    /** Returns the node with this id, or null if the transaction sees none. */
    public static @Nullable Node node(Transaction transaction, long id) {
        try {
            return transaction.getNodeById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }

    /** Returns the relationship with this id, or null if the transaction sees none. */
    public static @Nullable Relationship relationship(Transaction transaction, long id) {
        try {
            return transaction.getRelationshipById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }
}
