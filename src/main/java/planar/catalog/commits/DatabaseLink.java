package planar.catalog.commits;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** A running database with its {@link Journal}. {@link StoreExtension} registers it; the first call connects it. */
final class DatabaseLink {
    private static final String LISTEN = "planar.listen";

    private static final Map<UUID, DatabaseLink> LINKS = new ConcurrentHashMap<>();
    private static volatile String failure =
            "its extension was not loaded, for which the jar must be on the class path";

    final GraphDatabaseService database;
    final KernelAccess kernel;
    final UUID id;

    private volatile @Nullable Journal journal;
    private boolean tried;

    private DatabaseLink(GraphDatabaseService database) throws ReflectiveOperationException {
        this.database = database;
        kernel = new KernelAccess(database);
        id = KernelAccess.databaseId(database);
    }

    /** Registers a database, and returns the action to run when it stops. Never throws. */
    static Runnable serve(Supplier<GraphDatabaseService> database) {
        try {
            DatabaseLink link = new DatabaseLink(database.get());
            link.kernel.startNotingTransactions();
            LINKS.put(link.id, link);
            return () -> {
                LINKS.remove(link.id, link);
                link.stop();
            };
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            failure = e.toString();
            return () -> {};
        }
    }

    /** Returns the link of the transaction's database, or null if that is not registered. */
    static @Nullable DatabaseLink of(Transaction transaction) {
        try {
            return LINKS.isEmpty() ? null : LINKS.get(KernelAccess.databaseId(transaction));
        } catch (LinkageError | ClassCastException e) {
            failure = e.toString();
            return null;
        }
    }

    /** Returns the last reason for which a database could not be linked. */
    static String failure() {
        return failure;
    }

    /** Returns the journal, creating it on first use, or null if the kernel is not what the plugin expects. */
    @Nullable
    Journal journal(Transaction transaction) {
        Journal known = journal;
        return known != null ? known : connect(transaction);
    }

    private synchronized @Nullable Journal connect(Transaction transaction) {
        if (tried) {
            return journal;
        }
        if (!listens()) {
            kernel.neverListen();
        }
        try {
            Journal made = new Journal(kernel, Sweeper.THREAD, Journal.APPLY_PATIENCE_MILLIS);
            kernel.selfTest(transaction, made);
            journal = made;
        } catch (TransactionTerminatedException terminated) {
            throw terminated;
        } catch (LinkageError | RuntimeException e) {
            failure = e.toString();
        }
        tried = true;
        return journal;
    }

    private static boolean listens() {
        String value = System.getProperty(LISTEN, "true").strip();
        if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            throw new PlanarException("-D%s takes true or false, not %s".formatted(LISTEN, Spelling.quote(value)));
        }
        return Boolean.parseBoolean(value);
    }

    private synchronized void stop() {
        tried = true;
        kernel.stopNotingTransactions();
        if (journal != null) {
            journal.stop();
        }
    }
}
