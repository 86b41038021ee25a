package planar.planarity;

import planar.graph.CountingSort;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A depth-first forest with lowpoints, in which every edge is an arc: a tree arc to a child, or a frond to an
 * ancestor. Linear time, and 24 bytes a node.
 *
 * <p>Nodes are renumbered in preorder, so ancestors are lower and a subtree is a range. Only {@code number} is indexed
 * by, and only {@code node} holds, the graph's own numbers.
 *
 * @param node the graph node at each index of the preorder
 * @param number the inverse of {@code node}
 * @param parent -1 for a root
 * @param low the lowest among a node and the ends of the fronds from its subtree
 * @param secondLow the next lowest of those, or the node itself
 * @param firstArc where each node's outgoing arcs start in {@link #arcs}, and at the end their number
 */
public record PalmTree(int[] node, int[] number, int[] parent, int[] low, int[] secondLow, int[] firstArc) {
    public static PalmTree of(Graph graph, Arena arena) {
        int size = graph.nodeCount();
        PalmTree tree = new PalmTree(
                arena.ints(size),
                arena.ints(size, -1),
                arena.ints(size),
                arena.ints(size),
                arena.ints(size),
                arena.ints(size + 1L));
        try (Arena scratch = arena.job().arena("a depth-first search")) {
            tree.search(graph, scratch.ints(size), arena.job());
        }
        CountingSort.prefixSums(tree.firstArc);
        return tree;
    }

    private void search(Graph graph, int[] cursor, Job job) {
        int count = 0;
        for (int root = 0; root < size(); root++) {
            if (number[root] >= 0) {
                continue;
            }
            int v = count++;
            cursor[v] = graph.start(root);
            enter(root, v, -1);
            while (v >= 0) {
                job.tick();
                if (cursor[v] == graph.end(node[v])) {
                    v = leave(v);
                    continue;
                }
                int next = graph.target(cursor[v]++);
                int w = number[next];
                if (w < 0) {
                    firstArc[v + 1]++;
                    cursor[count] = graph.start(next);
                    enter(next, count, v);
                    v = count++;
                } else if (w < parent[v]) {
                    firstArc[v + 1]++;
                    reach(v, w);
                }
            }
        }
    }

    private void enter(int graphNode, int v, int from) {
        number[graphNode] = v;
        node[v] = graphNode;
        parent[v] = from;
        low[v] = v;
        secondLow[v] = v;
    }

    private int leave(int v) {
        int above = parent[v];
        if (above >= 0) {
            reach(above, low[v]);
            reach(above, secondLow[v]);
        }
        return above;
    }

    private void reach(int v, int ancestor) {
        if (ancestor < low[v]) {
            secondLow[v] = low[v];
            low[v] = ancestor;
        } else if (ancestor > low[v] && ancestor < secondLow[v]) {
            secondLow[v] = ancestor;
        }
    }

    public int size() {
        return node.length;
    }

    /** Returns whether the subtree of {@code child} has fronds to two or more nodes above its parent. */
    public boolean isChordal(int child) {
        return secondLow[child] < parent[child];
    }

    /**
     * Returns the head of every arc, each node's in ascending order of lowpoint; a frond's lowpoint is its head. Among
     * equal lowpoints, the frond comes between the chordal tree arcs and the others.
     */
    public int[] arcs(Graph graph, boolean chordalFirst, Arena arena) {
        Job job = arena.job();
        int[] heads = arena.ints(graph.edgeCount());
        try (Arena scratch = job.arena("a depth-first search")) {
            int[] filled = scratch.ints(size());
            System.arraycopy(firstArc, 0, filled, 0, size());
            // The children of each lowpoint, as linked lists that end at 0: that is a root, and so in none of them.
            int[] bucket = scratch.ints(size());
            int[] link = scratch.ints(size());
            for (int child = 0; child < size(); child++) {
                job.tick();
                if (parent[child] >= 0) {
                    link[child] = bucket[low[child]];
                    bucket[low[child]] = child;
                }
            }
            for (int w = 0; w < size(); w++) {
                job.tick();
                appendTreeArcs(bucket[w], link, chordalFirst, filled, heads);
                for (int dart = graph.start(node[w]); dart < graph.end(node[w]); dart++) {
                    job.tick();
                    int v = number[graph.target(dart)];
                    if (v > w && parent[v] != w) {
                        heads[filled[v]++] = w;
                    }
                }
                appendTreeArcs(bucket[w], link, !chordalFirst, filled, heads);
            }
        }
        return heads;
    }

    private void appendTreeArcs(int first, int[] link, boolean chordal, int[] filled, int[] heads) {
        for (int child = first; child != 0; child = link[child]) {
            if (isChordal(child) == chordal) {
                heads[filled[parent[child]]++] = child;
            }
        }
    }
}
