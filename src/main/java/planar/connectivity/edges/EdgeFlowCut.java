package planar.connectivity.edges;

import planar.connectivity.network.EvenTest;
import planar.connectivity.network.Lines;
import planar.connectivity.network.SearchBudget;
import planar.runtime.Arena;

/**
 * Finds a minimum cut of lines in any connected graph without a bridge, by {@link EvenTest}.
 *
 * <p>The settled set acts as one sink. A search never enters it, but ends at a node whose edges into the set
 * ({@code support}) still have capacity. An edge's capacity is its number of lines, and a path carries as much as it
 * can, so many parallel lines cost no more than one. A test resets only what the last one touched, so its cost does not
 * depend on the size of the graph.
 */
public final class EdgeFlowCut extends EvenTest {
    private static final int OUT_OF_BUDGET = -1;

    private final Arena arena;
    private final SearchBudget budget;
    private final int[] capacity;
    /** The current test's flow along each dart, which is minus that along its reverse. */
    private final int[] flow;
    /** How much of each node's {@code support} the current test has used. */
    private final int[] drained;
    /**
     * The darts whose flow the current test has changed, kept to reset them. Each drained node is the target of one.
     */
    private int[] used = {};

    private final boolean[] reached;
    /** Three entries for each node reached: the node, the dart that led to it, and the index of the node before. */
    private int[] queue = {};

    private int usedCount;
    private int queueEnd;
    /** The best cut: its edges as pairs of nodes, their number, and the number of their lines. */
    private int[] pairs = {};

    private int pairCount;
    private int cutSize;

    private EdgeFlowCut(Lines lines, Arena arena) {
        super(lines.graph(), arena);
        this.arena = arena;
        budget = new SearchBudget(job);
        capacity = lines.counts(arena);
        flow = arena.ints(capacity.length);
        drained = arena.ints(graph.nodeCount());
        reached = arena.booleans(graph.nodeCount());
    }

    /** Returns the edges of a minimum cut as a flat list of node pairs, reserved in {@code arena}. */
    public static int[] minimum(Lines lines, long seed, Arena arena) {
        try (Arena scratch = arena.job().arena("the connectivity test")) {
            EdgeFlowCut test = new EdgeFlowCut(lines, scratch);
            test.settleWeakest();
            test.settleRest(seed);
            int[] pairs = arena.ints(2L * test.pairCount);
            System.arraycopy(test.pairs, 0, pairs, 0, pairs.length);
            return pairs;
        }
    }

    /** Takes the lines around the node that has the fewest as the first cut, and settles that node. */
    private void settleWeakest() {
        int weakest = 0;
        int fewest = Integer.MAX_VALUE;
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            int count = 0;
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                count += capacity[dart];
            }
            if (count < fewest) {
                weakest = node;
                fewest = count;
            }
        }
        restart(weakest);
        cutAroundReached();
        settle(weakest);
    }

    @Override
    protected boolean passes(int node, long darts) {
        while (usedCount > 0) {
            int dart = used[--usedCount];
            flow[dart] = 0;
            drained[graph.target(dart)] = 0;
        }
        budget.grant(darts);
        for (int found = support[node]; found < cutSize; ) {
            int gained = augment(node, cutSize - found);
            if (gained == OUT_OF_BUDGET) {
                return false;
            }
            if (gained == 0) {
                cutAroundReached();
            }
            found += gained;
        }
        return true;
    }

    /**
     * Adds flow by one breadth-first search, and returns how much, or {@link #OUT_OF_BUDGET}. Paths of two steps share
     * no edge, so it uses all of those if there are any, and otherwise one longer path.
     */
    private int augment(int source, int wanted) {
        restart(source);
        int gained = 0;
        for (int place = 0; place < queueEnd && gained == 0; place += 3) {
            int node = queue[place];
            if (!budget.spend(graph.degree(node))) {
                return OUT_OF_BUDGET;
            }
            for (int dart = graph.start(node), end = graph.end(node); dart < end; dart++) {
                int next = graph.target(dart);
                if (settled[next] || reached[next] || flow[dart] == capacity[dart]) {
                    continue;
                }
                reach(next, dart, place);
                if (drained[next] < support[next]) {
                    gained += push(queueEnd - 3, wanted - gained);
                    if (place > 0 || gained == wanted) {
                        break;
                    }
                }
            }
        }
        return gained;
    }

    private void restart(int source) {
        for (int place = 0; place < queueEnd; place += 3) {
            reached[queue[place]] = false;
        }
        queueEnd = 0;
        reach(source, 0, 0);
    }

    private void reach(int node, int dart, int from) {
        if (queueEnd + 3 > queue.length) {
            queue = arena.grow(queue, queueEnd + 3L);
        }
        reached[node] = true;
        queue[queueEnd++] = node;
        queue[queueEnd++] = dart;
        queue[queueEnd++] = from;
    }

    /**
     * Sends as much as fits along the search tree to the node at queue index {@code last}, and from there into the
     * settled set. Returns the amount.
     */
    private int push(int last, int wanted) {
        int amount = Math.min(wanted, support[queue[last]] - drained[queue[last]]);
        for (int place = last; place > 0; place = queue[place + 2]) {
            int dart = queue[place + 1];
            amount = (int) Math.min(amount, (long) capacity[dart] - flow[dart]);
        }
        drained[queue[last]] += amount;
        for (int place = last; place > 0; place = queue[place + 2]) {
            add(queue[place + 1], amount);
            // No search returns to the source, so a dart out of it needs no reverse flow.
            if (queue[place + 2] > 0) {
                add(graph.dart(queue[place], queue[queue[place + 2]]), -amount);
            }
        }
        return amount;
    }

    private void add(int dart, int amount) {
        if (usedCount == used.length) {
            used = arena.grow(used, usedCount + 1L);
        }
        used[usedCount++] = dart;
        flow[dart] += amount;
    }

    private void cutAroundReached() {
        pairCount = 0;
        cutSize = 0;
        for (int place = 0; place < queueEnd; place += 3) {
            job.tick();
            int node = queue[place];
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (!reached[graph.target(dart)]) {
                    pairs = arena.grow(pairs, 2L * pairCount + 2);
                    pairs[2 * pairCount] = node;
                    pairs[2 * pairCount++ + 1] = graph.target(dart);
                    cutSize += capacity[dart];
                }
            }
        }
    }

    @Override
    protected int cutSize() {
        return cutSize;
    }

    @Override
    protected int capacity(int dart) {
        return capacity[dart];
    }

    /** Parallel lines share one path, so the number of paths is estimated as at most the mean degree plus one. */
    @Override
    protected int breadth() {
        return Math.min(cutSize, 1 + capacity.length / graph.nodeCount());
    }

    @Override
    protected long work() {
        return budget.work();
    }
}
