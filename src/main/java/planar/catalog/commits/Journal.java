package planar.catalog.commits;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import planar.runtime.Waiting;

/**
 * Passes one database's commits to the {@link Watch watches} on its pictures, and accounts for every transaction id.
 *
 * <p>An id that is committed and not reported is either still on its way or unseen: it came from another cluster
 * member, or began before we listened. A commit takes a {@link Ticket} before it has an id, so an id that no open
 * ticket can own is unseen. The journal listens only while it has a watch. Its lock also guards the watches.
 */
public final class Journal {
    /** How long to wait for a commit that may itself be waiting for a lock of the caller's. */
    private static final long PATIENCE_MILLIS = 1000;

    private static final long MAX_RECENT_BYTES = 1 << 20;

    private final Store store;
    private final Set<Watch> watches = new LinkedHashSet<>();
    /** In order of floor. */
    private final Set<Ticket> tickets = new LinkedHashSet<>();
    /** The reported ids above {@link #accounted}. */
    private final LongHashSet reported = new LongHashSet();
    /** For aggregations, whose queries start to read before the plugin hears of them. */
    private final Deque<Report> recent = new ArrayDeque<>();

    private @Nullable Report last;
    private long recentBytes;
    /** The time since which {@link #recent} lacks no report. */
    private long recentSinceNanos;

    private volatile BooleanSupplier earlierCommitsEnded = () -> true;
    private Runnable onStop = () -> {};
    /** Each id up to this one is reported or unseen. */
    private volatile long accounted;

    private volatile long lastUnseen;
    private volatile long lastUnseenNanos = System.nanoTime();
    /** Null when it has to be worked out again. */
    private volatile @Nullable LabelNeeds labelNeeds;

    private volatile boolean stopped;

    /** A commit under way, whose id will be above the floor. */
    static final class Ticket {
        private final long floor;

        private Ticket(long floor) {
            this.floor = floor;
        }
    }

    /** A commit that has ended. Reports are chained, so that any number of watches can keep one run of them. */
    static final class Report {
        final long id;
        final Change change;
        final long nanos = System.nanoTime();

        @Nullable
        Report next;

        private Report(long id, Change change) {
            this.id = id;
            this.change = change;
        }
    }

    Journal(Store store) {
        this.store = store;
    }

    Store store() {
        return store;
    }

    /** Starts a watch, and returns when a scan would see every commit that the watch will not. */
    public Watch watch(Runnable check) {
        Watch watch = new Watch(this, false);
        add(watch);
        start(watch, check);
        return watch;
    }

    /** As {@link #watch}, for a transaction that has been reading since it began. */
    public Watch watchSince(long startNanos, long startMillis, Runnable check) {
        Watch watch = new Watch(this, true);
        boolean replayed;
        synchronized (this) {
            add(watch);
            recent.stream().filter(report -> report.nanos - startNanos >= 0).forEach(watch::hear);
            replayed = startNanos - recentSinceNanos >= 0;
        }
        start(watch, check);
        // Starting has accounted for all earlier ids, and may have found some unseen.
        if (!(replayed && startNanos - lastUnseenNanos >= 0) && store.lastCommitMillis() > startMillis) {
            watch.cameLate();
        }
        return watch;
    }

    private synchronized void add(Watch watch) {
        if (watches.isEmpty() && !stopped) {
            earlierCommitsEnded = store.listen(this);
            recentSinceNanos = System.nanoTime();
        }
        watches.add(watch);
        labelNeeds = null;
    }

    private void start(Watch watch, Runnable check) {
        try {
            Waiting.until(earlierCommitsEnded, PATIENCE_MILLIS, check);
            long base = store.lastCommitted();
            // What is in the log needs no further lock, so this ends.
            Waiting.until(() -> store.lastApplied() >= base, check);
            synchronized (this) {
                watch.startAt(base);
                account(base);
            }
        } catch (RuntimeException | Error e) {
            close(watch);
            throw e;
        }
    }

    synchronized void close(Watch watch) {
        if (watches.remove(watch)) {
            needsMayHaveShrunk();
            if (watches.isEmpty()) {
                store.stopListening();
                recent.clear();
                last = null;
                recentBytes = 0;
            }
        }
    }

    void needsMayHaveShrunk() {
        labelNeeds = null;
    }

    LabelNeeds labelNeeds() {
        LabelNeeds known = labelNeeds;
        if (known == null) {
            synchronized (this) {
                known = watches.stream().map(Watch::labelNeeds).reduce(LabelNeeds.NONE, LabelNeeds::and);
                labelNeeds = known;
            }
        }
        return known;
    }

    synchronized Ticket begin() {
        Ticket ticket = new Ticket(store.lastCommitted());
        tickets.add(ticket);
        return ticket;
    }

    /** A transaction whose writes cancel out has no positive id. */
    synchronized void report(long id, Change change) {
        if (watches.isEmpty()) {
            return;
        }
        Report report = new Report(id, change);
        if (last != null) {
            last.next = report;
        }
        boolean kept = false;
        for (Watch watch : watches) {
            kept |= watch.hear(report);
        }
        recent.add(report);
        recentBytes += change.bytes();
        while (recentBytes > MAX_RECENT_BYTES) {
            Report oldest = recent.remove();
            recentBytes -= oldest.change.bytes();
            recentSinceNanos = oldest.nanos + 1;
        }
        last = kept || !recent.isEmpty() ? report : null;
        if (id > accounted) {
            reported.add(id);
        }
    }

    /** Ends a commit, reported or not. */
    synchronized void end(Ticket ticket) {
        tickets.remove(ticket);
        account(store.lastCommitted());
    }

    /** Whether all ids up to a committed one are accounted for, as far as that can be told now. */
    private synchronized boolean account(long committed) {
        long ownerless = tickets.isEmpty()
                ? committed
                : Math.min(committed, tickets.iterator().next().floor);
        long through = accounted;
        if (ownerless > through) {
            long missing = ownerless;
            while (missing > through && reported.remove(missing)) {
                missing--;
            }
            if (missing > through) {
                lastUnseen = missing;
                lastUnseenNanos = System.nanoTime();
                reported.removeAll((long id) -> id < ownerless);
            }
            through = ownerless;
        }
        while (reported.remove(through + 1)) {
            through++;
        }
        accounted = through;
        return through >= committed;
    }

    /** Whether an id above {@code base} is known to be unseen, now that {@code now} is committed. It does not wait. */
    boolean hasMissed(long base, long now) {
        if (accounted < now) {
            account(now);
        }
        return stopped || lastUnseen > base;
    }

    /** Waits for the commits up to {@code now} to be reported. False if one of them may never be. */
    boolean awaitReports(long now, Runnable check) {
        if (accounted >= now) {
            return true;
        }
        Waiting.until(() -> store.lastApplied() >= now, check);
        return Waiting.until(() -> account(now), PATIENCE_MILLIS, check);
    }

    /** Sets the one action that follows the database's stop. */
    public synchronized void onStop(Runnable action) {
        onStop = action;
    }

    boolean isStopped() {
        return stopped;
    }

    void stop() {
        Runnable action;
        synchronized (this) {
            stopped = true;
            store.stopListening();
            action = onStop;
        }
        action.run();
    }
}
