package planar.catalog.commits;

import com.carrotsearch.hppc.LongHashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import planar.runtime.Waiting;

/**
 * Logs one database's commits for the {@link Watch watches} on its graphs, and accounts for every transaction id. A
 * commit only appends its change, in constant time; each watch evaluates the log when it is asked.
 *
 * <p>An id that is committed and not reported is either still on its way or unseen: it came from another cluster
 * member, or began before we listened. A commit takes a {@link Ticket} before it has an id, so an id that no open
 * ticket can own is unseen. The journal listens only while it has a watch.
 */
public final class Journal {
    /** How long to wait for a commit that may itself be waiting for a lock of the caller's. */
    private static final long PATIENCE_MILLIS = 1000;

    /** How long to wait for the commits in the log to be applied. One that failed halfway may never be. */
    static final long APPLY_PATIENCE_MILLIS = 10_000;

    final LabelNeeds labelNeeds = new LabelNeeds();

    private final Store store;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    /** The commits under way, in order of floor. */
    private final Set<Ticket> tickets = new LinkedHashSet<>();
    /** The reported ids above {@link #accounted}. */
    private final LongHashSet reported = new LongHashSet();

    private final CommitLog log = new CommitLog();
    private final Sweeper sweeper;
    private final long applyPatienceMillis;

    /** The value of {@link Store#lastApplied} when a wait for it last timed out. */
    private volatile long stalledAt = -1;

    private volatile BooleanSupplier earlierCommitsEnded = () -> true;
    private Runnable onStop = () -> {};
    /** Each id up to this one is reported or unseen. */
    private volatile long accounted;

    private volatile long lastUnseen;
    private volatile boolean stopped;

    /** A commit under way, whose id will be above the floor. */
    static final class Ticket {
        private final long floor;

        private Ticket(long floor) {
            this.floor = floor;
        }
    }

    /** {@code sweeping} must run its tasks on another thread, or later. */
    Journal(Store store, Executor sweeping, long applyPatienceMillis) {
        this.applyPatienceMillis = applyPatienceMillis;
        this.store = store;
        sweeper = new Sweeper(watches, log.end(), sweeping);
    }

    Store store() {
        return store;
    }

    /** Starts a watch, and returns when a scan would see every commit that the watch will not. */
    Watch watch(Runnable check) {
        Watch watch;
        synchronized (this) {
            watch = add(new Watch(this, log.end(), LabelNeeds.Need.NONE));
        }
        return start(watch, check, watch::startAt);
    }

    /** As {@link #watch}, for a transaction that began when the commits up to {@code applied} had been applied. */
    Watch watchSince(long applied, Runnable check) {
        Watch watch;
        long forgotten;
        synchronized (this) {
            watch = add(new Watch(this, log.recent(), LabelNeeds.Need.ALL));
            forgotten = log.highestForgotten();
        }
        return start(watch, check, now -> {
            if (forgotten <= applied && awaitReports(now, check) && !hasMissed(applied, now)) {
                watch.startAt(applied);
            } else {
                watch.startLate(now);
            }
        });
    }

    private Watch add(Watch watch) {
        if (watches.isEmpty() && !stopped) {
            earlierCommitsEnded = store.listen(this);
        }
        watches.add(watch);
        return watch;
    }

    /** Passes {@code setBase} an id up to which all commits are applied, and above which the watch sees them. */
    private Watch start(Watch watch, Runnable check, LongConsumer setBase) {
        try {
            Waiting.until(earlierCommitsEnded, PATIENCE_MILLIS, check);
            long committed = store.lastCommitted();
            // Commits that are not applied in time come after the base, and count as unseen unless they are reported.
            long base = awaitApplied(committed, check);
            account(committed);
            setBase.accept(base);
            return watch;
        } catch (RuntimeException | Error e) {
            watch.close();
            throw e;
        }
    }

    /** Waits for commits up to {@code id} to be applied, and returns the id reached. No gap is waited for twice. */
    private long awaitApplied(long id, Runnable check) {
        BooleanSupplier settled = () -> store.lastApplied() >= id || store.lastApplied() == stalledAt;
        if (!Waiting.until(settled, applyPatienceMillis, check)) {
            stalledAt = store.lastApplied();
        }
        return Math.min(id, store.lastApplied());
    }

    synchronized void remove(Watch watch) {
        if (watches.remove(watch) && watches.isEmpty()) {
            store.stopListening();
            log.forgetAllBut(0);
        }
    }

    synchronized Ticket begin() {
        Ticket ticket = new Ticket(store.lastCommitted());
        tickets.add(ticket);
        return ticket;
    }

    /**
     * Logs a commit. A transaction whose writes cancel out has no positive id. If the sweeper is too far behind, the
     * commit goes unseen: that makes graphs stale, but keeps the writer from waiting and the log from filling the heap.
     */
    void report(long id, Change change) {
        long bytes = change.bytes();
        synchronized (this) {
            if (!watches.isEmpty() && sweeper.hasRoom()) {
                log.append(id, change, bytes);
                if (id > accounted) {
                    reported.add(id);
                }
                sweeper.grownTo(log.end());
            }
        }
    }

    /** Ends a commit, reported or not. */
    synchronized void end(Ticket ticket) {
        tickets.remove(ticket);
        account(store.lastCommitted());
    }

    /** Advances {@link #accounted} as far as it can now, and returns whether it has reached {@code committed}. */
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

    synchronized long logSize() {
        return log.end().offset;
    }

    /** Returns the id up to which every commit is either in the log or unseen. */
    long accounted() {
        return accounted;
    }

    /** Tests without waiting whether an id above {@code base} is known to be unseen, given that {@code now} exists. */
    boolean hasMissed(long base, long now) {
        if (accounted < now) {
            account(now);
        }
        return stopped || lastUnseen > base;
    }

    /** Waits for the commits up to {@code now} to be reported. Returns false if one of them may never be. */
    boolean awaitReports(long now, Runnable check) {
        if (accounted >= now) {
            return true;
        }
        awaitApplied(now, check);
        return Waiting.until(() -> account(now), PATIENCE_MILLIS, check);
    }

    /** Sets the single action to run when the database stops. */
    synchronized void onStop(Runnable action) {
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
