package planar.decomposition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A tree decomposition in which each tree node, a <em>step</em>, forgets one graph node.
 *
 * <p>Steps are numbered in postorder, largest subtree first, so a subtree is a range and a bottom-up pass holds only
 * O(log n) unfinished parents. A step's bag is its own node and its <em>mates</em>, which later steps forget. The
 * roots hang under an extra step, {@link #size()}, with an empty bag. Each node has a <em>slot</em> that differs from
 * those of all nodes it shares a bag with.
 */
public final class TreeDecomposition {
    /** The greatest width at which a bag's slots fit the bits of a long. */
    public static final int MAX_WIDTH = 62;

    private final int[] nodes;
    private final int[] steps;
    private final int[] parents;
    private final int[] subtreeSizes;
    private final int[] mateStarts;
    private final int[] mates;
    private final byte[] slots;
    private final int width;

    /**
     * Decomposes by greedy elimination, and also tries the planar construction if that guarantees a smaller width.
     *
     * @param top nodes that have all others within {@code depth} steps
     * @return null if neither stays within {@code maxWidth}
     */
    public static @Nullable TreeDecomposition of(Graph graph, int[] top, int depth, int maxWidth, Arena arena) {
        TreeDecomposition greedy = greedy(graph, maxWidth, arena);
        if (greedy != null && greedy.width <= 3L * (depth + 1)) {
            return greedy;
        }
        int[] order = PlanarElimination.order(graph, top, arena.job());
        TreeDecomposition planar =
                order == null ? null : fromOrder(graph, order, greedy == null ? maxWidth : greedy.width - 1, arena);
        return planar != null ? planar : greedy;
    }

    public static @Nullable TreeDecomposition greedy(Graph graph, int maxWidth, Arena arena) {
        try (Arena temporary = arena.job().arena("a tree decomposition")) {
            int[] order = MinDegree.order(graph, maxWidth, temporary);
            return order == null ? null : fromOrder(graph, order, maxWidth, arena);
        }
    }

    /** Decomposes by a {@link SweepOrder}. Returns null if that is wider than {@code maxWidth}. */
    public static @Nullable TreeDecomposition swept(Graph graph, int[] top, int maxWidth, Arena arena) {
        try (Arena temporary = arena.job().arena("a tree decomposition")) {
            return fromOrder(graph, SweepOrder.of(graph, top, temporary), maxWidth, arena);
        }
    }

    /** Returns the width at which {@link #greedy} gives up on a graph, or 0 if it does not. */
    public static int widthPast(Graph graph, int maxWidth, Job job) {
        return MinDegree.widthPast(graph, maxWidth, job);
    }

    /** Returns the decomposition of an elimination order, or null if it is wider than {@code maxWidth}. */
    public static @Nullable TreeDecomposition fromOrder(Graph graph, int[] order, int maxWidth, Arena result) {
        try (Arena arena = result.job().arena("a tree decomposition")) {
            EliminationTree tree = new EliminationTree(graph, order, arena);
            int[] nodes = result.ints(order.length);
            int[] steps = result.ints(order.length);
            int[] parents = result.ints(order.length);
            int[] sizes = result.ints(order.length);
            tree.postorder(nodes, steps, parents, sizes);
            int[] starts = result.ints(order.length + 1L);
            int[] mates = findMates(graph, nodes, steps, sizes, starts, maxWidth, result);
            return mates == null ? null : new TreeDecomposition(nodes, steps, parents, sizes, starts, mates, result);
        }
    }

    /** Lists each step's mates: its later neighbours and its children's mates. Returns null past the width limit. */
    private static int @Nullable [] findMates(
            Graph graph, int[] nodes, int[] steps, int[] sizes, int[] starts, int maxWidth, Arena arena) {
        int[] mates = arena.ints(graph.edgeCount());
        int[] listedBy = arena.ints(nodes.length, -1);
        int end = 0;
        for (int step = 0; step < nodes.length; step++) {
            arena.job().tick();
            mates = arena.grow(mates, end + graph.degree(nodes[step]) + 2L * (maxWidth + 1));
            listedBy[step] = step;
            for (int dart = graph.start(nodes[step]); dart < graph.end(nodes[step]); dart++) {
                int other = steps[graph.target(dart)];
                if (other > step) {
                    listedBy[other] = step;
                    mates[end++] = other;
                }
            }
            for (int child = step - 1;
                    child > step - sizes[step] && end - starts[step] <= maxWidth;
                    child -= sizes[child]) {
                for (int i = starts[child]; i < starts[child + 1]; i++) {
                    if (listedBy[mates[i]] != step) {
                        listedBy[mates[i]] = step;
                        mates[end++] = mates[i];
                    }
                }
            }
            if (end - starts[step] > maxWidth) {
                return null;
            }
            Arrays.sort(mates, starts[step], end);
            starts[step + 1] = end;
        }
        arena.release((long) Integer.BYTES * listedBy.length);
        return mates;
    }

    private TreeDecomposition(
            int[] nodes, int[] steps, int[] parents, int[] subtreeSizes, int[] mateStarts, int[] mates, Arena arena) {
        this.nodes = nodes;
        this.steps = steps;
        this.parents = parents;
        this.subtreeSizes = subtreeSizes;
        this.mateStarts = mateStarts;
        this.mates = mates;
        slots = arena.bytes(nodes.length);
        int widest = 0;
        for (int step = nodes.length - 1; step >= 0; step--) {
            arena.job().tick();
            long taken = 0;
            for (int i = mateStarts[step]; i < mateStarts[step + 1]; i++) {
                taken |= 1L << slots[mates[i]];
            }
            slots[step] = (byte) Long.numberOfTrailingZeros(~taken);
            widest = Math.max(widest, mateStarts[step + 1] - mateStarts[step]);
        }
        width = widest;
    }

    public int size() {
        return nodes.length;
    }

    public int width() {
        return width;
    }

    /** Returns the graph node that a step forgets. */
    public int node(int step) {
        return nodes[step];
    }

    /** Returns the step that forgets a graph node. */
    public int step(int node) {
        return steps[node];
    }

    public int parent(int step) {
        return parents[step];
    }

    /** Returns the number of steps in a subtree. They are consecutive, and end with its root. */
    public int subtreeSize(int step) {
        return subtreeSizes[step];
    }

    public int mateCount(int step) {
        return mateStarts[step + 1] - mateStarts[step];
    }

    /** Returns the step that forgets the mate at {@code index}. Mates are in ascending order. */
    public int mate(int step, int index) {
        return mates[mateStarts[step] + index];
    }

    /** Returns the slot of the node that a step forgets, which is at most {@link #width()}. */
    public int slot(int step) {
        return slots[step];
    }
}
