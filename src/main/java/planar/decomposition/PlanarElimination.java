package planar.decomposition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.BreadthFirst;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * An elimination order of width below 3(d + 1) for a planar window of d + 1 levels, in linear time: the construction
 * of Baker and Eppstein that section 2 of the paper relies on.
 *
 * <p>A virtual root is joined to the top level, and the result is embedded and triangulated. The edges outside a
 * breadth-first tree join the triangles into a dual tree. Giving each triangle the tree paths from its corners to the
 * root makes that a tree decomposition, with at most 3(d + 1) nodes of the window in a bag. Eliminating nodes in the
 * reverse of the order in which a descent of the dual tree first meets them stays within those bags.
 *
 * <p>Neither triangles nor bags are built. Walking a face from the edge by which it was entered meets the corners of
 * a fan of triangles in just that order.
 */
public final class PlanarElimination {
    private final Embedding embedding;
    private final Job job;
    private final int root;
    private final int[] parent;
    private final boolean[] met;
    /** The elimination order, which is filled from the end. */
    private final int[] order;

    private int unmet;

    private PlanarElimination(Embedding embedding, Arena arena) {
        this.embedding = embedding;
        job = arena.job();
        root = embedding.graph().nodeCount() - 1;
        parent = breadthFirstTree(embedding.graph(), root, arena);
        met = arena.booleans(root + 1L);
        met[root] = true;
        order = arena.ints(root);
        unmet = root;
    }

    /**
     * Returns the window's nodes in elimination order, or null if it is not planar with the virtual root.
     *
     * @param topLevel distinct nodes from which every node is within d steps
     */
    public static int @Nullable [] order(Graph window, int[] topLevel, Job job) {
        if (window.nodeCount() == 0) {
            return new int[0];
        }
        try (Arena arena = job.arena("a planar decomposition")) {
            Embedding embedding = Planarity.embed(withRoot(window, topLevel, arena), arena);
            return embedding == null ? null : new PlanarElimination(embedding, arena).descend(arena);
        }
    }

    /** Adds the virtual root. It is numbered last, so the adjacency arrays stay sorted. */
    private static Graph withRoot(Graph window, int[] topLevel, Arena arena) {
        int root = window.nodeCount();
        int[] offsets = arena.ints(root + 2L);
        int[] targets = arena.ints(2L * window.edgeCount() + 2L * topLevel.length);
        int rootStart = targets.length - topLevel.length;
        System.arraycopy(topLevel, 0, targets, rootStart, topLevel.length);
        Arrays.sort(targets, rootStart, targets.length);
        int nextTop = rootStart;
        for (int node = 0; node < root; node++) {
            arena.job().tick();
            System.arraycopy(window.targets(), window.start(node), targets, offsets[node], window.degree(node));
            offsets[node + 1] = offsets[node] + window.degree(node);
            if (nextTop < targets.length && targets[nextTop] == node) {
                nextTop++;
                targets[offsets[node + 1]++] = root;
            }
        }
        offsets[root + 1] = targets.length;
        return new Graph(offsets, targets);
    }

    private static int[] breadthFirstTree(Graph graph, int root, Arena arena) {
        int[] parent = arena.ints(graph.nodeCount());
        parent[root] = root;
        BreadthFirst walk = new BreadthFirst(graph, arena);
        walk.start(root);
        walk.spread(BreadthFirst.UNLIMITED, BreadthFirst.UNLIMITED, (from, dart) -> {
            parent[graph.target(dart)] = from;
            return true;
        });
        if (walk.size() < graph.nodeCount()) {
            throw new IllegalArgumentException("The top level does not reach every node of the window");
        }
        return parent;
    }

    private int[] descend(Arena arena) {
        // For each face that is still to be walked, the dart by which it is entered.
        int[] entries = arena.ints(embedding.faceCount());
        int count = 0;
        int start = embedding.graph().start(root);
        entries[count++] = start;
        while (count > 0) {
            int entry = entries[--count];
            int dart = entry;
            do {
                job.tick();
                int from = embedding.tail(dart);
                int to = embedding.head(dart);
                meetPathTo(from);
                if (dart != entry && parent[from] != to && parent[to] != from) {
                    entries[count++] = embedding.twin(dart);
                }
                dart = embedding.nextInFace(dart);
            } while (dart != entry);
        }
        return order;
    }

    /** Adds the unvisited part of a node's path from the root, so that its deepest node is eliminated first. */
    private void meetPathTo(int node) {
        for (int step = node; !met[step]; step = parent[step]) {
            unmet--;
        }
        int place = unmet;
        for (int step = node; !met[step]; step = parent[step]) {
            met[step] = true;
            order[place++] = step;
        }
    }
}
