package planar.match.search;

import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Problem;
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
    /**
     * The test that all the pattern's edges share, if there is one. Only edges that pass it are followed, which makes
     * the distances prune more.
     */
    private final @Nullable PairPredicate edgeTest;

    private int size;
    /** The OR of the marks that nodes had when a spoke reached them. A spoke bit here means that two spokes met. */
    private int reachedAgain;

    AnchorMarks(Problem problem, SearchPlan plan, Arena arena) {
        this.plan = plan;
        this.arena = arena;
        offsets = problem.graph().offsets();
        targets = problem.graph().targets();
        edgeTest = plan.commonEdgeKind < 0 ? null : problem.tests().edges()[plan.commonEdgeKind];
    }

    /** Marks the nodes near the anchor and returns the steps taken. The anchor must already be marked as used. */
    long mark(int anchor, int[] marks) {
        size = 0;
        spokes = NO_SPOKE_BITS;
        leftOut = 0;
        reachedAgain = 0;
        if (plan.markRadius == 0) {
            return 0;
        }
        int floor = plan.anchorIsLowest ? anchor : Level.NO_FLOOR;
        int bits = Level.within(1) | Level.FAR;
        long steps = spread(anchor, floor, bits, 0, marks);
        long allowance = steps + Hubs.LOOKUP_DEGREE * (64L + size);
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
     * Of the neighbours above {@code floor}, gives {@code bits} to the unmarked ones and {@code spoke} to all. Returns
     * the steps taken.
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
            if (edgeTest == null || edgeTest.test(node, next)) {
                int mark = marks[next];
                int above = (floor - next) >> 31;
                int fresh = (mark - 1) >> 31 & above;
                marks[next] = mark | (bits & fresh) | (spoke & above);
                again |= mark & above & ((mark & Level.USED) - 1);
                found[count] = next;
                count -= fresh;
            }
        }
        size = count;
        reachedAgain |= again & -Integer.signum(spoke);
        return end - start;
    }

    /** Whether the marks prove that the anchor is on no 4-cycle: no two spokes share another neighbour. */
    boolean lacksSquare() {
        return spokes != NO_SPOKE_BITS && reachedAgain >>> Level.SPOKE_SHIFT == 0;
    }

    void unmark(int[] marks) {
        for (int i = 0; i != size; i++) {
            marks[nodes[i]] = 0;
        }
    }
}
