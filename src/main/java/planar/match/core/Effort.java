package planar.match.core;

import java.util.concurrent.atomic.AtomicLong;

/** What the DP has done in one call. Workers add to it. */
public final class Effort {
    private final AtomicLong states = new AtomicLong();
    private final AtomicLong depth = new AtomicLong();
    private final AtomicLong width = new AtomicLong();

    public void record(long newStates, long chain, int treeWidth) {
        states.addAndGet(newStates);
        depth.accumulateAndGet(chain, Math::max);
        width.accumulateAndGet(treeWidth, Math::max);
    }

    public long states() {
        return states.get();
    }

    public long depth() {
        return depth.get();
    }

    public long maxWidth() {
        return width.get();
    }
}
