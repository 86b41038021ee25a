package planar.connectivity.network;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** The rows by which a path may step between adjacent nodes, and what they cost. */
public record Steps(Lines lines, double @Nullable [] weights) {
    /** Takes a line, with its best row from {@code a} to {@code b} and back. Either may be {@link Lines#NONE}. */
    public interface LineVisitor {
        void visit(int a, int b, int there, int back);
    }

    /** Without weights each row costs 1. */
    public double cost(int row) {
        return weights == null ? 1 : weights[row];
    }

    public double cost(int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += cost(row);
        }
        return sum;
    }

    /** The best row for a step among those that pass the test, or {@link Lines#NONE}. */
    public int best(int from, int to, IntPredicate test) {
        Ways ways = lines.ways();
        int best = bestArrow(from, to, row -> ways.along(row) && test.test(row), Lines.NONE);
        return bestArrow(to, from, row -> ways.against(row) && test.test(row), best);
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

    /** Visits the lines that a node stands for. Over all nodes, that is each line once. */
    public void visitLines(int node, LineVisitor visitor, Job job) {
        job.tick();
        Ways ways = lines.ways();
        // Most graphs have one row for each edge, and then there is nothing to choose.
        boolean plain = lines.rowCount() == lines.graph().edgeCount();
        boolean shared = false;
        for (int row = lines.starts()[node]; row < lines.starts()[node + 1]; row++) {
            job.tick();
            int other = lines.end(row);
            if (other == node) {
                continue;
            }
            if (plain || lines.standsAlone(row)) {
                visitor.visit(node, other, ways.along(row) ? row : Lines.NONE, ways.against(row) ? row : Lines.NONE);
            } else {
                shared = true;
            }
        }
        if (shared) {
            visitSharedLines(node, visitor, job);
        }
    }

    /** The lower node stands for a line of several rows, unless all of them start at the higher one. */
    private void visitSharedLines(int node, LineVisitor visitor, Job job) {
        int last = node;
        for (int row = lines.starts()[node]; row < lines.starts()[node + 1]; row++) {
            job.tick();
            int other = lines.end(row);
            if (other == node || other == last || !isShared(row)) {
                continue;
            }
            last = other;
            if (other > node || bestArrow(other, node, this::isShared, Lines.NONE) == Lines.NONE) {
                int there = best(node, other, this::isShared);
                visitor.visit(node, other, there, lines.ways().directed() ? best(other, node, this::isShared) : there);
            }
        }
    }

    private boolean isShared(int row) {
        return !lines.standsAlone(row);
    }
}
