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
 * One database as Neo4j's kernel shows it. Those types are internal and may change with any version, so they are used
 * only here and in {@link CommitListener}, {@link Privileges}, {@link TransactionStarts} and
 * {@link UncommittedWrites}. {@link DatabaseLink} tries them before it relies on them, so that a version where they do not link loses staleness and nothing else.
 */
final class KernelAccess implements Store {
    private final String name;
    private final TransactionIdStore ids;
    private final MethodHandle lastApplied;
    private final KernelTransactions transactions;
    private final GlobalTransactionEventListeners listeners;
    private final Monitors monitors;
    private final TransactionStarts starts = new TransactionStarts(this::lastApplied);
    private boolean deaf;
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

    /** From now on {@link #listen} registers no listener, and every commit goes unseen. */
    void neverListen() {
        deaf = true;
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

    /** Makes the calls that are otherwise first made in the middle of something, and throws if one fails. */
    void rehearse(Transaction transaction, Journal journal) {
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

    /** No other transaction of the running database has it. */
    static long number(Transaction transaction) {
        return of(transaction).getTransactionSequenceNumber();
    }

    /** Zero until the transaction writes data, and different after each write. */
    static long revision(Transaction transaction) {
        return revision(of(transaction));
    }

    static long revision(KernelTransaction transaction) {
        TxStateHolder holder = (TxStateHolder) transaction;
        return holder.hasTxStateWithChanges() ? holder.txState().getDataRevision() : 0;
    }

    /** Whether a transaction that has written has deleted an entity. */
    static boolean deletes(Transaction transaction, Entities.EntityKind kind, long id) {
        ReadableTransactionState state = ((TxStateHolder) of(transaction)).txState();
        return kind == Entities.EntityKind.NODE
                ? state.nodeIsDeletedInThisBatch(id)
                : state.relationshipIsDeletedInThisBatch(id);
    }

    /** All ids up to this one had been applied when the transaction began. */
    long appliedBefore(Transaction transaction) {
        return starts.appliedBefore(of(transaction));
    }

    /** Has an action run when the transaction ends, however it does. The result calls that off. */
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
        if (deaf) {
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
