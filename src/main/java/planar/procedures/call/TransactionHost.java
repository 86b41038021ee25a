package planar.procedures.call;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.memory.ProcedureMemoryTracker;
import planar.runtime.Host;

/** Ties a job to its transaction's termination and memory limit. */
final class TransactionHost implements Host {
    private final Caller caller;
    private final LongSupplier heldElsewhere;
    /** Created on first use, since most calls reserve too little to be tracked. */
    private @Nullable ProcedureMemoryTracker tracker;

    TransactionHost(Caller caller, LongSupplier heldElsewhere) {
        this.heldElsewhere = heldElsewhere;
        this.caller = caller;
    }

    @Override
    public void checkCancelled() {
        caller.guard.check();
    }

    @Override
    public void track(long bytes) {
        if (tracker == null) {
            tracker = caller.memory.newTracker();
        }
        if (bytes > 0) {
            tracker.allocateHeap(bytes);
        } else {
            tracker.releaseHeap(-bytes);
        }
    }

    @Override
    public long heldElsewhere() {
        return heldElsewhere.getAsLong();
    }

    @Override
    public void reclaim() {
        Plugin.get().reclaim();
    }
}
