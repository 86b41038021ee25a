package planar.projection;

import java.util.Arrays;
import planar.projection.columns.PackedColumn;
import planar.projection.columns.Splice;
import planar.runtime.Arena;
import planar.runtime.HeapCost;

/**
 * Maps node numbers to store ids and back. Nodes are numbered in ascending order of id, which is the order of a scan.
 * The range of ids is cut into equal buckets of a few nodes each, so a lookup seldom searches far.
 */
public final class NodeIndex implements NodeIds {
    private static final int NODES_PER_BUCKET = 4;
    private static final int DIGIT_BITS = 11;
    /** Up to this many ids, clearing the radix sort's counters would take longer than comparing. */
    private static final int QUICKLY_SORTED = 1 << DIGIT_BITS;

    private final int size;
    private final long lowest;
    private final long span;
    private final PackedColumn offsets;
    private final int shift;
    /** The first node of each bucket, and then the number of nodes. */
    private final int[] buckets;

    private NodeIndex(long[] ids, int size, Arena arena) {
        this.size = size;
        lowest = size == 0 ? 0 : ids[0];
        span = size == 0 ? 0 : ids[size - 1] - lowest;
        offsets = new PackedColumn(size, span, node -> ids[node] - lowest, arena);
        int bits = 0;
        while (span >>> bits > size / NODES_PER_BUCKET) {
            bits++;
        }
        shift = bits;
        buckets = arena.ints(bucketSlots(size));
        int node = 0;
        for (int bucket = 0; bucket < buckets.length; bucket++) {
            arena.job().tick();
            while (node < size && (ids[node] - lowest) >>> shift < bucket) {
                node++;
            }
            buckets[bucket] = node;
        }
    }

    /** Builds the index of the first {@code count} ids. They may repeat, and the array is overwritten. */
    public static NodeIndex of(long[] ids, int count, Arena arena) {
        try (Arena scratch = arena.job().arena("the projection")) {
            long[] sorted = sorted(ids, count, scratch);
            int size = 0;
            for (int i = 0; i < count; i++) {
                if (size == 0 || sorted[size - 1] != sorted[i]) {
                    sorted[size++] = sorted[i];
                }
            }
            return new NodeIndex(sorted, size, arena);
        }
    }

    /** Sorts the ids. Many ids get a radix sort, because the library's sort cannot be cancelled. */
    private static long[] sorted(long[] ids, int count, Arena arena) {
        long allBits = 0;
        boolean ascending = true;
        for (int i = 0; i < count; i++) {
            allBits |= ids[i];
            ascending &= i == 0 || ids[i - 1] <= ids[i];
        }
        if (ascending) {
            return ids;
        }
        if (count <= QUICKLY_SORTED) {
            Arrays.sort(ids, 0, count);
            return ids;
        }
        long[] from = ids;
        long[] to = arena.longs(count);
        int mask = (1 << DIGIT_BITS) - 1;
        for (int shift = 0; shift < Long.SIZE && allBits >>> shift != 0; shift += DIGIT_BITS) {
            int[] next = new int[mask + 2];
            for (int i = 0; i < count; i++) {
                next[((int) (from[i] >>> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit < mask; digit++) {
                next[digit + 1] += next[digit];
            }
            for (int i = 0; i < count; i++) {
                arena.job().tick();
                to[next[(int) (from[i] >>> shift) & mask]++] = from[i];
            }
            long[] emptied = from;
            from = to;
            to = emptied;
        }
        return from;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long id(int node) {
        return lowest + offsets.get(node);
    }

    @Override
    public boolean contains(long id) {
        return node(id) >= 0;
    }

    /** Counts the nodes with a lower id. That is the number of the node with this id, if there is one. */
    public int countBelow(long id) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (id(middle) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the index after a splice that inserts the ids {@code joining}, or this one if nothing changes. */
    public NodeIndex spliced(Splice splice, long[] joining, Arena arena) {
        if (splice.changesNothing()) {
            return this;
        }
        try (Arena scratch = arena.job().arena("the projection")) {
            long[] ids = scratch.longs(splice.size());
            splice.forEachRun((from, to, length) -> {
                for (int i = 0; i < length; i++) {
                    ids[to + i] = id(from + i);
                }
            });
            for (int i = 0; i < joining.length; i++) {
                ids[splice.placeOf(i)] = joining[i];
            }
            return new NodeIndex(ids, ids.length, arena);
        }
    }

    /** Returns the number of the node with this id, or -1 if there is none. */
    public int node(long id) {
        long offset = id - lowest;
        if (offset < 0 || offset > span) {
            return -1;
        }
        if (span == size - 1) {
            return (int) offset;
        }
        int bucket = (int) (offset >>> shift);
        int low = buckets[bucket];
        int high = buckets[bucket + 1] - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = offsets.get(middle);
            if (found == offset) {
                return middle;
            }
            if (found < offset) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    long bytes() {
        return bytes(size, span);
    }

    /** Returns the size of an index. {@code span} is the highest id minus the lowest. */
    public static long bytes(long size, long span) {
        return PackedColumn.bytes(size, span) + HeapCost.ofArray(Integer.BYTES * bucketSlots(size));
    }

    private static long bucketSlots(long size) {
        return size / NODES_PER_BUCKET + 2;
    }
}
