package planar.catalog.commits;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.query.TransactionExecutionMonitor;

/**
 * Notes which commits had been applied when each transaction began. An aggregation's query reads before the plugin is
 * called, and nothing else tells whether a commit had ended by then or was still under way: its time is stamped before
 * it writes. Unlike a listener on commits, this makes Neo4j load nothing.
 */
final class TransactionStarts implements TransactionExecutionMonitor {
    private final LongSupplier lastApplied;
    /** Neo4j pools these objects, so there are as many entries as transactions that run at once. */
    private final Map<KernelTransaction, TransactionStart> starts = Collections.synchronizedMap(new WeakHashMap<>());

    private record TransactionStart(long number, long applied) {}

    TransactionStarts(LongSupplier lastApplied) {
        this.lastApplied = lastApplied;
    }

    /** Returns the id up to which all commits had been applied at the start, or zero, which is safe, if unknown. */
    long appliedBefore(KernelTransaction transaction) {
        TransactionStart start = starts.get(transaction);
        return start != null && start.number() == transaction.getTransactionSequenceNumber() ? start.applied() : 0;
    }

    @Override
    public void start(KernelTransaction transaction) {
        try {
            starts.put(
                    transaction,
                    new TransactionStart(transaction.getTransactionSequenceNumber(), lastApplied.getAsLong()));
        } catch (RuntimeException | LinkageError unreadable) {
            // This must not fail the transaction. An aggregation in it is then stale from the start.
        }
    }

    @Override
    public void commit(KernelTransaction transaction) {}

    @Override
    public void rollback(KernelTransaction transaction, @Nullable Throwable failure) {}
}
