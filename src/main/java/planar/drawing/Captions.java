package planar.drawing;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import planar.runtime.Arena;

/**
 * Puts each caption on the side of its node where it covers least of other captions, nodes and edges.
 * None is left out. The font is the viewer's, so widths are estimates.
 */
final class Captions {
    /** East, west, north, south and the corners, in order of preference. */
    private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
    /** An obstacle with its envelope, its share of the tree, and a caption. */
    private static final long ENTRY_BYTES = 320;
    /** A crowd makes each search long, and no choice of sides would help it. Then captions go east. */
    private static final long MAX_COMPARISONS = 20_000_000;
    /** In font sizes. A longer caption may run over the edge of the picture. */
    private static final double MAX_WIDTH = 40;

    private final Sheet sheet;
    private final double fontSize;
    private final Arena arena;
    private final Quadtree taken = new Quadtree();
    private final List<Caption> placed = new ArrayList<>();
    private long comparisons;

    /** {@code side} is -1, 0 or 1 as the text ends at its node, is centred on it or starts at it. */
    record Caption(int node, String text, Envelope box, int side) {}

    private interface Obstacle {
        /** Of putting a caption there, as an area that is hidden. */
        double costOf(Envelope box);
    }

    Captions(Sheet sheet, double fontSize, Arena arena) {
        this.sheet = sheet;
        this.fontSize = fontSize;
        this.arena = arena;
    }

    List<Caption> placed() {
        return placed;
    }

    double fontSize() {
        return fontSize;
    }

    /** Keeps later captions off a node. */
    void avoid(int node, double radius) {
        double x = sheet.x()[node];
        double y = sheet.y()[node];
        take(new Envelope(x - radius, x + radius, y - radius, y + radius));
    }

    /** Keeps later captions off an edge, and most of all off a highlighted one. */
    void avoidEdge(int a, int b, boolean highlighted) {
        double[] x = sheet.x();
        double[] y = sheet.y();
        Envelope span = new Envelope(x[a], x[b], y[a], y[b]);
        double cost = fontSize * fontSize * (highlighted ? 0.4 : 0.02);
        take(span, box -> {
            double dx = x[b] - x[a];
            double dy = y[b] - y[a];
            double middle = dx * (box.centre().y - y[a]) - dy * (box.centre().x - x[a]);
            double reach = (Math.abs(dx) * box.getHeight() + Math.abs(dy) * box.getWidth()) / 2;
            return Math.abs(middle) < reach && span.intersects(box) ? cost : 0;
        });
    }

    void add(int node, double radius, String text) {
        double width = fontSize * Math.min(MAX_WIDTH, width(text));
        Caption best = new Caption(node, text, box(node, radius, width, SIDES[0]), SIDES[0][0]);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SIDES.length && least > 0 && comparisons < MAX_COMPARISONS; i++) {
            Envelope box = box(node, radius, width, SIDES[i]);
            double cost = covered(box);
            if (cost < least) {
                least = cost;
                best = new Caption(node, text, box, SIDES[i][0]);
            }
        }
        take(best.box);
        arena.reserve((long) Character.BYTES * text.length());
        placed.add(best);
    }

    /** In font sizes. From the CJK radicals on, letters are about square. */
    static double width(String text) {
        return text.codePoints()
                .mapToDouble(letter -> letter >= 0x2E80 ? 1 : Character.isUpperCase(letter) ? 0.78 : 0.62)
                .sum();
    }

    private Envelope box(int node, double radius, double width, int[] side) {
        double gap = (radius + fontSize / 4) * (side[0] != 0 && side[1] != 0 ? 0.75 : 1);
        double x = sheet.x()[node] + side[0] * (gap + width / 2);
        double y = sheet.y()[node] + side[1] * (gap + fontSize / 2);
        return new Envelope(x - width / 2, x + width / 2, y - fontSize / 2, y + fontSize / 2);
    }

    private void take(Envelope box, Obstacle obstacle) {
        arena.reserve(ENTRY_BYTES);
        taken.insert(box, obstacle);
    }

    private void take(Envelope box) {
        take(box, other -> box.intersects(other) ? box.intersection(other).getArea() : 0);
    }

    private double covered(Envelope box) {
        double[] cost = {0};
        taken.query(box, obstacle -> {
            arena.job().check(++comparisons);
            cost[0] += ((Obstacle) obstacle).costOf(box);
        });
        return cost[0];
    }
}
