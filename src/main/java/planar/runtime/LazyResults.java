package planar.runtime;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that computes each result on demand. The arrays of a result are charged to the memory budget until the
 * next is asked for. All memory is released after the last result, or when the job ends.
 */
public abstract class LazyResults<T> implements Iterator<T> {
    protected final Job job;
    /** Holds the memory that lasts as long as the listing. */
    protected final Arena arena;

    private final Arena row;
    private @Nullable T ahead;
    private boolean ended;

    /** {@code purpose} is as for {@link Job#arena}. */
    protected LazyResults(Job job, String purpose) {
        this.job = job;
        arena = job.arena(purpose);
        row = job.arena("a result row");
    }

    /** Computes the next result, with its arrays allocated from {@code row}. Returns null after the last. */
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
