package planar.connectivity.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.Query;
import planar.match.Strategy;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.planarity.Embedding;
import planar.runtime.Arena;

/**
 * Joins the nodes of a 3-connected plane graph that share a face, so that its minimal cuts become cycles (Gianinazzi
 * and Hoefler, section 5.1). A cut of three is a triangle that lies on no one face. A larger one is a cycle in which
 * only consecutive nodes share a face, and every such cycle is a minimal cut.
 *
 * <p>The paper puts a node in every face. Here a small face becomes a clique, which halves the length of the cycles, and
 * lets an induced pattern rule out chords as it is matched. A triangulation thus stays as it is. Only a large face gets
 * a node, numbered after the graph's own.
 *
 * <p>The hubs of a large face are joined too: its h nodes of highest degree, if each has degree h or more. Otherwise
 * two of them could lie on quadratically many cycles that fail only for their common face. By the lemma of Chiba and
 * Nishizeki these edges are linear in number.
 */
final class NodeFaceGraph implements Attributes {
    /** The most nodes of a face that becomes a clique. On duals of meshes, a limit of 4 is up to four times slower. */
    private static final int SMALL_FACE = 8;

    private static final NodeCondition NODE = new NodeCondition.Label("Node");
    private static final NodeCondition FACE = new NodeCondition.Label("Face");
    // The kinds of step from one node of a cut to the next.
    private static final int DIRECT = 0;
    private static final int THROUGH_FACE = 1;

    private final Embedding embedding;
    private final Graph original;
    private final IntPredicate mayFail;
    private final Arena arena;
    private final Graph graph;
    /** For each dart that leaves a node, the corner at that node of the face that the dart runs through. */
    private final int[] corner;

    private int largeFaces;
    /** Two nodes of higher degree than this are adjacent if they share a face. */
    private int mostUnjoinedDegree;

    /** Takes an edge of this graph with the corners at its ends. {@code atB} is unused if {@code b} is a face. */
    private interface EdgeVisitor {
        void visit(int a, int b, int atA, int atB);
    }

    /** Builds the graph in near-linear time. Nodes that may not fail get no edges. */
    NodeFaceGraph(Embedding embedding, IntPredicate mayFail, Arena arena) {
        this.embedding = embedding;
        this.mayFail = mayFail;
        this.arena = arena;
        original = embedding.graph();
        try (Arena scratch = arena.job().arena("the node-face graph")) {
            if (embedding.isTriangulation()
                    && IntStream.range(0, original.nodeCount()).allMatch(mayFail)) {
                graph = original;
            } else {
                EdgeList edges = new EdgeList(original.edgeCount(), scratch);
                visitEdges((a, b, atA, atB) -> edges.add(a, b), scratch);
                graph = edges.toGraph(original.nodeCount() + largeFaces, arena);
            }
            corner = arena.ints(graph.start(original.nodeCount()));
            visitEdges(this::setCorners, scratch);
        }
    }

    private void setCorners(int a, int b, int atA, int atB) {
        corner[graph.dart(a, b)] = atA;
        if (isNode(b)) {
            corner[graph.dart(b, a)] = atB;
        }
    }

    private void visitEdges(EdgeVisitor visitor, Arena scratch) {
        boolean[] walked = scratch.booleans(original.size());
        // Each corner of the current face in the low half, and minus the degree of its node in the high half.
        long[] corners = {};
        largeFaces = 0;
        for (int first = 0; first < walked.length; first++) {
            int length = 0;
            int count = 0;
            for (int dart = first; !walked[dart]; dart = embedding.nextInFace(dart), length++) {
                arena.job().tickAt(dart);
                walked[dart] = true;
                int node = embedding.tail(dart);
                if (mayFail.test(node)) {
                    corners = scratch.grow(corners, count + 1L);
                    corners[count++] = (long) -original.degree(node) << Integer.SIZE | dart;
                    if (node < embedding.head(dart) && mayFail.test(embedding.head(dart))) {
                        visitor.visit(node, embedding.head(dart), dart, embedding.nextInFace(dart));
                    }
                }
            }
            if (length > 3) {
                joinPairwise(corners, count <= SMALL_FACE ? count : addFace(corners, count, visitor), visitor);
            }
        }
    }

    /** Gives a large face its node, moves its hubs to the front of {@code corners}, and returns their number. */
    private int addFace(long[] corners, int count, EdgeVisitor visitor) {
        int face = original.nodeCount() + largeFaces++;
        Arrays.sort(corners, 0, count);
        int hubs = 0;
        for (int i = 0; i < count; i++) {
            int node = embedding.tail((int) corners[i]);
            visitor.visit(node, face, (int) corners[i], 0);
            if (original.degree(node) > Math.max(i, SMALL_FACE)) {
                hubs++;
            } else {
                mostUnjoinedDegree = Math.max(mostUnjoinedDegree, original.degree(node));
            }
        }
        return hubs;
    }

    private void joinPairwise(long[] corners, int count, EdgeVisitor visitor) {
        for (int i = 0; i < count; i++) {
            arena.job().tick(i);
            for (int j = 0; j < i; j++) {
                int a = (int) corners[i];
                int b = (int) corners[j];
                if (embedding.nextInFace(a) != b && embedding.nextInFace(b) != a) {
                    visitor.visit(embedding.tail(a), embedding.tail(b), a, b);
                }
            }
        }
    }

    /** Lists the induced cycles with {@code least} to {@code most} nodes besides faces, the shortest first. */
    CycleListing cycles(int least, int most, Strategy strategy) {
        int[] kinds = largeFaces == 0 ? new int[] {DIRECT} : new int[] {DIRECT, THROUGH_FACE};
        List<Query> queries = new ArrayList<>();
        for (int size = least; size <= most; size++) {
            for (int[] steps : Necklaces.of(size, kinds)) {
                if (Arrays.stream(steps).filter(step -> step == THROUGH_FACE).count() <= largeFaces) {
                    queries.add(Query.of(pattern(steps), Option.INDUCED));
                }
            }
        }
        return new CycleListing(graph, this, queries, strategy, arena.job());
    }

    private Pattern pattern(int[] steps) {
        List<NodeCondition> labels = new ArrayList<>();
        for (int step : steps) {
            labels.addAll(step == DIRECT ? List.of(NODE) : List.of(NODE, FACE));
        }
        Pattern.Builder builder = new Pattern.Builder(labels.size());
        for (int i = 0; i < labels.size(); i++) {
            builder.connect(i, (i + 1) % labels.size(), RelationshipCondition.ANY);
            if (largeFaces > 0) {
                builder.require(i, labels.get(i));
            }
        }
        return builder.build();
    }

    /** Returns the next of the {@link #cycles} that is a minimal cut, or null after the last. */
    @Nullable
    Noose nextCut(CycleListing cycles) {
        for (int[] cycle = cycles.next(); cycle != null; cycle = cycles.next()) {
            Noose cut = asCut(cycle);
            if (cut != null) {
                return cut;
            }
        }
        return null;
    }

    private @Nullable Noose asCut(int[] cycle) {
        int size = 0;
        for (int element : cycle) {
            size += isNode(element) ? 1 : 0;
        }
        Noose noose = new Noose(new int[size], new int[size], new int[size]);
        for (int at = 0, i = 0; at < cycle.length; at++) {
            if (isNode(cycle[at])) {
                noose.nodes()[i++] = cycle[at];
            }
        }
        for (int at = 0, i = 0; at < cycle.length; at++) {
            int node = cycle[at];
            if (isNode(node)) {
                noose.entries()[i] = corner[graph.dart(node, cycle[(at == 0 ? cycle.length : at) - 1])];
                noose.exits()[i] = corner[graph.dart(node, cycle[at + 1 == cycle.length ? 0 : at + 1])];
                // Most triangles lie on a face, which the corners at their first node show.
                if (i++ == 0 && (size == 3 ? !noose.hasNodesOnBothSides(embedding) : hasChord(noose.nodes()))) {
                    return null;
                }
            }
        }
        return noose;
    }

    /** Returns whether two nodes that are not consecutive share a large face. Of up to five, they are two apart. */
    private boolean hasChord(int[] nodes) {
        for (int i = 0; i < nodes.length && largeFaces > 0; i++) {
            int a = nodes[i];
            int b = nodes[(i + 2) % nodes.length];
            if (original.degree(a) <= original.degree(b) ? sharesLargeFace(a, b) : sharesLargeFace(b, a)) {
                return true;
            }
        }
        return false;
    }

    private boolean sharesLargeFace(int node, int other) {
        if (original.degree(node) > mostUnjoinedDegree) {
            return false;
        }
        for (int dart = graph.end(node) - 1; dart >= graph.start(node) && !isNode(graph.target(dart)); dart--) {
            if (graph.adjacent(other, graph.target(dart))) {
                return true;
            }
        }
        return false;
    }

    private boolean isNode(int element) {
        return element < original.nodeCount();
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        boolean wantsNode = condition.equals(NODE);
        return element -> isNode(element) == wantsNode;
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        return Attributes.NONE.relationshipTest(condition);
    }
}
