package planar.catalog.commits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import planar.catalog.commits.Change.WriteKind;
import planar.catalog.commits.CommitLog.LoggedCommit;
import planar.catalog.commits.CommitLog.Position;
import planar.projection.NodeIds;
import planar.projection.identity.Origin.Trust;
import planar.projection.identity.Snapshot;
import planar.projection.patch.ChangedIds;
import planar.runtime.MemoryBudget;

/**
 * Tracks the commits since just before one snapshot was read. It is a position in the {@link CommitLog}, and evaluates
 * the commits after it when a call asks or the {@link Sweeper} passes. No commit ever takes its lock.
 *
 * <p>A snapshot that was read over its transaction's uncommitted writes is provisional. It is stale to all other
 * transactions unless, and until, exactly those writes are committed.
 */
public final class Watch implements AutoCloseable {
    private static final long NEVER = Long.MAX_VALUE;

    private final Journal journal;
    /** Null once the watch is closed, or if more was committed during the scan than could be kept. */
    private volatile @Nullable Position position;

    private LabelNeeds.Need need = LabelNeeds.Need.NONE;
    /** Null while the snapshot is being read. */
    private @Nullable Subject subject;

    private @Nullable PendingChanges pending;
    /** The snapshot holds all commits up to this id. */
    private volatile long base;
    /** Whether unseen commits came between an aggregation's first read and the start of the watch. */
    private boolean late;

    private volatile boolean whole = true;
    private volatile boolean provisional;
    private volatile long firstTouch = NEVER;

    /** The open transactions that have written and then used the graph, by {@link KernelAccess#number}. */
    private final Map<Long, UncommittedWrites> writers = new ConcurrentHashMap<>();

    /**
     * @param horizon the snapshot holds no commit above this id
     * @param author the {@link KernelAccess#number} of the transaction that read it
     * @param authorRevision that transaction's {@link KernelAccess#revision} at the time
     */
    private record Subject(Snapshot snapshot, GraphScope scope, long horizon, long author, long authorRevision) {
        NodeIds nodes() {
            return snapshot.projection().nodeIds();
        }
    }

    Watch(Journal journal, Position position, LabelNeeds.Need need) {
        this.journal = journal;
        this.position = position;
        setNeed(need);
    }

    private void setNeed(LabelNeeds.Need next) {
        journal.labelNeeds.replace(need, next);
        need = next;
    }

    void startAt(long id) {
        base = id;
    }

    synchronized void startLate(long id) {
        base = id;
        late = true;
        setNeed(LabelNeeds.Need.NONE);
    }

    public long base() {
        return base;
    }

    /**
     * Waits for the commits above the base and up to {@code last}, and returns their changes, or null if they are not
     * all known. It is used while the snapshot is being read.
     */
    @Nullable
    List<Change> changesUpTo(long last, Runnable check) {
        if (last <= base) {
            return List.of();
        }
        Position from = position;
        if (from == null || !journal.awaitReports(last, check) || journal.hasMissed(base, last)) {
            return null;
        }
        List<Change> changes = new ArrayList<>();
        for (LoggedCommit entry = from.entry; entry != null; entry = entry.next().entry) {
            if (entry.id() > base && entry.id() <= last) {
                changes.add(entry.change());
            }
        }
        return changes.stream().anyMatch(change -> change.incomplete) ? null : changes;
    }

    /** Waits for the commits up to {@code now}, and returns the highest id up to which all have ended by then. */
    long lastEnded(long now, Runnable check) {
        return now > base && journal.awaitReports(now, check) ? journal.accounted() : now;
    }

    /** Records that the scan may have seen only a part of some commit. */
    void doubtWholeness() {
        whole = false;
    }

    /** Tests whether the snapshot, unless it is stale, is known to hold each commit entirely or not at all. */
    public boolean isWhole() {
        return whole;
    }

    /** Attaches the finished snapshot, with the number and {@link KernelAccess#revision} of its transaction. */
    synchronized void attach(Snapshot snapshot, GraphScope scope, long transaction, long revision) {
        subject = new Subject(snapshot, scope, journal.store().lastCommitted(), transaction, revision);
        provisional = revision != 0;
        setNeed(late || position == null ? LabelNeeds.Need.NONE : scope.labelNeed());
    }

    /** Starts to collect the ids for a patch. Call it before the snapshot is attached. */
    public synchronized void collectChanges(Snapshot snapshot, MemoryBudget budget) {
        pending = new PendingChanges(snapshot.projection(), budget);
    }

    /** Moves the watch past a batch, if it is not there yet. */
    synchronized void pass(Sweeper.CommitBatch batch) {
        Position from = position;
        if (from == null || from.offset >= batch.to().offset) {
            return;
        }
        if (subject == null) {
            position = batch.to().offset - from.offset > Sweeper.MAX_BACKLOG_BYTES ? null : from;
        } else if (from == batch.from() && !provisional && !late && batch.lowestId() > base) {
            evaluate(batch.lowestId(), batch.change(), subject);
            position = batch.to();
        } else {
            evaluateUpTo(batch.to().offset, () -> {});
        }
    }

    private void catchUp(Runnable check) {
        Position from = position;
        if (from != null && from.entry != null) {
            evaluateUpTo(journal.logSize(), check);
        }
    }

    private synchronized void evaluateUpTo(long offset, Runnable check) {
        for (Position from = position; from != null && from.offset < offset; from = position) {
            check.run();
            LoggedCommit entry = Objects.requireNonNull(from.entry);
            evaluate(entry.id(), entry.change(), Objects.requireNonNull(subject));
            position = entry.next();
        }
    }

    private void evaluate(long id, Change change, Subject of) {
        boolean own = provisional && change.transaction == of.author();
        // A late aggregation may hold what was deleted before its base.
        if (id <= (late ? 0 : base) && !own) {
            return;
        }
        boolean touched = markGone(change, WriteKind.NODE_DELETED, WriteKind.RELATIONSHIP_DELETED, of);
        if ((provisional || late) && !own && id > of.horizon()) {
            // Ids may be free without a reported deletion, so a new entity with such an id marks the old one gone.
            touched |= markGone(change, WriteKind.NODE_CREATED, WriteKind.RELATIONSHIP_CREATED, of);
        }
        boolean confirms = own && change.revision == of.authorRevision() && !change.incomplete;
        if (pending != null && change.incomplete) {
            pending.giveUp();
        } else if (pending != null && (touched || !confirms)) {
            of.scope().visit(change, of.nodes(), pending);
        }
        if (id < firstTouch && (touched || (!confirms && of.scope().isTouchedBy(change, of.nodes())))) {
            firstTouch = id;
            setNeed(LabelNeeds.Need.NONE);
        }
        if (confirms) {
            provisional = false;
        }
    }

    /** Marks as gone the snapshot's entities that have one of two kinds of write. Returns whether there were any. */
    private static boolean markGone(Change change, WriteKind ofNodes, WriteKind ofRelationships, Subject of) {
        boolean[] any = {false};
        for (Map.Entry<Change.Topic, Writes> topic : change.byTopic()) {
            WriteKind kind = topic.getKey().kind();
            Writes writes = topic.getValue();
            if (kind == ofNodes || kind == ofRelationships) {
                writes.anyAt(of.nodes(), entry -> {
                    any[0] |= kind == ofNodes
                            ? of.snapshot().markNodeGone(writes.node(entry))
                            : of.snapshot()
                                    .markRelationshipGone(
                                            writes.relationship(entry), writes.node(entry), writes.end(entry));
                    return false;
                });
            }
        }
        return any[0];
    }

    /** Tests whether a commit up to {@code now} may have changed the snapshot, as one transaction sees it. */
    public boolean isStale(long now, long transaction, Runnable check) {
        if (late || firstTouch <= now || (now > base && !hasSeenAll(now, check))) {
            return true;
        }
        catchUp(check);
        // In this order, because a commit touches the snapshot before it confirms it.
        return (provisional && transaction != Objects.requireNonNull(subject).author()) || firstTouch <= now;
    }

    private boolean hasSeenAll(long now, Runnable check) {
        return position != null && journal.awaitReports(now, check) && !journal.hasMissed(base, now);
    }

    /** Tests whether a transaction's uncommitted writes may change what the snapshot would hold. */
    public boolean isTouchedBy(Session session, Runnable check) {
        Subject of = Objects.requireNonNull(subject);
        long revision = session.revision();
        if (provisional && session.number() == of.author()) {
            return revision != of.authorRevision();
        }
        if (revision == 0) {
            return false;
        }
        try {
            long number = session.number();
            UncommittedWrites writes = writers.get(number);
            if (writes == null) {
                writes = session.uncommitted(of.scope(), of.nodes());
                // The transaction may outlast the graph, and must not keep it on the heap.
                Map<Long, UncommittedWrites> open = writers;
                session.atEnd(() -> open.remove(number));
                open.put(number, writes);
            }
            return writes.touchGraph(revision, check);
        } catch (LinkageError unreadable) {
            return true;
        }
    }

    /**
     * Returns the ids that a patch must read so that the snapshot holds all commits up to {@code now}, and perhaps
     * more. Returns null if a full scan is needed.
     */
    public @Nullable ChangedIds changedUpTo(long now, Runnable check) {
        if (!whole || !hasSeenAll(now, check)) {
            return null;
        }
        catchUp(check);
        synchronized (this) {
            return provisional || pending == null ? null : pending.copy();
        }
    }

    /** Releases the memory of the collected ids. The next refresh is then a full scan. */
    public synchronized void freeMemory() {
        if (pending != null) {
            pending.freeMemory();
        }
    }

    /**
     * Updates the snapshot's deletion marks, and returns how far they can be trusted. This need not wait for commits
     * under way. A freed id is not reused before all transactions that were open at the time have ended, and those
     * commits belong to open transactions.
     */
    public Trust trust(long now, Session session, Runnable check) {
        catchUp(check);
        if (position == null || journal.hasMissed(base, now)) {
            return Trust.NONE;
        }
        if (!provisional && !late) {
            return Trust.ALL;
        }
        // The caller may have created an entity that reuses an id, and not yet committed it.
        return session.number() != Objects.requireNonNull(subject).author() && session.mayHaveWritten()
                ? Trust.NONE
                : Trust.NODES;
    }

    public boolean hasEnded() {
        return journal.isStopped();
    }

    @Override
    public void close() {
        synchronized (this) {
            position = null;
            writers.clear();
            setNeed(LabelNeeds.Need.NONE);
            if (pending != null) {
                pending.giveUp();
            }
        }
        journal.remove(this);
    }
}
