package planar.match.search;

import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Problem;
import planar.runtime.Arena;

/** The marks around the anchor: distances from it, and spokes (see {@link Level}). */
final class AnchorMarks {
    /** The marked nodes, nearest first. */
    int[] nodes = {};
    /** How many of them are spokes; -1 if their bits are not in the marks. */
    int spokes = -1;
    /** The distances that a hub would have made dear to mark. */
    int leftOut;

    private final SearchPlan plan;
    private final int[] offsets;
    private final int[] targets;
    private final Arena arena;
    /** The test that all the pattern's edges share, if they do. Distances along other edges say little. */
    private final @Nullable PairPredicate edgeTest;

    private int size;
    /** The marks that nodes had when a further spoke reached them. */
    private int reachedAgain;

    AnchorMarks(Problem problem, SearchPlan plan, Arena arena) {
        this.plan = plan;
        this.arena = arena;
        offsets = problem.graph().offsets();
        targets = problem.graph().targets();
        edgeTest = plan.commonEdgeKind < 0 ? null : problem.tests().edges()[plan.commonEdgeKind];
    }

    /** Returns the steps taken. The anchor's own mark must not be zero. */
    long mark(int anchor, int[] marks) {
        size = 0;
        spokes = -1;
        leftOut = 0;
        reachedAgain = 0;
        if (plan.reach == 0) {
            return 0;
        }
        int floor = plan.anchorIsLowest ? anchor : -1;
        int bits = Level.within(1) | Level.FAR;
        long steps = spread(anchor, floor, bits, 0, marks);
        long allowance = steps + Hubs.LOOKUP_DEGREE * (64L + size);
        for (int distance = 2, head = 0; distance <= plan.reach; distance++) {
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

    /** Gives {@code bits} to the unmarked neighbours above the floor, and {@code spoke} to all of them. */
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

    /** Whether the spokes show that no two of them have a neighbour in common but the anchor. */
    boolean lacksSquare() {
        return spokes >= 0 && reachedAgain >>> Level.SPOKE_SHIFT == 0;
    }

    void unmark(int[] marks) {
        for (int i = 0; i != size; i++) {
            marks[nodes[i]] = 0;
        }
    }
}
