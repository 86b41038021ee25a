package planar.planarity;

import org.jspecify.annotations.Nullable;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * Finds a Kuratowski subdivision with O(log n) planarity tests' worth of work, however long it has to be.
 *
 * <ol>
 *   <li>Take a non-planar {@link Ball}. Contracting more and more of its first nodes into one, the core, makes it
 *       planar at some node: the pivot, found by bisection.
 *   <li>With the pivot in the core there is an embedding, and only the edges on the faces around the core matter. They
 *       form a cactus. The rest lies inside its cycles and could be drawn there again in any embedding of the cactus
 *       with its attachments, since core and pivot are connected and so stay on one side of each cycle.
 *   <li>A cactus with edges to two adjacent nodes is non-planar for one of three reasons: a cycle reaches the two
 *       alternately at four places, a cycle reaches both at three places, or three branches of a cut node reach both.
 *       Each needs at most nine edges outside a spanning forest, so a {@link ChordedForest} finds them in linear time.
 *   <li>With the core expanded to its search tree again, those edges and the forest are a non-planar graph of constant
 *       size but for its paths. Deleting every path that is not needed leaves the subdivision.
 * </ol>
 *
 * <p>The pivot lies near a crossing, so a ball around it is often far smaller than the first. The search moves there
 * for as long as that halves the ball, which keeps the obstruction small enough to look at.
 */
final class ObstructionSearch {
    static final String PURPOSE = "the search for an obstruction";

    private final Ball ball;
    private final Job job;
    /** The greatest number such that the ball stays non-planar when the nodes before it are contracted. */
    private final int pivot;

    /** Finds the pivot, and reduces the ball's edges to the cactus and those at the pivot and the core. */
    private ObstructionSearch(Ball ball, Job job) {
        this.ball = ball;
        this.job = job;
        int nonPlanar = 1;
        int planar = ball.size();
        while (planar - nonPlanar > 1) {
            int core = (nonPlanar + planar) >>> 1;
            if (keepFacesAround(core)) {
                planar = core;
            } else {
                nonPlanar = core;
                ball.edges().retain((from, to) -> to >= core);
            }
        }
        pivot = nonPlanar;
    }

    static Obstruction find(Graph graph, Job job) {
        Obstruction found = find(graph, 0, graph.nodeCount(), job);
        if (found == null) {
            throw new PlanarException("The graph is planar, so it has no obstruction");
        }
        return found;
    }

    /** Searches a ball around {@code centre}, or returns null if it is planar. Each recursion halves the limit. */
    private static @Nullable Obstruction find(Graph graph, int centre, int limit, Job job) {
        try (Arena arena = job.arena(PURPOSE)) {
            Ball ball = Ball.nonPlanar(graph, centre, limit, arena);
            if (ball == null) {
                return null;
            }
            ObstructionSearch search = new ObstructionSearch(ball, job);
            Obstruction smaller = find(graph, ball.node()[search.pivot], ball.size() / 2, job);
            return smaller != null ? smaller : search.isolate(arena);
        }
    }

    /**
     * Returns whether the ball is planar with its first {@code core} nodes contracted. If so, the edges that lie on no
     * face around them are dropped.
     */
    private boolean keepFacesAround(int core) {
        try (Arena arena = job.arena(PURPOSE)) {
            EdgeList edges = ball.edges();
            EdgeList contracted = new EdgeList(edges.size(), arena);
            // The core is 0, and nodes that have lost their edges get no number.
            int[] number = arena.ints(ball.size());
            int count = 1;
            for (int edge = 0; edge < edges.size(); edge++) {
                int from = edges.from(edge);
                int to = edges.to(edge);
                if (from >= core && number[from] == 0) {
                    number[from] = count++;
                }
                if (to >= core && number[to] == 0) {
                    number[to] = count++;
                }
                contracted.add(number[from], number[to]);
            }
            Graph minor = contracted.toGraph(count, arena);
            Embedding embedding = LeftRightTest.embed(minor, arena);
            if (embedding == null) {
                return false;
            }
            boolean[] onFace = arena.booleans(2L * minor.edgeCount());
            for (int first = minor.start(0); first < minor.end(0); first++) {
                for (int dart = first; embedding.head(dart) != 0; dart = embedding.nextInFace(dart)) {
                    job.tick();
                    onFace[minor.dart(embedding.tail(dart), embedding.head(dart))] = true;
                }
            }
            edges.retain((from, to) -> from < core
                    || onFace[minor.dart(number[from], number[to])]
                    || onFace[minor.dart(number[to], number[from])]);
            return true;
        }
    }

    private Obstruction isolate(Arena arena) {
        PalmTree forest = spanningForest(arena);
        int[] number = forest.number();
        EdgeList edges = ball.edges();
        edges.retain((from, to) ->
                forest.parent()[number[from]] != number[to] && forest.parent()[number[to]] != number[from]);
        EdgeList contracted = new EdgeList(edges.size(), arena);
        for (int edge = 0; edge < edges.size(); edge++) {
            int from = edges.from(edge) < pivot ? ball.parent()[pivot] : edges.from(edge);
            contracted.add(number[from], number[edges.to(edge)]);
        }
        EdgeList chords = new EdgeList(0, arena);
        for (int edge : new ChordedForest(forest.parent(), contracted, arena).neededChords()) {
            chords.add(number[edges.from(edge)], number[edges.to(edge)]);
        }
        return describe(new ChordedForest(forest.parent(), chords, arena).subdivision(), forest.node(), arena);
    }

    /** Returns the search tree of the core and the pivot, together with a spanning forest of the cactus. */
    private PalmTree spanningForest(Arena arena) {
        EdgeList edges = ball.edges();
        EdgeList kept = new EdgeList(ball.size(), arena);
        for (int v = 0; v <= pivot; v++) {
            if (ball.parent()[v] >= 0) {
                kept.add(ball.parent()[v], v);
            }
        }
        for (int edge = 0; edge < edges.size(); edge++) {
            if (edges.from(edge) > pivot) {
                kept.add(edges.from(edge), edges.to(edge));
            }
        }
        return PalmTree.of(kept.toGraph(ball.size(), arena), arena);
    }

    private Obstruction describe(EdgeList subdivision, int[] ballNode, Arena arena) {
        Graph shape = subdivision.toGraph(ball.size(), arena);
        boolean complete = shape.maxDegree() == 4;
        int[] nodes = arena.ints(shape.edgeCount() - (complete ? 10 - 5 : 9 - 6));
        int branch = 0;
        int inner = complete ? 5 : 6;
        for (int v = 0; v < ball.size(); v++) {
            if (shape.degree(v) > 0) {
                nodes[shape.degree(v) > 2 ? branch++ : inner++] = ball.node()[ballNode[v]];
            }
        }
        int[] edges = arena.ints(2L * subdivision.size());
        for (int edge = 0; edge < subdivision.size(); edge++) {
            edges[2 * edge] = ball.node()[ballNode[subdivision.from(edge)]];
            edges[2 * edge + 1] = ball.node()[ballNode[subdivision.to(edge)]];
        }
        return new Obstruction(complete ? "K5" : "K3,3", nodes, edges);
    }
}
