package planar.match.dp;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.PatternPlan;

/**
 * How the partial matches of one pattern (Gianinazzi and Hoefler, section 3.1) are packed into longs, and how its
 * symmetries act on them. Sets of pattern nodes are bit masks.
 *
 * <p>A <em>key</em> has a field for each pattern node: 0 if it is unmatched, all ones if it is <em>forgotten</em> (the
 * paper's "matched in a child"), else one more than the slot that it is <em>pinned</em> to. A node is pinned only when
 * a neighbour is forgotten, so the set of forgotten nodes, the <em>shape</em>, tells which nodes are pinned.
 *
 * <p>Two <em>ownership flags</em> above the fields say that a node of the anchor's orbit lies in the piece, and that
 * some node lies in the window's own levels. A match needs both, so no other piece or window finds it too.
 */
public final class StateCode {
    public static final int MAX_NODES = 16;

    static final long IN_PIECE = 1L << 60;
    static final long IN_WINDOW = 1L << 61;
    static final long OWNED = IN_PIECE | IN_WINDOW;
    /** States are merged under a subgroup no larger than this, since a join applies each element. */
    static final int MAX_GROUP = 128;

    final int size;
    /** The set of all pattern nodes. */
    final int all;
    /** The width of a field. */
    final int bits;

    final int[] neighbors;
    final int anchorOrbit;
    /** By shape: the nodes that are pinned, which are its neighbours outside it. */
    final int[] pinned;
    /** By set of nodes: the mask of their fields in a key. */
    final long[] fields;
    /** By set of nodes: those that symmetry breaking wants forgotten after one of them. */
    final int[] later;

    /**
     * Not null if permuting twins gives at least as many symmetries as the subgroup would. Counts then sort the twins
     * in each state, and {@link #group} holds only the identity.
     */
    final @Nullable Twins twins;
    /** How many times a count finds each occurrence, and so what it must be divided by. */
    final BigInteger repeats;

    /** The subgroup of symmetries under which states are merged, as permutations of the pattern's nodes. */
    final int[][] group;
    /** By element of the group and shape: the shape's image under that element. */
    final char[][] movedShapes;
    /** By shape: the least shape that it is symmetric to. */
    final int[] canonicalShapes;
    /** By shape: the elements of the group that take it to its canonical shape. */
    private final int[][][] toCanonical;
    /** By node: the size of its orbit under the group if it is the first of it, else 0. */
    final int[] orbitSizes;

    public StateCode(PatternPlan plan) {
        size = plan.size();
        all = (1 << size) - 1;
        bits = Math.min(6, 60 / size);
        neighbors = new int[size];
        Arrays.setAll(neighbors, node -> mask(plan.pattern().neighbors(node)));
        anchorOrbit = mask(plan.anchorOrbit());
        int[] laterThan = new int[size];
        for (int i = 0; i < size; i++) {
            laterThan[plan.order()[i]] = mask(plan.symmetries().orbit(i)) & ~(1 << plan.order()[i]);
        }
        Twins classes = new Twins(plan.pattern());
        List<int[]> subgroup = plan.symmetries().subgroup(MAX_GROUP);
        twins = classes.order() >= Math.max(2, subgroup.size()) ? classes : null;
        repeats = plan.symmetries().count().divide(BigInteger.valueOf(twins == null ? 1 : classes.order()));
        group = subgroup.subList(0, twins == null ? subgroup.size() : 1).toArray(int[][]::new);
        pinned = new int[all + 1];
        fields = new long[all + 1];
        later = new int[all + 1];
        movedShapes = new char[group.length][all + 1];
        canonicalShapes = new int[all + 1];
        toCanonical = new int[all + 1][][];
        toCanonical[0] = group;
        for (int shape = 1; shape <= all; shape++) {
            int node = Integer.numberOfTrailingZeros(shape);
            int rest = shape & (shape - 1);
            pinned[shape] = (pinned[rest] | neighbors[node]) & ~shape;
            fields[shape] = fields[rest] | ((1L << bits) - 1) << (node * bits);
            later[shape] = later[rest] | laterThan[node];
            int least = shape;
            for (int element = 0; element < group.length; element++) {
                movedShapes[element][shape] = (char) (movedShapes[element][rest] | 1 << group[element][node]);
                least = Math.min(least, movedShapes[element][shape]);
            }
            canonicalShapes[shape] = least;
            int own = shape;
            toCanonical[shape] = IntStream.range(0, group.length)
                    .filter(element -> movedShapes[element][own] == canonicalShapes[own])
                    .mapToObj(element -> group[element])
                    .toArray(int[][]::new);
        }
        orbitSizes = new int[size];
        for (int node = 0; node < size; node++) {
            orbitSizes[Integer.numberOfTrailingZeros(canonicalShapes[1 << node])]++;
        }
    }

    static int mask(int[] nodes) {
        return Arrays.stream(nodes).reduce(0, (mask, node) -> mask | 1 << node);
    }

    /** Returns the widest decomposition whose slots fit a field. */
    public int maxWidth(boolean separating) {
        return Math.min(separating ? SeparationState.SHIFT : Integer.MAX_VALUE, (1 << bits) - 2) - 1;
    }

    public long bytes() {
        return (all + 1L) * (48 + 6L * group.length);
    }

    int slot(long key, int node) {
        return ((int) (key >>> (node * bits)) & ((1 << bits) - 1)) - 1;
    }

    long pin(int node, int slot) {
        return (slot + 1L) << (node * bits);
    }

    /** Returns the slots that these pinned nodes take. */
    long slots(long key, int nodes) {
        long slots = 0;
        for (int rest = nodes; rest != 0; rest &= rest - 1) {
            slots |= 1L << slot(key, Integer.numberOfTrailingZeros(rest));
        }
        return slots;
    }

    /** Returns the key after a symmetry that takes {@code shape} to {@code movedShape}. */
    long move(long key, int shape, int[] element, int movedShape) {
        long moved = key & OWNED | fields[movedShape];
        long field = (1L << bits) - 1;
        for (int rest = pinned[shape]; rest != 0; rest &= rest - 1) {
            int node = Integer.numberOfTrailingZeros(rest);
            moved |= (key >>> (node * bits) & field) << (element[node] * bits);
        }
        return moved;
    }

    /** Returns the least key of the canonical shape that is symmetric to this one. */
    long canonical(long key, int shape) {
        long least = Long.MAX_VALUE;
        for (int[] element : toCanonical[shape]) {
            least = Math.min(least, move(key, shape, element, canonicalShapes[shape]));
        }
        return least;
    }

    /** Returns how many symmetries of the group leave a canonical key as it is. */
    int stabilizerSize(long key, int shape) {
        int count = 0;
        for (int[] element : toCanonical[shape]) {
            count += move(key, shape, element, shape) == key ? 1 : 0;
        }
        return count;
    }
}
