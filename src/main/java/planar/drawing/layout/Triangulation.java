package planar.drawing.layout;

import planar.graph.Components;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * An embedding of three or more nodes, with edges added until every face is a triangle and no edge is there twice. It
 * takes linear time: components are joined, then each face is made a simple cycle, then it is cut into triangles.
 *
 * <p>The embedding's darts keep their numbers. Those around a node form a ring, linked both ways.
 */
final class Triangulation {
    private static final int NONE = -1;

    private final Job job;
    private final int nodeCount;
    private final int[] head;
    private final int[] twin;
    private final int[] next;
    private final int[] previous;
    /** A dart from each node. */
    private final int[] anyDart;

    private int dartCount;

    Triangulation(Embedding embedding, Arena arena) {
        Graph graph = embedding.graph();
        job = arena.job();
        nodeCount = graph.nodeCount();
        long darts = 6L * nodeCount - 12;
        head = arena.ints(darts);
        twin = arena.ints(darts);
        next = arena.ints(darts);
        previous = arena.ints(darts);
        anyDart = arena.ints(nodeCount, NONE);
        for (int node = 0; node < nodeCount; node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                job.tick();
                head[dart] = embedding.head(dart);
                twin[dart] = embedding.twin(dart);
                next[dart] = embedding.nextAround(node, dart);
                previous[next[dart]] = dart;
                anyDart[node] = dart;
            }
        }
        dartCount = 2 * graph.edgeCount();
        // A planar graph with 3n - 6 edges is a triangulation already.
        if (dartCount < darts) {
            try (Arena scratch = job.arena(GridLayout.PURPOSE)) {
                joinComponents(graph, scratch);
                cutRepeatedCorners(scratch);
                cutIntoTriangles(scratch);
            }
        }
    }

    int nodeCount() {
        return nodeCount;
    }

    int head(int dart) {
        return head[dart];
    }

    int twin(int dart) {
        return twin[dart];
    }

    int nextAround(int dart) {
        return next[dart];
    }

    int nextInFace(int dart) {
        return next[twin[dart]];
    }

    int anyDart(int node) {
        return anyDart[node];
    }

    private void joinComponents(Graph graph, Arena scratch) {
        Components components = Components.of(graph, scratch);
        for (int component = 1; component < components.count(); component++) {
            job.tick();
            int last = components.lowestNode(component - 1);
            int node = components.lowestNode(component);
            join(last, anyDart[last], node, anyDart[node]);
        }
    }

    /** Cuts off each corner at which a face revisits a node. Its two neighbours there cannot be adjacent yet. */
    private void cutRepeatedCorners(Arena scratch) {
        boolean[] walked = scratch.booleans(head.length);
        int[] lastFace = scratch.ints(nodeCount, NONE);
        for (int start = 0; start < dartCount; start++) {
            if (walked[start]) {
                continue;
            }
            lastFace[head[twin[start]]] = start;
            int dart = start;
            while (nextInFace(dart) != start) {
                job.tick();
                walked[dart] = true;
                if (lastFace[head[dart]] == start) {
                    walked[nextInFace(dart)] = true;
                    dart = cutCorner(dart);
                    walked[twin[dart]] = true;
                } else {
                    lastFace[head[dart]] = start;
                    dart = nextInFace(dart);
                }
            }
            walked[dart] = true;
        }
    }

    /** Triangulates each face v, a, b, c, ... by the chord vb, or by ac if vb exists, since it then separates those. */
    private void cutIntoTriangles(Arena scratch) {
        int[] neighborOf = scratch.ints(nodeCount, NONE);
        for (int node = 0; node < nodeCount; node++) {
            int dart = anyDart[node];
            do {
                neighborOf[head[dart]] = node;
                dart = next[dart];
            } while (dart != anyDart[node]);
            do {
                job.tick();
                int following = next[dart];
                fill(node, dart, neighborOf);
                dart = following;
            } while (dart != anyDart[node]);
        }
    }

    private void fill(int node, int start, int[] neighborOf) {
        int dart = start;
        while (head[nextInFace(nextInFace(dart))] != node) {
            job.tick();
            int second = nextInFace(dart);
            if (neighborOf[head[second]] == node) {
                cutCorner(second);
            } else {
                neighborOf[head[second]] = node;
                dart = cutCorner(dart);
            }
        }
    }

    /** Cuts off the triangle of a dart and the next in its face. Returns the new dart that replaces them there. */
    private int cutCorner(int dart) {
        int second = nextInFace(dart);
        return join(head[twin[dart]], dart, head[second], nextInFace(second));
    }

    /** Adds an edge whose darts come just before the given ones, and returns that from {@code from}. */
    private int join(int from, int atFrom, int to, int atTo) {
        int dart = dartCount;
        dartCount += 2;
        twin[dart] = dart + 1;
        twin[dart + 1] = dart;
        insert(dart, from, to, atFrom);
        insert(dart + 1, to, from, atTo);
        return dart;
    }

    private void insert(int dart, int from, int to, int following) {
        head[dart] = to;
        if (following == NONE) {
            anyDart[from] = dart;
            next[dart] = dart;
            previous[dart] = dart;
        } else {
            next[dart] = following;
            previous[dart] = previous[following];
            next[previous[dart]] = dart;
            previous[following] = dart;
        }
    }
}
