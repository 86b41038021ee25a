package planar.testing;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import planar.graph.Graph;
import planar.runtime.Job;

/** Families of graphs for tests and benchmarks. */
public final class Graphs {
    private Graphs() {}

    /** Collects edges; loops and repeats are dropped. */
    public static final class Builder {
        private final IntArrayList from = new IntArrayList();
        private final IntArrayList to = new IntArrayList();

        public Builder add(int a, int b) {
            from.add(a);
            to.add(b);
            return this;
        }

        /** Adds the edges of a graph, with {@code shift} added to its node numbers. */
        public Builder addAll(Graph graph, int shift) {
            for (int[] edge : edges(graph)) {
                add(edge[0] + shift, edge[1] + shift);
            }
            return this;
        }

        public Graph build(int nodeCount) {
            return Graph.fromEdges(
                    nodeCount,
                    from.buffer,
                    to.buffer,
                    from.size(),
                    Job.standalone(1).arena("a graph"));
        }
    }

    /** Each edge once, lower node first. */
    public static List<int[]> edges(Graph graph) {
        List<int[]> edges = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (node < graph.target(dart)) {
                    edges.add(new int[] {node, graph.target(dart)});
                }
            }
        }
        return edges;
    }

    public static Graph path(int size) {
        return grid(1, size);
    }

    public static Graph cycle(int size) {
        return new Builder().addAll(path(size), 0).add(0, size - 1).build(size);
    }

    public static Graph complete(int size) {
        Builder builder = new Builder();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                builder.add(a, b);
            }
        }
        return builder.build(size);
    }

    public static Graph grid(int rows, int columns) {
        Builder builder = new Builder();
        for (int node = 0; node < rows * columns; node++) {
            if (node % columns > 0) {
                builder.add(node - 1, node);
            }
            if (node >= columns) {
                builder.add(node - columns, node);
            }
        }
        return builder.build(rows * columns);
    }

    /** A triangulated torus: genus 1, 6-connected. */
    public static Graph torus(int side) {
        Builder builder = new Builder();
        for (int node = 0; node < side * side; node++) {
            int right = node - node % side + (node + 1) % side;
            builder.add(node, right).add(node, (node + side) % (side * side)).add(node, (right + side) % (side * side));
        }
        return builder.build(side * side);
    }

    /** A cycle and two hubs, numbered last, that are joined to all of it: 4-connected. */
    public static Graph bipyramid(int rim) {
        return tube(rim, 1);
    }

    /** Rings joined by triangles, capped by two hubs that are numbered last: 5-connected from 5 around and 2 rings. */
    public static Graph tube(int around, int rings) {
        Builder builder = new Builder();
        int body = around * rings;
        for (int node = 0; node < body; node++) {
            int beside = node - node % around + (node + 1) % around;
            builder.add(node, beside);
            if (node < around) {
                builder.add(node, body);
            }
            if (node + around < body) {
                builder.add(node, node + around).add(beside, node + around);
            } else {
                builder.add(node, body + 1);
            }
        }
        return builder.build(body + 2);
    }

    /** A triangulation grown by splitting random faces, so it has hubs and treewidth 3. */
    public static Graph apollonian(int size, long seed) {
        Random random = new Random(seed);
        Builder builder = new Builder().add(0, 1).add(1, 2).add(2, 0);
        List<int[]> faces = new ArrayList<>(List.of(new int[] {0, 1, 2}));
        for (int node = 3; node < size; node++) {
            int[] face = faces.get(random.nextInt(faces.size()));
            builder.add(face[0], node).add(face[1], node).add(face[2], node);
            faces.add(new int[] {face[0], face[2], node});
            faces.add(new int[] {face[1], face[2], node});
            face[2] = node;
        }
        return builder.build(size);
    }

    /** Planar and bipartite, with hubs: very many even cycles and no odd one. */
    public static Graph quadrangulation(int size, long seed) {
        Random random = new Random(seed);
        Builder builder = new Builder().addAll(cycle(4), 0);
        List<int[]> faces = new ArrayList<>(List.of(new int[] {0, 1, 2, 3}));
        for (int node = 4; node < size; node++) {
            int chosen = random.nextInt(faces.size());
            int[] old = faces.get(chosen);
            int[] face = random.nextInt(20) == 0 ? new int[] {old[1], old[2], old[3], old[0]} : old;
            builder.add(face[0], node).add(face[2], node);
            faces.set(chosen, new int[] {face[0], face[1], face[2], node});
            faces.add(new int[] {face[0], node, face[2], face[3]});
        }
        return builder.build(size);
    }

    /** A planar grid with a random diagonal in each cell, of whose edges a share of {@code kept} remains. */
    public static Graph mesh(int rows, int columns, double kept, long seed) {
        Random random = new Random(seed);
        Builder builder = new Builder();
        for (int node = 0; node < rows * columns; node++) {
            boolean left = node % columns > 0;
            boolean above = node >= columns;
            if (left && random.nextDouble() < kept) {
                builder.add(node - 1, node);
            }
            if (above && random.nextDouble() < kept) {
                builder.add(node - columns, node);
            }
            if (left && above && random.nextDouble() < kept) {
                int lean = random.nextInt(2);
                builder.add(node - lean, node - columns - 1 + lean);
            }
        }
        return builder.build(rows * columns);
    }

    /** Up to {@code edges} random edges; seldom planar. */
    public static Graph random(int size, int edges, long seed) {
        Random random = new Random(seed);
        Builder builder = new Builder();
        for (int i = 0; i < edges; i++) {
            builder.add(random.nextInt(size), random.nextInt(size));
        }
        return builder.build(size);
    }
}
