package planar.match.dp;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * Counting modulo a prime that records each operation, for {@link DownwardPass}. A value is the number of an entry in
 * that record. Going through the entries backwards gives each its <em>demand</em>: the number of ways to complete one
 * of its partial mappings. Count times demand is then the complete mappings that use it. Not thread-safe.
 */
final class Tape implements Values {
    private static final int PLUS = -1;
    private static final int TIMES = -2;
    private static final int GIVEN = -3;
    private static final int FIRST = (int) ONE + 1;

    private final Modular modular;
    private final int credited;
    private final Arena arena;
    /** Three ints for each entry: its kind (or, if it places a node, the step), then its two operands. */
    private int[] cells = {};

    private long[] counts = {0, 1};
    private long[] demands = {};
    private int size = FIRST;

    /** Creates an empty tape. {@code credited} is the bit mask of the pattern nodes whose images are counted. */
    Tape(Modular modular, int credited, Arena arena) {
        this.modular = modular;
        this.credited = credited;
        this.arena = arena;
        arena.reserve((long) Long.BYTES * counts.length);
    }

    int size() {
        return size;
    }

    void clear() {
        size = FIRST;
    }

    /** Returns a new entry for a count that was not computed on this tape. */
    long given(long count) {
        return add(GIVEN, 0, 0, count);
    }

    long count(long value) {
        return counts[(int) value];
    }

    @Override
    public long plus(long a, long b) {
        return add(PLUS, a, b, modular.plus(count(a), count(b)));
    }

    @Override
    public long times(long a, long b) {
        return a == ONE ? b : b == ONE ? a : add(TIMES, a, b, modular.times(count(a), count(b)));
    }

    @Override
    public long scale(long value, long factor) {
        return factor == 1 ? value : times(value, given(factor));
    }

    @Override
    public long share(long total, int states) {
        return scale(total, modular.share(1, states));
    }

    @Override
    public long place(long value, int patternNode, int step) {
        return (credited >> patternNode & 1) == 0 ? value : add(step, value, 0, count(value));
    }

    private long add(int kind, long a, long b, long count) {
        if (size >= counts.length || 3 * size + 3 > cells.length) {
            counts = arena.grow(counts, size + 1L);
            cells = arena.grow(cells, 3L * size + 3);
        }
        cells[3 * size] = kind;
        cells[3 * size + 1] = (int) a;
        cells[3 * size + 2] = (int) b;
        counts[size] = count;
        return size++;
    }

    /** Sets every entry's demand to zero, to prepare for {@link #rewind}. */
    void clearDemands() {
        demands = arena.grow(demands, size);
        Arrays.fill(demands, 0, size, 0);
    }

    void demand(long value, long more) {
        demands[(int) value] = modular.plus(demands[(int) value], more);
    }

    long demandOf(long value) {
        return demands[(int) value];
    }

    /** Passes the demands down, and adds to each step the finished mappings that put a credited node on it. */
    void rewind(long[] byStep) {
        for (int entry = size - 1; entry >= FIRST; entry--) {
            arena.job().tick();
            long demand = demands[entry];
            int kind = cells[3 * entry];
            int a = cells[3 * entry + 1];
            int b = cells[3 * entry + 2];
            if (demand == 0 || kind == GIVEN) {
                continue;
            }
            demand(a, kind == TIMES ? modular.times(demand, counts[b]) : demand);
            if (kind >= 0) {
                byStep[kind] = modular.plus(byStep[kind], modular.times(demand, counts[entry]));
            } else {
                demand(b, kind == TIMES ? modular.times(demand, counts[a]) : demand);
            }
        }
    }
}
