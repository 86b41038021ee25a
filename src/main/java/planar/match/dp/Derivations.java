package planar.match.dp;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * The DP's arithmetic for listing (Gianinazzi and Hoefler, section 4.2.1). A value is a node of an acyclic graph that
 * records how its partial mappings were made. Every choice in that graph leads to a mapping, so a walk from the top
 * costs in proportion to the rows taken. A state that passes a step unchanged keeps its node, so long chains of such
 * steps cost nothing.
 *
 * <p>A node is three ints: {@link #EITHER} or {@link #BOTH} and two earlier nodes; or a pattern node, an earlier node
 * and a step. Not thread-safe.
 */
final class Derivations implements Values {
    private static final int EITHER = -1;
    private static final int BOTH = -2;
    private static final int FIRST = (int) ONE + 1;

    private final Arena arena;
    private final boolean oneSuffices;
    private int[] cells = {};
    private int count = FIRST;
    private int nextCollection = 1 << 16;

    /** Creates an empty graph. If {@code oneSuffices}, each value keeps just one of its mappings. */
    Derivations(boolean oneSuffices, Arena arena) {
        this.oneSuffices = oneSuffices;
        this.arena = arena;
    }

    @Override
    public long plus(long a, long b) {
        return oneSuffices ? a : add(EITHER, a, b);
    }

    @Override
    public long times(long a, long b) {
        return a == ONE ? b : b == ONE ? a : add(BOTH, a, b);
    }

    @Override
    public long place(long value, int patternNode, int step) {
        return add(patternNode, value, step);
    }

    private int add(int kind, long first, long second) {
        cells = arena.grow(cells, 3L * count + 3);
        cells[3 * count] = kind;
        cells[3 * count + 1] = (int) first;
        cells[3 * count + 2] = (int) second;
        return count++;
    }

    /**
     * Collects garbage once the graph has about doubled: drops the nodes that no value in {@code live} leads to, and
     * renumbers those values.
     */
    void collect(Collection<Table> live) {
        if (count < nextCollection) {
            return;
        }
        try (Arena temporary = arena.job().arena("listing by the DP")) {
            int[] number = temporary.ints(count);
            for (Table table : live) {
                for (int i = 0; i < table.size; i++) {
                    number[(int) table.values[i]] = 1;
                }
            }
            for (int node = count - 1; node >= FIRST; node--) {
                arena.job().tick();
                if (number[node] != 0) {
                    number[cells[3 * node + 1]] = 1;
                    number[cells[3 * node] < 0 ? cells[3 * node + 2] : 0] = 1;
                }
            }
            number[(int) ONE] = (int) ONE;
            int before = count;
            count = FIRST;
            for (int node = FIRST; node < before; node++) {
                arena.job().tick();
                if (number[node] != 0) {
                    int second = cells[3 * node + 2];
                    number[node] = add(
                            cells[3 * node],
                            number[cells[3 * node + 1]],
                            cells[3 * node] < 0 ? number[second] : second);
                }
            }
            for (Table table : live) {
                for (int i = 0; i < table.size; i++) {
                    table.values[i] = number[(int) table.values[i]];
                }
            }
        }
        nextCollection = (int) Math.min(Integer.MAX_VALUE, 2L * count + (1 << 16));
    }

    /** Lists the mappings of one value at a time. A mapping gives each pattern node the step that forgets its image. */
    final class Walk {
        private final int[] mapping;
        /** The nodes that the current mapping has yet to visit. */
        private final int[] agenda;
        /** A stack of the alternatives still to be walked. Each is a saved agenda followed by its length. */
        private int[] choices = {};

        private int top;

        Walk(int patternSize) {
            mapping = new int[patternSize];
            agenda = new int[patternSize + 1];
        }

        void start(long value) {
            agenda[0] = (int) value;
            postpone(1);
        }

        /** Returns the next mapping, in an array that is used again; null at the end. */
        int @Nullable [] next() {
            if (top == 0) {
                return null;
            }
            int length = choices[--top];
            top -= length;
            System.arraycopy(choices, top, agenda, 0, length);
            while (length > 0) {
                int node = agenda[--length];
                while (node != ONE) {
                    int kind = cells[3 * node];
                    if (kind >= 0) {
                        mapping[kind] = cells[3 * node + 2];
                    } else if (kind == BOTH) {
                        agenda[length++] = cells[3 * node + 2];
                    } else {
                        agenda[length] = cells[3 * node + 1];
                        postpone(length + 1);
                    }
                    node = cells[3 * node + (kind == EITHER ? 2 : 1)];
                }
            }
            return mapping;
        }

        private void postpone(int length) {
            choices = arena.grow(choices, top + length + 1L);
            System.arraycopy(agenda, 0, choices, top, length);
            top += length;
            choices[top++] = length;
        }
    }
}
