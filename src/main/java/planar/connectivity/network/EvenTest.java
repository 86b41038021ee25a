package planar.connectivity.network;

import java.util.SplittableRandom;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A minimum cut of nodes or of lines in a connected graph by Even's test, in an order that keeps its searches local.
 *
 * <p>With a cut of size k in hand, it grows a set of settled nodes, no two of which a smaller cut separates. A further
 * node is settled by k disjoint paths to the set. A test that fails gives a smaller cut, and k drops. Every order is
 * correct, so two are mixed:
 *
 * <ul>
 *   <li>A neighbour of the set is tried with a budget of O(k^2) darts. On meshes that settles nearly every node.
 *       Where it does not, failed tries are held to a fixed share of all work.
 *   <li>When no neighbour succeeds, the head of a random dart is settled at any cost. Hubs come early that way, and
 *       searches end at them instead of crossing them. After i draws a search meets the set within about km / i darts,
 *       which sums to O(m log n) expected time for a fixed k, whatever the shape of the graph.
 * </ul>
 */
public abstract class EvenTest {
    /** The least cut that a depth-first search cannot tell from a greater one. Callers rule out smaller ones. */
    public static final int LEAST_CUT = 2;

    /** Times the square of the paths that are wanted. A node of a triangle mesh needs about half of this. */
    private static final int LOCAL_BUDGET = 32;
    /** Tries pause while more than one part in this many of all work has been wasted on them. */
    private static final int WASTE_SHARE = 3;

    private static final int PROGRESS_STEP = 1 << 10;

    protected final Graph graph;
    protected final Job job;
    protected final boolean[] settled;
    /** How many paths of one step each node has to the set. With k of them it needs no search. */
    protected final int[] support;
    /** A ring of the nodes that have gained a settled neighbour since they were last tried. */
    private final int[] frontier;

    private final boolean[] waiting;
    private int frontierStart;
    private int frontierSize;
    private int settledCount;
    /** The work of the tries that ran out of budget. */
    private long wasted;

    protected EvenTest(Graph graph, Arena arena) {
        this.graph = graph;
        job = arena.job();
        job.progress().begin("testing connectivity by flow", graph.nodeCount());
        settled = arena.booleans(graph.nodeCount());
        support = arena.ints(graph.nodeCount());
        frontier = arena.ints(graph.nodeCount());
        waiting = arena.booleans(graph.nodeCount());
    }

    /** The size of the best cut so far. */
    protected abstract int cutSize();

    /** How many paths may use a dart. */
    protected abstract int capacity(int dart);

    /** About how many different paths a test looks for. */
    protected abstract int breadth();

    /**
     * Whether the node is now known to have as many paths to the set as the best cut has members, which may be a
     * cut that this test found. False if that takes more than about {@code darts} darts.
     */
    protected abstract boolean passes(int node, long darts);

    /** The darts that all tests so far have looked at. */
    protected abstract long work();

    /** Tests every node that is not yet settled. */
    protected final void settleRest(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = graph.nodeCount();
        spread();
        // After n draws the searches are short enough to take whatever is left in order.
        for (long draw = 0; settledCount < size && cutSize() > LEAST_CUT; draw++) {
            job.check(draw);
            int node = draw < size ? graph.target(random.nextInt(2 * graph.edgeCount())) : (int) (draw - size);
            if (!settled[node]) {
                passes(node, Long.MAX_VALUE);
                settle(node);
                spread();
            }
        }
    }

    private void spread() {
        while (frontierSize > 0 && cutSize() > LEAST_CUT && wasted <= work() / WASTE_SHARE) {
            int node = frontier[frontierStart];
            frontierStart = frontierStart + 1 == frontier.length ? 0 : frontierStart + 1;
            frontierSize--;
            waiting[node] = false;
            job.check(frontierStart);
            if (!settled[node] && (support[node] >= cutSize() || passesLocally(node))) {
                settle(node);
            }
        }
    }

    private boolean passesLocally(int node) {
        long before = work();
        long paths = breadth();
        boolean passed = passes(node, LOCAL_BUDGET * paths * paths);
        wasted += passed ? 0 : work() - before;
        return passed;
    }

    protected final void settle(int node) {
        settled[node] = true;
        if (++settledCount % PROGRESS_STEP == 0) {
            job.progress().advance(PROGRESS_STEP);
        }
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            int next = graph.target(dart);
            support[next] += capacity(dart);
            if (!settled[next] && !waiting[next]) {
                waiting[next] = true;
                int place = frontierSize++ - (frontier.length - frontierStart);
                frontier[place < 0 ? place + frontier.length : place] = next;
            }
        }
    }
}
