package planar.connectivity.nodes;

import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.WeightedBlock;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.planarity.PalmTree;
import planar.runtime.Arena;

/**
 * Copies out, one at a time, the blocks (maximal biconnected subgraphs) that may hold a cut that is wanted. All of them
 * together take time linear in the graph, apart from sorting their adjacency arrays.
 */
public final class BlockCopies {
    private final Graph graph;
    private final Forest forest;
    private final CutNodes cutNodes;
    private final PalmTree tree;
    private final int leastSize;
    private final long leastLost;
    /** The nodes of the current block, as the palm tree numbers them. The first is the one nearest the root. */
    private final int[] members;
    /** For each node of the current block, its index in {@code members}. */
    private final int[] place;

    private int next;
    private int root;
    private int componentWeight;

    /**
     * @param leastSize the fewest nodes of a block that is wanted
     * @param leastLost the fewest nodes that a cut must remove or separate
     */
    public BlockCopies(Forest forest, CutNodes cutNodes, int leastSize, long leastLost, Arena arena) {
        this.forest = forest;
        graph = forest.graph();
        this.cutNodes = cutNodes;
        this.leastSize = leastSize;
        this.leastLost = leastLost;
        tree = forest.tree();
        members = arena.ints(forest.size());
        place = arena.ints(forest.size());
    }

    /** Copies the next block into the arena, or returns null after the last. */
    public @Nullable WeightedBlock next(Arena arena) {
        while (next < forest.size()) {
            int v = next++;
            arena.job().tick();
            if (tree.parent()[v] < 0) {
                root = v;
                componentWeight = forest.componentWeight(v);
            } else if (forest.hangsFromParent(v)) {
                members[0] = forest.parent(v);
                int size = forest.collect(v, forest::hangsFromParent, members, 1, arena.job());
                if (size >= leastSize && canSeparateEnough(size)) {
                    return copy(size, arena);
                }
            }
        }
        return null;
    }

    private int weight(int member) {
        return member == 0 ? componentWeight - forest.subtreeSize(members[1]) : 1 + cutNodes.detached(members[member]);
    }

    /**
     * Returns whether a cut in this block could separate enough nodes. All that is attached through the heaviest node
     * stays in one part, so at most the remaining weight can be separated.
     */
    private boolean canSeparateEnough(int size) {
        int heaviest = 0;
        for (int member = 0; member < size; member++) {
            heaviest = Math.max(heaviest, weight(member));
        }
        return componentWeight - heaviest >= leastLost;
    }

    /** Copies the current block. Each edge is read at its deeper end, so a cut node's edges are read only once. */
    private WeightedBlock copy(int size, Arena arena) {
        int[] node = arena.ints(size);
        int[] weight = arena.ints(size);
        int edgeCount = 0;
        for (int member = 0; member < size; member++) {
            arena.job().tick();
            int v = members[member];
            place[v] = member;
            node[member] = tree.node()[v];
            weight[member] = weight(member);
            if (member > 0) {
                edgeCount += edgesUp(v);
            }
        }
        try (Arena scratch = arena.job().arena("a block of the graph")) {
            EdgeList edges = new EdgeList(edgeCount, scratch);
            for (int member = 1; member < size; member++) {
                arena.job().tick();
                for (int dart = graph.start(node[member]); dart < graph.end(node[member]); dart++) {
                    int w = tree.number()[graph.target(dart)];
                    if (w < members[member]) {
                        edges.add(member, place[w]);
                    }
                }
            }
            return new WeightedBlock(edges.toGraph(size, arena), node, weight, componentWeight, loads(size, arena));
        }
    }

    private Loads loads(int size, Arena arena) {
        Loads subtrees = cutNodes.subtreeLoads();
        Loads loads = subtrees.zeros(size, arena);
        Load load = new Load(loads);
        Load held = new Load(loads);
        loads.set(0, load.plus(subtrees, root).minus(subtrees, members[1]));
        for (int member = 1; member < size && !loads.areAllZero(); member++) {
            arena.job().tick();
            int v = members[member];
            loads.set(member, load.clear().plus(subtrees, v).minus(cutNodes.addHeldSubtrees(v, held.clear())));
        }
        return loads;
    }

    /** Counts the edges from a node to its ancestors: the tree arc into it, and its fronds. */
    private int edgesUp(int v) {
        int count = 0;
        for (int dart = graph.start(tree.node()[v]); dart < graph.end(tree.node()[v]); dart++) {
            if (tree.number()[graph.target(dart)] < v) {
                count++;
            }
        }
        return count;
    }
}
