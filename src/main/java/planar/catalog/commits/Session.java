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
 * A transaction, with the journal of its database. Where the {@link KernelAccess} cannot be reached there is no journal, and
 * the public methods give the answer that claims least, apart from {@link #undisturbed} and {@link #attach}.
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

    /** Whether the plugin can tell when this database has changed. */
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

    /** Why commits cannot be followed, where they cannot. */
    public static String failure() {
        return DatabaseLink.failure();
    }

    /** Zero until the transaction writes data, and different after each write. There must be a journal. */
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

    /** Gives a watch the snapshot that this transaction has read. {@code onStop} follows the database's stop. */
    public void attach(Watch watch, Snapshot snapshot, GraphScope scope, Runnable onStop) {
        watch.attach(snapshot, scope, number, revision());
        Objects.requireNonNull(journal).onStop(onStop);
    }

    /** Starts to compare the transaction's writes with a graph's nodes. It must have written something. */
    UncommittedWrites uncommitted(GraphScope scope, NodeIds held) {
        return new UncommittedWrites(transaction, Objects.requireNonNull(link).database, scope, held);
    }

    /** Whether the transaction itself may have deleted an entity. */
    public boolean mayHaveDeleted(Entities.EntityKind kind, long id) {
        try {
            return mayHaveWritten() && (journal == null || KernelAccess.deletes(transaction, kind, id));
        } catch (LinkageError unreadable) {
            return true;
        }
    }

    /** Whether privileges may hide from the transaction some node, relationship, or value of these properties. */
    public boolean isRestricted(Contents contents) {
        return journal == null || !Privileges.allowReadingAll(KernelAccess.of(transaction), contents);
    }

    /** Tells whether it is known that no commit has been under way since this method was called. */
    public BooleanSupplier stillQuiet() {
        if (journal == null) {
            return () -> false;
        }
        long applied = journal.store().lastApplied();
        return () -> now() == applied;
    }

    /** The id of the latest commit, which a call takes as its start. */
    public long now() {
        return journal == null ? 0 : journal.store().lastCommitted();
    }

    boolean mayHaveWritten() {
        return journal == null || KernelAccess.revision(transaction) != 0;
    }

    /** Any thread may ask. */
    public boolean isSameTransaction(Session other) {
        return journal != null && journal == other.journal && number == other.number;
    }

    /** Has an action run when the transaction ends, if that can be arranged. The result calls it off. */
    public Runnable atEnd(Runnable action) {
        return journal == null ? () -> {} : KernelAccess.atEnd(transaction, action);
    }

    /** Tells, each time, whether no commit has been under way since the time before. Without a journal it says so. */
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
