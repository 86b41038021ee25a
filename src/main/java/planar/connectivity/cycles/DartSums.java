package planar.connectivity.cycles;

import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.runtime.Arena;

/**
 * Gives the weight and load on either side of a cut without a search, after Park and Phillips (1993). The root of a
 * spanning tree sends each node its weight. The flow over the darts that enter a side is then the weight of that side,
 * less the total if it holds the root. Prefix sums over the darts make a hub cost no more than any node. They may
 * overflow, which their differences undo.
 */
final class DartSums {
    private final WeightedBlock block;
    private final int[] weightBefore;
    private final Loads loadBefore;
    private final Load totalLoad;
    private final Load insideLoad;
    private final Load outsideLoad;
    private int insideWeight;

    DartSums(WeightedBlock block, Embedding embedding, Arena arena) {
        this.block = block;
        Graph graph = block.graph();
        totalLoad = new Load(block.loads());
        insideLoad = new Load(block.loads());
        outsideLoad = new Load(block.loads());
        weightBefore = arena.ints(graph.size() + 1L);
        loadBefore = block.loads().zeros(weightBefore.length, arena);
        try (Arena scratch = arena.job().arena("the weights of subtrees")) {
            int[] parent = scratch.ints(graph.nodeCount(), -1);
            int[] subtree = scratch.ints(graph.nodeCount());
            for (int node = graph.nodeCount() - 1; node > 0; node--) {
                arena.job().tickAt(node);
                parent[node] = graph.target(graph.start(node));
                subtree[node] += block.weight()[node];
                subtree[parent[node]] += subtree[node];
            }
            Loads subtreeLoads =
                    block.loads().gather(parent.length, node -> node, scratch).sumSubtrees(parent, arena.job());
            totalLoad.plus(subtreeLoads, 0);
            Load load = new Load(subtreeLoads);
            for (int node = 0, weight = 0; node < graph.nodeCount(); node++) {
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    arena.job().tickAt(dart);
                    int head = embedding.head(dart);
                    if (parent[head] == node) {
                        weight += subtree[head];
                        load.plus(subtreeLoads, head);
                    } else if (parent[node] == head) {
                        weight -= subtree[node];
                        load.minus(subtreeLoads, node);
                    }
                    weightBefore[dart + 1] = weight;
                    loadBefore.set(dart + 1, load);
                }
            }
        }
    }

    /** Counts a range of the embedding's darts as entering the inside. Two opposite darts cancel. */
    void enter(int from, int to) {
        insideWeight += weightBefore[to] - weightBefore[from];
        insideLoad.plus(loadBefore, to).minus(loadBefore, from);
    }

    /** Adds the two sides to a cut that removes the given nodes, each of weight 1, and starts a new sum. */
    void addSides(Split split, int[] removed, int nodeInside, int nodeOutside) {
        if (insideWeight < 0) {
            insideWeight += block.componentWeight();
            insideLoad.plus(totalLoad);
        }
        outsideLoad.clear().plus(totalLoad).minus(insideLoad);
        for (int node : removed) {
            outsideLoad.minus(block.loads(), node);
        }
        split.addPart(nodeInside, insideWeight, insideLoad);
        split.addPart(nodeOutside, block.componentWeight() - removed.length - insideWeight, outsideLoad);
        insideWeight = 0;
        insideLoad.clear();
    }
}
