package planar.geometry.near;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import planar.geometry.Places;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A k-d tree of some places, which finds those beside a segment. A short segment takes logarithmic time, and one right
 * across n places O(sqrt n). An index of the segments' boxes, as JTS has, would be quadratic around a hub.
 *
 * <p>The tree is implicit: cell 1 holds all places, and cell c gives the lower half of its range to cell 2c and the
 * upper half to 2c + 1. Calls nest only as deep as that, about 30 times.
 */
final class PointTree {
    private static final int LEAF_SIZE = 8;
    /** A cell of at most this many points is built in a few milliseconds, so it needs no cancellation check. */
    private static final int UNCHECKED_POINTS = 4096;
    /** The relative padding of a cell, which covers the rounding in the test of a slanted segment. */
    private static final double SLACK = 0x1p-45;
    /** The absolute padding, for subnormal numbers, whose rounding error does not shrink with them. */
    private static final double LEAST_SLACK = 16 * Double.MIN_VALUE;

    private final Places places;
    private final Job job;
    private final int[] points;
    /** For each cell, its least and greatest x, and its least and greatest y. */
    private final double[] boxes;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Builds the tree, taking ownership of {@code points} and reordering it. */
    PointTree(Places places, int[] points, Arena arena) {
        this.places = places;
        this.points = points;
        job = arena.job();
        boxes = arena.doubles(16L * Integer.highestOneBit(points.length / LEAF_SIZE + 1));
        build(1, 0, points.length);
    }

    private void build(int cell, int from, int to) {
        if (to - from > UNCHECKED_POINTS) {
            job.check();
        }
        bound(places.x(), from, to, 4 * cell);
        bound(places.y(), from, to, 4 * cell + 2);
        if (to - from > LEAF_SIZE) {
            boolean wide = boxes[4 * cell + 1] - boxes[4 * cell] >= boxes[4 * cell + 3] - boxes[4 * cell + 2];
            int middle = (from + to) >>> 1;
            select(wide ? places.x() : places.y(), from, to - 1, middle);
            build(2 * cell, from, middle);
            build(2 * cell + 1, middle, to);
        }
    }

    private void bound(double[] axis, int from, int to, int at) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = axis[points[i]];
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        boxes[at] = least;
        boxes[at + 1] = most;
    }

    /** Partitions a range by quickselect, so that no point before {@code rank} exceeds one from there on. */
    private void select(double[] axis, int first, int last, int rank) {
        for (int low = first, high = last; low < high; ) {
            double pivot = axis[points[random.nextInt(low, high + 1)]];
            int up = low;
            int down = high;
            while (up <= down) {
                if (axis[points[up]] < pivot) {
                    up++;
                } else if (axis[points[down]] > pivot) {
                    down--;
                } else {
                    int point = points[up];
                    points[up++] = points[down];
                    points[down--] = point;
                }
            }
            high = rank < up ? down : high;
            low = rank > down ? up : low;
        }
    }

    /** Visits at least every point that is within both margins of some point of the segment ab. */
    void visitBeside(int a, int b, double marginX, double marginY, IntConsumer visitor) {
        double[] x = places.x();
        double[] y = places.y();
        new SegmentQuery(x[a], y[a], x[b], y[b], marginX, marginY, visitor).visit(1, 0, points.length);
    }

    private final class SegmentQuery {
        private final double startX;
        private final double startY;
        private final double spanX;
        private final double spanY;
        /** The span scaled to about 1, so that products with it neither overflow nor underflow. */
        private final double directionX;

        private final double directionY;
        private final double padX;
        private final double padY;
        private final IntConsumer visitor;

        SegmentQuery(double ax, double ay, double bx, double by, double marginX, double marginY, IntConsumer visitor) {
            startX = ax;
            startY = ay;
            spanX = bx - ax;
            spanY = by - ay;
            double longer = Math.max(Math.abs(spanX), Math.abs(spanY));
            directionX = spanX / longer;
            directionY = spanY / longer;
            padX = marginX + SLACK * (marginX + Math.abs(ax) + Math.abs(bx)) + LEAST_SLACK;
            padY = marginY + SLACK * (marginY + Math.abs(ay) + Math.abs(by)) + LEAST_SLACK;
            this.visitor = visitor;
        }

        void visit(int cell, int from, int to) {
            if (misses(boxes[4 * cell], boxes[4 * cell + 1], boxes[4 * cell + 2], boxes[4 * cell + 3])) {
                return;
            }
            if (to - from > LEAF_SIZE) {
                visit(2 * cell, from, (from + to) >>> 1);
                visit(2 * cell + 1, (from + to) >>> 1, to);
                return;
            }
            for (int i = from; i < to; i++) {
                double x = places.x()[points[i]];
                double y = places.y()[points[i]];
                if (!misses(x, x, y, y)) {
                    visitor.accept(points[i]);
                }
            }
        }

        /** Returns whether the box lies beyond an end of the segment, or wholly to one side of its line. */
        private boolean misses(double west, double east, double south, double north) {
            double left = west - startX - padX;
            double right = east - startX + padX;
            double low = south - startY - padY;
            double high = north - startY + padY;
            if ((left > 0 && left > spanX)
                    || (right < 0 && right < spanX)
                    || (low > 0 && low > spanY)
                    || (high < 0 && high < spanY)) {
                return true;
            }
            double aside = directionX * (low + high) - directionY * (left + right);
            return Math.abs(aside)
                    > (1 + SLACK) * (Math.abs(directionX) * (high - low) + Math.abs(directionY) * (right - left));
        }
    }
}
