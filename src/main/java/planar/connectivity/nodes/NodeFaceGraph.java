package planar.connectivity.nodes;

import java.util.Set;
import java.util.function.IntPredicate;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.planarity.Embedding;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A biconnected plane graph with one more node in each face, joined to the nodes around it. Faces are numbered after
 * the graph's own nodes. The result is planar and simple, and is built in linear time.
 *
 * <p>Gianinazzi and Hoefler keep only the edges between nodes and faces. Here the graph's edges stay too, as edges that
 * no cycle may use: without them, removing faces can separate two nodes that the graph still joins.
 */
final class NodeFaceGraph implements Attributes {
    /** The condition that only the edges between a node and a face satisfy. */
    static final RelationshipCondition INCIDENCE =
            new RelationshipCondition(RelationshipCondition.Direction.ANY, Set.of("INCIDENT"));

    private final Embedding embedding;
    private final Graph original;
    private final Graph graph;
    /** For each node's faces, in ascending order, the dart of the embedding that leaves the node along that face. */
    private final int[] corner;

    private NodeFaceGraph(Embedding embedding, Graph graph, int[] corner) {
        this.embedding = embedding;
        this.graph = graph;
        this.corner = corner;
        original = embedding.graph();
    }

    /**
     * Builds the adjacency arrays. Each node lists its neighbours and then its faces, of which it has equally many. The
     * lists of the faces come after those of all nodes.
     */
    static NodeFaceGraph of(Embedding embedding, Arena arena) {
        Job job = arena.job();
        Graph original = embedding.graph();
        int size = original.nodeCount();
        int darts = 2 * original.edgeCount();
        int[] offsets = arena.ints(size + embedding.faceCount() + 1);
        int[] targets = arena.ints(3L * darts);
        int[] corner = arena.ints(darts);
        for (int node = 0; node < size; node++) {
            job.tick();
            System.arraycopy(original.targets(), original.start(node), targets, offsets[node], original.degree(node));
            offsets[node + 1] = 2 * original.end(node);
        }
        try (Arena scratch = job.arena("the node-face graph")) {
            boolean[] walked = scratch.booleans(darts);
            int[] facesSeen = scratch.ints(size);
            int face = size;
            for (int first = 0; first < darts; first++) {
                if (walked[first]) {
                    continue;
                }
                int end = offsets[face];
                for (int dart = first; !walked[dart]; dart = embedding.nextInFace(dart)) {
                    job.tick();
                    walked[dart] = true;
                    int node = embedding.tail(dart);
                    int place = original.start(node) + facesSeen[node]++;
                    corner[place] = dart;
                    targets[place + original.end(node)] = face;
                    targets[end++] = node;
                }
                offsets[++face] = end;
            }
        }
        Graph.sortNeighbors(offsets, targets, job);
        return new NodeFaceGraph(embedding, new Graph(offsets, targets), corner);
    }

    Graph graph() {
        return graph;
    }

    /** Returns whether an element is a node of the original graph, as opposed to a face. */
    boolean isNode(int element) {
        return element < original.nodeCount();
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        return Attributes.NONE.nodeTest(condition);
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        return condition.equals(INCIDENCE)
                ? (from, to) -> isNode(from) != isNode(to)
                : Attributes.NONE.relationshipTest(condition);
    }

    /**
     * Returns whether a cycle of incidences has nodes on both sides. The rotations at its own nodes decide that: the
     * graph is connected, so a side has a node exactly if an edge leads to one from the cycle. Apart from binary
     * searches, the cost does not grow with the degrees.
     *
     * <p>Such a cycle is exactly one whose removal disconnects two nodes, provided that no shorter cycle separates. If
     * one side held two parts, a chord would run between them and close a shorter one.
     */
    boolean separates(int[] cycle) {
        return hasNodeOnSide(cycle, 1) && hasNodeOnSide(cycle, cycle.length - 1);
    }

    /**
     * Looks for an edge that leaves the cycle on one side, by turning around each of its nodes from the face before it
     * to the face after. {@code step} gives the direction along the cycle, and so the side.
     */
    private boolean hasNodeOnSide(int[] cycle, int step) {
        int length = cycle.length;
        for (int i = isNode(cycle[0]) ? 0 : 1; i < length; i += 2) {
            int node = cycle[i];
            int end = corner(node, cycle[(i + step) % length]);
            int dart = corner(node, cycle[(i + length - step) % length]);
            for (; dart != end; dart = embedding.nextAround(node, dart)) {
                if (!contains(cycle, embedding.head(dart))) {
                    return true;
                }
            }
        }
        return false;
    }

    private int corner(int node, int face) {
        return corner[graph.dart(node, face) - original.end(node)];
    }

    private static boolean contains(int[] cycle, int node) {
        for (int member : cycle) {
            if (member == node) {
                return true;
            }
        }
        return false;
    }
}
