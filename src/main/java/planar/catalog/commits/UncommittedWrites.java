package planar.catalog.commits;

import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.eclipse.collections.api.set.primitive.LongSet;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.storageengine.api.txstate.EntityState;
import org.neo4j.storageengine.api.txstate.NodeState;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import org.neo4j.storageengine.api.txstate.RelationshipState;
import planar.catalog.commits.Change.Topic;
import planar.catalog.commits.Change.WriteKind;
import planar.projection.NodeIds;
import planar.projection.Selection;
import planar.projection.StoreIds;

/**
 * Tells whether one open transaction's writes touch one graph, by reading the kernel's transaction state, which has no
 * public API. Only that transaction's thread may use it.
 *
 * <p>The state keeps no order, so each new revision is examined afresh. Labels and types that the graph does not follow
 * cost nothing, and the rest costs the smaller of the writes and the graph. Where both are large, a call after each
 * write would still take quadratic time. So the work is limited in proportion to the writes, and past that limit they
 * count as touching the graph. Nothing is collected, so this takes no memory.
 */
final class UncommittedWrites {
    /** A step looks at one id. This many take about half a second. */
    private static final long FREE_STEPS = 1 << 26;

    /** This many steps take about as long as one write. */
    private static final long STEPS_PER_WRITE = 1024;

    /** What reading an entity from the store costs, in steps. */
    private static final long READ_STEPS = 64;

    private static final int STEPS_PER_CHECK = 1 << 14;
    private static final long NO_ID = -1;

    private final Transaction transaction;
    private final GraphDatabaseService database;
    private final ReadableTransactionState state;
    private final TokenRead tokens;
    private final GraphScope scope;
    private final NodeIds held;
    private final boolean seesOtherRelationships;
    private final LabelNeeds needs = new LabelNeeds();

    private Runnable check = () -> {};
    private long examinedRevision;
    private boolean touches;
    private long steps;
    private long stepLimit;
    private long nextCheck;

    /** The transaction must have written something. {@code held} are the graph's nodes. */
    UncommittedWrites(Transaction transaction, GraphDatabaseService database, GraphScope scope, NodeIds held) {
        this.transaction = transaction;
        this.database = database;
        this.scope = scope;
        this.held = held;
        KernelTransaction kernel = KernelAccess.of(transaction);
        state = ((TxStateHolder) kernel).txState();
        tokens = kernel.tokenRead();
        seesOtherRelationships = scope.looksBeyondItsNodes(new Topic(WriteKind.RELATIONSHIP_CREATED, "", ""));
        needs.replace(LabelNeeds.Need.NONE, scope.labelNeed());
    }

    /** Tests whether the writes up to this revision may have changed the graph. Once true, it stays true. */
    boolean touchGraph(long revision, Runnable checkCancelled) {
        if (!touches && revision != examinedRevision) {
            check = checkCancelled;
            stepLimit = FREE_STEPS + STEPS_PER_WRITE * revision;
            touches = byNodes() || byLabels() || byNodeProperties() || byRelationships() || byRelationshipProperties();
            examinedRevision = revision;
            check = () -> {};
        }
        return touches;
    }

    private boolean byNodes() {
        var changed = state.addedAndRemovedNodes();
        return anyNode(
                        new Topic(WriteKind.NODE_CREATED, "", ""),
                        changed.getAdded(),
                        id -> counts(to -> to.nodeCreated(id)))
                || anyNode(
                        new Topic(WriteKind.NODE_DELETED, "", ""),
                        changed.getRemoved(),
                        id -> counts(to -> to.nodeDeleted(id)));
    }

    private boolean byLabels() {
        for (Label label : transaction.getAllLabels()) {
            var changed = state.nodesWithLabelChanged(tokens.nodeLabel(label.name()));
            Topic topic = new Topic(WriteKind.LABEL, label.name(), "");
            // A new node matters only through a label that selects it, and then the first one ends the search.
            LongPredicate test = id -> (scope.selects(topic) || !state.nodeIsAddedInThisBatch(id))
                    && countsAtNode(id, (to, node) -> to.labelChanged(node, label.name()));
            if (anyNode(topic, changed.getAdded(), test) || anyNode(topic, changed.getRemoved(), test)) {
                return true;
            }
        }
        return false;
    }

    private boolean byNodeProperties() {
        for (String key : scope.nodeKeys()) {
            Predicate<EntityState> writesKey = writerOf(key);
            Predicate<NodeState> test = edited ->
                    writesKey.test(edited) && countsAtNode(edited.getId(), (to, node) -> to.propertyChanged(node, key));
            boolean found = scope.looksBeyondItsNodes(new Topic(WriteKind.NODE_PROPERTY, key, ""))
                    ? any(state.modifiedNodes(), test)
                    : anyEditedNodeOfGraph(test);
            if (found) {
                return true;
            }
        }
        return false;
    }

    private boolean byRelationships() {
        if (state.addedAndRemovedRelationships().isEmpty()) {
            return false;
        }
        // Creating or deleting a relationship gives both its end nodes a transaction state.
        if (!seesOtherRelationships && !anyEditedNodeOfGraph(edited -> true)) {
            return false;
        }
        for (RelationshipType type : transaction.getAllRelationshipTypes()) {
            if (scope.follows(new Topic(WriteKind.RELATIONSHIP_CREATED, "", type.name()))) {
                var changed = state.relationshipsWithTypeChanged(tokens.relationshipType(type.name()));
                if (anyId(changed.getAdded(), this::countsAsCreated) || anyDeleted(changed.getRemoved())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean countsAsCreated(long id) {
        boolean[] mayCount = {false};
        state.relationshipVisit(
                id,
                (same, type, start, end) ->
                        mayCount[0] = seesOtherRelationships || (held.contains(start) && held.contains(end)));
        return mayCount[0] && countsAtRelationship(transaction, id, ChangeRecorder::relationshipCreated);
    }

    /** Tests deleted relationships in another transaction, since this one's state does not keep their ends. */
    private boolean anyDeleted(LongSet ids) {
        if (ids.isEmpty()) {
            return false;
        }
        try (Transaction other = database.beginTx(0, TimeUnit.SECONDS)) {
            return anyId(ids, id -> countsAtRelationship(other, id, ChangeRecorder::relationshipDeleted));
        }
    }

    private boolean byRelationshipProperties() {
        for (String key : scope.relationshipKeys()) {
            Predicate<EntityState> writesKey = writerOf(key);
            Predicate<RelationshipState> test = edited -> writesKey.test(edited)
                    && countsAtRelationship(transaction, edited.getId(), (to, found) -> to.propertyChanged(found, key));
            if (any(state.modifiedRelationships(), test)) {
                return true;
            }
        }
        return false;
    }

    private Predicate<EntityState> writerOf(String key) {
        if (key.equals(Selection.ALL)) {
            return EntityState::hasPropertyChanges;
        }
        int token = tokens.propertyKey(key);
        return entity -> entity.isPropertyAdded(token) || entity.isPropertyChangedOrRemoved(token);
    }

    /** Tests the given nodes, skipping those at which a write on this topic cannot matter. */
    private boolean anyNode(Topic topic, LongSet ids, LongPredicate test) {
        if (!scope.follows(topic)) {
            return false;
        }
        if (scope.looksBeyondItsNodes(topic)) {
            return anyId(ids, test);
        }
        return ids.size() < held.size()
                ? anyId(ids, id -> held.contains(id) && test.test(id))
                : anyNodeOfGraph(id -> ids.contains(id) && test.test(id));
    }

    /** Tests the graph's edited nodes. The revision bounds the number of edited nodes, which is not known. */
    private boolean anyEditedNodeOfGraph(Predicate<NodeState> test) {
        NodeState unedited = state.getNodeState(NO_ID);
        return state.getDataRevision() < held.size()
                ? any(state.modifiedNodes(), edited -> held.contains(edited.getId()) && test.test(edited))
                : anyNodeOfGraph(id -> state.getNodeState(id) != unedited && test.test(state.getNodeState(id)));
    }

    private boolean anyNodeOfGraph(LongPredicate test) {
        for (int i = 0; i < held.size(); i++) {
            if (exceedsLimit(1) || test.test(held.id(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean anyId(LongSet ids, LongPredicate test) {
        return ids.notEmpty() && ids.anySatisfy(id -> exceedsLimit(1) || test.test(id));
    }

    private <T> boolean any(Iterable<T> states, Predicate<T> test) {
        for (T edited : states) {
            if (exceedsLimit(1) || test.test(edited)) {
                return true;
            }
        }
        return false;
    }

    private boolean exceedsLimit(long more) {
        steps += more;
        if (steps >= nextCheck) {
            nextCheck = steps + STEPS_PER_CHECK;
            check.run();
        }
        return steps > stepLimit;
    }

    private boolean countsAtNode(long id, BiConsumer<ChangeRecorder, Node> write) {
        Node node = StoreIds.node(transaction, id);
        return node != null && counts(recorder -> write.accept(recorder, node));
    }

    private boolean countsAtRelationship(Transaction reader, long id, BiConsumer<ChangeRecorder, Relationship> write) {
        Relationship relationship = StoreIds.relationship(reader, id);
        return relationship != null && counts(recorder -> write.accept(recorder, relationship));
    }

    /** Tests whether one write would make the graph stale if it were committed. */
    private boolean counts(Consumer<ChangeRecorder> write) {
        Change change = new Change(0, 0);
        write.accept(new ChangeRecorder(change, needs));
        return exceedsLimit(READ_STEPS) || scope.isTouchedBy(change, held);
    }
}
