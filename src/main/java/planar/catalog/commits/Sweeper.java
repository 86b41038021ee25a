package planar.catalog.commits;

import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import planar.catalog.commits.CommitLog.LoggedCommit;
import planar.catalog.commits.CommitLog.Position;

/**
 * Advances the watches of idle graphs along the {@link CommitLog}, so that its old changes can be collected. This is
 * the only work that grows with the number of graphs, so it is done on a thread of its own and without a lock that a
 * commit needs. Small changes are merged first, and each watch evaluates hundreds of them as one.
 */
final class Sweeper {
    /** The memory limit for changes that wait for the sweeper, or for a graph that is still being scanned. */
    static final long MAX_BACKLOG_BYTES = Runtime.getRuntime().maxMemory() / 64;

    /** About 250 commits of one write each. */
    private static final long BATCH_BYTES = 1 << 17;

    /** The executor that all databases share. Its thread ends after a second without work. */
    static final Executor THREAD =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "planar-sweeper");
                thread.setDaemon(true);
                return thread;
            });

    private final Set<Watch> watches;
    private final Executor executor;
    private Position swept;
    private Position end;
    /** The size of the largest change since the sweeper last caught up. */
    private long largest;

    private boolean running;

    /** The commits between two positions, as one change. */
    record CommitBatch(Position from, Position to, long lowestId, Change change) {}

    Sweeper(Set<Watch> watches, Position start, Executor executor) {
        this.watches = watches;
        this.executor = executor;
        swept = start;
        end = start;
    }

    /** Tests whether the backlog is within its limit. The largest change is exempt: its transaction was larger. */
    synchronized boolean hasRoom() {
        return end.offset - swept.offset - largest <= MAX_BACKLOG_BYTES;
    }

    synchronized void grownTo(Position newEnd) {
        largest = Math.max(largest, newEnd.offset - end.offset);
        end = newEnd;
        if (!running && isDue()) {
            executor.execute(this::sweep);
            running = true;
        }
    }

    private boolean isDue() {
        return end.offset - swept.offset >= BATCH_BYTES;
    }

    private void sweep() {
        try {
            for (CommitBatch batch = batchFrom(start()); batch != null; batch = batchFrom(start())) {
                for (Watch watch : watches) {
                    watch.pass(batch);
                }
                finished(batch);
            }
        } catch (RuntimeException | Error e) {
            stop();
            throw e;
        }
    }

    /** Returns the position where the next batch starts, or null if the sweep is over. */
    private synchronized @Nullable Position start() {
        running = isDue();
        largest = running ? largest : 0;
        return running ? swept : null;
    }

    private synchronized void finished(CommitBatch batch) {
        swept = batch.to();
    }

    private synchronized void stop() {
        running = false;
    }

    /** Merges the next small changes into a batch. A large change is a batch of its own, and is not copied. */
    private static @Nullable CommitBatch batchFrom(@Nullable Position from) {
        LoggedCommit first = from == null ? null : from.entry;
        if (from == null || first == null) {
            return null;
        }
        if (first.next().offset - from.offset > BATCH_BYTES) {
            return new CommitBatch(from, first.next(), first.id(), first.change());
        }
        Change merged = new Change(0, 0);
        long lowestId = first.id();
        Position to = from;
        for (LoggedCommit entry = first;
                entry != null && entry.next().offset - from.offset <= BATCH_BYTES;
                entry = to.entry) {
            merged.addAll(entry.change());
            lowestId = Math.min(lowestId, entry.id());
            to = entry.next();
        }
        return new CommitBatch(from, to, lowestId, merged);
    }
}
