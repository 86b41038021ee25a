package planar.connectivity.nodes;

import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.connectivity.nodes.SpqrTree.EdgeKind;
import planar.planarity.PalmTree;
import planar.runtime.Arena;

/**
 * Lists the separation pairs of one block that hold no cut node, from its {@link SpqrTree}, in time linear in the
 * block and the pairs that are listed.
 *
 * <p>A pair is the two ends of a virtual edge, or two nodes of a series that are not next to each other. A series of k
 * nodes has about k^2 / 2 pairs, but the weight between two of its nodes grows with their distance, so a node's
 * partners that leave at least {@code minSeparated} on both sides form a range, whose start only moves forward.
 */
final class SeparationPairs {
    private final SpqrTree tree;
    private final Arena arena;
    private final Split split;
    private final int[] graphNode;
    /** The weight of the component without the two nodes of a pair. */
    private final int remainingWeight;

    private final Loads nodeLoads;
    private final Load componentLoad;
    private final Load innerLoad;
    private final Load outerLoad;

    private final long minSeparated;
    private int nextEdge;

    /** The nodes of the current series, from tail to head. */
    private final int[] chain;
    /** For each node of the chain, the weight of the part of the series before it. */
    private final int[] before;
    /** For each node of the chain, the load of the part of the series before it. */
    private final Loads loadBefore;
    /**
     * The indexes in {@code chain} of the nodes that are not cut nodes. {@code first}, {@code nearestPartner} and
     * {@code partner} are indexes into this array.
     */
    private final int[] eligible;

    private int chainLength;
    private int eligibleCount;
    private int first;
    private int nearestPartner;
    private int partner;

    SeparationPairs(WeightedBlock block, long minSeparated, Split split, Arena arena) {
        this.minSeparated = minSeparated;
        this.split = split;
        this.arena = arena;
        int size = block.graph().nodeCount();
        graphNode = arena.ints(size);
        int[] weight = arena.ints(size);
        componentLoad = new Load(block.loads());
        innerLoad = new Load(block.loads());
        outerLoad = new Load(block.loads());
        loadBefore = block.loads().zeros(size, arena);
        try (Arena scratch = arena.job().arena("the triconnected components")) {
            PalmTree palm = PalmTree.of(block.graph(), scratch);
            nodeLoads = block.loads().gather(size, v -> palm.node()[v], arena);
            for (int v = 0; v < size; v++) {
                graphNode[v] = block.node()[palm.node()[v]];
                weight[v] = block.weight()[palm.node()[v]];
                componentLoad.plus(nodeLoads, v);
            }
            tree = Triconnectivity.decompose(block.graph(), palm, weight, nodeLoads, arena);
        }
        remainingWeight = block.componentWeight() - 2;
        nextEdge = tree.firstVirtual();
        chain = arena.ints(size);
        before = arena.ints(size);
        eligible = arena.ints(size);
    }

    /** Writes the next pair and its parts to {@code split}. Returns false after the last. */
    boolean next() {
        boolean found = nextInSeries();
        while (!found && nextEdge < tree.size()) {
            int edge = nextEdge++;
            arena.job().tick();
            if (tree.kind(edge) == EdgeKind.SERIES) {
                open(edge);
            }
            found = pairAtEnds(edge) || nextInSeries();
        }
        return found;
    }

    private boolean pairAtEnds(int edge) {
        EdgeKind kind = tree.kind(edge);
        // Edges in parallel have the same ends, so that pair is listed once, at the PARALLEL edge that holds them.
        boolean listed = kind == EdgeKind.PARALLEL || (kind != EdgeKind.MERGED && tree.outside(edge) != SpqrTree.NONE);
        if (!listed || isCutNode(tree.tail(edge)) || isCutNode(tree.head(edge))) {
            return false;
        }
        split.begin(graphNode[tree.tail(edge)], graphNode[tree.head(edge)]);
        if (tree.outside(edge) != SpqrTree.NONE) {
            Load outer = outside(tree.tail(edge), tree.head(edge), tree.addLoad(edge, innerLoad.clear()));
            split.addPart(graphNode[tree.outside(edge)], remainingWeight - tree.weight(edge), outer);
        }
        if (kind == EdgeKind.PARALLEL) {
            for (int child = tree.firstChild(edge); child != SpqrTree.NONE; child = tree.nextSibling(child)) {
                if (tree.kind(child) != EdgeKind.REAL) {
                    addInside(child);
                }
            }
        } else {
            addInside(edge);
        }
        return split.separatedCount() >= minSeparated;
    }

    private void addInside(int edge) {
        split.addPart(graphNode[tree.inside(edge)], tree.weight(edge), tree.addLoad(edge, innerLoad.clear()));
    }

    /** Returns the load of the component without a pair and the part between its two nodes. */
    private Load outside(int a, int b, Load inner) {
        return outerLoad
                .clear()
                .plus(componentLoad)
                .minus(nodeLoads, a)
                .minus(nodeLoads, b)
                .minus(inner);
    }

    private boolean isCutNode(int node) {
        return tree.nodeWeight(node) > 1;
    }

    private void open(int series) {
        chainLength = 0;
        eligibleCount = 0;
        innerLoad.clear();
        extend(tree.tail(series), 0);
        for (int child = tree.firstChild(series); child != SpqrTree.NONE; child = tree.nextSibling(child)) {
            arena.job().tick();
            tree.addLoad(child, innerLoad.plus(nodeLoads, tree.tail(child)));
            extend(tree.head(child), before[chainLength - 1] + tree.nodeWeight(tree.tail(child)) + tree.weight(child));
        }
        first = 0;
        nearestPartner = 0;
        partner = 0;
    }

    private void extend(int node, int weightBefore) {
        if (!isCutNode(node)) {
            eligible[eligibleCount++] = chainLength;
        }
        chain[chainLength] = node;
        loadBefore.set(chainLength, innerLoad);
        before[chainLength++] = weightBefore;
    }

    private boolean nextInSeries() {
        for (; first < eligibleCount; first++, partner = 0) {
            int from = eligible[first];
            while (nearestPartner < eligibleCount
                    && (eligible[nearestPartner] < from + 2
                            || between(from, eligible[nearestPartner]) < minSeparated)) {
                nearestPartner++;
            }
            partner = Math.max(partner, nearestPartner);
            if (partner == eligibleCount) {
                continue;
            }
            int to = eligible[partner++];
            int inner = between(from, to);
            // The two ends of the series are the ends of a virtual edge, and are listed as such.
            if (remainingWeight - inner >= minSeparated && to - from < chainLength - 1) {
                split.begin(graphNode[chain[from]], graphNode[chain[to]]);
                innerLoad.clear().plus(loadBefore, to).minus(loadBefore, from).minus(nodeLoads, chain[from]);
                Load outer = outside(chain[from], chain[to], innerLoad);
                split.addPart(graphNode[chain[from > 0 ? 0 : chainLength - 1]], remainingWeight - inner, outer);
                split.addPart(graphNode[chain[from + 1]], inner, innerLoad);
                return true;
            }
        }
        return false;
    }

    private int between(int from, int to) {
        return before[to] - before[from] - 1;
    }
}
