package planar.connectivity.network;

import planar.runtime.Arena;

/**
 * Each line of a graph once, with directions ignored.
 *
 * @param ends the two nodes of line i, at 2i and 2i + 1
 * @param rows the row that stands for each line, which is its cheapest
 */
public record LineList(int count, int[] ends, int[] rows) {
    public static LineList of(Steps steps, Arena arena) {
        Lines lines = steps.lines();
        int[] rows = arena.ints(lines.merged() ? lines.graph().edgeCount() : lines.rowCount());
        int[] ends = arena.ints(2L * rows.length);
        int[] count = {0};
        Steps.LineVisitor add = (a, b, there, back) -> {
            ends[2 * count[0]] = a;
            ends[2 * count[0] + 1] = b;
            rows[count[0]++] = there;
        };
        for (int node = 0; node < lines.graph().nodeCount(); node++) {
            steps.visitLines(node, add, arena.job());
        }
        return new LineList(count[0], ends, rows);
    }
}
