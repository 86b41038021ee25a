package planar.connectivity.rings;

import java.util.Arrays;
import planar.graph.ArcGraph;
import planar.graph.MinHeap;
import planar.runtime.Arena;

/**
 * A tree of shortest paths from one root of a {@link SearchStage}, grown by Dijkstra's algorithm to half the stage's
 * limit, and the arcs outside it that close a walk within the limit. Such an arc is a <em>closer</em>. The time is
 * proportional to the part reached. Not thread-safe.
 */
final class ShortestPaths {
    static final int NO_ARC = -1;

    private final Core core;
    private final ArcGraph graph;
    private final Arena arena;
    private final MinHeap heap;
    /** Each node's distance from the root, or infinity if it has not been reached. */
    private final double[] distance;

    private final int[] arcInto;
    /** The first arc of the path to each node. */
    private final int[] branch;
    /** The sum of the fingerprints along the path to each node. */
    private final FingerprintTable pathPrints;

    private final boolean[] settled;
    private final int[] reached;
    private int reachedCount;
    /** The arcs that close a walk. Each leads from a node to one that was settled later. */
    private int[] closers = {};

    private int closerCount;
    private double nextLimit;

    ShortestPaths(Core core, Arena arena) {
        this.core = core;
        this.arena = arena;
        graph = core.graph;
        heap = new MinHeap(arena);
        distance = arena.doubles(graph.nodeCount());
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        arcInto = arena.ints(graph.nodeCount());
        branch = arena.ints(graph.nodeCount());
        pathPrints = new FingerprintTable(graph.nodeCount(), arena);
        settled = arena.booleans(graph.nodeCount());
        reached = arena.ints(graph.nodeCount());
    }

    /** Replaces the tree by that of another root. */
    void grow(SearchStage stage, int root) {
        while (reachedCount > 0) {
            int node = reached[--reachedCount];
            distance[node] = Double.POSITIVE_INFINITY;
            settled[node] = false;
        }
        closerCount = 0;
        nextLimit = Double.POSITIVE_INFINITY;
        distance[root] = 0;
        arcInto[root] = NO_ARC;
        heap.push(root, 0);
        while (heap.size() > 0) {
            int node = heap.pop();
            if (!settled[node]) {
                settle(node, stage.fingerprints);
                if (fits(2 * distance[node] + core.shortestEdge, stage)) {
                    relaxArcs(node, stage, root);
                }
            }
        }
        int kept = 0;
        for (int i = 0; i < closerCount; i++) {
            if (settled[graph.head(closers[i])] && fits(closedLength(closers[i]), stage)) {
                closers[kept++] = closers[i];
            }
        }
        closerCount = kept;
    }

    private boolean fits(double length, SearchStage stage) {
        if (length > stage.limit && length < nextLimit) {
            nextLimit = length;
        }
        return length <= stage.limit;
    }

    private void settle(int node, FingerprintTable edgePrints) {
        settled[node] = true;
        reached[reachedCount++] = node;
        arena.job().tick();
        pathPrints.set(node, 0, 0);
        int arc = arcInto[node];
        branch[node] = arc;
        if (arc != NO_ARC) {
            int parent = graph.tail(arc);
            branch[node] = branch[parent] == NO_ARC ? arc : branch[parent];
            pathPrints.add(node, pathPrints, parent);
            pathPrints.add(node, edgePrints, ArcGraph.edge(arc));
        }
    }

    private void relaxArcs(int node, SearchStage stage, int root) {
        for (int place = graph.start(node), end = graph.end(node); place < end; place++) {
            int arc = graph.arc(place);
            int next = graph.head(arc);
            double through = distance[node] + core.length(arc);
            // A node that is not settled is no nearer than this one, which bounds any walk that the arc closes.
            if (settled[next] || stage.avoids(root, next) || !fits(through + distance[node], stage)) {
                continue;
            }
            int loser = arc;
            if (through < distance[next] && fits(2 * through, stage)) {
                loser = distance[next] == Double.POSITIVE_INFINITY ? NO_ARC : arcInto[next];
                distance[next] = through;
                arcInto[next] = arc;
                heap.push(next, through);
            }
            if (loser != NO_ARC) {
                closers = arena.grow(closers, closerCount + 1L);
                closers[closerCount++] = loser;
            }
        }
    }

    /** Returns the least length limit at which the tree could reach more. */
    double nextLimit() {
        return nextLimit;
    }

    int closerCount() {
        return closerCount;
    }

    int closer(int index) {
        return closers[index];
    }

    double distance(int node) {
        return distance[node];
    }

    /** Returns the tree arc into a node, or {@link #NO_ARC} for the root. */
    int arcInto(int node) {
        return arcInto[node];
    }

    double closedLength(int closer) {
        return distance[graph.tail(closer)] + core.length(closer) + distance[graph.head(closer)];
    }

    /** Returns whether the two paths that an arc closes meet only at the root. */
    boolean closesCycle(int closer) {
        return branch[graph.tail(closer)] != branch[graph.head(closer)];
    }

    FingerprintTable.Fingerprint closedFingerprint(int closer, FingerprintTable edgePrints) {
        int tail = graph.tail(closer);
        int head = graph.head(closer);
        int edge = ArcGraph.edge(closer);
        return new FingerprintTable.Fingerprint(
                pathPrints.low(tail) ^ edgePrints.low(edge) ^ pathPrints.low(head),
                pathPrints.high(tail) ^ edgePrints.high(edge) ^ pathPrints.high(head));
    }

    /** Returns the arcs from the root through a closer and back, in order. */
    int[] closedWalk(int closer) {
        int out = depth(graph.tail(closer));
        int[] arcs = new int[out + 1 + depth(graph.head(closer))];
        arcs[out] = closer;
        for (int i = out - 1; i >= 0; i--) {
            arcs[i] = arcInto[graph.tail(arcs[i + 1])];
        }
        for (int i = out + 1; i < arcs.length; i++) {
            arcs[i] = ArcGraph.opposite(arcInto[graph.head(arcs[i - 1])]);
        }
        return arcs;
    }

    private int depth(int node) {
        int depth = 0;
        for (int arc = arcInto[node]; arc != NO_ARC; arc = arcInto[graph.tail(arc)]) {
            depth++;
        }
        return depth;
    }
}
