package planar.connectivity.nodes;

import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.runtime.Arena;

/**
 * The triconnected components of a block as a rooted tree, built from the leaves up. Its nodes are edges: a real edge
 * of the block, or a virtual one that stands for a subgraph attached at its two ends alone. A virtual edge is a
 * series of edges, several in parallel, or a rigid (3-connected) arrangement of them.
 *
 * <p>A series within a series is merged into it, and likewise for parallels, so the tree is the unique one. Only those
 * two kinds keep a list of their children, a series in order from its tail to its head.
 */
final class SpqrTree {
    static final int NONE = -1;

    /** What an edge stands for. */
    enum EdgeKind {
        REAL,
        SERIES,
        PARALLEL,
        RIGID,
        /** An edge that was merged into another, and is no longer in the tree. */
        MERGED
    }

    private static final EdgeKind[] KINDS = EdgeKind.values();

    private final int[] nodeWeight;
    private final Loads nodeLoads;
    private final byte[] kind;
    private final int[] tail;
    private final int[] head;
    /** For each edge, the total weight of the nodes in its subgraph, without its two ends. */
    private final int[] weight;

    private final int[] nextSibling;
    /**
     * The number of real edges. Virtual edges are numbered after them, and the arrays below hold virtual edges only, at
     * index {@code edge - realCount}.
     */
    private final int realCount;

    private final int[] firstChild;
    private final int[] lastChild;
    private final int[] inside;
    private final int[] outside;
    /** The total load of the nodes that {@code weight} counts. */
    private final Loads loads;

    private int size;

    /** Creates a tree whose real edges are 0 to {@code realCount - 1}. They get their ends from {@link #setReal}. */
    SpqrTree(int realCount, int[] nodeWeight, Loads nodeLoads, Arena arena) {
        this.realCount = realCount;
        this.nodeWeight = nodeWeight;
        this.nodeLoads = nodeLoads;
        // Each virtual edge replaces two edges or more, which gives the first bound. Each series or rigid edge also
        // uses up a node, and those are at least half of all virtual edges, which gives the second.
        long virtualCount = Math.min(realCount, 2L * nodeWeight.length);
        kind = arena.bytes(realCount + virtualCount);
        tail = arena.ints(kind.length);
        head = arena.ints(kind.length);
        weight = arena.ints(kind.length);
        nextSibling = arena.ints(kind.length, NONE);
        firstChild = arena.ints(virtualCount);
        lastChild = arena.ints(virtualCount);
        inside = arena.ints(virtualCount);
        outside = arena.ints(virtualCount, NONE);
        loads = nodeLoads.zeros(virtualCount, arena);
        size = realCount;
    }

    void setReal(int edge, int from, int to) {
        tail[edge] = from;
        head[edge] = to;
    }

    /** Adds and returns a series of two edges. The head of the first must be the tail of the second. */
    int series(int first, int second) {
        int middle = head[first];
        int edge = add(EdgeKind.SERIES, tail[first], head[second]);
        includeNode(edge, middle);
        join(edge, first, second);
        setOutside(first, head[second]);
        setOutside(second, tail[first]);
        return edge;
    }

    /** Adds and returns a parallel edge for two edges that join {@code from} and {@code to}, in either direction. */
    int parallel(int from, int to, int first, int second) {
        int edge = add(EdgeKind.PARALLEL, from, to);
        join(edge, first, second);
        return edge;
    }

    /** Adds and returns a rigid edge, which has no children yet. */
    int rigid(int from, int to) {
        return add(EdgeKind.RIGID, from, to);
    }

    /**
     * Adds a child to a rigid edge. Nodes are numbered in preorder, so each inner node is the head of exactly one child
     * that points down the tree, and its weight is counted with that child.
     */
    void addToRigid(int edge, int child) {
        includeEdge(edge, child);
        if (head[child] > tail[child] && head[child] != head[edge]) {
            includeNode(edge, head[child]);
        }
        setOutside(child, touches(child, tail[edge]) ? head[edge] : tail[edge]);
    }

    private int add(EdgeKind what, int from, int to) {
        kind[size] = (byte) what.ordinal();
        tail[size] = from;
        head[size] = to;
        return size++;
    }

    private void includeNode(int edge, int node) {
        inside[edge - realCount] = node;
        weight[edge] += nodeWeight[node];
        loads.add(edge - realCount, nodeLoads, node);
    }

    private void includeEdge(int edge, int child) {
        if (child >= realCount) {
            weight[edge] += weight[child];
            loads.add(edge - realCount, loads, child - realCount);
        }
    }

    private void join(int edge, int first, int second) {
        includeEdge(edge, first);
        includeEdge(edge, second);
        boolean mergeFirst = kind[first] == kind[edge];
        boolean mergeSecond = kind[second] == kind[edge];
        firstChild[edge - realCount] = mergeFirst ? firstChild(first) : first;
        nextSibling[mergeFirst ? lastChild[first - realCount] : first] = mergeSecond ? firstChild(second) : second;
        lastChild[edge - realCount] = mergeSecond ? lastChild[second - realCount] : second;
        if (mergeFirst) {
            kind[first] = (byte) EdgeKind.MERGED.ordinal();
        }
        if (mergeSecond) {
            kind[second] = (byte) EdgeKind.MERGED.ordinal();
        }
    }

    private void setOutside(int edge, int node) {
        if (edge >= realCount) {
            outside[edge - realCount] = node;
        }
    }

    boolean touches(int edge, int node) {
        return tail[edge] == node || head[edge] == node;
    }

    /** Returns the first virtual edge. All edges from there up to {@link #size} are virtual. */
    int firstVirtual() {
        return realCount;
    }

    int size() {
        return size;
    }

    EdgeKind kind(int edge) {
        return KINDS[kind[edge]];
    }

    int tail(int edge) {
        return tail[edge];
    }

    int head(int edge) {
        return head[edge];
    }

    int weight(int edge) {
        return weight[edge];
    }

    /** Adds the load of an edge's subgraph, without its two ends, to {@code sum}. */
    Load addLoad(int edge, Load sum) {
        return edge < realCount ? sum : sum.plus(loads, edge - realCount);
    }

    int nodeWeight(int node) {
        return nodeWeight[node];
    }

    int firstChild(int edge) {
        return firstChild[edge - realCount];
    }

    int nextSibling(int edge) {
        return nextSibling[edge];
    }

    /** Returns some node strictly inside a series or rigid edge. */
    int inside(int edge) {
        return inside[edge - realCount];
    }

    /** Returns some node strictly outside a virtual edge; NONE for the root, and for one of several in parallel. */
    int outside(int edge) {
        return outside[edge - realCount];
    }
}
