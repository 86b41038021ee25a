package planar.geometry;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** An axis-aligned rectangle. {@code top} is its least y, as in SVG. */
public record Box(double left, double top, double width, double height) {
    /** Returns the bounding box of some points, or an empty box at the origin if there are none. */
    public static Box around(double[] x, double[] y) {
        if (x.length == 0) {
            return new Box(0, 0, 0, 0);
        }
        DoubleSummaryStatistics xs = Arrays.stream(x).summaryStatistics();
        DoubleSummaryStatistics ys = Arrays.stream(y).summaryStatistics();
        return new Box(xs.getMin(), ys.getMin(), xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    }
}
