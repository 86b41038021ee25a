package planar.planarity;

import java.util.Arrays;
import java.util.Iterator;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A drawing of a graph in the plane without crossings, given by its rotations: the cyclic order of the neighbours
 * around each node. Immutable, 16 bytes an edge.
 *
 * <p>A node's darts have the same range of numbers as in the graph, but here they are in the order of its rotation.
 */
public final class Embedding {
    private final Graph graph;
    private final int[] neighbor;
    private final int[] twin;
    /** A node of each component, in the order of their lowest nodes. */
    private final int[] roots;

    Embedding(Graph graph, int[] neighbor, int[] twin, int[] roots) {
        this.graph = graph;
        this.neighbor = neighbor;
        this.twin = twin;
        this.roots = roots;
    }

    /**
     * Takes ownership of rotations that the caller knows to be planar, and reserves the rest in {@code arena}.
     *
     * @param neighbor each node's neighbours in cyclic order, in its range of darts
     * @param roots a node of each component, whose first dart starts the component's first face
     */
    public static Embedding of(Graph graph, int[] neighbor, int[] roots, Arena arena) {
        int[] twin = arena.ints(neighbor.length);
        try (Arena scratch = arena.job().arena("the embedding")) {
            // The number in the embedding of each of the graph's darts.
            int[] moved = scratch.ints(neighbor.length);
            for (int node = 0; node < graph.nodeCount(); node++) {
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    arena.job().tick();
                    if (node < neighbor[dart]) {
                        moved[graph.dart(node, neighbor[dart])] = dart;
                    } else {
                        twin[dart] = moved[graph.dart(neighbor[dart], node)];
                        twin[twin[dart]] = dart;
                    }
                }
            }
        }
        return new Embedding(graph, neighbor, twin, roots);
    }

    public Graph graph() {
        return graph;
    }

    /** Returns a copy of a node's neighbours, in cyclic order. */
    public int[] neighbors(int node) {
        return Arrays.copyOfRange(neighbor, graph.start(node), graph.end(node));
    }

    public int head(int dart) {
        return neighbor[dart];
    }

    public int tail(int dart) {
        return neighbor[twin[dart]];
    }

    /** Returns the dart of the same edge in the opposite direction. */
    public int twin(int dart) {
        return twin[dart];
    }

    /** Returns the dart that follows {@code dart} in the rotation of its tail, {@code node}. */
    public int nextAround(int node, int dart) {
        return dart + 1 == graph.end(node) ? graph.start(node) : dart + 1;
    }

    /** Returns the next dart of the face that lies between {@code dart} and the dart before it around its tail. */
    public int nextInFace(int dart) {
        return nextAround(neighbor[dart], twin[dart]);
    }

    /** Counts the faces by Euler's formula. The outer face, which all components share, counts once. */
    public long faceCount() {
        return (long) graph.edgeCount() - graph.nodeCount() + roots.length + 1;
    }

    /** Returns whether the graph has all the edges that a planar one can have. From four nodes on it is 3-connected. */
    public boolean isTriangulation() {
        return graph.edgeCount() == 3L * graph.nodeCount() - 6;
    }

    /** Lists the boundary walks lazily, component by component. An isolated node has none. */
    public Iterator<Face> faces(Job job) {
        return new FaceWalks(this, roots, job.arena("the list of faces"));
    }

    /** Returns the memory of the embedding, excluding the graph. */
    public long bytes() {
        return Integer.BYTES * (2L * neighbor.length + roots.length);
    }
}
