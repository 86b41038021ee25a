package planar.connectivity.routes;

import planar.graph.MinHeap;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Sends units through an empty {@link UnitFlow} at the least total cost, by successive shortest paths in the
 * residual network, where cancelling earlier flow refunds its cost. Potentials keep Dijkstra's algorithm valid despite
 * the refunds.
 *
 * <p>One search serves all units. Sending a unit invalidates only the branch of the search tree that starts with the
 * first arc of its path, so that branch is removed and the search goes on. With k routes that is O(k m log m) at worst,
 * but many short routes between two hubs cost no more than one search.
 *
 * <p>A vertex in the tree has its distance from the sources as its label. For any other, the label plus the key last
 * taken from the heap is its potential, so potentials rise with the search at no cost. The targets act as one vertex
 * that never joins the tree, and whose label stays 0.
 */
final class CheapestFlow {
    /** Values of {@code arcInto} for a vertex that is not in the search tree, and for a source. */
    private static final int OUTSIDE = -1;

    private static final int ROOT = -2;

    private final UnitFlow flow;
    private final FlowNetwork network;
    private final Job job;
    private final double[] label;
    private final int[] arcInto;
    private final int[] branch;
    /** Holds every residual arc that leaves the tree, at its current key. Stale entries are skipped when popped. */
    private final MinHeap heap;

    private CheapestFlow(UnitFlow flow, Arena arena) {
        this.flow = flow;
        network = flow.network;
        job = arena.job();
        label = arena.doubles(network.vertexCount());
        arcInto = arena.ints(network.vertexCount(), OUTSIDE);
        branch = arena.ints(network.vertexCount());
        heap = new MinHeap(arena);
        for (int source : flow.sides.sources) {
            arcInto[network.exit(source)] = ROOT;
        }
        for (int source : flow.sides.sources) {
            offerArcsFrom(network.exit(source));
        }
    }

    /** Sends {@code units} units, which must not exceed the network's maximum flow. */
    static void send(UnitFlow flow, int units, Job job) {
        job.progress().begin("finding the cheapest routes", units);
        try (Arena arena = job.arena("the search for the cheapest routes")) {
            CheapestFlow search = new CheapestFlow(flow, arena);
            for (int sent = 1; sent <= units; sent++) {
                search.sendOne(sent < units);
                job.progress().advance(1);
            }
        }
    }

    private void sendOne(boolean moreFollow) {
        while (true) {
            job.tick();
            double key = heap.leastKey();
            int arc = heap.pop();
            if (!leavesTree(arc) || key != key(arc)) {
                continue;
            }
            int head = network.head(arc);
            if (flow.isTarget(head)) {
                int first = pushAlong(arc);
                if (moreFollow && first != arc) {
                    forget(network.head(first), key);
                }
                return;
            }
            label[head] = label[network.tail(arc)] + flow.cost(arc);
            arcInto[head] = arc;
            offerArcsFrom(head);
        }
    }

    private boolean leavesTree(int arc) {
        return arcInto[network.head(arc)] == OUTSIDE && arcInto[network.tail(arc)] != OUTSIDE && flow.hasRoom(arc);
    }

    private double key(int arc) {
        return label[network.tail(arc)] + flow.cost(arc) - label[network.head(arc)];
    }

    private void offerArcsFrom(int vertex) {
        for (int place = network.start(vertex), end = network.start(vertex + 1); place < end; place++) {
            offer(network.arc(place));
        }
    }

    private void offer(int arc) {
        if (leavesTree(arc)) {
            heap.push(arc, key(arc));
        }
    }

    /** Sends a unit along the tree path that ends with the arc {@code last}, and returns the path's first arc. */
    private int pushAlong(int last) {
        int arc = last;
        flow.push(arc);
        while (arcInto[network.tail(arc)] != ROOT) {
            arc = arcInto[network.tail(arc)];
            flow.push(arc);
        }
        return arc;
    }

    /** Takes a vertex and all below it out of the tree. Their distances become their potentials. */
    private void forget(int top, double lastKey) {
        int size = 0;
        branch[size++] = top;
        for (int i = 0; i < size; i++) {
            job.tick();
            int vertex = branch[i];
            arcInto[vertex] = OUTSIDE;
            label[vertex] -= lastKey;
            for (int place = network.start(vertex); place < network.start(vertex + 1); place++) {
                int arc = network.arc(place);
                if (arcInto[network.head(arc)] == arc) {
                    branch[size++] = network.head(arc);
                }
            }
        }
        if (heap.size() > network.arcCount()) {
            refill();
            return;
        }
        for (int i = 0; i < size; i++) {
            job.tick();
            for (int place = network.start(branch[i]); place < network.start(branch[i] + 1); place++) {
                offer(network.arc(place) ^ 1);
            }
        }
    }

    /** Rebuilds the heap without its stale entries, which would otherwise pile up from unit to unit. */
    private void refill() {
        heap.clear();
        for (int arc = 0; arc < network.arcCount(); arc++) {
            job.tick();
            offer(arc);
        }
    }
}
