package planar.catalog.commits;

import java.util.Objects;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import planar.projection.Contents;
import planar.projection.NodeIds;
import planar.projection.identity.Entities;
import planar.projection.identity.Snapshot;

/**
 * A transaction, with the journal of its database. If the kernel cannot be reached there is no journal, and the public
 * methods assume the worst, except that {@link #undisturbed} assumes no writers and {@link #attach} throws.
 */
public final class Session {
    private final Transaction transaction;
    /** Null where the kernel cannot be reached. */
    private final @Nullable DatabaseLink link;

    private final @Nullable Journal journal;
    private final long number;

    public Session(Transaction transaction) {
        this.transaction = transaction;
        link = DatabaseLink.of(transaction);
        journal = link == null ? null : link.journal(transaction);
        number = journal == null ? 0 : KernelAccess.number(transaction);
    }

    public Transaction transaction() {
        return transaction;
    }

    /** Tests whether the plugin can tell when this database has changed. */
    public boolean followsCommits() {
        return journal != null;
    }

    /** Null where the kernel cannot be reached. */
    public @Nullable UUID databaseId() {
        return link == null ? null : link.id;
    }

    public long number() {
        return number;
    }

    /** Returns the most recent reason why a database's commits could not be followed. */
    public static String failure() {
        return DatabaseLink.failure();
    }

    /** Returns the transaction's {@link KernelAccess#revision}. There must be a journal. */
    long revision() {
        return KernelAccess.revision(transaction);
    }

    /** Starts a watch on what the transaction is about to read, if there is a journal. */
    public @Nullable Watch watch(Runnable check) {
        return journal == null ? null : journal.watch(check);
    }

    /** Starts a watch on what the transaction has been reading since it began, if there is a journal. */
    public @Nullable Watch watchSinceStart(Runnable check) {
        return journal == null || link == null
                ? null
                : journal.watchSince(link.kernel.appliedBefore(transaction), check);
    }

    /** Attaches the snapshot that this transaction has read to a watch. {@code onStop} runs when the database stops. */
    public void attach(Watch watch, Snapshot snapshot, GraphScope scope, Runnable onStop) {
        watch.attach(snapshot, scope, number, revision());
        Objects.requireNonNull(journal).onStop(onStop);
    }

    /** Starts to compare the transaction's writes with a graph's nodes. It must have written something. */
    UncommittedWrites uncommitted(GraphScope scope, NodeIds held) {
        return new UncommittedWrites(transaction, Objects.requireNonNull(link).database, scope, held);
    }

    /** Tests whether the transaction itself may have deleted an entity. */
    public boolean mayHaveDeleted(Entities.EntityKind kind, long id) {
        try {
            return mayHaveWritten() && (journal == null || KernelAccess.deletes(transaction, kind, id));
        } catch (LinkageError unreadable) {
            return true;
        }
    }

    /** Tests whether privileges may hide any node, relationship, or value of these properties from the transaction. */
    public boolean isRestricted(Contents contents) {
        return journal == null || !Privileges.allowReadingAll(KernelAccess.of(transaction), contents);
    }

    /** Returns a test that is true only if no commit has been under way since this call. */
    public BooleanSupplier stillQuiet() {
        if (journal == null) {
            return () -> false;
        }
        long applied = journal.store().lastApplied();
        return () -> now() == applied;
    }

    /** Returns the id of the latest commit, which a call takes as its start. */
    public long now() {
        return journal == null ? 0 : journal.store().lastCommitted();
    }

    boolean mayHaveWritten() {
        return journal == null || KernelAccess.revision(transaction) != 0;
    }

    /** Tests whether two sessions are known to have the same transaction. Thread-safe. */
    public boolean isSameTransaction(Session other) {
        return journal != null && journal == other.journal && number == other.number;
    }

    /** Registers an action to run when the transaction ends, if there is a journal. The result unregisters it. */
    public Runnable atEnd(Runnable action) {
        return journal == null ? () -> {} : KernelAccess.atEnd(transaction, action);
    }

    /** Returns a test that no commit has been under way since its previous use. Without a journal it always passes. */
    public BooleanSupplier undisturbed() {
        if (journal == null) {
            return () -> true;
        }
        Store store = journal.store();
        return new BooleanSupplier() {
            private long applied = store.lastApplied();

            @Override
            public boolean getAsBoolean() {
                if (store.lastCommitted() == applied) {
                    return true;
                }
                applied = store.lastApplied();
                return false;
            }
        };
    }
}
