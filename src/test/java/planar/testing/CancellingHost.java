package planar.testing;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import planar.runtime.Host;

/** Cancels its job when a condition holds. */
public record CancellingHost(BooleanSupplier cancelled) implements Host {
    public static final String MESSAGE = "cancelled by the test";

    @Override
    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException(MESSAGE);
        }
    }

    @Override
    public void track(long bytes) {}
}
