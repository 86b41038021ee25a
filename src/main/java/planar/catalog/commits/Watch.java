package planar.catalog.commits;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.projection.Origin.Trust;
import planar.projection.Picture;

/**
 * What has happened to one picture since just before it was read. Commits are kept until the picture is there, and
 * judged as they come after that. Its fields that are not volatile change under the {@link Journal}'s lock.
 *
 * <p>A picture that was read over its transaction's uncommitted writes is provisional. It is stale to all other
 * transactions unless, and until, exactly those writes are committed.
 */
public final class Watch implements AutoCloseable {
    private static final long NEVER = Long.MAX_VALUE;
    /** Concurrent watches keep the same changes, so this bounds them all together. */
    private static final long MAX_EARLY_BYTES = Runtime.getRuntime().maxMemory() / 64;

    private final Journal journal;
    private final boolean aggregation;
    /** The first of the commits that wait for the picture. */
    private Journal.@Nullable Report early;

    private long earlyBytes;
    private @Nullable Scope scope;
    /** The picture holds all commits up to this id. */
    private long base;
    /** It holds none above this one. */
    private long horizon;

    private long author;
    private long authorRevision;
    private volatile boolean provisional;
    /** Whether commits came between the first read and the start of the watch. */
    private volatile boolean late;
    /** Whether commits had to be dropped. */
    private volatile boolean overflowed;

    private volatile long firstTouch = NEVER;

    Watch(Journal journal, boolean aggregation) {
        this.journal = journal;
        this.aggregation = aggregation;
    }

    void startAt(long id) {
        base = id;
    }

    long base() {
        return base;
    }

    void cameLate() {
        late = true;
    }

    LabelNeeds labelNeeds() {
        if (!aggregation || late || firstTouch != NEVER) {
            return LabelNeeds.NONE;
        }
        return scope == null ? LabelNeeds.ALL : scope.labelNeeds();
    }

    /** The picture has been read by this transaction, whose {@link Kernel#revision} is given. */
    public void attach(Scope read, long transaction, long revision) {
        synchronized (journal) {
            scope = read;
            horizon = journal.store().lastCommitted();
            author = transaction;
            authorRevision = revision;
            provisional = revision != 0;
            for (; early != null; early = early.next) {
                judge(early.id, early.change, read);
            }
            journal.needsMayHaveShrunk();
        }
    }

    /** Returns whether the watch keeps the report. */
    boolean hear(Journal.Report report) {
        if (scope != null) {
            judge(report.id, report.change, scope);
            return false;
        }
        earlyBytes += report.change.bytes();
        overflowed = earlyBytes > MAX_EARLY_BYTES;
        if (overflowed) {
            early = null;
        } else if (early == null) {
            early = report;
        }
        return !overflowed;
    }

    private void judge(long id, Change change, Scope against) {
        boolean own = provisional && change.transaction == author;
        if (id <= (aggregation ? 0 : base) && !own) {
            return;
        }
        Picture picture = against.picture();
        boolean touched = markGone(picture, change.deletedNodes, change.deletedLinks);
        if ((provisional || late) && !own && id > horizon) {
            // Ids were freed with no deletion that we heard of, so look out for their next owners.
            touched |= markGone(picture, change.createdNodes, change.createdLinks);
        }
        boolean confirms = own && change.revision == authorRevision && !change.incomplete;
        if (id < firstTouch && (touched || (!confirms && against.isTouchedBy(change)))) {
            firstTouch = id;
            journal.needsMayHaveShrunk();
        }
        if (confirms) {
            provisional = false;
        }
    }

    private static boolean markGone(Picture picture, LongArrayList nodes, List<Change.Link> links) {
        boolean any = false;
        for (int i = 0; i < nodes.size(); i++) {
            int node = picture.node(nodes.get(i));
            if (node >= 0) {
                picture.markGone(node);
                any = true;
            }
        }
        if (links.isEmpty()) {
            return any;
        }
        // Each pair of nodes is visited once, however many parallel relationships went.
        LongHashSet ids = new LongHashSet();
        LongHashSet pairs = new LongHashSet();
        for (Change.Link link : links) {
            int start = picture.node(link.start());
            int end = picture.node(link.end());
            if (start >= 0 && end >= 0) {
                ids.add(link.id());
                pairs.add((long) start << Integer.SIZE | end);
            }
        }
        for (long pair : pairs.toArray()) {
            any |= picture.markGone((int) (pair >>> Integer.SIZE), (int) pair, ids::contains);
        }
        return any;
    }

    /** Whether a commit up to {@code now} may have changed the picture, as one transaction sees it. */
    public boolean isStale(long now, long transaction, Runnable check) {
        if (late || firstTouch <= now) {
            return true;
        }
        if (now > base && (overflowed || !journal.awaitReports(now, check) || journal.hasMissed(base, now))) {
            return true;
        }
        // In this order, because a commit touches the picture before it confirms it.
        return (provisional && transaction != author) || firstTouch <= now;
    }

    /**
     * This need not wait for commits under way. A freed id is not reused before all transactions that were open at the
     * time have ended, and those commits belong to open transactions.
     */
    public Trust trust(long now, Session session) {
        if (overflowed || journal.hasMissed(base, now)) {
            return Trust.NONE;
        }
        if (!provisional && !late) {
            return Trust.ALL;
        }
        // The caller may have made the next owner of an id, and not yet committed it.
        return session.number() != author && session.mayHaveWritten() ? Trust.NONE : Trust.NODES;
    }

    public boolean hasEnded() {
        return journal.isStopped();
    }

    @Override
    public void close() {
        synchronized (journal) {
            early = null;
            journal.close(this);
        }
    }
}
