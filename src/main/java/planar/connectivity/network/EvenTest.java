package planar.connectivity.network;

import java.util.SplittableRandom;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds a minimum cut of nodes or of lines in a connected graph by Even's test, in an order that keeps its searches
 * local.
 *
 * <p>With a cut of size k in hand, it grows a set of settled nodes, no two of which a smaller cut separates. A further
 * node is settled by k disjoint paths to the set. A test that fails gives a smaller cut, and k drops. Every order is
 * correct, so two are mixed:
 *
 * <ul>
 *   <li>A neighbour of the set is tried with a budget of O(k^2) darts. On meshes that settles nearly every node. Where
 *       it does not, tries that run out of budget are limited to a fixed share of all work.
 *   <li>When no neighbour succeeds, the head of a random dart is tested without a budget. That choice favours nodes of
 *       high degree, so hubs are settled early, and searches end at them instead of crossing them. After i draws a
 *       search meets the set within about km / i darts, which sums to O(m log n) expected time for a fixed k, whatever
 *       the shape of the graph.
 * </ul>
 */
public abstract class EvenTest {
    /**
     * The smallest cut that this test looks for. Callers rule out smaller ones by a depth-first search, so the test
     * stops as soon as it has a cut of this size.
     */
    public static final int LEAST_CUT = 2;

    /** The budget of a test that must run to its end. */
    protected static final long NO_BUDGET_LIMIT = Long.MAX_VALUE;

    /**
     * A local try may look at this many darts times the square of {@link #breadth}. A node of a triangle mesh needs
     * about half of that.
     */
    private static final int LOCAL_BUDGET = 32;
    /** Local tries pause while those that ran out of budget make up more than 1 / WASTE_SHARE of all work. */
    private static final int WASTE_SHARE = 3;

    private static final int PROGRESS_STEP = 1 << 10;

    protected final Graph graph;
    protected final Job job;
    protected final boolean[] settled;
    /**
     * For each node, the total capacity of its edges to settled nodes. Each unit is a path of one step to the set, so a
     * node with k of them needs no search.
     */
    protected final int[] support;
    /** A circular queue of the nodes that have gained a settled neighbour since they were last tried. */
    private final int[] frontier;

    private final boolean[] inFrontier;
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
        inFrontier = arena.booleans(graph.nodeCount());
    }

    /** Returns the size of the best cut so far. */
    protected abstract int cutSize();

    /** Returns how many paths may use a dart. */
    protected abstract int capacity(int dart);

    /** Estimates how many separate paths a test must find, which sets the budget of a local try. */
    protected abstract int breadth();

    /**
     * Looks for {@link #cutSize} disjoint paths from a node to the settled set. If there are fewer, the smaller cut
     * that blocks them becomes the best cut. Either way the node can then be settled, and the result is true. It is
     * false only if the test would look at more than about {@code darts} darts.
     */
    protected abstract boolean passes(int node, long darts);

    /** Returns the number of darts that all tests so far have examined. */
    protected abstract long work();

    /** Tests every node that is not yet settled. */
    protected final void settleRest(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = graph.nodeCount();
        settleFrontier();
        // After n random draws the searches are short enough that the remaining nodes can be taken in order.
        for (long draw = 0; settledCount < size && cutSize() > LEAST_CUT; draw++) {
            job.tick();
            int node = draw < size ? graph.target(random.nextInt(2 * graph.edgeCount())) : (int) (draw - size);
            if (!settled[node]) {
                passes(node, NO_BUDGET_LIMIT);
                settle(node);
                settleFrontier();
            }
        }
    }

    private void settleFrontier() {
        while (frontierSize > 0 && cutSize() > LEAST_CUT && wasted <= work() / WASTE_SHARE) {
            int node = frontier[frontierStart];
            frontierStart = frontierStart + 1 == frontier.length ? 0 : frontierStart + 1;
            frontierSize--;
            inFrontier[node] = false;
            job.tick();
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
            if (!settled[next] && !inFrontier[next]) {
                inFrontier[next] = true;
                int place = frontierSize++ - (frontier.length - frontierStart);
                frontier[place < 0 ? place + frontier.length : place] = next;
            }
        }
    }
}
