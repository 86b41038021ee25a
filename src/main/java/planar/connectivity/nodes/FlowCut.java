package planar.connectivity.nodes;

import planar.connectivity.network.EvenTest;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds a minimum cut of nodes in any biconnected graph, by {@link EvenTest}. The first k nodes are tested in pairs,
 * and each further one by a {@link Fan} of k paths to those before it.
 */
public final class FlowCut extends EvenTest {
    private final Fan fan;
    private int[] cut;

    private FlowCut(Graph graph, int[] known, Arena arena) {
        super(graph, arena);
        cut = known;
        fan = new Fan(graph, arena);
    }

    /** Looks for a cut smaller than {@code known}, which must be a cut, and returns {@code known} if there is none. */
    public static int[] minimum(Graph graph, int[] known, long seed, Job job) {
        try (Arena arena = job.arena("the connectivity test")) {
            FlowCut test = new FlowCut(graph, known, arena);
            test.settleFirst(arena.booleans(graph.nodeCount()));
            test.settleRest(seed);
            return test.cut;
        }
    }

    /**
     * Tests the first k nodes in pairs, and settles them. They are the nodes of the known cut: when those are the
     * neighbours of one node, they lie close together and the searches are short.
     */
    private void settleFirst(boolean[] terminal) {
        int[] first = cut;
        for (int i = 1; i < first.length; i++) {
            markNeighbors(first[i], terminal, true);
            for (int j = 0; j < i && cut.length > LEAST_CUT; j++) {
                job.check();
                if (!terminal[first[j]]) {
                    passes(first[j], terminal, NO_BUDGET_LIMIT);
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

    private boolean passes(int node, boolean[] terminal, long darts) {
        Fan.FanOutcome outcome = fan.search(node, terminal, cut.length, darts);
        if (outcome == Fan.FanOutcome.BLOCKED) {
            cut = fan.cut();
        }
        return outcome != Fan.FanOutcome.OUT_OF_BUDGET;
    }

    @Override
    protected boolean passes(int node, long darts) {
        return passes(node, settled, darts);
    }

    @Override
    protected int cutSize() {
        return cut.length;
    }

    @Override
    protected int capacity(int dart) {
        return 1;
    }

    @Override
    protected int breadth() {
        return cut.length;
    }

    @Override
    protected long work() {
        return fan.work();
    }
}
