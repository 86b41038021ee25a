package planar.connectivity.network;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** The rows by which a path may step between adjacent nodes, and what they cost. */
public record Steps(Lines lines, double @Nullable [] weights) {
    /** Receives a line, with its best row from {@code a} to {@code b} and back. Either may be {@link Lines#NONE}. */
    public interface LineVisitor {
        void visit(int a, int b, int there, int back);
    }

    /** Returns the weight of a row, or 1 if there are no weights. */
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

    /** Returns the best row for a step among those that pass the test, or {@link Lines#NONE}. */
    public int best(int from, int to, IntPredicate test) {
        Directions directions = lines.directions();
        int best = bestArrow(from, to, row -> directions.along(row) && test.test(row), Lines.NONE);
        return bestArrow(to, from, row -> directions.against(row) && test.test(row), best);
    }

    /** Returns the best of {@code known} and the rows from one node to the other that pass the test. */
    private int bestArrow(int from, int to, IntPredicate test, int known) {
        int best = known;
        for (int row = lines.firstRow(from, to); lines.runs(row, from, to); row++) {
            best = test.test(row) ? better(best, row) : best;
        }
        return best;
    }

    /** Prefers the cheaper row, and among equals a stored one, because only that is a relationship that can be drawn. */
    private int better(int known, int row) {
        boolean wins = known == Lines.NONE
                || cost(row) < cost(known)
                || (cost(row) == cost(known) && !lines.stored().test(known));
        return wins ? row : known;
    }

    /** Visits the lines that are assigned to a node. Over all nodes, each line is visited once. */
    public void visitLines(int node, LineVisitor visitor, Job job) {
        job.tick();
        Directions directions = lines.directions();
        // Most graphs have one row for each edge, and then there is nothing to choose.
        boolean plain = lines.rowCount() == lines.graph().edgeCount();
        LineGroups groups = lines.groups();
        boolean shared = false;
        for (int row = lines.starts()[node]; row < lines.starts()[node + 1]; row++) {
            job.tick();
            int other = lines.end(row);
            if (other == node) {
                continue;
            }
            if (plain || lines.standsAlone(row)) {
                visitor.visit(
                        node,
                        other,
                        directions.along(row) ? row : Lines.NONE,
                        directions.against(row) ? row : Lines.NONE);
            } else if (groups == null) {
                shared = true;
            } else if (groups.leader()[row] == row) {
                visitGroup(node, row, visitor, job);
            }
        }
        if (shared) {
            visitSharedLines(node, visitor, job);
        }
    }

    private void visitGroup(int node, int leader, LineVisitor visitor, Job job) {
        int other = lines.end(leader);
        int[] thereAndBack = {Lines.NONE, Lines.NONE};
        lines.forEachRowOfLine(leader, row -> {
            job.tick();
            int along = lines.end(row) == other ? 0 : 1;
            if (lines.directions().along(row)) {
                thereAndBack[along] = better(thereAndBack[along], row);
            }
            if (lines.directions().against(row)) {
                thereAndBack[1 - along] = better(thereAndBack[1 - along], row);
            }
        });
        visitor.visit(node, other, thereAndBack[0], thereAndBack[1]);
    }

    /** Visits lines of several rows. Each is assigned to its lower node, unless all its rows start at the higher. */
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
                visitor.visit(
                        node, other, there, lines.directions().directed() ? best(other, node, this::isShared) : there);
            }
        }
    }

    private boolean isShared(int row) {
        return !lines.standsAlone(row);
    }
}
