package planar.match.steps;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import planar.runtime.Arena;

/** A set of rows of one length, stored end to end under a hash index, so that an arena can account for it. */
public final class RowSet {
    private final int length;
    private final Arena arena;
    private int[] cells = {};
    private int size;
    /** The hash index. A cell holds one more than a row's number, or 0. */
    private int[] index;

    public RowSet(int length, Arena arena) {
        this.length = length;
        this.arena = arena;
        index = arena.ints(16);
    }

    /** Returns false if the row was there. */
    public boolean add(int[] row) {
        int at = probe(row, 0);
        if (index[at] != 0) {
            return false;
        }
        cells = arena.grow(cells, (size + 1L) * length);
        System.arraycopy(row, 0, cells, size * length, length);
        index[at] = ++size;
        if (size > index.length / 2) {
            index = arena.ints(2L * index.length);
            arena.release((long) Integer.BYTES * index.length / 2);
            for (int i = 0; i < size; i++) {
                arena.job().tick();
                index[probe(cells, i * length)] = i + 1;
            }
        }
        return true;
    }

    private int probe(int[] source, int start) {
        long hash = 0;
        for (int i = 0; i < length; i++) {
            hash = (hash + source[start + i]) * 0x9e3779b97f4a7c15L;
        }
        int at = (int) BitMixer.mix64(hash) & (index.length - 1);
        while (index[at] != 0
                && !Arrays.equals(source, start, start + length, cells, (index[at] - 1) * length, index[at] * length)) {
            at = (at + 1) & (index.length - 1);
        }
        return at;
    }
}
