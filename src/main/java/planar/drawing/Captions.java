package planar.drawing;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Puts each caption on the side of its node where it covers least: other captions and nodes first, then the node's own
 * edges. None is left out. The font is the viewer's, so widths are estimates.
 */
final class Captions {
    /** East, west, north, south and the corners, in order of preference. */
    private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
    /** An envelope, its share of the tree, and a caption. */
    private static final long ENTRY_BYTES = 320;
    /** A crowd makes each search long, and no choice of sides would help it. Then captions go east. */
    private static final long MAX_COMPARISONS = 20_000_000;
    /** In font sizes. A longer caption may run over the edge of the picture. */
    private static final double MAX_WIDTH = 40;

    private final Graph graph;
    private final Sheet sheet;
    private final double fontSize;
    private final Arena arena;
    private final Quadtree taken = new Quadtree();
    private final List<Caption> placed = new ArrayList<>();
    private long comparisons;

    /** {@code side} is -1, 0 or 1 as the text ends at its node, is centred on it or starts at it. */
    record Caption(int node, String text, Envelope box, int side) {}

    Captions(Graph graph, Sheet sheet, double fontSize, Arena arena) {
        this.graph = graph;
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

    void add(int node, double radius, String text) {
        double width = fontSize * Math.min(MAX_WIDTH, width(text));
        Caption best = new Caption(node, text, box(node, radius, width, SIDES[0]), SIDES[0][0]);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SIDES.length && least > 0 && comparisons < MAX_COMPARISONS; i++) {
            Envelope box = box(node, radius, width, SIDES[i]);
            double cost = covered(box) + fontSize * fontSize / 4 * edgesUnder(node, box);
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
    private static double width(String text) {
        return text.codePoints()
                .mapToDouble(letter -> letter >= 0x2E80 ? 1 : Character.isUpperCase(letter) ? 0.75 : 0.58)
                .sum();
    }

    private Envelope box(int node, double radius, double width, int[] side) {
        double gap = (radius + fontSize / 4) * (side[0] != 0 && side[1] != 0 ? 0.75 : 1);
        double x = sheet.x()[node] + side[0] * (gap + width / 2);
        double y = sheet.y()[node] + side[1] * (gap + fontSize / 2);
        return new Envelope(x - width / 2, x + width / 2, y - fontSize / 2, y + fontSize / 2);
    }

    private void take(Envelope box) {
        arena.reserve(ENTRY_BYTES);
        taken.insert(box, box);
    }

    private double covered(Envelope box) {
        double[] area = {0};
        taken.query(box, other -> {
            arena.job().check(++comparisons);
            if (box.intersects((Envelope) other)) {
                area[0] += box.intersection((Envelope) other).getArea();
            }
        });
        return area[0];
    }

    /** The node's edges that run through the box, judged where each comes nearest to the middle of it. */
    private int edgesUnder(int node, Envelope box) {
        double x = sheet.x()[node];
        double y = sheet.y()[node];
        double toMiddleX = ((box.getMinX() + box.getMaxX()) / 2 - x) / box.getWidth();
        double toMiddleY = ((box.getMinY() + box.getMaxY()) / 2 - y) / box.getHeight();
        int count = 0;
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            double dx = (sheet.x()[graph.target(dart)] - x) / box.getWidth();
            double dy = (sheet.y()[graph.target(dart)] - y) / box.getHeight();
            double along = Math.max(0, Math.min(1, (toMiddleX * dx + toMiddleY * dy) / (dx * dx + dy * dy)));
            count += Math.abs(along * dx - toMiddleX) < 0.5 && Math.abs(along * dy - toMiddleY) < 0.5 ? 1 : 0;
        }
        return count;
    }
}
