package planar.match.core;

import java.util.concurrent.atomic.AtomicLong;

/** The record of what one call has done, for any thread to add to. */
public final class Work {
    public final AtomicLong clusters = new AtomicLong();
    public final AtomicLong piecesSearched = new AtomicLong();
    public final AtomicLong piecesSolvedByDp = new AtomicLong();
    public final AtomicLong pieces = new AtomicLong();
    public final AtomicLong rounds = new AtomicLong();
    public final AtomicLong searchSteps = new AtomicLong();
    public final Effort effort = new Effort();
}
