package planar.drawing;

import org.locationtech.jts.geom.Envelope;
import planar.geometry.Box;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A raster of what a picture shows where, so that trying a place for a caption takes the same time however crowded it
 * is. Each cell holds the most important thing that touches it. What lies outside the raster counts as on its border.
 */
final class Coverage {
    /** The margin in pixels, which leaves room for a ring and a line of text on each side of the drawing. */
    private static final double MARGIN = 48;
    /** If long edges fill more of a box than this, it lies along one and does not just cut across it. */
    private static final double MOST_OVER_LONG_EDGES = 0.25;

    /** What a cell shows, from the least important to the most. */
    enum Content {
        NOTHING(0),
        PLAIN_EDGE(1),
        PLAIN_NODE(8),
        /** A highlighted segment that is still easy to follow if a caption cuts across it. */
        LONG_EDGE(100),
        HIGHLIGHT(12),
        RING(12),
        LONG_TOP_EDGE(100),
        /** A caption, or a mark of the top layer. */
        FOREGROUND(0);

        /** The cost of hiding one cell of this content, where that is allowed. */
        private final int cost;

        Content(int cost) {
            this.cost = cost;
        }
    }

    private static final Content[] CONTENTS = Content.values();

    private final double cellSize;
    private final int columns;
    private final int rows;
    private final byte[] cells;
    private final Job job;

    Coverage(Sheet sheet, double cellSize, Arena arena) {
        this.cellSize = cellSize;
        Box drawing = Box.around(sheet.x(), sheet.y());
        columns = 1 + (int) ((drawing.width() + 2 * MARGIN) / cellSize);
        rows = 1 + (int) ((drawing.height() + 2 * MARGIN) / cellSize);
        cells = arena.bytes((long) columns * rows);
        job = arena.job();
    }

    void addBox(Envelope box, Content content) {
        for (int row = row(box.getMinY()); row <= row(box.getMaxY()); row++) {
            fill(row, box.getMinX(), box.getMaxX(), content);
        }
    }

    void addDisc(double x, double y, double radius, Content content) {
        for (int row = row(y - radius); row <= row(y + radius); row++) {
            double top = row * cellSize - MARGIN;
            double rise = Math.max(0, Math.max(top - y, y - top - cellSize));
            double half = Math.sqrt(Math.max(0, radius * radius - rise * rise));
            fill(row, x - half, x + half, content);
        }
    }

    /** Adds a segment that is drawn with a square pen, which reaches {@code reach} to each side. */
    void addSegment(double x1, double y1, double x2, double y2, double reach, Content content) {
        for (int row = row(Math.min(y1, y2) - reach); row <= row(Math.max(y1, y2) + reach); row++) {
            double top = row * cellSize - MARGIN;
            double from = y1 == y2 ? x1 : x1 + (x2 - x1) * share(top - reach, y1, y2);
            double to = y1 == y2 ? x2 : x1 + (x2 - x1) * share(top + cellSize + reach, y1, y2);
            fill(row, Math.min(from, to) - reach, Math.max(from, to) + reach, content);
        }
    }

    private static double share(double value, double from, double to) {
        return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    private void fill(int row, double left, double right, Content content) {
        job.tick();
        for (int cell = row * columns + column(left), last = row * columns + column(right); cell <= last; cell++) {
            cells[cell] = (byte) Math.max(cells[cell], content.ordinal());
        }
    }

    /**
     * Returns the cost of what a box would hide, or infinity if any of that is more important than {@code most}, or if
     * the box lies along a long edge.
     */
    double costOfHiding(Envelope box, Content most) {
        int left = column(box.getMinX());
        int right = column(box.getMaxX());
        long cost = 0;
        int size = 0;
        int overLongEdges = 0;
        for (int row = row(box.getMinY()); row <= row(box.getMaxY()); row++) {
            job.tick();
            for (int cell = row * columns + left; cell <= row * columns + right; cell++) {
                if (cells[cell] > most.ordinal()) {
                    return Double.POSITIVE_INFINITY;
                }
                Content content = CONTENTS[cells[cell]];
                cost += content.cost;
                size++;
                overLongEdges += content == Content.LONG_EDGE || content == Content.LONG_TOP_EDGE ? 1 : 0;
            }
        }
        return overLongEdges > MOST_OVER_LONG_EDGES * size ? Double.POSITIVE_INFINITY : (double) cost;
    }

    private int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) ((x + MARGIN) / cellSize)));
    }

    private int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) ((y + MARGIN) / cellSize)));
    }
}
