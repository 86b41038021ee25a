package planar.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.runtime.Arena;

/** A value or none for each row. Distinct values are kept once and rows hold their codes, so tests compare numbers. */
final class ValueColumn<T> {
    /** The code of a row without a value. */
    static final int NONE = 0;

    /** The objects of an empty column. */
    static final long FIXED_BYTES = 320;

    /** A hash map entry, its boxed code, and the slots that point at the value. */
    private static final long ENTRY_BYTES = 64;

    private final PackedColumn rows;
    private final Map<T, Integer> codes;
    private final List<T> values;
    private final long valueBytes;

    private ValueColumn(PackedColumn rows, Builder<T> builder) {
        this.rows = rows;
        codes = builder.codes;
        values = builder.values;
        valueBytes = builder.valueBytes;
    }

    int code(int row) {
        return (int) rows.get(row);
    }

    /** -1 if no row has the value. */
    int codeOf(T value) {
        return codes.getOrDefault(value, -1);
    }

    @Nullable
    T get(int row) {
        int code = code(row);
        return code == NONE ? null : values.get(code - 1);
    }

    /** The distinct values; that at index i has the code i + 1. */
    List<T> values() {
        return values;
    }

    long bytes() {
        return FIXED_BYTES + rows.bytes() + valueBytes;
    }

    /** About what one distinct value adds to the heap. */
    static long bytesOf(Object value) {
        return ENTRY_BYTES + CypherValues.bytes(value);
    }

    /** Takes the rows in any order. A row that is never set has no value. */
    static final class Builder<T> {
        private final Arena arena;
        private final Map<T, Integer> codes = new HashMap<>();
        private final List<T> values = new ArrayList<>();
        private int[] rows = {};
        private long valueBytes;
        private int lastCode = NONE;

        Builder(Arena arena) {
            this.arena = arena;
        }

        void set(int row, @Nullable T value) {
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
            arena.reserve(bytes);
            valueBytes += bytes;
            values.add(value);
            return values.size();
        }

        /** Row {@code i} of the result is the row that was set as {@code order.applyAsInt(i)}. */
        ValueColumn<T> build(int size, IntUnaryOperator order, Arena into) {
            PackedColumn packed = new PackedColumn(size, values.size(), i -> codeAt(order.applyAsInt(i)), into);
            arena.release((long) Integer.BYTES * rows.length);
            rows = new int[0];
            return new ValueColumn<>(packed, this);
        }

        private int codeAt(int row) {
            return row < rows.length ? rows[row] : NONE;
        }
    }
}
