package planar.connectivity;

import planar.planarity.PalmTree;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The cut nodes of a graph and how much each cuts off, after Hopcroft and Tarjan, in linear time. Removing a node
 * detaches the subtree of each child whose fronds do not pass it. Nodes are numbered as in the palm tree.
 */
final class CutNodes {
    private final PalmTree tree;
    private final int[] subtreeSize;
    /** For each node, the sizes of the subtrees that it detaches: their sum, and the largest. */
    private final int[] detached;

    private final int[] largestDetached;

    CutNodes(PalmTree tree, Arena arena) {
        this.tree = tree;
        Job job = arena.job();
        subtreeSize = arena.ints(tree.size(), 1);
        detached = arena.ints(tree.size());
        largestDetached = arena.ints(tree.size());
        for (int v = tree.size() - 1; v >= 0; v--) {
            job.check(v);
            int parent = tree.parent()[v];
            if (parent >= 0) {
                subtreeSize[parent] += subtreeSize[v];
                if (startsBlock(v)) {
                    detached[parent] += subtreeSize[v];
                    largestDetached[parent] = Math.max(largestDetached[parent], subtreeSize[v]);
                }
            }
        }
    }

    PalmTree tree() {
        return tree;
    }

    /** Whether the tree arc into {@code v} is the first of its block, so that its parent detaches its subtree. */
    boolean startsBlock(int v) {
        return tree.parent()[v] >= 0 && tree.low()[v] >= tree.parent()[v];
    }

    int componentSize(int root) {
        return subtreeSize[root];
    }

    int subtreeSize(int v) {
        return subtreeSize[v];
    }

    int detached(int v) {
        return detached[v];
    }

    /** The nodes that removing {@code v} parts from the largest piece of its component; 0 unless it is a cut node. */
    int separatedCount(int v, int componentSize) {
        int others = componentSize - 1;
        return others - Math.max(largestDetached[v], others - detached[v]);
    }

    /** The graph's own number for the cut node of a connected graph that cuts off most, or -1 if there is none. */
    int mostSeparating() {
        int best = -1;
        int most = 0;
        for (int v = 0; v < tree.size(); v++) {
            int count = separatedCount(v, tree.size());
            if (count > most) {
                best = tree.node()[v];
                most = count;
            }
        }
        return best;
    }

    /** The cut that a cut node is by itself. */
    Split split(int v, int componentSize) {
        Split split = new Split(tree.node()[v]);
        int above = componentSize - 1 - detached[v];
        if (above > 0) {
            split.addPart(tree.node()[tree.parent()[v]], above);
        }
        for (int child = v + 1; child < v + subtreeSize[v]; child += subtreeSize[child]) {
            if (startsBlock(child)) {
                split.addPart(tree.node()[child], subtreeSize[child]);
            }
        }
        return split;
    }
}
