package planar.connectivity;

import java.util.SplittableRandom;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A minimum cut of any connected graph by Even's test, in an order that keeps its searches local.
 *
 * <p>With a cut of k nodes in hand, it grows a set of settled nodes, no two of which a smaller cut separates. The
 * first k are tested in pairs. Any further node is settled by a {@link Fan} of k paths to the set. A test that fails
 * gives a smaller cut, and k drops. Every order is correct, so two are mixed:
 *
 * <ul>
 *   <li>A neighbour of the set is tried with a budget of O(k^2) darts. On meshes that settles nearly every node.
 *       Where it does not, failed tries are held to a fixed share of all work.
 *   <li>When no neighbour succeeds, the head of a random dart is settled at any cost. Hubs come early that way, and
 *       searches end at them instead of crossing them. After i draws a search meets the set within about km / i darts,
 *       which sums to O(m log n) expected time for a fixed k, whatever the shape of the graph.
 * </ul>
 */
final class FlowCut {
    /** Times k squared. A node of a triangle mesh needs about half of this. */
    private static final int LOCAL_BUDGET = 32;
    /** Tries pause while more than one part in this many of all work has been wasted on them. */
    private static final int WASTE_SHARE = 3;

    private static final int PROGRESS_STEP = 1 << 10;

    private final Graph graph;
    private final Job job;
    private final int lowerBound;
    private final Fan fan;
    private final boolean[] settled;
    /** How many settled neighbours each node has. With k of them it needs no search. */
    private final int[] support;
    /** A ring of the nodes that have gained a settled neighbour since they were last tried. */
    private final int[] frontier;

    private final boolean[] waiting;
    private int frontierStart;
    private int frontierSize;
    private int settledCount;
    private int[] cut;
    /** The work of the tries that ran out of budget. */
    private long wasted;

    private FlowCut(Graph graph, int[] known, int lowerBound, Arena arena) {
        this.graph = graph;
        this.lowerBound = lowerBound;
        job = arena.job();
        cut = known;
        fan = new Fan(graph, arena);
        settled = arena.booleans(graph.nodeCount());
        support = arena.ints(graph.nodeCount());
        frontier = arena.ints(graph.nodeCount());
        waiting = arena.booleans(graph.nodeCount());
    }

    /** {@code known} is some cut, and none has fewer than {@code lowerBound} nodes. */
    static int[] minimum(Graph graph, int[] known, int lowerBound, long seed, Job job) {
        job.progress().begin("testing connectivity by flow", graph.nodeCount());
        try (Arena arena = job.arena("the connectivity test")) {
            FlowCut test = new FlowCut(graph, known, lowerBound, arena);
            test.settleFirst(arena.booleans(graph.nodeCount()));
            test.settleRest(new SplittableRandom(seed));
            return test.cut;
        }
    }

    /** The known cut serves as the first k nodes. When it surrounds one node, their searches are short. */
    private void settleFirst(boolean[] terminal) {
        int[] first = cut;
        for (int i = 1; i < first.length; i++) {
            markNeighbors(first[i], terminal, true);
            for (int j = 0; j < i && cut.length > lowerBound; j++) {
                job.check();
                if (!terminal[first[j]]) {
                    passes(first[j], terminal, Long.MAX_VALUE);
                }
            }
            markNeighbors(first[i], terminal, false);
        }
        for (int node : first) {
            settle(node);
        }
    }

    private void markNeighbors(int node, boolean[] marks, boolean value) {
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            marks[graph.target(dart)] = value;
        }
    }

    private void settleRest(SplittableRandom random) {
        int size = graph.nodeCount();
        spread();
        // After n draws the searches are short enough to take whatever is left in order.
        for (long draw = 0; settledCount < size && cut.length > lowerBound; draw++) {
            job.check(draw);
            int node = draw < size ? graph.target(random.nextInt(2 * graph.edgeCount())) : (int) (draw - size);
            if (!settled[node]) {
                passes(node, settled, Long.MAX_VALUE);
                settle(node);
                spread();
            }
        }
    }

    private void spread() {
        while (frontierSize > 0 && cut.length > lowerBound && wasted <= fan.work() / WASTE_SHARE) {
            int node = frontier[frontierStart];
            frontierStart = frontierStart + 1 == frontier.length ? 0 : frontierStart + 1;
            frontierSize--;
            waiting[node] = false;
            long k = cut.length;
            job.check(frontierStart);
            if (!settled[node] && (support[node] >= k || passes(node, settled, LOCAL_BUDGET * k * k))) {
                settle(node);
            }
        }
    }

    /** Whether the node is now known to have as many paths to the terminals as the best cut has nodes. */
    private boolean passes(int node, boolean[] terminal, long budget) {
        long before = fan.work();
        Fan.Outcome outcome = fan.search(node, terminal, cut.length, budget);
        if (outcome == Fan.Outcome.BLOCKED) {
            cut = fan.cut();
        } else if (outcome == Fan.Outcome.OUT_OF_BUDGET) {
            wasted += fan.work() - before;
        }
        return outcome != Fan.Outcome.OUT_OF_BUDGET;
    }

    private void settle(int node) {
        settled[node] = true;
        if (++settledCount % PROGRESS_STEP == 0) {
            job.progress().advance(PROGRESS_STEP);
        }
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            int next = graph.target(dart);
            support[next]++;
            if (!settled[next] && !waiting[next]) {
                waiting[next] = true;
                int place = frontierSize++ - (frontier.length - frontierStart);
                frontier[place < 0 ? place + frontier.length : place] = next;
            }
        }
    }
}
