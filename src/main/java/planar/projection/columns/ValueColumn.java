package planar.projection.columns;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.runtime.Arena;

/** A value or none for each row. Distinct values are kept once and rows hold their codes, so tests compare numbers. */
public final class ValueColumn<T> {
    /** The code of a row without a value. */
    static final int NONE = 0;

    /** The size of an empty column. */
    public static final long FIXED_BYTES = 320;

    /** While a column is built, each distinct value has a hash map entry and a boxed code. */
    public static final long BUILDING_BYTES = 56;

    /** A value's slot in the list, which may have room to spare. */
    private static final long SLOT_BYTES = 8;

    /** A patch looks for duplicates among this many values. To a longer list it may append a value twice. */
    private static final int SEARCHED_VALUES = 1024;

    /** A patched column is rebuilt once unused or repeated values may exceed its size divided by this. */
    private static final int WASTE_SHARE = 4;

    private final PackedColumn rows;
    private final int size;
    private final List<T> values;
    private final long valueBytes;
    /** An upper bound on the part of {@link #valueBytes} that patches have left unused or repeated. */
    private final long wastedBytes;

    private ValueColumn(PackedColumn rows, int size, List<T> values, long valueBytes, long wastedBytes) {
        this.rows = rows;
        this.size = size;
        this.values = values;
        this.valueBytes = valueBytes;
        this.wastedBytes = wastedBytes;
    }

    public int code(int row) {
        return (int) rows.get(row);
    }

    public @Nullable T get(int row) {
        int code = code(row);
        return code == NONE ? null : values.get(code - 1);
    }

    /** Returns the values; index i has the code i + 1. After a patch, some may be unused or occur twice. */
    public List<T> values() {
        return values;
    }

    public long bytes() {
        return FIXED_BYTES + rows.bytes() + valueBytes;
    }

    /** Estimates what one distinct value adds to the heap. */
    public static long bytesOf(Object value) {
        return SLOT_BYTES + CypherValues.bytes(value);
    }

    /**
     * Returns the column after a splice, where the new row {@code written[i]} has the value {@code given.apply(i)}. The
     * result shares what has not changed.
     */
    public ValueColumn<T> patched(Splice splice, int[] written, IntFunction<@Nullable T> given, Arena arena) {
        Map<T, Integer> known = new HashMap<>();
        for (int code = 1; code <= Math.min(SEARCHED_VALUES, values.size()); code++) {
            known.put(values.get(code - 1), code);
        }
        List<T> added = new ArrayList<>();
        long[] codes = new long[written.length];
        long wasted = wastedBytes;
        for (int i = 0; i < written.length; i++) {
            arena.job().tick();
            T value = given.apply(i);
            int oldRow = splice.oldPositionOf(written[i]);
            int oldCode = oldRow == Splice.INSERTED ? NONE : code(oldRow);
            if (oldCode != NONE && values.get(oldCode - 1).equals(value)) {
                codes[i] = oldCode;
                continue;
            }
            wasted += oldCode == NONE ? 0 : bytesOf(values.get(oldCode - 1));
            if (value != null && known.putIfAbsent(value, values.size() + added.size() + 1) == null) {
                added.add(value);
            }
            codes[i] = value == null ? NONE : known.getOrDefault(value, NONE);
        }
        for (int row : splice.removed()) {
            T value = get(row);
            wasted += value == null ? 0 : bytesOf(value);
        }
        long addedBytes = added.stream().mapToLong(ValueColumn::bytesOf).sum();
        wasted += values.size() > SEARCHED_VALUES ? addedBytes : 0;
        ValueColumn<T> column = new ValueColumn<>(
                rows.patched(splice, written, codes, arena),
                splice.size(),
                appended(added, arena),
                valueBytes + addedBytes,
                Math.min(wasted, valueBytes + addedBytes));
        return column.wastedBytes > column.bytes() / WASTE_SHARE ? column.rebuilt(arena) : column;
    }

    private List<T> appended(List<T> added, Arena arena) {
        if (added.isEmpty()) {
            return values;
        }
        arena.reserve(SLOT_BYTES * (values.size() + added.size()));
        List<T> all = new ArrayList<>(values.size() + added.size());
        all.addAll(values);
        all.addAll(added);
        return all;
    }

    private ValueColumn<T> rebuilt(Arena arena) {
        Builder<T> builder = new Builder<>(arena);
        for (int row = 0; row < size; row++) {
            arena.job().tick();
            builder.set(row, get(row));
        }
        return builder.build(size, IntUnaryOperator.identity(), arena);
    }

    /** Takes the rows in any order. A row that is never set has no value. */
    public static final class Builder<T> {
        private final Arena arena;
        private final Map<T, Integer> codes = new HashMap<>();
        private final List<T> values = new ArrayList<>();
        private int[] rows = {};
        private long valueBytes;
        private int lastCode = NONE;

        public Builder(Arena arena) {
            this.arena = arena;
        }

        public void set(int row, @Nullable T value) {
            if (value == null) {
                return;
            }
            // Labels and types come in long runs.
            if (lastCode == NONE || !value.equals(values.get(lastCode - 1))) {
                lastCode = codes.computeIfAbsent(value, this::admit);
            }
            rows = arena.grow(rows, row + 1L);
            rows[row] = lastCode;
        }

        private int admit(T value) {
            long bytes = bytesOf(value);
            arena.reserve(BUILDING_BYTES + bytes);
            valueBytes += bytes;
            values.add(value);
            return values.size();
        }

        /** Builds the column. Its row {@code i} is the row that was set as {@code order.applyAsInt(i)}. */
        public ValueColumn<T> build(int size, IntUnaryOperator order, Arena into) {
            PackedColumn packed = new PackedColumn(size, values.size(), i -> codeAt(order.applyAsInt(i)), into);
            arena.release((long) Integer.BYTES * rows.length);
            rows = new int[0];
            return new ValueColumn<>(packed, size, values, valueBytes, 0);
        }

        private int codeAt(int row) {
            return row < rows.length ? rows[row] : NONE;
        }
    }
}
