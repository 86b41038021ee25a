package planar.match.dp;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * Combines every state of one table with those of another that it is compatible with. Both are grouped by shape, as
 * most pairs of shapes clash; within a pair of large groups, states are matched by hashing the pins that they share.
 */
final class Join {
    /** A group is hashed if it and its partner have more states than this. */
    private static final int SCAN = 6;

    private final StateCode code;
    private final Arena arena;
    private final Groups left;
    private final Groups right;
    /** One table with the states put back that merging took out. */
    private final Table spread;

    /** The shape of the two groups that are being joined. */
    private int union;

    private int[] buckets = {};
    private int[] chain = {};

    Join(StateCode code, Arena arena) {
        this.code = code;
        this.arena = arena;
        left = new Groups();
        right = new Groups();
        spread = new Table(arena);
    }

    void run(Transitions dp, Table earlier, Table later, Table result) {
        for (int i = 0; i < earlier.size; i++) {
            keepAlone(dp, earlier, i, later, 0, earlier.keys[i], earlier.shapes[i], result);
        }
        for (int j = 1; j < later.size; j++) {
            keepAlone(dp, earlier, 0, later, j, later.keys[j], later.shapes[j], result);
        }
        if (earlier.size == 1 || later.size == 1) {
            return;
        }
        boolean swap = dp.merging && earlier.size < later.size;
        Table a = swap ? later : earlier;
        Table b = dp.merging ? spread(swap ? earlier : later, dp) : later;
        left.sort(a);
        right.sort(b);
        for (int g = 0; g < left.count; g++) {
            int shape = left.shapes[g];
            int occupied = shape | code.pinned[shape];
            dp.tick(right.count);
            for (int h = 0; h < right.count; h++) {
                // Sorted twins of the right side go on after those of the left.
                union = dp.twins == null ? shape | right.shapes[h] : dp.twins.union(shape, right.shapes[h]);
                int other = dp.twins == null ? right.shapes[h] : union & ~shape;
                if (union >= 0
                        && (other & occupied) == 0
                        && !dp.outOfOrder(shape, other)
                        && !dp.outOfOrder(shape | other, code.pinned[shape | other])) {
                    joinGroups(dp, a, g, b, h, result);
                }
            }
        }
    }

    /** One side is the empty match, so the other's key stands. */
    private static void keepAlone(Transitions dp, Table a, int i, Table b, int j, long key, int shape, Table result) {
        dp.keep(key, extra(dp, a.extras[i], b.extras[j]), shape, dp.values.times(a.values[i], b.values[j]), result);
    }

    private static long extra(Transitions dp, long a, long b) {
        SeparationState sides = dp.sides;
        return sides == null
                ? a | b
                : (a | b) & dp.blockedBits
                        | (long) sides.join((int) (a >>> SeparationState.SHIFT), (int) (b >>> SeparationState.SHIFT))
                                << SeparationState.SHIFT;
    }

    private Table spread(Table table, Transitions dp) {
        spread.size = 0;
        spread.append(0, 0, 0, Values.ONE);
        for (int i = 1; i < table.size; i++) {
            int shape = table.shapes[i];
            int fixers = code.fixers(table.keys[i], shape);
            long value = dp.values.share(table.values[i], code.group.length / fixers);
            int first = spread.size;
            for (int element = 0; element < code.group.length; element++) {
                int moved = code.movedShapes[element][shape];
                long key = code.move(table.keys[i], shape, code.group[element], moved);
                int seen = fixers == 1 ? spread.size : first;
                while (seen < spread.size && spread.keys[seen] != key) {
                    seen++;
                }
                if (seen == spread.size) {
                    spread.append(key, table.extras[i], moved, value);
                }
            }
            dp.tick(code.group.length);
        }
        return spread;
    }

    private void joinGroups(Transitions dp, Table a, int g, Table b, int h, Table result) {
        int pinnedLeft = code.pinned[left.shapes[g]];
        int pinnedRight = code.pinned[right.shapes[h]];
        long shared = code.fields[pinnedLeft & pinnedRight];
        int from = right.starts[h];
        int to = right.starts[h + 1];
        int mask = shared != 0 && Math.min(to - from, left.starts[g + 1] - left.starts[g]) > SCAN
                ? index(from, to, shared)
                : -1;
        long[] keys = right.keys;
        for (int x = left.starts[g]; x < left.starts[g + 1]; x++) {
            long key = left.keys[x];
            if (mask < 0) {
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

    /** Chains a range of the right side by its shared pins, and returns the mask for {@link #buckets}. */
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

    /** The two states agree on the pins that they share. */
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
                extra(dp, a.extras[i], b.extras[j]),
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
        /** By shape; all zero between sorts. */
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
