package planar.catalog.commits;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;

/**
 * A transaction, with the journal of its database. Where the {@link Kernel} cannot be reached there is no journal, and
 * each method here gives the answer that claims least.
 */
public final class Session {
    private static final Map<UUID, Link> LINKS = new ConcurrentHashMap<>();
    private static volatile String failure =
            "its extension was not loaded, for which the jar must be on the class path";

    private final Transaction transaction;
    private final @Nullable Journal journal;
    private final long number;

    /** A running database. Its kernel is looked at only when the first call comes. */
    private static final class Link {
        private final GraphDatabaseService database;
        private volatile @Nullable Journal journal;
        private boolean tried;

        Link(GraphDatabaseService database) {
            this.database = database;
        }

        @Nullable
        Journal journal(Transaction transaction) {
            Journal known = journal;
            return known != null ? known : connect(transaction);
        }

        private synchronized @Nullable Journal connect(Transaction transaction) {
            if (!tried) {
                try {
                    Kernel kernel = new Kernel(database);
                    Journal made = new Journal(kernel);
                    kernel.rehearse(transaction, made);
                    journal = made;
                } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
                    if (e instanceof TransactionTerminatedException terminated) {
                        throw terminated;
                    }
                    failure = e.toString();
                }
                tried = true;
            }
            return journal;
        }

        synchronized void stop() {
            tried = true;
            if (journal != null) {
                journal.stop();
            }
        }
    }

    public Session(Transaction transaction) {
        this.transaction = transaction;
        journal = journalOf(transaction);
        number = journal == null ? 0 : Kernel.number(transaction);
    }

    private static @Nullable Journal journalOf(Transaction transaction) {
        try {
            Link link = LINKS.isEmpty() ? null : LINKS.get(Kernel.databaseId(transaction));
            return link == null ? null : link.journal(transaction);
        } catch (LinkageError | ClassCastException e) {
            failure = e.toString();
            return null;
        }
    }

    /** Makes a database known, and returns what to run when it stops. It never throws. */
    static Runnable serve(Supplier<GraphDatabaseService> database) {
        try {
            Link link = new Link(database.get());
            UUID id = Kernel.databaseId(link.database);
            LINKS.put(id, link);
            return () -> {
                LINKS.remove(id, link);
                link.stop();
            };
        } catch (RuntimeException | LinkageError e) {
            failure = e.toString();
            return () -> {};
        }
    }

    public Transaction transaction() {
        return transaction;
    }

    public @Nullable Journal journal() {
        return journal;
    }

    public long number() {
        return number;
    }

    /** Why there is no journal, where there is none. */
    public static String failure() {
        return failure;
    }

    /** Zero until the transaction writes data, and different after each write. There must be a journal. */
    public long revision() {
        return Kernel.revision(transaction);
    }

    /** Starts a watch on what the transaction has been reading since it began, if there is a journal. */
    public @Nullable Watch watchSinceStart(Runnable check) {
        return journal == null
                ? null
                : journal.watchSince(Kernel.startNanos(transaction), Kernel.startMillis(transaction), check);
    }

    /** The id of the latest commit, which a call takes as its start. */
    public long now() {
        return journal == null ? 0 : journal.store().lastCommitted();
    }

    public boolean mayHaveWritten() {
        return journal == null || Kernel.revision(transaction) != 0;
    }

    /** Any thread may ask. */
    public boolean isSameTransaction(Session other) {
        return journal != null && journal == other.journal && number == other.number;
    }

    /** Has an action run when the transaction ends, if that can be arranged. The result calls it off. */
    public Runnable atEnd(Runnable action) {
        return journal == null ? () -> {} : Kernel.atEnd(transaction, action);
    }

    /** Tells, each time, whether no commit has been under way since the time before. */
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
