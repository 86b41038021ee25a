package planar.catalog.commits;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.event.LabelEntry;
import org.neo4j.graphdb.event.PropertyEntry;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.internal.event.GlobalTransactionEventListeners;
import org.neo4j.kernel.internal.event.InternalTransactionEventListener;
import planar.projection.StoreIds;

/**
 * Reports commits to a {@link Journal}, on their writers' threads. Only an internal listener is told of the commits
 * that create a token or change the schema, whose ids would otherwise look like writes that went unseen. It never fails
 * a commit: one that it cannot read counts as unseen.
 */
final class CommitListener extends InternalTransactionEventListener.Adapter<CommitListener.@Nullable Commit> {
    private final Journal journal;
    private final GlobalTransactionEventListeners listeners;
    private final String databaseName;

    /** {@code unaltered} tells whether the listeners after this one have left the transaction as it was. */
    record Commit(Journal.Ticket ticket, Change change, BooleanSupplier unaltered) {}

    CommitListener(Journal journal, GlobalTransactionEventListeners listeners, String databaseName) {
        this.journal = journal;
        this.listeners = listeners;
        this.databaseName = databaseName;
    }

    /** Overrides a method of newer versions, which then do not load the old values and labels for us. */
    public Set<?> transactionDataSelection() {
        return Set.of();
    }

    @Override
    public @Nullable Commit beforeCommit(
            TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {
        try {
            long revision = KernelAccess.revision(transaction);
            Change change = new Change(transaction.getTransactionSequenceNumber(), revision);
            if (revision == 0) {
                return new Commit(journal.begin(), change, () -> true);
            }
            change.incomplete = othersMayWrite();
            record(data, new ChangeRecorder(change, journal.labelNeeds));
            var state = ((TxStateHolder) transaction).txState();
            return new Commit(journal.begin(), change, () -> state.getDataRevision() == revision);
        } catch (RuntimeException | LinkageError unreadable) {
            return null;
        }
    }

    private static void record(TransactionData data, ChangeRecorder recorder) {
        data.createdNodes().forEach(node -> recorder.nodeCreated(StoreIds.of(node)));
        data.deletedNodes().forEach(node -> recorder.nodeDeleted(StoreIds.of(node)));
        for (Iterable<LabelEntry> edits : List.of(data.assignedLabels(), data.removedLabels())) {
            for (LabelEntry entry : edits) {
                if (!data.isDeleted(entry.node())) {
                    recorder.labelChanged(entry.node(), entry.label().name());
                }
            }
        }
        for (Iterable<PropertyEntry<Node>> edits :
                List.of(data.assignedNodeProperties(), data.removedNodeProperties())) {
            for (PropertyEntry<Node> edit : edits) {
                if (!data.isDeleted(edit.entity())) {
                    recorder.propertyChanged(edit.entity(), edit.key());
                }
            }
        }
        data.createdRelationships().forEach(recorder::relationshipCreated);
        data.deletedRelationships().forEach(recorder::relationshipDeleted);
        for (Iterable<PropertyEntry<Relationship>> edits :
                List.of(data.assignedRelationshipProperties(), data.removedRelationshipProperties())) {
            for (PropertyEntry<Relationship> edit : edits) {
                if (!data.isDeleted(edit.entity())) {
                    recorder.propertyChanged(edit.entity(), edit.key());
                }
            }
        }
    }

    /** Tests for an earlier third-party listener, whose label and property writes Neo4j would not report to us. */
    boolean othersMayWrite() {
        for (TransactionEventListener<?> other : listeners.getDatabaseTransactionEventListeners(databaseName)) {
            if (other instanceof CommitListener) {
                break;
            }
            String type = other.getClass().getName();
            if (!type.startsWith("org.neo4j.") && !type.startsWith("com.neo4j.")) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void afterCommit(TransactionData data, @Nullable Commit commit, GraphDatabaseService database) {
        if (commit != null) {
            try {
                if (commit.unaltered().getAsBoolean()) {
                    journal.report(data.getTransactionId(), commit.change());
                }
            } catch (RuntimeException | LinkageError unreadable) {
                // The commit is not reported, so it counts as unseen.
            } finally {
                journal.end(commit.ticket());
            }
        }
    }

    @Override
    public void afterRollback(TransactionData data, @Nullable Commit commit, GraphDatabaseService database) {
        if (commit != null) {
            journal.end(commit.ticket());
        }
    }
}
