package planar.connectivity.branching;

import static planar.connectivity.branching.PartialCut.FAR;
import static planar.connectivity.branching.PartialCut.NEAR;
import static planar.connectivity.branching.PartialCut.OPEN;

import java.util.Arrays;
import java.util.function.IntPredicate;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Sends a flow from the near nodes to the far ones around a partial cut. A node that can fail carries as much as its
 * price, so the flow is the least price that completes the cut. Each augmenting path comes from a breadth-first search
 * from both sides in turn, which costs about the detour, or the smaller side if there is none.
 *
 * <p>The flow runs in the usual network that splits each node in two <em>halves</em>, which is never built. The far side
 * searches against the flow, so a side enters node v at the half {@code 2v + side}, and leaves it at the other.
 */
final class Detours {
    /** A node that has more darts goes back into its queue, so that a search can end without reading a hub. */
    static final int DARTS_PER_TURN = 8;

    private static final int NONE = -1;

    private final Graph graph;
    private final int[] price;
    private final PartialCut sides;
    private final IntPredicate canFail;
    private final Arena arena;
    /** For each half, {@link #stamp} plus the side that has reached it in this search, and the half it came from. */
    private final int[] reachedBy;

    private final int[] parent;
    private int stamp;

    /** The flow through each node. */
    private final byte[] carried;
    /** By side and dart: the flow that comes to the dart's tail from its head, in that side's direction. */
    private final byte[][] arriving;
    /** The darts that have had flow, in the first {@link #usedCount} entries. */
    private int[] used = {};

    private int usedCount;

    /** By side: pairs of a half and its next dart, with the indexes of the first to read and after the last. */
    private final int[][] queues = {{}, {}};

    private final int[] heads = new int[2];
    private final int[] tails = new int[2];
    /** By side: how many of its decided nodes have yet to enter the queue. The latest go first. */
    private final int[] unseeded = new int[2];
    /** By side: the half at which its search met the other. */
    private final int[] meeting = new int[2];

    /** The side whose search ran out of nodes, if the last flow was within its budget. */
    private int blocked;

    Detours(Skeleton skeleton, PartialCut sides, IntPredicate canFail, Arena arena) {
        graph = skeleton.graph;
        price = skeleton.price;
        this.sides = sides;
        this.canFail = canFail;
        this.arena = arena;
        reachedBy = arena.ints(2L * graph.nodeCount());
        parent = arena.ints(reachedBy.length);
        carried = arena.bytes(graph.nodeCount());
        arriving = new byte[][] {arena.bytes(graph.size()), arena.bytes(graph.size())};
    }

    /** Returns the greatest flow, or {@code budget + 1} if it is above the budget. */
    int flow(int budget) {
        int flow = 0;
        while (flow <= budget && search()) {
            if (++flow <= budget) {
                flow = augment() ? flow : budget + 1;
            }
        }
        for (; usedCount > 0; usedCount--) {
            int dart = used[usedCount - 1];
            arriving[NEAR][dart] = 0;
            arriving[FAR][dart] = 0;
            carried[graph.target(dart)] = 0;
        }
        return flow;
    }

    /** Returns the side that the last flow's {@link #bottleneck} is next to. */
    byte blockedSide() {
        return (byte) blocked;
    }

    /** Returns a node of the cheapest cut that is nearest the {@link #blockedSide}. The flow must be above 0. */
    int bottleneck() {
        int at = 0;
        while ((queues[blocked][at] & 1) != blocked || reachedBy[queues[blocked][at] ^ 1] == stamp + blocked) {
            at += 2;
        }
        return queues[blocked][at] >> 1;
    }

    private boolean search() {
        if (stamp > Integer.MAX_VALUE - 4) {
            Arrays.fill(reachedBy, 0);
            stamp = 0;
        }
        stamp += 2;
        for (int side = NEAR; side <= FAR; side++) {
            heads[side] = 0;
            tails[side] = 0;
            unseeded[side] = sides.counts[side];
        }
        boolean found = false;
        for (blocked = FAR; !found && (unseeded[blocked] > 0 || heads[blocked] < tails[blocked]); blocked ^= 1) {
            found = takeTurn(blocked);
        }
        arena.job().tick(tails[NEAR] + tails[FAR]);
        return found;
    }

    /** Goes on from one half in a side's queue, and returns whether that met the other side. */
    private boolean takeTurn(int side) {
        if (unseeded[side] > 0) {
            int seed = sides.nodes[side][--unseeded[side]];
            enqueue(side, 2 * seed + (side ^ 1), graph.start(seed));
        }
        int half = queues[side][heads[side]++];
        int dart = queues[side][heads[side]++];
        int node = half >> 1;
        boolean leaves = (half & 1) != side;
        if (dart == graph.start(node)
                && carried[node] > 0
                && (leaves || carried[node] < price[node] || !canFail.test(node))
                && reach(side, half, half ^ 1)) {
            return true;
        }
        if (!leaves && graph.degree(node) > usedCount) {
            return goesBackFromHub(side, half);
        }
        for (int end = Math.min(graph.end(node), dart + DARTS_PER_TURN); dart < end; dart++) {
            // The search leaves a node along any edge, and goes back from its entry only against the flow.
            if ((leaves || arriving[side][dart] > 0) && reach(side, half, 2 * graph.target(dart) + (~half & 1))) {
                return true;
            }
        }
        if (dart < graph.end(node)) {
            enqueue(side, half, dart);
        }
        return false;
    }

    /** Looks for the flow into a node among the darts that have any, which are fewer than its own. */
    private boolean goesBackFromHub(int side, int half) {
        for (int i = 0; i < usedCount; i++) {
            boolean isOwn = used[i] >= graph.start(half >> 1) && used[i] < graph.end(half >> 1);
            if (isOwn && arriving[side][used[i]] > 0 && reach(side, half, 2 * graph.target(used[i]) + (side ^ 1))) {
                return true;
            }
        }
        return false;
    }

    /** Steps to a half, and returns whether the other side has it. */
    private boolean reach(int side, int from, int half) {
        int node = half >> 1;
        int owner = sides.of[node] != OPEN ? sides.of[node] : reachedBy[half] >= stamp ? reachedBy[half] - stamp : NONE;
        if (owner == NONE) {
            reachedBy[half] = stamp + side;
            parent[half] = from;
            if ((half & 1) == side && carried[node] == 0) {
                return reach(side, half, half ^ 1);
            }
            enqueue(side, half, graph.start(node));
        } else if (owner == (side ^ 1)) {
            meeting[side] = from;
            meeting[owner] = half;
            return true;
        }
        return false;
    }

    private void enqueue(int side, int half, int dart) {
        int tail = tails[side];
        if (tail + 2 > queues[side].length) {
            queues[side] = arena.grow(queues[side], tail + 2L);
        }
        queues[side][tail] = half;
        queues[side][tail + 1] = dart;
        tails[side] = tail + 2;
    }

    private boolean isOpen(int half) {
        return sides.of[half >> 1] == OPEN;
    }

    /** Sends a unit along the path that was found. Returns false if nothing limits the flow on that path. */
    private boolean augment() {
        boolean isLimited = send(NEAR, meeting[NEAR], meeting[FAR]);
        for (int side = NEAR; side <= FAR; side++) {
            for (int half = meeting[side]; isOpen(half); half = parent[half]) {
                isLimited |= send(side, parent[half], half);
            }
        }
        return isLimited;
    }

    /** Sends one unit from a half to the next, in a side's direction. Returns whether that step has a limit. */
    private boolean send(int side, int from, int to) {
        boolean leaves = (from & 1) != side;
        if (from >> 1 == to >> 1) {
            carried[from >> 1] += (byte) (leaves ? -1 : 1);
            return leaves || canFail.test(from >> 1);
        }
        int there = graph.dart(from >> 1, to >> 1);
        int back = graph.dart(to >> 1, from >> 1);
        byte change = (byte) (leaves ? 1 : -1);
        arriving[side][leaves ? back : there] += change;
        arriving[side ^ 1][leaves ? there : back] += change;
        used = arena.grow(used, usedCount + 2L);
        used[usedCount++] = there;
        used[usedCount++] = back;
        return !leaves;
    }
}
