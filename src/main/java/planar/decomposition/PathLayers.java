package planar.decomposition;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import planar.graph.CountingSort;
import planar.runtime.Arena;

/**
 * A forest split into paths, in layers such that every subtree that hangs from a path lies in lower layers (section
 * 3.3.1 and Appendix A of the paper). A leaf is in layer 0. A parent continues the path of its highest child if that
 * child is alone in its layer, and else starts a path one layer up. So layer {@code i} takes 2^i leaves, and there are
 * at most log2(n) + 1. Linear time.
 */
public final class PathLayers {
    private final byte[] layers;
    /** The nodes path by path, each from its bottom up; paths are sorted by layer. */
    private final int[] order;

    private final int[] positions;
    private final int[] bottoms;
    private final int[] tops;
    private final int[] layerStarts;

    /** Splits a forest. {@code parent} must give a higher node, or at least {@code size} for a root. */
    public PathLayers(int size, IntUnaryOperator parent, Arena arena) {
        layers = arena.bytes(size);
        // The child whose path a node continues; -1 for a leaf, -2 where the highest children tie.
        int[] below = arena.ints(size, -1);
        int[] sizes = new int[Integer.SIZE + 1];
        int count = 0;
        for (int node = 0; node < size; node++) {
            arena.job().tick();
            layers[node] += (byte) (below[node] == -2 ? 1 : 0);
            sizes[layers[node] + 1]++;
            count = Math.max(count, layers[node] + 1);
            int above = parent.applyAsInt(node);
            if (above < size && (below[above] == -1 || layers[node] > layers[above])) {
                layers[above] = layers[node];
                below[above] = node;
            } else if (above < size && layers[node] == layers[above]) {
                below[above] = -2;
            }
        }
        CountingSort.prefixSums(sizes);
        layerStarts = Arrays.copyOf(sizes, count + 1);
        order = arena.ints(size);
        positions = arena.ints(size);
        bottoms = arena.ints(size);
        tops = arena.ints(size);
        for (int bottom = 0; bottom < size; bottom++) {
            if (below[bottom] < 0) {
                int first = sizes[layers[bottom]];
                int end = first;
                for (int node = bottom; node < size && layers[node] == layers[bottom]; node = parent.applyAsInt(node)) {
                    arena.job().tick();
                    positions[node] = end;
                    order[end++] = node;
                }
                sizes[layers[bottom]] = end;
                Arrays.fill(bottoms, first, end, first);
                Arrays.fill(tops, first, end, end - 1);
            }
        }
    }

    public int layerCount() {
        return layerStarts.length - 1;
    }

    public int layer(int node) {
        return layers[node];
    }

    /** Returns the first position of a layer, or the number of nodes for {@link #layerCount()}. */
    public int layerStart(int layer) {
        return layerStarts[layer];
    }

    public int node(int position) {
        return order[position];
    }

    public int position(int node) {
        return positions[node];
    }

    /** Returns the first position of the path through {@code position}. */
    public int bottom(int position) {
        return bottoms[position];
    }

    /** Returns the last position of the path through {@code position}. */
    public int top(int position) {
        return tops[position];
    }
}
