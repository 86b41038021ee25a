package planar.connectivity.supply;

import com.carrotsearch.hppc.IntHashSet;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.runtime.Arena;

/**
 * Nodes and relationships that fail together. Either may be given more than once.
 *
 * @param rows rows of {@link Lines}. Each makes its whole line fail.
 * @param loneRows rows that fail without the rest of their lines
 */
public record Failures(int[] nodes, int[] rows, int[] loneRows) {
    /** The most memory that a member of a hash set takes, which is while the table doubles. */
    private static final long MEMBER_BYTES = 24;

    public Failures(int[] nodes, int[] rows) {
        this(nodes, rows, new int[0]);
    }

    Failures and(Failures other, Arena arena) {
        return new Failures(
                joined(nodes, other.nodes, arena),
                joined(rows, other.rows, arena),
                joined(loneRows, other.loneRows, arena));
    }

    int[] givenRows(Arena arena) {
        return loneRows.length == 0 ? rows : joined(rows, loneRows, arena);
    }

    private static int[] joined(int[] first, int[] second, Arena arena) {
        int[] both = arena.ints((long) first.length + second.length);
        System.arraycopy(first, 0, both, 0, first.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Returns the darts that the failed rows leave impassable, without a pass over the graph. */
    IntHashSet closedDarts(Lines lines, Arena arena) {
        int[] given = givenRows(arena);
        arena.reserve(5 * MEMBER_BYTES * given.length);
        IntHashSet failed = failedRows(lines, arena);
        IntHashSet tested = new IntHashSet();
        IntHashSet closed = new IntHashSet();
        Steps steps = new Steps(lines, null);
        for (int i = 0; i < 2 * given.length; i++) {
            arena.job().tick();
            int[] ends = {lines.start(given[i / 2]), lines.end(given[i / 2])};
            int from = ends[i % 2];
            int to = ends[1 - i % 2];
            int dart = lines.graph().dart(from, to);
            if (from != to && tested.add(dart) && steps.best(from, to, row -> !failed.contains(row)) == Lines.NONE) {
                closed.add(dart);
            }
        }
        return closed;
    }

    private IntHashSet failedRows(Lines lines, Arena arena) {
        IntHashSet failed = new IntHashSet();
        for (int given : rows) {
            if (!failed.contains(given) && lines.start(given) != lines.end(given)) {
                lines.forEachRowOfLine(given, row -> {
                    arena.job().tick();
                    arena.reserve(MEMBER_BYTES);
                    failed.add(row);
                });
            }
        }
        failed.addAll(loneRows);
        return failed;
    }
}
