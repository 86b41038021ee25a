package planar.catalog.commits;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.storageengine.api.txstate.EntityState;
import org.neo4j.storageengine.api.txstate.NodeState;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import org.neo4j.storageengine.api.txstate.RelationshipState;
import planar.projection.Entities;
import planar.projection.StoreIds;

/** Reads what an open transaction has written from the kernel's state of it, which no public type shows. */
final class UncommittedWrites {
    private final Transaction transaction;
    private final ReadableTransactionState state;
    private final TokenRead tokens;

    /** The transaction must have written something. */
    UncommittedWrites(Transaction transaction) {
        this.transaction = transaction;
        KernelTransaction kernel = Kernel.of(transaction);
        state = ((TxStateHolder) kernel).txState();
        tokens = kernel.tokenRead();
    }

    boolean deletes(Entities.Kind kind, long id) {
        return kind == Entities.Kind.NODE
                ? state.nodeIsDeletedInThisBatch(id)
                : state.relationshipIsDeletedInThisBatch(id);
    }

    /** The writes as a commit would report them, but for properties that the scope does not follow. */
    Change asChange(Scope scope, GraphDatabaseService database) {
        Change change = new Change(0, 0);
        LabelNeeds needs = new LabelNeeds();
        needs.replace(LabelNeeds.Need.NONE, scope.labelNeed());
        ChangeRecorder recorder = new ChangeRecorder(change, needs);
        state.addedAndRemovedNodes().getAdded().each(recorder::nodeCreated);
        state.addedAndRemovedNodes().getRemoved().each(recorder::nodeDeleted);
        for (Label label : transaction.getAllLabels()) {
            var changed = state.nodesWithLabelChanged(tokens.nodeLabel(label.name()));
            changed.getAdded().each(id -> withNode(id, node -> recorder.labelChanged(node, label.name())));
            changed.getRemoved().each(id -> withNode(id, node -> recorder.labelChanged(node, label.name())));
        }
        for (String key : scope.contents().nodeProperties()) {
            for (NodeState edited : state.modifiedNodes()) {
                if (hasWritten(edited, key)) {
                    withNode(edited.getId(), node -> recorder.propertyChanged(node, key));
                }
            }
        }
        for (String key : scope.contents().relationshipProperties()) {
            for (RelationshipState edited : state.modifiedRelationships()) {
                if (hasWritten(edited, key)) {
                    withRelationship(transaction, edited.getId(), found -> recorder.propertyChanged(found, key));
                }
            }
        }
        state.addedAndRemovedRelationships()
                .getAdded()
                .each(id -> withRelationship(transaction, id, recorder::relationshipCreated));
        if (state.addedAndRemovedRelationships().getRemoved().notEmpty()) {
            // The state does not keep their types and ends, but every other transaction can still read those.
            try (Transaction other = database.beginTx(0, TimeUnit.SECONDS)) {
                state.addedAndRemovedRelationships()
                        .getRemoved()
                        .each(id -> withRelationship(other, id, recorder::relationshipDeleted));
            }
        }
        return change;
    }

    private boolean hasWritten(EntityState entity, String key) {
        int token = tokens.propertyKey(key);
        return entity.isPropertyAdded(token) || entity.isPropertyChangedOrRemoved(token);
    }

    private void withNode(long id, Consumer<Node> action) {
        Node node = StoreIds.node(transaction, id);
        if (node != null) {
            action.accept(node);
        }
    }

    private static void withRelationship(Transaction reader, long id, Consumer<Relationship> action) {
        Relationship relationship = StoreIds.relationship(reader, id);
        if (relationship != null) {
            action.accept(relationship);
        }
    }
}
