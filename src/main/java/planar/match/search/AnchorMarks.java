package planar.match.search;

import planar.graph.Arcs;
import planar.graph.Hubs;
import planar.runtime.Arena;

/**
 * Writes the marks around the anchor (see {@link Level}) by a breadth-first search of up to three steps: each node's
 * distance from the anchor, and which of the anchor's neighbours, the spokes, it is adjacent to. It stops short rather
 * than go through the neighbours of a hub.
 */
final class AnchorMarks {
    static final int NO_SPOKE_BITS = -1;

    /** The marked nodes, nearest first. */
    int[] nodes = {};
    /** How many of the first {@link #nodes} are spokes, or {@link #NO_SPOKE_BITS} if the marks do not record spokes. */
    int spokes = NO_SPOKE_BITS;
    /** The distance bits that were not marked, because that would have taken too many steps. */
    int leftOut;

    private final SearchPlan plan;
    private final int[] offsets;
    private final int[] targets;
    private final Arena arena;

    private int size;
    private boolean lacksTriangle;
    /** The OR of the marks that nodes had when a spoke reached them. A spoke bit here means that two spokes met. */
    private int reachedAgain;

    AnchorMarks(Arcs arcs, SearchPlan plan, Arena arena) {
        this.plan = plan;
        this.arena = arena;
        offsets = arcs.offsets();
        targets = arcs.targets();
    }

    /**
     * Marks the nodes near the anchor and returns the steps taken. The anchor must already be marked as used.
     * {@code effort} limits the steps beyond the spokes, for each of those.
     */
    long mark(int anchor, int[] marks, int effort) {
        size = 0;
        spokes = NO_SPOKE_BITS;
        leftOut = 0;
        reachedAgain = 0;
        lacksTriangle = false;
        if (plan.markRadius == 0) {
            return 0;
        }
        int floor = plan.anchorIsLowest ? anchor : Level.NO_FLOOR;
        int bits = Level.within(1) | Level.FAR;
        long steps = spread(anchor, floor, bits, 0, marks);
        long allowance = steps + effort * (64L + size);
        if (plan.anchorOnTriangle && !spokesMayMeet(marks)) {
            lacksTriangle = true;
            return 3 * steps;
        }
        for (int distance = 2, head = 0; distance <= plan.markRadius; distance++) {
            bits &= ~Level.within(distance - 1);
            int end = size;
            int spoke = distance == 2 && plan.closesOnSpokes && end <= Level.MAX_SPOKES ? 1 << Level.SPOKE_SHIFT : 0;
            for (; head < end; head++) {
                int node = nodes[head];
                if (steps + offsets[node + 1] - offsets[node] > allowance) {
                    leftOut = bits;
                    return steps;
                }
                steps += spread(node, floor, bits, spoke << head, marks);
            }
            spokes = spoke != 0 ? end : spokes;
        }
        return steps;
    }

    /**
     * Marks the neighbours above {@code floor}: the unmarked ones with {@code bits}, and all with {@code spoke}.
     * Returns the steps taken.
     */
    private int spread(int node, int floor, int bits, int spoke, int[] marks) {
        int start = offsets[node];
        int end = offsets[node + 1];
        if (nodes.length < size + end - start) {
            nodes = arena.grow(nodes, (long) size + end - start + 32);
        }
        int[] found = nodes;
        int count = size;
        int again = 0;
        for (int dart = start; dart != end; dart++) {
            int next = targets[dart];

            int mark = marks[next];
            int above = (floor - next) >> 31;
            int fresh = (mark - 1) >> 31 & above;
            marks[next] = mark | (bits & fresh) | (spoke & above);
            again |= mark & above & ((mark & Level.USED) - 1);
            found[count] = next;
            count -= fresh;
        }
        size = count;
        reachedAgain |= again & -Integer.signum(spoke);
        return end - start;
    }

    /** Returns false if no two spokes are adjacent. Nothing beyond the spokes may have been marked yet. */
    private boolean spokesMayMeet(int[] marks) {
        int seen = 0;
        for (int i = 0; i < size - 1 && (seen & Level.within(1)) == 0; i++) {
            int start = offsets[nodes[i]];
            int end = offsets[nodes[i] + 1];
            if (end - start > Hubs.LOOKUP_DEGREE) {
                return true;
            }
            for (int dart = start; dart != end; dart++) {
                seen |= marks[targets[dart]];
            }
        }
        return (seen & Level.within(1)) != 0;
    }

    /**
     * Returns false if the marks prove that the anchor is not on a triangle or a 4-cycle that the pattern has it on.
     */
    boolean mayMatch() {
        boolean lacksSquare = spokes != NO_SPOKE_BITS && reachedAgain >>> Level.SPOKE_SHIFT == 0;
        return !lacksTriangle && !(plan.anchorOnSquare && lacksSquare);
    }

    void unmark(int[] marks) {
        for (int i = 0; i != size; i++) {
            marks[nodes[i]] = 0;
        }
    }
}
