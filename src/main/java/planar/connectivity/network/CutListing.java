package planar.connectivity.network;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Results that are found as they are asked for. The arrays of each count as memory until the next is asked for, and
 * all memory goes back after the last, or with the job.
 */
public abstract class CutListing<T> implements Iterator<T> {
    protected final Job job;
    /** Pays for what lasts as long as the listing. */
    protected final Arena arena;

    private final Arena row;
    private @Nullable T ahead;
    private boolean ended;

    /** {@code purpose} is as for {@link Job#arena}. */
    protected CutListing(Job job, String purpose) {
        this.job = job;
        arena = job.arena(purpose);
        row = job.arena("a result row");
    }

    /** The next result, paid for by {@code row}, or null after the last. */
    protected abstract @Nullable T find(Arena row);

    @Override
    public final boolean hasNext() {
        if (ahead == null && !ended) {
            job.check();
            row.close();
            ahead = find(row);
            if (ahead == null) {
                ended = true;
                arena.close();
            }
        }
        return ahead != null;
    }

    @Override
    public final T next() {
        T result = hasNext() ? ahead : null;
        if (result == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return result;
    }
}
