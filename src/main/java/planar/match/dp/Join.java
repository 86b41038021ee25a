package planar.match.dp;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * The DP's join: combines each state of one table with every compatible state of another. Both tables are grouped by
 * shape (see {@link StateCode}), since most pairs of shapes clash and can be skipped whole. Two large groups are
 * matched by a hash join on the pins that they share.
 */
final class Join {
    /** A group is hashed if it and its partner have more states than this. */
    private static final int MAX_SCANNED = 6;

    private static final int NOT_HASHED = -1;

    private final StateCode code;
    private final Arena arena;
    private final Groups left;
    private final Groups right;
    /** Scratch space for {@link #unmerge}. */
    private final Table unmerged;

    /** The shape that results from the two groups that are being joined. */
    private int union;

    private int[] buckets = {};
    private int[] chain = {};

    Join(StateCode code, Arena arena) {
        this.code = code;
        this.arena = arena;
        left = new Groups();
        right = new Groups();
        unmerged = new Table(arena);
    }

    void run(Transitions dp, Table earlier, Table later, Table result) {
        for (int i = 0; i < earlier.size; i++) {
            joinWithEmptyMatch(dp, earlier, i, later, 0, earlier.keys[i], earlier.shapes[i], result);
        }
        for (int j = 1; j < later.size; j++) {
            joinWithEmptyMatch(dp, earlier, 0, later, j, later.keys[j], later.shapes[j], result);
        }
        if (earlier.size == 1 || later.size == 1) {
            return;
        }
        boolean swap = dp.merging && earlier.size < later.size;
        Table a = swap ? later : earlier;
        Table b = dp.merging ? unmerge(swap ? earlier : later, dp) : later;
        left.sort(a);
        right.sort(b);
        for (int g = 0; g < left.count; g++) {
            int shape = left.shapes[g];
            int occupied = shape | code.pinned[shape];
            dp.tick(right.count);
            for (int h = 0; h < right.count; h++) {
                // Both sides fill a class of twins from its first member, so the right side's twins are renumbered to
                // follow the left side's.
                union = dp.twins == null ? shape | right.shapes[h] : dp.twins.union(shape, right.shapes[h]);
                int other = dp.twins == null ? right.shapes[h] : union & ~shape;
                if (union != Twins.CLASH
                        && (other & occupied) == 0
                        && !dp.outOfOrder(shape, other)
                        && !dp.outOfOrder(shape | other, code.pinned[shape | other])) {
                    joinGroups(dp, a, g, b, h, result);
                }
            }
        }
    }

    /** Joins two states of which one is the empty match, so the result has the other's key and shape. */
    private static void joinWithEmptyMatch(
            Transitions dp, Table a, int i, Table b, int j, long key, int shape, Table result) {
        dp.keep(
                key,
                joinExtras(dp, a.extras[i], b.extras[j]),
                shape,
                dp.values.times(a.values[i], b.values[j]),
                result);
    }

    private static long joinExtras(Transitions dp, long a, long b) {
        SeparationState separation = dp.separation;
        return separation == null
                ? a | b
                : (a | b) & dp.blockedBits
                        | (long) separation.join(
                                        (int) (a >>> SeparationState.SHIFT), (int) (b >>> SeparationState.SHIFT))
                                << SeparationState.SHIFT;
    }

    /**
     * Expands each merged entry into all the symmetric states that it stands for. Two canonical states may fit together
     * only after a symmetry moves one of them, so one side of a join must be expanded.
     */
    private Table unmerge(Table table, Transitions dp) {
        unmerged.size = 0;
        unmerged.appendEmptyMatch(Values.ONE);
        for (int i = 1; i < table.size; i++) {
            int shape = table.shapes[i];
            int stabilizerSize = code.stabilizerSize(table.keys[i], shape);
            long value = dp.values.share(table.values[i], code.group.length / stabilizerSize);
            int first = unmerged.size;
            for (int element = 0; element < code.group.length; element++) {
                int moved = code.movedShapes[element][shape];
                long key = code.move(table.keys[i], shape, code.group[element], moved);
                int seen = stabilizerSize == 1 ? unmerged.size : first;
                while (seen < unmerged.size && unmerged.keys[seen] != key) {
                    seen++;
                }
                if (seen == unmerged.size) {
                    unmerged.append(key, table.extras[i], moved, value);
                }
            }
            dp.tick(code.group.length);
        }
        return unmerged;
    }

    private void joinGroups(Transitions dp, Table a, int g, Table b, int h, Table result) {
        int pinnedLeft = code.pinned[left.shapes[g]];
        int pinnedRight = code.pinned[right.shapes[h]];
        long shared = code.fields[pinnedLeft & pinnedRight];
        int from = right.starts[h];
        int to = right.starts[h + 1];
        int mask = shared != 0 && Math.min(to - from, left.starts[g + 1] - left.starts[g]) > MAX_SCANNED
                ? index(from, to, shared)
                : NOT_HASHED;
        long[] keys = right.keys;
        for (int x = left.starts[g]; x < left.starts[g + 1]; x++) {
            long key = left.keys[x];
            if (mask == NOT_HASHED) {
                dp.tick(to - from);
                for (int y = from; y < to; y++) {
                    if (((key ^ keys[y]) & shared) == 0) {
                        combine(dp, a, left.members[x], b, right.members[y], result);
                    }
                }
            } else {
                for (int y = buckets[Table.hash(key & shared) & mask]; y >= 0; y = chain[y]) {
                    dp.tick(1);
                    if (((key ^ keys[y]) & shared) == 0) {
                        combine(dp, a, left.members[x], b, right.members[y], result);
                    }
                }
            }
        }
    }

    /** Builds a chained hash index of a range of the right side on its shared pins, and returns the bucket mask. */
    private int index(int from, int to, long shared) {
        int capacity = Integer.highestOneBit(to - from) << 1;
        buckets = arena.grow(buckets, capacity);
        chain = arena.grow(chain, to);
        Arrays.fill(buckets, 0, capacity, -1);
        for (int y = from; y < to; y++) {
            int bucket = Table.hash(right.keys[y] & shared) & (capacity - 1);
            chain[y] = buckets[bucket];
            buckets[bucket] = y;
        }
        return capacity - 1;
    }

    /** Emits the union of two states that agree on their shared pins, unless their other pins conflict. */
    private void combine(Transitions dp, Table a, int i, Table b, int j, Table result) {
        long keyLeft = a.keys[i];
        long keyRight = b.keys[j];
        int onlyLeft = code.pinned[a.shapes[i]] & ~code.pinned[b.shapes[j]];
        int onlyRight = code.pinned[b.shapes[j]] & ~code.pinned[a.shapes[i]];
        long takenLeft = code.slots(keyLeft, onlyLeft);
        if ((takenLeft & b.extras[j] & dp.blockedBits) != 0) {
            return;
        }
        long closed = takenLeft | (a.extras[i] & dp.blockedBits);
        for (int rest = onlyRight; rest != 0; rest &= rest - 1) {
            int node = Integer.numberOfTrailingZeros(rest);
            if (((dp.bag.agreeing(node, keyLeft, onlyLeft) & ~closed) >>> code.slot(keyRight, node) & 1) == 0) {
                return;
            }
        }
        dp.emit(
                keyLeft | keyRight | code.fields[union],
                joinExtras(dp, a.extras[i], b.extras[j]),
                union,
                dp.values.times(a.values[i], b.values[j]),
                result);
    }

    /** A table's states, the empty match aside, sorted into groups of one shape. */
    private final class Groups {
        int count;
        int[] shapes = {};
        int[] starts = {};
        int[] members = {};
        long[] keys = {};
        /** The counters of the counting sort, by shape. They are all zero between sorts. */
        private final int[] fill = arena.ints(code.all + 1L);

        void sort(Table table) {
            members = arena.grow(members, table.size);
            keys = arena.grow(keys, table.size);
            shapes = arena.grow(shapes, table.size);
            starts = arena.grow(starts, table.size);
            count = 0;
            for (int i = 1; i < table.size; i++) {
                if (fill[table.shapes[i]]++ == 0) {
                    shapes[count++] = table.shapes[i];
                }
            }
            for (int group = 0; group < count; group++) {
                starts[group + 1] = starts[group] + fill[shapes[group]];
                fill[shapes[group]] = starts[group];
            }
            for (int i = 1; i < table.size; i++) {
                int at = fill[table.shapes[i]]++;
                members[at] = i;
                keys[at] = table.keys[i];
            }
            for (int group = 0; group < count; group++) {
                fill[shapes[group]] = 0;
            }
        }
    }
}
