package planar.geometry.linework;

import java.math.BigDecimal;
import planar.geometry.Places;
import planar.runtime.Arena;

/**
 * The points of one course as a user stored them, with the means to snap its ends to its nodes. GIS tools round the
 * numbers that they write, so the ends of a course usually miss the nodes by a last digit. One instance is reused for
 * all courses.
 */
public final class WrittenCourse {
    /** The precision of a point that was not read from text. It is then taken from its shortest decimal form. */
    private static final double UNWRITTEN = -1;
    /**
     * A course must be this many times as long as the gap between an end and its node, or else the end is a bend. That
     * admits a street of 1.5 m at six decimals of a degree, and one of 15 m in whole metres.
     */
    private static final double LENGTH_PER_GAP = 20;

    private static final double TURN = 360;

    private final Places nodes;
    private final Arena scratch;
    /** The x and y of each point in turn. */
    private double[] xy = {};

    private int count;
    /** The value of the last written digit of x and y, for the first point and then for the last. */
    private final double[] lastDigit = new double[4];

    public WrittenCourse(Places nodes, Arena scratch) {
        this.nodes = nodes;
        this.scratch = scratch;
    }

    public void clear() {
        count = 0;
    }

    public void add(double x, double y) {
        add(x, y, UNWRITTEN, UNWRITTEN);
    }

    /** Adds a point from a text, with the value of the last digit of each number, such as 0.01 for {@code 7.50}. */
    void add(double x, double y, double lastDigitOfX, double lastDigitOfY) {
        scratch.job().tick();
        xy = scratch.grow(xy, 2L * count + 2);
        xy[2 * count] = x;
        xy[2 * count + 1] = y;
        for (int end = count == 0 ? 0 : 2; end < lastDigit.length; end += 2) {
            lastDigit[end] = lastDigitOfX;
            lastDigit[end + 1] = lastDigitOfY;
        }
        count++;
    }

    public int count() {
        return count;
    }

    public double x(int point) {
        return xy[2 * point];
    }

    public double y(int point) {
        return xy[2 * point + 1];
    }

    /** Returns whether the two ends meet the two nodes only after their x and y are swapped. */
    public boolean hasSwappedAxes(int start, int end) {
        if (count < 2) {
            return false;
        }
        double swapped = Math.min(gaps(start, end, true), gaps(end, start, true));
        if (swapped == Double.POSITIVE_INFINITY
                || Math.min(gaps(start, end, false), gaps(end, start, false)) < Double.POSITIVE_INFINITY) {
            return false;
        }
        double asWritten = Math.min(distance(0, start), distance(0, end));
        return swapped <= Math.max(length(), asWritten) / LENGTH_PER_GAP;
    }

    /** Moves each end that is the rounded place of a node to that place. The course may run from end to start. */
    public void snapEnds(int start, int end) {
        if (count < 2) {
            return;
        }
        double forwards = gaps(start, end, false);
        double backwards = forwards == 0 ? 0 : gaps(end, start, false);
        if (backwards == 0) {
            return;
        }
        double length = length();
        if (length == 0 && forwards < Double.POSITIVE_INFINITY) {
            // A course of length zero, such as a pump's, has no length to compare the gap with.
            clear();
            return;
        }
        double reach = length / LENGTH_PER_GAP;
        boolean reversed = backwards < forwards && backwards <= reach;
        snap(0, 1, reversed ? end : start, reach);
        snap(count - 1, -1, reversed ? start : end, reach);
    }

    /** Moves an end to a node within reach, together with the repeats of that end in the direction {@code inward}. */
    private void snap(int point, int inward, int node, double reach) {
        double gap = gap(point, node, false);
        if (gap > reach || gap == Double.POSITIVE_INFINITY) {
            return;
        }
        double x = x(point);
        double y = y(point);
        for (int i = point; i >= 0 && i < count && x(i) == x && y(i) == y; i += inward) {
            xy[2 * i] = nodes.x()[node];
            xy[2 * i + 1] = nodes.y()[node];
        }
    }

    /** Returns the wider of the gaps at the two ends. */
    private double gaps(int firstNode, int lastNode, boolean swapped) {
        double first = gap(0, firstNode, swapped);
        return first == Double.POSITIVE_INFINITY ? first : Math.max(first, gap(count - 1, lastNode, swapped));
    }

    /** Returns the distance from an end to a node, or infinity if the node's place does not round to that end. */
    private double gap(int point, int node, boolean swapped) {
        double x = swapped ? nodes.y()[node] : nodes.x()[node];
        double y = swapped ? nodes.x()[node] : nodes.y()[node];
        int digits = point == 0 ? 0 : 2;
        return roundsTo(x, x(point), lastDigit[digits]) && roundsTo(y, y(point), lastDigit[digits + 1])
                ? Math.hypot(x - x(point), y - y(point))
                : Double.POSITIVE_INFINITY;
    }

    /** Returns whether {@code exact} rounds to {@code written}, allowing for ties and for the parser's rounding. */
    private static boolean roundsTo(double exact, double written, double lastDigit) {
        double error = Math.abs(exact - written) - Math.ulp(written);
        if (error <= 0 || lastDigit != UNWRITTEN) {
            return error <= 0 || error <= lastDigit / 2;
        }
        return error <= 0.5
                && error
                        <= Math.pow(
                                        10,
                                        -BigDecimal.valueOf(written)
                                                .stripTrailingZeros()
                                                .scale())
                                / 2;
    }

    private double distance(int point, int node) {
        return Math.hypot(x(point) - nodes.x()[node], y(point) - nodes.y()[node]);
    }

    private double length() {
        double length = 0;
        for (int i = 1; i < count; i++) {
            scratch.job().tick();
            double across = Math.abs(x(i) - x(i - 1));
            length += Math.hypot(nodes.geographic() ? Math.min(across, TURN - across) : across, y(i) - y(i - 1));
        }
        return length;
    }

    public void addTo(Courses.Builder courses, int start, int end, int row) {
        courses.add(start, end, row, xy, count);
    }
}
