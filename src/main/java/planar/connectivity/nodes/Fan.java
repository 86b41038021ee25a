package planar.connectivity.nodes;

import java.util.Arrays;
import planar.connectivity.network.SearchBudget;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Finds a fan: paths from one node to distinct terminals that share only that node. It augments along shortest paths
 * and touches nothing beyond the terminals that it finds, so a call costs what it explores, not the size of the graph.
 *
 * <p>The flow runs in the usual network that splits each node into an entry and an exit, joined by an arc of capacity
 * one. The network is never built. Only one residual arc leaves an entry: to the node's own exit if no path uses it,
 * else back to the exit of the node before it on that path. So the search visits exits alone.
 */
final class Fan {
    /** How a search ended. */
    enum FanOutcome {
        FOUND,
        /** There are fewer paths than were wanted, and {@link #cut} shows why. */
        BLOCKED,
        OUT_OF_BUDGET
    }

    private static final int FREE = -1;

    private final Graph graph;
    private final Arena arena;
    private final SearchBudget budget;
    /** The node before each one on its path. */
    private final int[] previous;
    /** The exits that the last search reached. */
    private final boolean[] reached;
    /**
     * Three values for each exit reached: its node, the entry that led to it, and the queue index of the exit before
     * that.
     */
    private int[] queue;
    /** Every node whose {@code previous} was set in this call. */
    private int[] used;

    private int queueEnd;
    private int usedCount;

    Fan(Graph graph, Arena arena) {
        this.graph = graph;
        this.arena = arena;
        budget = new SearchBudget(arena.job());
        previous = arena.ints(graph.nodeCount(), FREE);
        reached = arena.booleans(graph.nodeCount());
        queue = arena.ints(3 * 64);
        used = arena.ints(64);
    }

    /** Looks for {@code wanted} paths, and gives up after examining about {@code darts} darts. */
    FanOutcome search(int source, boolean[] terminal, int wanted, long darts) {
        while (usedCount > 0) {
            previous[used[--usedCount]] = FREE;
        }
        budget.grant(darts);
        if (!budget.spend(graph.degree(source))) {
            return FanOutcome.OUT_OF_BUDGET;
        }
        int found = 0;
        for (int dart = graph.start(source); dart < graph.end(source) && found < wanted; dart++) {
            if (terminal[graph.target(dart)]) {
                link(source, graph.target(dart));
                found++;
            }
        }
        FanOutcome outcome = FanOutcome.FOUND;
        for (; found < wanted && outcome == FanOutcome.FOUND; found++) {
            outcome = augment(source, terminal);
        }
        return outcome;
    }

    /** Returns the number of darts that all searches so far have examined. */
    long work() {
        return budget.work();
    }

    /** Returns the nodes that blocked the last search: one on each path, as near the source as possible. */
    int[] cut() {
        return Arrays.stream(used, 0, usedCount)
                .filter(node -> previous[node] != FREE && reached[previous[node]] && !reached[node])
                .sorted()
                .distinct()
                .toArray();
    }

    private FanOutcome augment(int source, boolean[] terminal) {
        for (int place = 0; place < queueEnd; place += 3) {
            reached[queue[place]] = false;
        }
        queueEnd = 0;
        reach(source, FREE, FREE);
        int[] targets = graph.targets();
        for (int place = 0; place < queueEnd; place += 3) {
            int node = queue[place];
            if (!budget.spend(graph.degree(node))) {
                return FanOutcome.OUT_OF_BUDGET;
            }
            for (int dart = graph.start(node), end = graph.end(node); dart < end; dart++) {
                int entry = targets[dart];
                int before = previous[entry];
                if (before == FREE && terminal[entry]) {
                    reroute(entry, place);
                    return FanOutcome.FOUND;
                }
                int exit = before == FREE ? entry : before;
                if (!reached[exit]) {
                    reach(exit, entry, place);
                }
            }
            if (previous[node] != FREE && !reached[previous[node]]) {
                reach(previous[node], node, place);
            }
        }
        return FanOutcome.BLOCKED;
    }

    private void reach(int exit, int entry, int from) {
        if (queueEnd + 3 > queue.length) {
            queue = arena.grow(queue, queueEnd + 3L);
        }
        reached[exit] = true;
        queue[queueEnd++] = exit;
        queue[queueEnd++] = entry;
        queue[queueEnd++] = from;
    }

    private void reroute(int terminal, int last) {
        int entry = terminal;
        for (int place = last; place != FREE; place = queue[place + 2]) {
            // A step from a node's exit back to its own entry takes it off its path.
            link(queue[place] == entry ? FREE : queue[place], entry);
            entry = queue[place + 1];
        }
    }

    private void link(int before, int node) {
        if (usedCount == used.length) {
            used = arena.grow(used, usedCount + 1L);
        }
        used[usedCount++] = node;
        previous[node] = before;
    }
}
