package planar.catalog.commits;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.KernelTransactionHandle;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.event.GlobalTransactionEventListeners;
import org.neo4j.kernel.internal.event.InternalTransactionEventListener;
import org.neo4j.storageengine.api.TransactionIdStore;

/**
 * Every use of Neo4j's kernel, whose types are internal and may change with any version. {@link Session} tries all of
 * it before it relies on any, so that a version where it does not link loses staleness and nothing else.
 */
final class Kernel implements Store {
    private final String name;
    private final TransactionIdStore ids;
    private final MethodHandle lastApplied;
    private final KernelTransactions transactions;
    private final GlobalTransactionEventListeners listeners;
    private @Nullable Listener listener;

    Kernel(GraphDatabaseService database) throws ReflectiveOperationException {
        DependencyResolver parts = ((GraphDatabaseAPI) database).getDependencyResolver();
        name = database.databaseName();
        ids = parts.resolveDependency(TransactionIdStore.class);
        transactions = parts.resolveDependency(KernelTransactions.class);
        listeners = parts.resolveDependency(GlobalTransactionEventListeners.class);
        lastApplied = findLastApplied();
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
        lastCommitMillis();
        committingNow();
        new Listener(journal).othersMayWrite();
        number(transaction);
        revision(transaction);
        startMillis(transaction);
        startNanos(transaction);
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

    private static long revision(KernelTransaction transaction) {
        TxStateHolder holder = (TxStateHolder) transaction;
        return holder.hasTxStateWithChanges() ? holder.txState().getDataRevision() : 0;
    }

    static long startMillis(Transaction transaction) {
        return of(transaction).startTime();
    }

    static long startNanos(Transaction transaction) {
        return of(transaction).startTimeNanos();
    }

    /** Has an action run when the transaction ends, however it does. The result calls that off. */
    static Runnable atEnd(Transaction transaction, Runnable action) {
        InternalTransaction internal = (InternalTransaction) transaction;
        AutoCloseable resource = action::run;
        internal.registerCloseableResource(resource);
        return () -> internal.unregisterCloseableResource(resource);
    }

    private static KernelTransaction of(Transaction transaction) {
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
    public long lastCommitMillis() {
        return ids.getLastCommittedTransaction().commitTimestamp();
    }

    @Override
    public BooleanSupplier listen(Journal journal) {
        listener = new Listener(journal);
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

    private record Commit(Journal.Ticket ticket, Change change, BooleanSupplier unaltered) {}

    /**
     * Only an internal listener hears of the commits that make a new name or change the schema, whose ids would
     * otherwise look like writes that went unseen. It never fails a commit: one that it cannot read does go unseen.
     */
    private final class Listener extends InternalTransactionEventListener.Adapter<@Nullable Commit> {
        private final Journal journal;

        Listener(Journal journal) {
            this.journal = journal;
        }

        /** Overrides a method of newer versions, which then do not load the old values and labels for us. */
        public Set<?> transactionDataSelection() {
            return Set.of();
        }

        @Override
        public @Nullable Commit beforeCommit(
                TransactionData data, KernelTransaction transaction, GraphDatabaseService database) {
            try {
                long revision = revision(transaction);
                Change change = new Change(transaction.getTransactionSequenceNumber(), revision);
                if (revision == 0) {
                    return new Commit(journal.begin(), change, () -> true);
                }
                change.read(data, journal.labelNeeds(), othersMayWrite());
                var state = ((TxStateHolder) transaction).txState();
                return new Commit(journal.begin(), change, () -> state.getDataRevision() == revision);
            } catch (RuntimeException | LinkageError unreadable) {
                return null;
            }
        }

        /** Neo4j lists labels and properties before any listener runs, so it omits what an earlier one writes. */
        boolean othersMayWrite() {
            for (TransactionEventListener<?> other : listeners.getDatabaseTransactionEventListeners(name)) {
                if (other instanceof Listener) {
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
                    // It counts as unseen.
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
}
