package planar.connectivity.nodes;

import planar.connectivity.network.Loads;
import planar.graph.Graph;
import planar.planarity.PalmTree;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Splits a biconnected graph into its triconnected components in linear time, by the path search of Hopcroft and
 * Tarjan with the corrections of Gutwenger and Mutzel.
 *
 * <p>The search follows a palm tree with each node's arcs in order of lowpoint. Edges that it has passed wait on a
 * stack, and those that a separation pair cuts off are replaced there by one virtual edge. A pair of an ancestor and a
 * descendant cuts off either the subtree of a child of the descendant (type 1) or the stretch of tree between the two
 * (type 2). Candidates of type 2 wait on a second stack, as the two nodes and the highest rank between them, until a
 * frond rules them out or the search is back at the ancestor.
 *
 * <p>Ranks are a preorder in which a node's later children come first. Here a candidate's range of ranks includes all
 * the later children of its descendant from the start. So the highest frond into each node is computed once, and needs
 * no update when edges are split off.
 */
final class Triconnectivity {
    // A candidate takes three consecutive ints of its stack, at these offsets.
    private static final int ANCESTOR = 0;
    private static final int DESCENDANT = 1;
    private static final int HIGHEST = 2;
    private static final int CANDIDATE_SIZE = 3;
    /** A stack entry with this as its ancestor hides the candidates below it from the path that is being searched. */
    private static final int BARRIER = -1;

    private final Arena scratch;
    private final Job job;
    private final PalmTree palm;
    private final SpqrTree tree;
    private final int[] head;
    private final int[] subtreeSize;
    private final int[] rank;
    /** The highest rank from which a frond reaches each node. */
    private final int[] highestFrond;
    /** The tree arc into each node, and each node's degree, in the graph that remains after the splits so far. */
    private final int[] treeArc;

    private final int[] degree;
    private final int[] edges;
    private int[] candidates;
    private int edgeCount;
    /** The index in {@code candidates} at which the top candidate starts. */
    private int top = -CANDIDATE_SIZE;

    private Triconnectivity(Graph block, PalmTree palm, SpqrTree tree, Arena scratch) {
        this.scratch = scratch;
        this.palm = palm;
        this.tree = tree;
        job = scratch.job();
        int size = palm.size();
        head = palm.arcs(block, true, scratch);
        subtreeSize = scratch.ints(size, 1);
        rank = scratch.ints(size);
        highestFrond = scratch.ints(size);
        treeArc = scratch.ints(size);
        degree = scratch.ints(size);
        edges = scratch.ints(head.length);
        candidates = scratch.ints(8 * CANDIDATE_SIZE);
        for (int v = size - 1; v > 0; v--) {
            subtreeSize[palm.parent()[v]] += subtreeSize[v];
        }
        for (int v = 0; v < size; v++) {
            job.tick();
            degree[v] = block.degree(palm.node()[v]);
            readArcs(v);
        }
    }

    /** Builds the tree in {@code arena}. Nodes, their weights and their loads are numbered as in the palm tree. */
    static SpqrTree decompose(Graph block, PalmTree palm, int[] weight, Loads loads, Arena arena) {
        SpqrTree tree = new SpqrTree(block.edgeCount(), weight, loads, arena);
        try (Arena scratch = arena.job().arena("the triconnected components")) {
            new Triconnectivity(block, palm, tree, scratch).search();
        }
        return tree;
    }

    private void readArcs(int v) {
        int nextRank = rank[v] + subtreeSize[v];
        for (int arc = palm.firstArc()[v]; arc < palm.firstArc()[v + 1]; arc++) {
            int w = head[arc];
            tree.setReal(arc, v, w);
            if (w > v) {
                treeArc[w] = arc;
                nextRank -= subtreeSize[w];
                rank[w] = nextRank;
            } else {
                highestFrond[w] = Math.max(highestFrond[w], rank[v]);
            }
        }
    }

    private void search() {
        int[] firstArc = palm.firstArc();
        int[] cursor = scratch.ints(palm.size());
        // The highest rank among a node and those of its descendants that the search has not reached.
        int[] unvisited = scratch.ints(palm.size());
        pushCandidate(BARRIER, 0, 0);
        // The search starts at the root's only child. The arc into it remains at the end, when all the rest of the
        // block has been reduced to an edge parallel to it.
        int v = 1;
        cursor[v] = firstArc[v];
        unvisited[v] = palm.size() - 1;
        while (v > 1 || cursor[v] < firstArc[v + 1]) {
            int arc = cursor[v];
            job.tick();
            if (arc == firstArc[v + 1]) {
                int child = v;
                v = palm.parent()[child];
                unvisited[v] = rank[child] - 1;
                returnTo(v, child, cursor[v]++ > firstArc[v]);
                continue;
            }
            int w = head[arc];
            boolean startsPath = arc > firstArc[v];
            if (startsPath) {
                propose(w > v ? palm.low()[w] : w, v, unvisited[v]);
            }
            if (w > v) {
                if (startsPath) {
                    pushCandidate(BARRIER, 0, 0);
                }
                v = w;
                cursor[v] = firstArc[v];
                unvisited[v] = rank[v] + subtreeSize[v] - 1;
            } else {
                stackEdge(arc);
                cursor[v]++;
            }
        }
    }

    /** Replaces the candidates that a new path from {@code v} to {@code ancestor} rules out by one wider candidate. */
    private void propose(int ancestor, int v, int highest) {
        int descendant = v;
        int reach = highest;
        for (; candidates[top + ANCESTOR] > ancestor; top -= CANDIDATE_SIZE) {
            descendant = candidates[top + DESCENDANT];
            reach = Math.max(reach, candidates[top + HIGHEST]);
        }
        pushCandidate(ancestor, descendant, reach);
    }

    private void returnTo(int v, int child, boolean startedPath) {
        stackEdge(treeArc[child]);
        splitOffStretches(v);
        if (palm.secondLow()[child] >= v) {
            splitOffSubtree(v, child);
        }
        if (startedPath) {
            while (candidates[top + ANCESTOR] != BARRIER) {
                top -= CANDIDATE_SIZE;
            }
            top -= CANDIDATE_SIZE;
        }
        while (candidates[top + ANCESTOR] != BARRIER
                && candidates[top + ANCESTOR] != v
                && candidates[top + DESCENDANT] != v
                && highestFrond[v] > candidates[top + HIGHEST]) {
            top -= CANDIDATE_SIZE;
        }
    }

    /**
     * Splits off the pairs of type 2 whose ancestor is {@code v}. Before and after, the top of the edge stack is the
     * tree arc from {@code v}.
     */
    private void splitOffStretches(int v) {
        while (true) {
            boolean proposed = candidates[top + ANCESTOR] == v;
            if (proposed && tree.tail(treeArc[candidates[top + DESCENDANT]]) == v) {
                top -= CANDIDATE_SIZE;
                continue;
            }
            int w = tree.head(topEdge());
            int edge;
            if (degree[w] == 2 && tree.head(edges[edgeCount - 2]) > w) {
                edge = tree.series(removeEdge(), removeEdge());
            } else if (proposed) {
                edge = splitOffRigidStretch(v, candidates[top + DESCENDANT], candidates[top + HIGHEST]);
                top -= CANDIDATE_SIZE;
            } else {
                return;
            }
            edge = mergeWithTop(edge);
            treeArc[tree.head(edge)] = edge;
            addEdge(edge);
        }
    }

    /**
     * Replaces the stretch between two nodes by a rigid edge, and returns it. A frond between the two is not part of
     * the stretch, and is left on top of the edge stack.
     */
    private int splitOffRigidStretch(int v, int descendant, int highest) {
        int rigid = tree.rigid(v, descendant);
        int frond = SpqrTree.NONE;
        while (edgeCount > 0
                && isRanked(tree.tail(topEdge()), rank[v], highest)
                && isRanked(tree.head(topEdge()), rank[v], highest)) {
            int edge = removeEdge();
            if (tree.touches(edge, v) && tree.touches(edge, descendant)) {
                frond = edge;
            } else {
                tree.addToRigid(rigid, edge);
            }
        }
        if (frond != SpqrTree.NONE) {
            addEdge(frond);
        }
        return rigid;
    }

    private boolean isRanked(int node, int lowest, int highest) {
        return rank[node] >= lowest && rank[node] <= highest;
    }

    /** Splits off a child's subtree at the pair of type 1 that {@code v} makes with the child's lowpoint. */
    private void splitOffSubtree(int v, int child) {
        int low = palm.low()[child];
        int edge;
        if (degree[tree.head(topEdge())] == 2) {
            edge = tree.series(removeEdge(), removeEdge());
        } else {
            edge = tree.rigid(v, low);
            while (edgeCount > 0 && (isBelow(tree.tail(topEdge()), child) || isBelow(tree.head(topEdge()), child))) {
                tree.addToRigid(edge, removeEdge());
            }
        }
        edge = mergeWithTop(edge);
        if (low == palm.parent()[v]) {
            treeArc[v] = tree.parallel(low, v, treeArc[v], edge);
        } else {
            addEdge(edge);
        }
    }

    private boolean isBelow(int node, int ancestor) {
        return node >= ancestor && node < ancestor + subtreeSize[ancestor];
    }

    private int mergeWithTop(int edge) {
        int from = tree.tail(edge);
        int to = tree.head(edge);
        boolean parallel = edgeCount > 0 && tree.touches(topEdge(), from) && tree.touches(topEdge(), to);
        return parallel ? tree.parallel(from, to, removeEdge(), edge) : edge;
    }

    private int topEdge() {
        return edges[edgeCount - 1];
    }

    /** Pushes an edge that is already in the graph, so the degrees do not change. */
    private void stackEdge(int edge) {
        edges[edgeCount++] = edge;
    }

    /** Adds an edge to the graph and stacks it. */
    private void addEdge(int edge) {
        degree[tree.tail(edge)]++;
        degree[tree.head(edge)]++;
        stackEdge(edge);
    }

    /** Takes the top edge out of the graph. */
    private int removeEdge() {
        job.tick();
        int edge = edges[--edgeCount];
        degree[tree.tail(edge)]--;
        degree[tree.head(edge)]--;
        return edge;
    }

    private void pushCandidate(int ancestor, int descendant, int highest) {
        top += CANDIDATE_SIZE;
        candidates = scratch.grow(candidates, (long) top + CANDIDATE_SIZE);
        candidates[top + ANCESTOR] = ancestor;
        candidates[top + DESCENDANT] = descendant;
        candidates[top + HIGHEST] = highest;
    }
}
