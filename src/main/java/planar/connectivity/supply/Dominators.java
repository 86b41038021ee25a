package planar.connectivity.supply;

import java.util.function.IntPredicate;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.graph.Arcs;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The dominator tree of a directed supply: a node's subtree holds those whose every path from a supply node passes
 * through it. It is found by the simple algorithm of Lengauer and Tarjan (1979) in O(m log n) time.
 *
 * <p>The root is a <em>feeder</em> with an arc to each supply node. Only what it reaches is in the tree. Inside this
 * class a node is known by its number in a depth-first search from the feeder, which is 0.
 */
public final class Dominators {
    private static final int FEEDER = 0;
    private static final int NONE = -1;

    /** The other ends of each node's arcs, which may repeat: those of node v start at {@code starts[v]}. */
    public record Adjacency(int[] starts, int[] others) {}

    private final Adjacency predecessors;
    private final Job job;
    private final int[] number;
    private final int[] node;
    private final int[] dominator;
    private final int[] subtreeSize;
    /** Each node's index in a preorder of the dominator tree, in which a subtree is a range. */
    private final int[] place;
    /** The graph's node at each index of that preorder. */
    private final int[] preorder;

    private int size = 1;

    public Dominators(Adjacency successors, Adjacency predecessors, IntPredicate supply, Arena arena) {
        this.predecessors = predecessors;
        job = arena.job();
        number = arena.ints(successors.starts.length - 1L, NONE);
        node = arena.ints(successors.starts.length);
        try (Arena scratch = job.arena("the dominators")) {
            int[] parent = search(successors, supply, scratch);
            dominator = arena.ints(size);
            findDominators(parent, supply, scratch);
        }
        subtreeSize = arena.ints(size, 1);
        place = arena.ints(size);
        preorder = arena.ints(size);
        arrange();
    }

    /** Returns the tree of the paths that follow lines in their open directions. */
    static Dominators of(Lines lines, IntPredicate supply, Arena arena) {
        Adjacency predecessors = open(lines.following(lines.directions().opposite()), arena);
        try (Arena scratch = arena.job().arena("the dominators")) {
            return new Dominators(open(lines, scratch), predecessors, supply, arena);
        }
    }

    private static Adjacency open(Lines lines, Arena arena) {
        try (Arena scratch = arena.job().arena("the dominators")) {
            Arcs arcs = lines.graph().keeping(lines.arrows(scratch), arena);
            return new Adjacency(arcs.offsets(), arcs.targets());
        }
    }

    /** Numbers the nodes, and returns each one's parent in the search. */
    private int[] search(Adjacency successors, IntPredicate supply, Arena scratch) {
        int[] parent = scratch.ints(node.length);
        int[] cursor = scratch.ints(node.length);
        for (int root = 0; root < number.length; root++) {
            job.tick();
            int v = number[root] == NONE && supply.test(root) ? enter(root) : FEEDER;
            while (v != FEEDER) {
                job.tick();
                int arc = successors.starts[node[v]] + cursor[v]++;
                if (arc == successors.starts[node[v] + 1]) {
                    v = parent[v];
                } else if (number[successors.others[arc]] == NONE) {
                    parent[size] = v;
                    v = enter(successors.others[arc]);
                }
            }
        }
        return parent;
    }

    private int enter(int graphNode) {
        number[graphNode] = size;
        node[size] = graphNode;
        return size++;
    }

    private void findDominators(int[] parent, IntPredicate supply, Arena scratch) {
        Semidominators semi = new Semidominators(size, scratch);
        // The nodes that wait for each semidominator, as linked lists that end at the feeder.
        int[] waiting = scratch.ints(size);
        int[] nextWaiting = scratch.ints(size);
        for (int w = size - 1; w > FEEDER; w--) {
            int least = supply.test(node[w]) ? FEEDER : parent[w];
            for (int arc = predecessors.starts[node[w]]; arc < predecessors.starts[node[w] + 1]; arc++) {
                job.tick();
                int v = number[predecessors.others[arc]];
                if (v != NONE) {
                    least = Math.min(least, v < w ? v : semi.value[semi.leastAbove(v)]);
                }
            }
            semi.link(w, parent[w], least);
            nextWaiting[w] = waiting[least];
            waiting[least] = w;
            for (int v = waiting[parent[w]]; v != FEEDER; v = nextWaiting[v]) {
                int u = semi.leastAbove(v);
                dominator[v] = semi.value[u] < semi.value[v] ? u : parent[w];
            }
            waiting[parent[w]] = FEEDER;
        }
        for (int w = 1; w < size; w++) {
            dominator[w] = dominator[w] == semi.value[w] ? dominator[w] : dominator[dominator[w]];
        }
    }

    /** Computes subtree sizes and the preorder. A dominator precedes its subtree, so one pass each suffices. */
    private void arrange() {
        for (int v = size - 1; v > FEEDER; v--) {
            place[v] = subtreeSize[dominator[v]];
            subtreeSize[dominator[v]] += subtreeSize[v];
        }
        for (int v = 1; v < size; v++) {
            job.tick();
            place[v] += place[dominator[v]];
            preorder[place[v]] = node[v];
        }
    }

    /** Returns the number of tree nodes, including the feeder, which is node 0. */
    public int size() {
        return size;
    }

    public int node(int v) {
        return node[v];
    }

    /** Returns the parent of a tree node, which has a lower number. */
    public int dominator(int v) {
        return dominator[v];
    }

    int subtreeSize(int v) {
        return subtreeSize[v];
    }

    /** Returns the total load of each subtree. */
    Loads subtreeLoads(Loads loads, Arena arena) {
        return loads.gather(size, v -> v == FEEDER ? NONE : node[v], arena).sumSubtrees(dominator, job);
    }

    /** Fills the array with the graph's nodes of a subtree in preorder, omitting the first {@code skipped}. */
    int[] copySubtree(int v, int skipped, int[] into) {
        System.arraycopy(preorder, place[v] + skipped, into, 0, into.length);
        return into;
    }

    /** Returns the graph's node from which every path from the supply first enters {@code v}, or -1. */
    public int onlyEntrance(int v) {
        if (dominator[v] == FEEDER) {
            return NONE;
        }
        for (int arc = predecessors.starts[node[v]]; arc < predecessors.starts[node[v] + 1]; arc++) {
            job.tick();
            int u = number[predecessors.others[arc]];
            boolean enters = u != NONE && (place[u] < place[v] || place[u] >= place[v] + subtreeSize[v]);
            if (enters && u != dominator[v]) {
                return NONE;
            }
        }
        return node[dominator[v]];
    }

    /** The part of the search tree that has been processed, as a forest with path compression. */
    private static final class Semidominators {
        final int[] value;
        private final int[] ancestor;
        /** For each node, the one of least semidominator on its path up to, but excluding, its {@code ancestor}. */
        private final int[] least;

        private final int[] stack;

        Semidominators(int size, Arena arena) {
            value = arena.ints(size);
            ancestor = arena.ints(size, NONE);
            least = arena.ints(size);
            stack = arena.ints(size);
        }

        void link(int v, int parent, int semidominator) {
            value[v] = semidominator;
            ancestor[v] = parent;
            least[v] = v;
        }

        /** Returns the node with the least semidominator among a linked node and its linked ancestors. */
        int leastAbove(int start) {
            int depth = 0;
            for (int v = start; ancestor[ancestor[v]] != NONE; v = ancestor[v]) {
                stack[depth++] = v;
            }
            while (depth > 0) {
                int v = stack[--depth];
                int above = ancestor[v];
                least[v] = value[least[above]] < value[least[v]] ? least[above] : least[v];
                ancestor[v] = ancestor[above];
            }
            return least[start];
        }
    }
}
