package planar.procedures.call;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The only reference to a call's state between two of its rows. The calling thread takes the state out to work on it,
 * so another thread can throw it away only while nobody does.
 */
public final class Parked<S> {
    private final AtomicReference<@Nullable S> state;
    private final Runnable check;

    /** {@code check} throws the reason for which the state may have been thrown away. */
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

    /** False if the state is in use, or gone already. */
    boolean discard() {
        return state.getAndSet(null) != null;
    }
}
