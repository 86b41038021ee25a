package planar.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * An immutable set of a graph's nodes, as a sorted list. It also has a bit for each node of the graph, unless it is so
 * small a part that those would cost more than the list.
 */
public final class NodeSet implements IntPredicate {
    public static final NodeSet EMPTY = new NodeSet(new int[0], null);

    /** Clearing and scanning this many words of bits costs about what sorting one member does. */
    private static final int WORDS_PER_MEMBER = 16;

    private final int[] members;
    private final long @Nullable [] bits;

    private NodeSet(int[] members, long @Nullable [] bits) {
        this.members = members;
        this.bits = bits;
    }

    /** Returns the set of the first {@code count} nodes, which may repeat. New sets are reserved in the arena. */
    public static NodeSet of(int[] nodes, int count, int nodeCount, Arena arena) {
        if (words(nodeCount) > (count + 1L) * WORDS_PER_MEMBER) {
            int[] sorted = arena.ints(count);
            System.arraycopy(nodes, 0, sorted, 0, count);
            int distinct = sortDistinct(sorted, count);
            return new NodeSet(distinct == count ? sorted : Arrays.copyOf(sorted, distinct), null);
        }
        long[] bits = arena.longs(words(nodeCount));
        for (int i = 0; i < count; i++) {
            bits[nodes[i] >>> 6] |= 1L << nodes[i];
        }
        return ofBits(bits, arena);
    }

    /** Sorts the first {@code count} nodes and drops the repeats, in place. Returns how many are left. */
    public static int sortDistinct(int[] nodes, int count) {
        Arrays.sort(nodes, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (distinct == 0 || nodes[distinct - 1] != nodes[i]) {
                nodes[distinct++] = nodes[i];
            }
        }
        return distinct;
    }

    /** Returns the nodes that pass a test, which several threads run at once. */
    public static NodeSet matching(IntPredicate test, int nodeCount, Arena arena) {
        long[] bits = arena.longs(words(nodeCount));
        arena.job().forRanges(nodeCount, 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                bits[node >>> 6] |= test.test(node) ? 1L << node : 0;
            }
        });
        return ofBits(bits, arena);
    }

    private static NodeSet ofBits(long[] bits, Arena arena) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        int[] members = arena.ints(count);
        for (int word = 0, filled = 0; filled < count; word++) {
            for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
                members[filled++] = (word << 6) + Long.numberOfTrailingZeros(rest);
            }
        }
        return new NodeSet(members, bits);
    }

    private static int words(int nodeCount) {
        return (nodeCount >>> 6) + 1;
    }

    /** Returns the members that pass a test: this same object if all do. */
    public NodeSet filtered(IntPredicate test, int nodeCount, Arena arena) {
        int[] kept = arena.ints(members.length);
        int count = 0;
        for (int node : members) {
            arena.job().tick();
            kept[count] = node;
            count += test.test(node) ? 1 : 0;
        }
        NodeSet result = count == members.length ? this : of(kept, count, nodeCount, arena);
        arena.free(kept);
        return result;
    }

    /** Returns the members that {@code other} has too: this same object if it has all. */
    public NodeSet intersection(NodeSet other, int nodeCount, Arena arena) {
        if (bits == null || other.bits == null || size() < bits.length) {
            return other == this ? this : filtered(other, nodeCount, arena);
        }
        long[] both = arena.longs(bits.length);
        Arrays.setAll(both, word -> bits[word] & other.bits[word]);
        return Arrays.equals(both, bits) ? this : ofBits(both, arena);
    }

    public boolean intersects(NodeSet other) {
        if (other.size() < size()) {
            return other.intersects(this);
        }
        for (int node : members) {
            if (other.test(node)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the image of this set under {@code number}, whose values are below {@code nodeCount}. */
    public NodeSet renumbered(IntUnaryOperator number, int nodeCount, Arena arena) {
        int[] moved = arena.ints(members.length);
        Arrays.setAll(moved, i -> number.applyAsInt(members[i]));
        NodeSet result = of(moved, moved.length, nodeCount, arena);
        arena.free(moved);
        return result;
    }

    @Override
    public boolean test(int node) {
        return bits != null ? (bits[node >>> 6] >>> node & 1) != 0 : Arrays.binarySearch(members, node) >= 0;
    }

    /**
     * Copies the members among a range of nodes to {@code into} from {@code at} on, and returns where they end. It may
     * write one entry further. The two arrays may be the same.
     */
    public int select(int[] nodes, int from, int to, int[] into, int at) {
        long[] words = bits;
        int count = at;
        for (int i = from; i < to; i++) {
            int node = nodes[i];
            into[count] = node;
            count +=
                    words != null ? (int) (words[node >>> 6] >>> node) & 1 : ~Arrays.binarySearch(members, node) >>> 31;
        }
        return count;
    }

    /** Moves to the front those of the first {@code count} pairs whose node is a member, and returns their number. */
    public int selectPairs(int[] nodes, int[] partners, int count) {
        long[] words = bits;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            nodes[kept] = node;
            partners[kept] = partners[i];
            kept += words != null ? (int) (words[node >>> 6] >>> node) & 1 : ~Arrays.binarySearch(members, node) >>> 31;
        }
        return kept;
    }

    public int size() {
        return members.length;
    }

    /** Returns the members in ascending order. The array is read-only. */
    public int[] members() {
        return members;
    }

    /** Returns a bit for each node, or null if the set is too small to have them. Read only. */
    public long @Nullable [] bits() {
        return bits;
    }

    public long bytes() {
        return (long) Integer.BYTES * members.length + (bits == null ? 0 : (long) Long.BYTES * bits.length);
    }
}
