package planar.procedures.call;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the only reference to a call's state between two rows. The calling thread takes the state out while it works on
 * it, so another thread can discard the state only while it is not in use.
 */
public final class Parked<S> {
    private final AtomicReference<@Nullable S> state;
    private final Runnable check;

    /** Parks a state. If it is later found discarded, {@code check} runs to throw the cause, such as termination. */
    public Parked(S state, Runnable check) {
        this.state = new AtomicReference<>(state);
        this.check = check;
    }

    public <R extends @Nullable Object> R resume(Function<S, R> step) {
        S taken = state.getAndSet(null);
        if (taken == null) {
            check.run();
            throw new IllegalStateException("The call has ended");
        }
        try {
            return step.apply(taken);
        } finally {
            state.setRelease(taken);
        }
    }

    /** Drops the state. Returns false if it is in use or was already dropped. */
    boolean discard() {
        return state.getAndSet(null) != null;
    }
}
