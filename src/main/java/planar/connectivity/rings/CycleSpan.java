package planar.connectivity.rings;

import com.carrotsearch.hppc.IntArrayList;
import java.util.SplittableRandom;
import planar.graph.ArcGraph;
import planar.graph.MinHeap;
import planar.runtime.Arena;

/**
 * The span over GF(2) of the cycles chosen so far, kept by exact Gaussian elimination on sparse rows. A row is a set of
 * {@link Columns}, and no two rows have the same lowest one, their <em>pivot</em>. A row is its cycle plus earlier
 * rows, so the first k rows span what the first k cycles do.
 *
 * <p>Around a hub, each row may be the last one with a little more, which would take quadratic space if stored in full.
 * So the rest of a long row is a <em>bundle</em>, which later rows refer to and which is expanded only when the
 * elimination reaches its lowest column. An <em>item</em> is a column, or a bundle numbered after the columns.
 */
final class CycleSpan {
    private static final int NONE = -1;
    /** The most items that a row or a bundle lists itself. */
    private static final int LONGEST_LIST = 16;

    private final Arena arena;
    private final Columns columns;
    private final int columnCount;
    private final int[] rowOfPivot;
    private int size;

    /** What an item can be replaced by: the rest of its row, or the contents of a bundle. A range of the entries. */
    private int[] listStart;

    private int[] listEnd;
    private int[] entries = {};
    private int entryCount;
    /** The key of each bundle, which is just below that of its first item. A column is its own key. */
    private double[] bundleKeys = {};

    private int itemCount;

    /** 1 for the items of the sum that is being reduced. Each of those is also in the heap. */
    private int[] inSum;

    private final MinHeap heap;
    private int[] drained = {};

    CycleSpan(Core core, Arena arena) {
        this.arena = arena;
        columns = new Columns(core, arena);
        columnCount = core.rank();
        itemCount = columnCount;
        rowOfPivot = arena.ints(columnCount, NONE);
        listStart = arena.ints(columnCount);
        listEnd = arena.ints(columnCount);
        inSum = arena.ints(columnCount);
        heap = new MinHeap(arena);
    }

    /** Returns the number of rows. */
    int size() {
        return size;
    }

    /** Makes a cycle the next row, unless it is a sum of the others. Returns whether it did. */
    boolean add(int[] arcs) {
        begin(arcs);
        int item = takeFirst();
        for (; item != NONE && (item >= columnCount || rowOfPivot[item] != NONE); item = takeFirst()) {
            replace(item);
        }
        if (item != NONE) {
            rowOfPivot[item] = size++;
            storeRest(item);
        }
        return item != NONE;
    }

    private void storeRest(int pivot) {
        int count = 0;
        for (int item = takeFirst(); item != NONE; item = takeFirst()) {
            drained = arena.grow(drained, count + 1L);
            drained[count++] = item;
        }
        // Bundles are made from the end, and each becomes the last item of the one before it.
        for (boolean bundling = count > LONGEST_LIST; bundling && count > 1; ) {
            int first = Math.max(0, count - LONGEST_LIST);
            int bundle = newBundle(Math.nextDown(key(drained[first])));
            store(bundle, first, count);
            drained[first] = bundle;
            count = first + 1;
        }
        store(pivot, 0, count);
    }

    private int newBundle(double key) {
        int bundle = itemCount++;
        listStart = arena.grow(listStart, itemCount);
        listEnd = arena.grow(listEnd, itemCount);
        inSum = arena.grow(inSum, itemCount);
        bundleKeys = arena.grow(bundleKeys, (long) itemCount - columnCount);
        bundleKeys[bundle - columnCount] = key;
        return bundle;
    }

    private void store(int item, int from, int to) {
        entries = arena.grow(entries, (long) entryCount + to - from);
        System.arraycopy(drained, from, entries, entryCount, to - from);
        listStart[item] = entryCount;
        entryCount += to - from;
        listEnd[item] = entryCount;
    }

    /** Returns those of the rows summing to a closed walk that are {@code firstRow} or later. It must be spanned. */
    IntArrayList rowsIn(int[] arcs, int firstRow) {
        IntArrayList rows = new IntArrayList();
        begin(arcs);
        for (int item = takeFirst(); item != NONE; item = takeFirst()) {
            replace(item);
            if (item < columnCount && rowOfPivot[item] >= firstRow) {
                rows.add(rowOfPivot[item]);
            }
        }
        return rows;
    }

    private void begin(int[] arcs) {
        for (int arc : arcs) {
            int column = columns.columnOfEdge[ArcGraph.edge(arc)];
            if (column != Columns.NONE) {
                toggle(column);
            }
        }
    }

    private void replace(int item) {
        arena.job().tick();
        for (int entry = listStart[item]; entry < listEnd[item]; entry++) {
            toggle(entries[entry]);
        }
    }

    private void toggle(int item) {
        inSum[item] ^= 1;
        if (inSum[item] == 1) {
            heap.push(item, key(item));
        }
    }

    private double key(int item) {
        return item < columnCount ? item : bundleKeys[item - columnCount];
    }

    /** Removes and returns the item of the sum with the lowest key, or NONE if the sum is zero. */
    private int takeFirst() {
        while (heap.size() > 0) {
            int item = heap.pop();
            if (inSum[item] == 1) {
                inSum[item] = 0;
                return item;
            }
        }
        return NONE;
    }

    /**
     * Gives each edge a fingerprint such that those of a cycle cancel if the first {@code rowCount} rows span it, and
     * else sum to a random value. Non-pivot columns get random values, and pivots follow by back-substitution.
     */
    void fill(FingerprintTable edgePrints, int rowCount) {
        SplittableRandom random = new SplittableRandom(rowCount);
        try (Arena scratch = arena.job().arena("the cycle basis")) {
            FingerprintTable fingerprints = new FingerprintTable(itemCount, scratch);
            // Each item lists only items of higher keys, so bundles are summed by falling key, between the columns.
            MinHeap bundles = new MinHeap(scratch);
            for (int bundle = columnCount; bundle < itemCount; bundle++) {
                bundles.push(bundle, -key(bundle));
            }
            for (int column = columnCount - 1; column >= 0; column--) {
                arena.job().tick();
                while (bundles.size() > 0 && -bundles.leastKey() >= column) {
                    sumList(bundles.pop(), fingerprints);
                }
                if (rowOfPivot[column] == NONE || rowOfPivot[column] >= rowCount) {
                    fingerprints.set(column, random.nextLong(), random.nextLong());
                } else {
                    sumList(column, fingerprints);
                }
                edgePrints.set(columns.edgeOfColumn[column], fingerprints.low(column), fingerprints.high(column));
            }
        }
    }

    private void sumList(int item, FingerprintTable fingerprints) {
        for (int entry = listStart[item]; entry < listEnd[item]; entry++) {
            fingerprints.add(item, fingerprints, entries[entry]);
        }
    }
}
