package planar.connectivity.network;

import java.util.function.IntPredicate;

/**
 * Which nodes, and which rows of {@link Lines}, can fail.
 *
 * @param rows a line can fail only if all its rows pass this test
 */
public record Fallible(IntPredicate nodes, IntPredicate rows) {
    /** Returns whether the line that a row is in can fail. */
    public boolean line(Lines lines, int member) {
        boolean[] all = {true};
        lines.forEachRowOfLine(member, row -> all[0] &= rows.test(row));
        return all[0];
    }
}
