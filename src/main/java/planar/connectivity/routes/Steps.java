package planar.connectivity.routes;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;

/** The rows by which a route may step between adjacent nodes, and what they cost. */
record Steps(Lines lines, boolean directed, double @Nullable [] weights) {
    /** Without weights each row costs 1. */
    double cost(int row) {
        return weights == null ? 1 : weights[row];
    }

    double cost(int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += cost(row);
        }
        return sum;
    }

    /** The best row for a step among those that pass the test, or {@link Lines#NONE}. */
    int best(int from, int to, IntPredicate test) {
        int best = bestArrow(from, to, test, Lines.NONE);
        return directed ? best : bestArrow(to, from, test, best);
    }

    /**
     * The best of {@code known} and the rows from one node to the other that pass the test. The cheapest wins, and
     * among equals a stored row, because only that is a relationship that can be drawn.
     */
    private int bestArrow(int from, int to, IntPredicate test, int known) {
        int best = known;
        for (int row = lines.firstRow(from, to); lines.runs(row, from, to); row++) {
            if (test.test(row)
                    && (best == Lines.NONE
                            || cost(row) < cost(best)
                            || (cost(row) == cost(best) && !lines.stored().test(best)))) {
                best = row;
            }
        }
        return best;
    }
}
