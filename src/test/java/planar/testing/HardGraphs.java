package planar.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import planar.connectivity.nodes.SmallCuts;
import planar.graph.Graph;
import planar.runtime.Job;

/** Graphs that are hard for planarity and connectivity, and ways to vary them. */
public final class HardGraphs {
    private HardGraphs() {}

    /** A ring of rungs: a planar prism, or with a twist a Moebius ladder. Both are 3-connected. */
    public static Graph ladder(int rungs, boolean twisted) {
        return new Graphs.Builder()
                .addAll(Graphs.grid(2, rungs), 0)
                .add(rungs - 1, twisted ? rungs : 0)
                .add(2 * rungs - 1, twisted ? 0 : rungs)
                .build(2 * rungs);
    }

    /** A cycle with each node joined to the next {@code reach}: 2 * reach connected, and an antiprism for 2. */
    public static Graph circulant(int size, int reach) {
        Graphs.Builder builder = new Graphs.Builder();
        for (int node = 0; node < size; node++) {
            for (int step = 1; step <= reach; step++) {
                builder.add(node, (node + step) % size);
            }
        }
        return builder.build(size);
    }

    public static Graph wheel(int rim) {
        Graphs.Builder builder = new Graphs.Builder().addAll(Graphs.cycle(rim), 0);
        IntStream.range(0, rim).forEach(node -> builder.add(node, rim));
        return builder.build(rim + 1);
    }

    public static Graph completeBipartite(int left, int right) {
        Graphs.Builder builder = new Graphs.Builder();
        IntStream.range(0, left * right).forEach(i -> builder.add(i % left, left + i / left));
        return builder.build(left + right);
    }

    /** Two tubes that share 1 to 4 nodes halfway along: planar, with least degree 5 and that connectivity. */
    public static Graph glued(int around, int rings, int shared) {
        Graph tube = Graphs.tube(around, rings);
        int at = around * (rings / 2);
        List<Integer> seam = List.of(at, at + 1, at + around, at + around + 1).subList(0, shared);
        int[] twin = new int[tube.nodeCount()];
        int size = tube.nodeCount();
        for (int node = 0; node < twin.length; node++) {
            twin[node] = seam.contains(node) ? node : size++;
        }
        Graphs.Builder builder = new Graphs.Builder();
        for (int[] edge : Graphs.edges(tube)) {
            if (shared < 4 || edge[0] != at + 1 || edge[1] != at + around) {
                builder.add(edge[0], edge[1]).add(twin[edge[0]], twin[edge[1]]);
            }
        }
        return builder.build(size);
    }

    /** Puts {@code inner} new nodes on every edge. */
    public static Graph subdivided(Graph graph, int inner) {
        Graphs.Builder builder = new Graphs.Builder();
        int size = graph.nodeCount();
        for (int[] edge : Graphs.edges(graph)) {
            int last = edge[0];
            for (int i = 0; i < inner; i++) {
                builder.add(last, size);
                last = size++;
            }
            builder.add(last, edge[1]);
        }
        return builder.build(size);
    }

    /** Numbers the nodes at random, after dropping and then adding random edges. */
    public static Graph varied(Graph graph, int dropped, int added, Random random) {
        int size = graph.nodeCount();
        List<Integer> number = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(number, random);
        List<int[]> edges = Graphs.edges(graph);
        Collections.shuffle(edges, random);
        Graphs.Builder builder = new Graphs.Builder();
        edges.stream().skip(dropped).forEach(edge -> builder.add(number.get(edge[0]), number.get(edge[1])));
        for (int i = 0; i < added; i++) {
            builder.add(random.nextInt(size), random.nextInt(size));
        }
        return builder.build(size);
    }

    /** A planar graph of about {@code size} nodes, from one of several families, perhaps with edges missing. */
    public static Graph planar(int size, Random random) {
        int rows = 2 + random.nextInt(4);
        Graph graph = switch (random.nextInt(7)) {
            case 0 -> Graphs.apollonian(size + 3, random.nextLong());
            case 1 -> Graphs.quadrangulation(size + 4, random.nextLong());
            case 2 -> Graphs.mesh(rows, size / rows + 1, 0.6 + 0.4 * random.nextDouble(), random.nextLong());
            case 3 -> ladder(size / 2 + 3, false);
            case 4 -> circulant(size / 2 * 2 + 6, 2);
            default -> Graphs.tube(size / rows + 3, rows - 1);
        };
        return varied(graph, random.nextInt(random.nextBoolean() ? 4 : graph.edgeCount() / 2 + 1), 0, random);
    }

    /**
     * A 3-connected planar graph of {@code size} nodes or a few more. It is a triangulation, or a wheel or prism, that has
     * lost some of the edges that it can spare, so its faces may be of any size.
     */
    public static Graph polyhedron(int size, Random random) {
        Graph graph = switch (random.nextInt(6)) {
            case 0 -> random.nextBoolean() ? wheel(size - 1) : ladder(Math.max(3, size / 2), false);
            case 1, 2 -> Graphs.apollonian(size, random.nextLong());
            default -> {
                int rings = 1 + random.nextInt(Math.max(1, size / 6));
                yield Graphs.tube(Math.max(3, (size - 2) / rings), rings);
            }
        };
        for (int tries = random.nextInt(3) * graph.edgeCount(); tries > 0; tries--) {
            Graph thinner = varied(graph, 1, 0, random);
            graph = SmallCuts.any(thinner, Job.standalone(1)) != null ? graph : thinner;
        }
        return graph;
    }

    public static org.jgrapht.Graph<Integer, DefaultEdge> toJGraphT(Graph graph) {
        SimpleGraph<Integer, DefaultEdge> copy = new SimpleGraph<>(DefaultEdge.class);
        IntStream.range(0, graph.nodeCount()).forEach(copy::addVertex);
        Graphs.edges(graph).forEach(edge -> copy.addEdge(edge[0], edge[1]));
        return copy;
    }
}
