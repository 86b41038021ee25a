package planar.connectivity.nodes;

import planar.connectivity.network.Forest;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Split;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds the cut nodes (articulation points) of a graph and how much each cuts off, after Hopcroft and Tarjan, in linear
 * time. Removing a node detaches the subtree of each child from which no frond (back edge) leads above that node. Nodes
 * are numbered as in the forest.
 */
public final class CutNodes {
    public static final int NONE = -1;

    private final Forest forest;
    /** For each node, the sizes of the subtrees that it detaches: their sum, and the largest. */
    private final int[] detached;

    private final int[] largestDetached;

    private final Loads subtreeLoads;
    private final Load part;

    public CutNodes(Forest forest, Loads loads, Arena arena) {
        this.forest = forest;
        subtreeLoads = forest.subtreeLoads(loads, arena);
        part = new Load(loads);
        Job job = arena.job();
        detached = arena.ints(forest.size());
        largestDetached = arena.ints(forest.size());
        for (int v = 0; v < forest.size(); v++) {
            job.tick();
            if (forest.hangsFromParent(v)) {
                int parent = forest.parent(v);
                detached[parent] += forest.subtreeSize(v);
                largestDetached[parent] = Math.max(largestDetached[parent], forest.subtreeSize(v));
            }
        }
    }

    int detached(int v) {
        return detached[v];
    }

    Loads subtreeLoads() {
        return subtreeLoads;
    }

    /** Adds to {@code sum} the loads of the child subtrees that {@code v} does not detach. */
    Load addHeldSubtrees(int v, Load sum) {
        int end = subtreeLoads.areAllZero() ? v : v + forest.subtreeSize(v);
        for (int child = v + 1; child < end; child += forest.subtreeSize(child)) {
            if (!forest.hangsFromParent(child)) {
                sum.plus(subtreeLoads, child);
            }
        }
        return sum;
    }

    /** Returns how many nodes removing {@code v} separates from the largest part; 0 unless it is a cut node. */
    int separatedCount(int v, int componentWeight) {
        int others = componentWeight - 1;
        return forest.isFeeder(v) ? 0 : others - Math.max(largestDetached[v], others - detached[v]);
    }

    /** Returns the graph's number of the cut node that separates the most nodes, or NONE. Needs a connected graph. */
    public int mostSeparating() {
        int best = NONE;
        int most = 0;
        for (int v = 0; v < forest.size(); v++) {
            int count = separatedCount(v, forest.size());
            if (count > most) {
                best = forest.node(v);
                most = count;
            }
        }
        return best;
    }

    /** Fills {@code split} with the cut node {@code v} and the parts that its removal leaves. */
    void describe(int v, int root, Split split) {
        int[] node = forest.tree().node();
        split.begin(node[v]);
        int above = forest.componentWeight(root) - 1 - detached[v];
        if (above > 0) {
            part.clear().plus(subtreeLoads, root).minus(subtreeLoads, v);
            split.addPart(node[forest.parent(v)], above, addHeldSubtrees(v, part));
        }
        for (int child = v + 1; child < v + forest.subtreeSize(v); child += forest.subtreeSize(child)) {
            if (forest.hangsFromParent(child)) {
                split.addPart(
                        node[child], forest.subtreeSize(child), part.clear().plus(subtreeLoads, child));
            }
        }
    }
}
