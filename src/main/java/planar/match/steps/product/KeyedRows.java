package planar.match.steps.product;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.runtime.Arena;

/** Rows of one length that can be looked up by hash. A row may have several hashes, or be a partner for any. */
final class KeyedRows {
    /** About how many ints a row takes beside its own. */
    static final int OVERHEAD = 5;

    private final int length;
    private final Arena arena;
    private int[] cells = {};
    private int rowCount;

    /** A hash in the high half and a row in the low half, sorted by {@link #index}. */
    private long[] entries = {};

    private int entryCount;

    /** For each value of a hash's leading bits, where its entries start. */
    private int[] starts = {};

    private int shift;
    private int[] wild = {};
    private int wildCount;
    private int[] selection = {};

    KeyedRows(int length, Arena arena) {
        this.length = length;
        this.arena = arena;
    }

    /** Returns the number of rows or of their hashes, whichever is greater. */
    int size() {
        return Math.max(rowCount, entryCount);
    }

    void clear() {
        rowCount = 0;
        entryCount = 0;
        wildCount = 0;
    }

    /** Adds a row. If its hashes are null, it is in every selection. */
    void add(int[] row, @Nullable IntArrayList hashes) {
        cells = arena.grow(cells, (rowCount + 1L) * length);
        System.arraycopy(row, 0, cells, rowCount * length, length);
        if (hashes == null) {
            wild = arena.grow(wild, wildCount + 1L);
            wild[wildCount++] = rowCount;
        } else {
            entries = arena.grow(entries, (long) entryCount + hashes.size());
            for (int i = 0; i < hashes.size(); i++) {
                entries[entryCount++] = (long) (hashes.get(i) >>> 1) << Integer.SIZE | rowCount;
            }
        }
        rowCount++;
    }

    /** Prepares for selections, once all rows are added. */
    void index() {
        Arrays.sort(entries, 0, entryCount);
        shift = Math.min(Integer.SIZE - 1, Integer.numberOfLeadingZeros(entryCount));
        int buckets = 1 << Integer.SIZE - 1 - shift;
        starts = arena.grow(starts, buckets + 1L);
        for (int bucket = 0, entry = 0; bucket <= buckets; bucket++) {
            while (entry < entryCount && hashAt(entry) >>> shift < bucket) {
                entry++;
            }
            starts[bucket] = entry;
        }
        selection = arena.grow(selection, rowCount);
    }

    private int hashAt(int entry) {
        return (int) (entries[entry] >>> Integer.SIZE);
    }

    /** Selects the rows that may have one of the hashes, each once, and returns their number. */
    int select(IntArrayList hashes) {
        System.arraycopy(wild, 0, selection, 0, wildCount);
        int count = wildCount;
        Arrays.sort(hashes.buffer, 0, hashes.size());
        for (int i = 0; i < hashes.size(); i++) {
            int hash = hashes.get(i) >>> 1;
            boolean repeated = i > 0 && hashes.get(i) == hashes.get(i - 1);
            for (int entry = starts[hash >>> shift]; !repeated && entry < starts[(hash >>> shift) + 1]; entry++) {
                if (hashAt(entry) == hash) {
                    selection = arena.grow(selection, count + 1L);
                    selection[count++] = (int) entries[entry];
                }
            }
        }
        return NodeSet.sortDistinct(selection, count);
    }

    int selectAll() {
        Arrays.setAll(selection, row -> row);
        return rowCount;
    }

    /** Returns a cell of the row at this place in the selection. */
    int selected(int place, int cell) {
        return cells[selection[place] * length + cell];
    }
}
