package planar.catalog.commits;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.KernelTransactionHandle;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.event.GlobalTransactionEventListeners;
import org.neo4j.monitoring.Monitors;
import org.neo4j.storageengine.api.TransactionIdStore;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import planar.projection.identity.Entities;

/**
 * Accesses one database through Neo4j's kernel. Those types are internal and may change with any version, so they are
 * used only here and in {@link CommitListener}, {@link Privileges}, {@link TransactionStarts} and {@link
 * UncommittedWrites}. {@link DatabaseLink} tests them first, so that a version where they do not link loses the
 * detection of stale graphs and nothing else.
 */
final class KernelAccess implements Store {
    private final String name;
    private final TransactionIdStore ids;
    private final MethodHandle lastApplied;
    private final KernelTransactions transactions;
    private final GlobalTransactionEventListeners listeners;
    private final Monitors monitors;
    private final TransactionStarts starts = new TransactionStarts(this::lastApplied);
    private boolean listeningDisabled;
    private @Nullable CommitListener listener;

    KernelAccess(GraphDatabaseService database) throws ReflectiveOperationException {
        DependencyResolver parts = ((GraphDatabaseAPI) database).getDependencyResolver();
        name = database.databaseName();
        ids = parts.resolveDependency(TransactionIdStore.class);
        transactions = parts.resolveDependency(KernelTransactions.class);
        listeners = parts.resolveDependency(GlobalTransactionEventListeners.class);
        monitors = parts.resolveDependency(Monitors.class);
        lastApplied = findLastApplied();
    }

    void startNotingTransactions() {
        monitors.addMonitorListener(starts);
    }

    void stopNotingTransactions() {
        monitors.removeMonitorListener(starts);
    }

    /** Stops {@link #listen} from registering a listener, so that every commit goes unseen. */
    void neverListen() {
        listeningDisabled = true;
    }

    private static MethodHandle findLastApplied() throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        MethodType type = MethodType.methodType(long.class);
        try {
            return lookup.findVirtual(TransactionIdStore.class, "getHighestGapFreeClosedTransactionId", type);
        } catch (NoSuchMethodException older) {
            return lookup.findVirtual(TransactionIdStore.class, "getLastClosedTransactionId", type);
        }
    }

    /** Tries each kernel call once, so that an incompatible version throws here and not in the middle of a commit. */
    void selfTest(Transaction transaction, Journal journal) {
        lastApplied();
        lastCommitted();
        committingNow();
        new CommitListener(journal, listeners, name).othersMayWrite();
        number(transaction);
        revision(transaction);
        appliedBefore(transaction);
        atEnd(transaction, () -> {}).run();
    }

    static UUID databaseId(GraphDatabaseService database) {
        return ((GraphDatabaseAPI) database).databaseId().databaseId().uuid();
    }

    static UUID databaseId(Transaction transaction) {
        return of(transaction).getDatabaseId();
    }

    /** Returns the transaction's sequence number, which is unique while the database runs. */
    static long number(Transaction transaction) {
        return of(transaction).getTransactionSequenceNumber();
    }

    /** Returns a number that is zero until the transaction writes data, and changes with each write. */
    static long revision(Transaction transaction) {
        return revision(of(transaction));
    }

    static long revision(KernelTransaction transaction) {
        TxStateHolder holder = (TxStateHolder) transaction;
        return holder.hasTxStateWithChanges() ? holder.txState().getDataRevision() : 0;
    }

    /** Tests whether a transaction has deleted an entity. The transaction must have written something. */
    static boolean deletes(Transaction transaction, Entities.EntityKind kind, long id) {
        ReadableTransactionState state = ((TxStateHolder) of(transaction)).txState();
        return kind == Entities.EntityKind.NODE
                ? state.nodeIsDeletedInThisBatch(id)
                : state.relationshipIsDeletedInThisBatch(id);
    }

    /** Returns the id up to which all commits had been applied when the transaction began. */
    long appliedBefore(Transaction transaction) {
        return starts.appliedBefore(of(transaction));
    }

    /** Registers an action to run when the transaction ends, in any way. Running the result unregisters it. */
    static Runnable atEnd(Transaction transaction, Runnable action) {
        InternalTransaction internal = (InternalTransaction) transaction;
        AutoCloseable resource = action::run;
        internal.registerCloseableResource(resource);
        return () -> internal.unregisterCloseableResource(resource);
    }

    static KernelTransaction of(Transaction transaction) {
        return ((InternalTransaction) transaction).kernelTransaction();
    }

    @Override
    public long lastCommitted() {
        return ids.getLastCommittedTransactionId();
    }

    @Override
    public long lastApplied() {
        try {
            return (long) lastApplied.invokeExact(ids);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable undeclared) {
            throw new IllegalStateException(undeclared);
        }
    }

    @Override
    public BooleanSupplier listen(Journal journal) {
        if (listeningDisabled) {
            return () -> true;
        }
        listener = new CommitListener(journal, listeners, name);
        listeners.registerTransactionEventListener(name, listener);
        return committingNow();
    }

    private BooleanSupplier committingNow() {
        List<KernelTransactionHandle> closing = transactions.executingTransactions().stream()
                .filter(KernelTransactionHandle::isClosing)
                .toList();
        return () -> closing.stream().noneMatch(KernelTransactionHandle::isClosing);
    }

    @Override
    public void stopListening() {
        if (listener != null) {
            listeners.unregisterTransactionEventListener(name, listener);
            listener = null;
        }
    }
}
