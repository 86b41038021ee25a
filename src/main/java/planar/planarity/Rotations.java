package planar.planarity;

import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Turns the sides that the left-right test chose into an embedding, by one more walk of the palm tree.
 *
 * <p>Around a node come its parent, its left arcs from the innermost out, and its right arcs from the outermost in.
 * The fronds that come back to it from a child's subtree flank that child, on each side the latest first. Until the
 * child is done they wait in a list for their side, linked through their entries of {@code twin}.
 */
final class Rotations {
    private static final int NONE = -1;

    private final Graph graph;
    private final PalmTree tree;
    private final int[] head;
    private final boolean[] left;
    private final Job job;
    private final int[] neighbor;
    private final int[] twin;
    /** Each node's next free dart. */
    private final int[] free;
    /** Each node's position among its arcs. It scans them backward for the left ones while negative, then forward. */
    private final int[] cursor;

    private final int[] waitingLeft;
    private final int[] waitingRight;

    private Rotations(Graph graph, PalmTree tree, int[] head, boolean[] left, Arena result, Arena scratch) {
        this.graph = graph;
        this.tree = tree;
        this.head = head;
        this.left = left;
        job = result.job();
        neighbor = result.ints(2L * head.length);
        twin = result.ints(2L * head.length);
        free = scratch.ints(tree.size());
        cursor = scratch.ints(tree.size());
        waitingLeft = scratch.ints(tree.size(), NONE);
        waitingRight = scratch.ints(tree.size(), NONE);
    }

    static Embedding build(Graph graph, PalmTree tree, int[] head, boolean[] left, Arena arena) {
        try (Arena scratch = arena.job().arena("the embedding")) {
            Rotations rotations = new Rotations(graph, tree, head, left, arena, scratch);
            int[] roots = scratch.ints(0);
            int components = 0;
            for (int root = 0; root < tree.size(); root++) {
                if (tree.parent()[root] < 0) {
                    rotations.walk(root);
                    roots = scratch.grow(roots, components + 1L);
                    roots[components++] = tree.node()[root];
                }
            }
            int[] trimmed = arena.ints(components);
            System.arraycopy(roots, 0, trimmed, 0, components);
            return new Embedding(graph, rotations.neighbor, rotations.twin, trimmed);
        }
    }

    private void walk(int root) {
        int[] firstArc = tree.firstArc();
        int v = root;
        enter(v);
        while (v >= 0) {
            int step = cursor[v]++;
            int arc = firstArc[v] + (step < 0 ? ~step : step);
            job.tick();
            if (arc == firstArc[v + 1]) {
                v = leave(v);
            } else if (left[arc] == step < 0) {
                int w = head[arc];
                if (w > v) {
                    v = w;
                    enter(v);
                } else {
                    int[] waiting = left[arc] ? waitingLeft : waitingRight;
                    int dart = free[v]++;
                    // This holds the tail until the reverse dart is placed, which needs it.
                    neighbor[dart] = tree.node()[v];
                    twin[dart] = waiting[w];
                    waiting[w] = dart;
                }
            }
        }
    }

    private void enter(int v) {
        cursor[v] = tree.firstArc()[v] - tree.firstArc()[v + 1];
        free[v] = graph.start(tree.node()[v]) + (tree.parent()[v] < 0 ? 0 : 1);
    }

    private int leave(int child) {
        int v = tree.parent()[child];
        if (v >= 0) {
            int node = tree.node()[child];
            receive(v, waitingLeft);
            answer(v, graph.start(node), node);
            receive(v, waitingRight);
        }
        return v;
    }

    private void receive(int v, int[] waiting) {
        while (waiting[v] != NONE) {
            int dart = waiting[v];
            waiting[v] = twin[dart];
            answer(v, dart, neighbor[dart]);
        }
    }

    /** Places the reverse of a dart that comes from {@code tail} next in the rotation of {@code v}. */
    private void answer(int v, int dart, int tail) {
        int reverse = free[v]++;
        neighbor[reverse] = tail;
        neighbor[dart] = tree.node()[v];
        twin[reverse] = dart;
        twin[dart] = reverse;
    }
}
