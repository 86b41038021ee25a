package planar.connectivity.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.planarity.PalmTree;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The depth-first search from which cut nodes, bridges and both kinds of block are read. Nodes are numbered in
 * preorder, as in its {@link PalmTree}, so a subtree is a range. A <em>frond</em> is an edge outside the tree, which
 * always leads to an ancestor.
 *
 * <p>When supply nodes are given, the search runs on a copy of the graph with one more node, the <em>feeder</em>, which
 * is joined to each supply node and cannot fail. It is the root, and only its component counts. It also weighs more
 * than all other nodes together, so the part that keeps its supply is always the largest. The nodes that a cut
 * separates from the largest part are then those that lose their supply, and callers need no special case.
 */
public final class Forest {
    private final Graph graph;
    private final PalmTree tree;
    private final int[] subtreeSize;
    /** What is added to an original node's number in the searched graph: 1 if the feeder is node 0, else 0. */
    private final int shift;

    private Forest(Graph graph, int shift, Arena arena) {
        this.graph = graph;
        this.shift = shift;
        tree = PalmTree.of(graph, arena);
        subtreeSize = arena.ints(tree.size(), 1);
        for (int v = tree.size() - 1; v >= 0; v--) {
            arena.job().tick();
            if (parent(v) >= 0) {
                subtreeSize[parent(v)] += subtreeSize[v];
            }
        }
    }

    public static Forest of(Graph graph, @Nullable IntPredicate supply, Arena arena) {
        return supply == null ? new Forest(graph, 0, arena) : new Forest(withFeeder(graph, supply, arena), 1, arena);
    }

    private static Graph withFeeder(Graph graph, IntPredicate supply, Arena arena) {
        Job job = arena.job();
        int fed = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            fed += supply.test(node) ? 1 : 0;
        }
        int[] offsets = arena.ints(graph.nodeCount() + 2L);
        int[] targets = arena.ints(2L * graph.edgeCount() + 2L * fed);
        int feederDart = 0;
        int next = fed;
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            offsets[node + 1] = next;
            if (supply.test(node)) {
                targets[feederDart++] = node + 1;
                targets[next++] = 0;
            }
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                targets[next++] = graph.target(dart) + 1;
            }
        }
        offsets[graph.nodeCount() + 1] = next;
        return new Graph(offsets, targets);
    }

    /** Returns the graph that was searched, which includes the feeder if there is one. */
    public Graph graph() {
        return graph;
    }

    public PalmTree tree() {
        return tree;
    }

    /** Returns how many tree nodes callers should visit: all, or with a supply only the feeder's component. */
    public int size() {
        return shift > 0 ? subtreeSize[0] : tree.size();
    }

    public boolean isFeeder(int v) {
        return v < shift;
    }

    /** Returns the original graph's number for a node of {@link #graph}. */
    public int original(int searchedNode) {
        return searchedNode - shift;
    }

    /** Replaces nodes of {@link #graph} by the original graph's numbers, and returns the array. */
    public int[] original(int[] searchedNodes) {
        Arrays.setAll(searchedNodes, i -> original(searchedNodes[i]));
        return searchedNodes;
    }

    /** Returns the original graph's number for a node of the tree. */
    public int node(int v) {
        return original(tree.node()[v]);
    }

    /** Returns the parent of a tree node, or a negative number for a root. */
    public int parent(int v) {
        return tree.parent()[v];
    }

    public int subtreeSize(int v) {
        return subtreeSize[v];
    }

    /** Returns the number of nodes in a root's component, doubled by the feeder's weight if it is the root. */
    public int componentWeight(int root) {
        return isFeeder(root) ? Math.multiplyExact(2, subtreeSize[root]) : subtreeSize[root];
    }

    /** Returns the total load of each subtree. The feeder has no load. */
    public Loads subtreeLoads(Loads loads, Arena arena) {
        return loads.gather(size(), this::node, arena).sumSubtrees(tree.parent(), arena.job());
    }

    public boolean isConnected() {
        return tree.size() == 0 || subtreeSize[0] == tree.size();
    }

    /**
     * Returns whether no frond from the subtree of {@code v} leads above its parent, so that the tree arc into
     * {@code v} is the first of a block.
     */
    public boolean hangsFromParent(int v) {
        return parent(v) >= 0 && tree.low()[v] >= parent(v);
    }

    /** Returns whether no frond leaves the subtree of {@code v}, so that only its tree arc joins it to the rest. */
    public boolean hangsFromEdge(int v) {
        return parent(v) >= 0 && tree.low()[v] == v;
    }

    /** Returns the number of lines between adjacent tree nodes. The feeder's edges have more than any cut. */
    public int lineCount(Lines lines, int v, int w) {
        return isFeeder(v) || isFeeder(w) ? Integer.MAX_VALUE : lines.count(node(v), node(w));
    }

    /** Returns whether the tree arc into a node is a single line whose loss splits its component. */
    public boolean isBridge(Lines lines, int v) {
        return hangsFromEdge(v) && lineCount(lines, v, parent(v)) == 1;
    }

    /**
     * Writes the subtree of {@code first}, without the subtrees that start another block, into {@code members} from
     * index {@code at}. Returns the index after the last. The time is linear in the nodes written and the number of
     * subtrees skipped.
     */
    public int collect(int first, IntPredicate startsBlock, int[] members, int at, Job job) {
        int size = at;
        members[size++] = first;
        for (int v = first + 1; v < first + subtreeSize[first]; ) {
            job.tick();
            if (startsBlock.test(v)) {
                v += subtreeSize[v];
            } else {
                members[size++] = v++;
            }
        }
        return size;
    }
}
