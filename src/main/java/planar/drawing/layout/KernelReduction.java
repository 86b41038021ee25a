package planar.drawing.layout;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import planar.graph.ArcGraph;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.MinHeap;
import planar.graph.PairKey;
import planar.runtime.Arena;

/**
 * Takes a connected graph apart by removing nodes of one or two edges, until only a <em>kernel</em> is left. The two
 * neighbours of a removed node are joined, if they are not yet. The lightest node goes first, and hands its weight on
 * to its neighbours, so at any time the nodes that are left stand for about equal parts of the graph. A tree or a
 * sparse network keeps few.
 *
 * <p>Nodes are <em>ranked</em> in the order in which they are reinserted: the kernel first, and then the last removed.
 */
final class KernelReduction {
    static final int NONE = -1;

    private static final int LEAST_KERNEL = 3;

    final int[] rank;
    /** By rank, the one or two arcs that led from a node to its neighbours when it was removed. */
    final int[] firstArc;

    final int[] secondArc;
    /** By rank, the arc from the first of two neighbours to the second, and whether it was new. */
    final int[] bypass;

    final boolean[] bypassIsNew;
    int kernelSize;

    // Edge e is the arcs 2e and 2e + 1. The arcs out of a node are a linked list, from which none is unlinked.
    private final int[] tail;
    private final int[] nextOut;
    private final int[] firstOut;
    private final boolean[] gone;
    private int arcCount;
    private final int[] degree;
    private final LongIntHashMap arcBetween = new LongIntHashMap();

    KernelReduction(Graph graph, Arena arena) {
        int size = graph.nodeCount();
        long edges = (long) graph.edgeCount() + size;
        arena.reserve(PairKey.ENTRY_BYTES * edges);
        rank = arena.ints(size, NONE);
        firstArc = arena.ints(size, NONE);
        secondArc = arena.ints(size, NONE);
        bypass = arena.ints(size);
        bypassIsNew = arena.booleans(size);
        tail = arena.ints(2 * edges);
        nextOut = arena.ints(2 * edges);
        firstOut = arena.ints(size, NONE);
        gone = arena.booleans(edges);
        degree = arena.ints(size);
        for (int node = 0; node < size; node++) {
            arena.job().tick();
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                join(node, graph.target(dart));
            }
        }
        removeAll(arena);
        for (int node = 0, next = 0; node < size; node++) {
            rank[node] = rank[node] == NONE ? next++ : rank[node];
        }
    }

    /** Returns the arc between two nodes, adding the edge if it is missing. */
    private int join(int from, int to) {
        int low = Math.min(from, to);
        long pair = PairKey.unordered(from, to);
        if (arcBetween.putIfAbsent(pair, arcCount)) {
            addArc(low);
            addArc(Math.max(from, to));
        }
        return arcBetween.get(pair) + (from == low ? 0 : 1);
    }

    private void addArc(int from) {
        tail[arcCount] = from;
        nextOut[arcCount] = firstOut[from];
        firstOut[from] = arcCount++;
        degree[from]++;
    }

    private void removeAll(Arena arena) {
        double[] weight = arena.doubles(rank.length);
        Arrays.fill(weight, 1);
        MinHeap lightest = new MinHeap(arena);
        IntStream.range(0, rank.length).forEach(node -> lightest.push(node, 1));
        kernelSize = rank.length;
        while (kernelSize > LEAST_KERNEL && lightest.size() > 0) {
            arena.job().tick();
            double key = lightest.leastKey();
            int node = lightest.pop();
            if (rank[node] != NONE || degree[node] > 2 || key != weight[node]) {
                continue;
            }
            int place = --kernelSize;
            rank[node] = place;
            for (int arc = firstOut[node]; arc != NONE; arc = nextOut[arc]) {
                if (!gone[ArcGraph.edge(arc)]) {
                    gone[ArcGraph.edge(arc)] = true;
                    (firstArc[place] == NONE ? firstArc : secondArc)[place] = arc;
                    degree[head(arc)]--;
                    weight[head(arc)] += weight[node] / degree[node];
                    lightest.push(head(arc), weight[head(arc)]);
                }
            }
            if (secondArc[place] != NONE) {
                int before = arcCount;
                bypass[place] = join(head(firstArc[place]), head(secondArc[place]));
                bypassIsNew[place] = arcCount > before;
            }
        }
    }

    int arcCount() {
        return arcCount;
    }

    int head(int arc) {
        return tail[ArcGraph.opposite(arc)];
    }

    boolean isInKernel(int arc) {
        return !gone[ArcGraph.edge(arc)];
    }

    /** Returns the kernel, with each node numbered by its rank. It is planar if the graph is. */
    Graph kernel(Arena arena) {
        EdgeList edges = new EdgeList(arcCount / 2, arena);
        for (int arc = 0; arc < arcCount; arc += 2) {
            if (isInKernel(arc)) {
                edges.add(rank[tail[arc]], rank[head(arc)]);
            }
        }
        return edges.toGraph(kernelSize, arena);
    }
}
