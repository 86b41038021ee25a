package planar.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import planar.drawing.Coverage.Content;
import planar.drawing.Marks.Layer;
import planar.runtime.Arena;

/**
 * Puts each caption on the side of its node where it covers least, or leaves it out if no side is free. A caption never
 * overlaps another, and hides only plain edges and the marks of a lower layer than its own node's. It may also cut
 * across a long edge of that node's layer. The smallest group of highlights chooses first, and plain nodes last. The
 * font is the viewer's, so widths are estimates.
 */
final class Captions {
    /** East, west, north, south and the corners, in order of preference. */
    private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
    /** The memory of a caption, with its box and its entry in the list. */
    private static final long CAPTION_BYTES = 104;
    /** The most room that is made for a caption, in font sizes. A longer one may overflow the picture. */
    private static final double MAX_WIDTH = 40;
    /** Only this many characters are measured, so that a huge text takes no longer. */
    private static final int MEASURED_LETTERS = 256;
    /** The side of a cell, in font sizes. It is less than the gap, or a caption could share a cell with its node. */
    private static final double CELL = 0.25;

    private static final double GAP = 0.3;

    private final Sheet sheet;
    private final Marks marks;
    private final Arena arena;
    private final double fontSize;
    private final List<Caption> placed = new ArrayList<>();

    /** A placed caption. {@code side} is -1, 0 or 1 as the text ends at its node, is centred on it or starts at it. */
    private record Caption(int node, String text, Envelope box, int side) {}

    /** Places the captions. {@code caption} gives the text for a node, or null, and is called once for each. */
    Captions(Sheet sheet, Marks marks, IntFunction<@Nullable String> caption, Arena arena) {
        this.sheet = sheet;
        this.marks = marks;
        this.arena = arena;
        arena.reserve((long) Long.BYTES * marks.nodeCount());
        @Nullable String[] texts = new String[marks.nodeCount()];
        int count = 0;
        for (int node = 0; node < texts.length; node++) {
            arena.job().tick();
            texts[node] = caption.apply(node);
            count += texts[node] == null ? 0 : 1;
        }
        fontSize = sheet.fontSize(count);
        if (count == 0) {
            return;
        }
        try (Arena scratch = arena.job().arena("the captions")) {
            Coverage coverage = new Coverage(sheet, CELL * fontSize, scratch);
            marks.addTo(coverage);
            for (int node : marks.nodesBySizeOfGroup(scratch)) {
                String text = texts[node];
                if (text != null) {
                    place(node, text, coverage);
                }
            }
        }
    }

    /** Returns the size of a node's caption. Those of the top layer stay readable however many others there are. */
    private double fontSize(int node) {
        return marks.layerOfNode(node) == Layer.TOP ? sheet.fontSize(Marks.MOST_ON_TOP) : fontSize;
    }

    private void place(int node, String text, Coverage coverage) {
        Content mayHide = switch (marks.layerOfNode(node)) {
            case PLAIN -> Content.PLAIN_EDGE;
            case HIGHLIGHT -> Content.LONG_EDGE;
            case TOP -> Content.LONG_TOP_EDGE;
        };
        double width = fontSize(node) * width(text);
        Caption best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < SIDES.length && least > 0; i++) {
            Envelope box = box(node, width, SIDES[i]);
            double cost = coverage.costOfHiding(box, mayHide);
            if (cost < least) {
                least = cost;
                best = new Caption(node, text, box, SIDES[i][0]);
            }
        }
        if (best != null) {
            arena.reserve(CAPTION_BYTES);
            coverage.addBox(best.box, Content.FOREGROUND);
            placed.add(best);
        }
    }

    /** Returns the width of a text in font sizes. From the CJK radicals on, letters are about square. */
    static double width(String text) {
        return text.codePoints()
                .limit(MEASURED_LETTERS)
                .mapToDouble(letter -> letter >= 0x2E80 ? 1 : Character.isUpperCase(letter) ? 0.78 : 0.62)
                .sum();
    }

    private Envelope box(int node, double width, int[] side) {
        double height = fontSize(node);
        double gap = marks.clearance(node) / Math.hypot(side[0], side[1]) + GAP * height;
        double x = sheet.x()[node] + side[0] * (gap + width / 2);
        double y = sheet.y()[node] + side[1] * (gap + height / 2);
        return new Envelope(x - width / 2, x + width / 2, y - height / 2, y + height / 2);
    }

    /** Expands a drawing so that it holds the captions. */
    void includeIn(Envelope drawing) {
        for (Caption caption : placed) {
            Envelope limit = new Envelope(sheet.x()[caption.node], sheet.x()[caption.node], 0, 0);
            limit.expandBy(marks.clearance(caption.node) + MAX_WIDTH * fontSize(caption.node), Double.MAX_VALUE);
            drawing.expandToInclude(caption.box.intersection(limit));
        }
    }

    void write(SvgText out) {
        if (placed.isEmpty()) {
            return;
        }
        out.markup("<g").attribute("font-family", Palette.FONT).attribute("font-size", fontSize);
        out.attribute("fill", marks.hasHighlights() ? "#5B636D" : Palette.INK).attribute("stroke-width", fontSize / 4);
        out.markup(" stroke=\"#FFFFFF\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
        for (int i = placed.size() - 1; i >= 0; i--) {
            Caption caption = placed.get(i);
            Envelope box = caption.box;
            double size = fontSize(caption.node);
            out.markup("<text").attribute("x", box.getMinX() + box.getWidth() * (1 - caption.side) / 2);
            out.attribute("y", box.getMaxY() - size / 6);
            if (caption.side < 1) {
                out.attribute("text-anchor", caption.side < 0 ? "end" : "middle");
            }
            if (size != fontSize) {
                out.attribute("font-size", size).attribute("stroke-width", size / 4);
            }
            if (marks.isHighlighted(caption.node)) {
                out.attribute("fill", Palette.INK).attribute("font-weight", "bold");
            }
            out.markup(">").escaped(caption.text).markup("</text>\n");
        }
        out.markup("</g>\n");
    }
}
