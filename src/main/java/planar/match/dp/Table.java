package planar.match.dp;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;

/**
 * The states of one step with their values: dense arrays in order of arrival, and a hash index over them. The empty
 * match always comes first.
 *
 * <p>A state is a key (see {@link StateCode}) and an <em>extra</em> word. The extra's low bits are the slots that an
 * induced pattern must leave unused; for a separating pattern its high bits belong to {@link SeparationState}.
 */
final class Table {
    private static final int BYTES_PER_STATE = 3 * Long.BYTES + Character.BYTES + 4 * Integer.BYTES;

    private final Arena arena;
    long[] keys = {};
    long[] extras = {};
    long[] values = {};
    char[] shapes = {};
    int size;
    /** The step whose input this table is. */
    int step;
    /** The length of the longest chain of forgets and joins that led to this table, for the statistics. */
    long depth;
    /** Open addressing: a cell is a state's position plus one, or 0. Only cells up to {@link #mask} are in use. */
    private int[] index = {};

    private int mask;

    Table(Arena arena) {
        this.arena = arena;
    }

    /** Empties the table, and makes room for about this many states. */
    Table reset(int expected) {
        size = 0;
        depth = 0;
        reindex(Integer.highestOneBit(expected + 3) << 2);
        return this;
    }

    /** Adds a state, or adds to its value. */
    void add(long key, long extra, int shape, long value, Values arithmetic) {
        int at = probe(key, extra);
        int found = index[at] - 1;
        if (found >= 0) {
            values[found] = arithmetic.plus(values[found], value);
            return;
        }
        append(key, extra, shape, value);
        index[at] = size;
        if (2 * size > mask) {
            reindex(2 * (mask + 1));
        }
    }

    /** Returns the position of a state that came by {@link #add}, or -1. */
    int find(long key, long extra) {
        return index[probe(key, extra)] - 1;
    }

    /** Appends an entry without looking for an equal state and without indexing it. */
    void append(long key, long extra, int shape, long value) {
        if (size == keys.length) {
            grow();
        }
        keys[size] = key;
        extras[size] = extra;
        values[size] = value;
        shapes[size++] = (char) shape;
    }

    void appendEmptyMatch(long value) {
        append(0, 0, 0, value);
    }

    /** Returns a copy with each value passed through {@code change}. It has no index, so it can only be scanned. */
    Table copy(LongUnaryOperator change) {
        Table copy = new Table(arena);
        for (int i = 0; i < size; i++) {
            copy.append(keys[i], extras[i], shapes[i], change.applyAsLong(values[i]));
        }
        copy.step = step;
        copy.depth = depth;
        return copy;
    }

    private int probe(long key, long extra) {
        int at = hash(key + 0x632be59bd9b4e019L * extra) & mask;
        for (int entry = index[at];
                entry != 0 && (keys[entry - 1] != key || extras[entry - 1] != extra);
                entry = index[at]) {
            at = (at + 1) & mask;
        }
        return at;
    }

    static int hash(long word) {
        return (int) (((word ^ word >>> 29) * 0x9e3779b97f4a7c15L) >>> 32);
    }

    private void reindex(int capacity) {
        if (index.length < capacity) {
            index = new int[capacity];
        } else {
            Arrays.fill(index, 0, capacity, 0);
        }
        mask = capacity - 1;
        for (int i = 0; i < size; i++) {
            arena.job().tick();
            index[probe(keys[i], extras[i])] = i + 1;
        }
    }

    private void grow() {
        if (size >= 1 << 28) {
            throw new MemoryLimitException("Too large: a table of the DP needs more than " + size + " states");
        }
        int capacity = Math.max(8, 2 * size);
        arena.reserve((long) BYTES_PER_STATE * (capacity - size));
        keys = Arrays.copyOf(keys, capacity);
        extras = Arrays.copyOf(extras, capacity);
        values = Arrays.copyOf(values, capacity);
        shapes = Arrays.copyOf(shapes, capacity);
    }

    /** Releases the memory; the table must not be used again. */
    void discard() {
        arena.release((long) BYTES_PER_STATE * keys.length);
    }
}
