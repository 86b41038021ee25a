package planar.geometry.faces;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import planar.geometry.IntSort;
import planar.geometry.Places;
import planar.geometry.sweep.Crossings;
import planar.graph.Components;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Face;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A graph that is drawn with straight edges and no crossings, with the embedding that its places give it.
 *
 * <p>Each rotation turns anticlockwise and starts just after due south. The root of a component is its westernmost
 * node, so the first dart of the root has the outside on its right, and no sum of areas has to find the outer face.
 */
public final class PlaneMap {
    private static final String PURPOSE = "the faces of the map";

    private final Places places;
    private final Embedding embedding;
    private final int[] roots;
    private final int[] dartsOfComponent;

    /** Embeds a drawing, which must have no {@link Crossings}. The result is reserved in {@code arena}. */
    public PlaneMap(Graph graph, Places places, Arena arena) {
        this.places = places;
        arena.job().progress().begin("ordering the edges around each node", 0);
        try (Arena scratch = arena.job().arena(PURPOSE)) {
            Components components = Components.of(graph, scratch);
            roots = arena.ints(components.count(), -1);
            dartsOfComponent = arena.ints(components.count());
            for (int node = 0; node < graph.nodeCount(); node++) {
                int component = components.component()[node];
                dartsOfComponent[component] += graph.degree(node);
                if (roots[component] < 0 || places.compare(node, roots[component]) < 0) {
                    roots[component] = node;
                }
            }
        }
        embedding = Embedding.of(graph, rotations(graph, places, arena), roots, arena);
    }

    /** Returns the graph without the edges that meet another. The result is reserved in {@code arena}. */
    public static Graph withoutCrossings(Graph graph, Places places, Arena arena) {
        try (Arena scratch = arena.job().arena(PURPOSE)) {
            boolean[] kept = scratch.booleans(2L * graph.edgeCount());
            Arrays.fill(kept, true);
            boolean crossed = false;
            for (Crossings crossings = new Crossings(graph, places, arena.job()); crossings.hasNext(); crossed = true) {
                int[] ends = crossings.next().ends();
                for (int i = 0; i < ends.length; i++) {
                    kept[graph.dart(ends[i], ends[i ^ 1])] = false;
                }
            }
            return crossed ? graph.keeping(kept, arena).asGraph() : graph;
        }
    }

    private static int[] rotations(Graph graph, Places places, Arena arena) {
        Job job = arena.job();
        int[] neighbor = arena.ints(2L * graph.edgeCount());
        System.arraycopy(graph.targets(), 0, neighbor, 0, neighbor.length);
        job.forRanges(graph.nodeCount(), 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                int centre = node;
                IntSort.sort(
                        neighbor, graph.start(node), graph.end(node), (a, b) -> byAngle(places, centre, a, b), job);
            }
        });
        return neighbor;
    }

    private static int byAngle(Places places, int centre, int a, int b) {
        int eastFirst = places.compare(b, centre) - places.compare(a, centre);
        return eastFirst != 0 ? eastFirst : places.turn(centre, b, a);
    }

    /** Returns the indexes of {@code nodes} sorted by angle around {@code centre}, which itself comes first. */
    public int[] orderByAngle(int centre, int[] nodes, Job job) {
        int[] order = IntStream.range(0, nodes.length).toArray();
        IntBinaryOperator byAngle = (i, j) -> nodes[i] == centre || nodes[j] == centre
                ? Boolean.compare(nodes[j] == centre, nodes[i] == centre)
                : byAngle(places, centre, nodes[i], nodes[j]);
        IntSort.sort(order, 0, order.length, byAngle, job);
        return order;
    }

    public Polygons polygons(Arena arena) {
        return new Polygons(embedding, places, roots, arena);
    }

    public Embedding embedding() {
        return embedding;
    }

    /** Lists the faces lazily, component by component, each with its outer walk first. */
    public Iterator<MapFace> faces(Job job) {
        Iterator<Face> walks = embedding.faces(job);
        return new Iterator<>() {
            private int component = -1;

            @Override
            public boolean hasNext() {
                return walks.hasNext();
            }

            @Override
            public MapFace next() {
                Face walk = walks.next();
                boolean isOuter = walk.componentId() != component;
                component = walk.componentId();
                // Rounding would give the walk around a tree a tiny area.
                boolean isTree = walk.nodes().length == dartsOfComponent[component];
                return new MapFace(walk, isTree ? 0 : EnclosedArea.of(walk.nodes(), places, job), isOuter);
            }
        };
    }
}
