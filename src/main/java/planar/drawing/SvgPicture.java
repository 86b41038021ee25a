package planar.drawing;

import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import planar.drawing.layout.Arrangement;
import planar.geometry.Box;
import planar.geometry.linework.Courses;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * A graph as SVG: its {@link Marks}, captions and {@link Headings}. It has no script, no style sheet and no
 * ids, so it can stand inside a web page beside others.
 */
public final class SvgPicture {
    /** The limit on nodes and edges together. That is some 60 MB of text, and about all that viewers will open. */
    public static final int MAX_MARKS = 1_000_000;

    /** A longer text might not fit into a string. */
    private static final int MAX_LETTERS = 1_000_000_000;

    /** Which nodes have their caption written. */
    public enum Captioned {
        ALL,
        HIGHLIGHT
    }

    private final Sheet sheet;
    private final Marks marks;
    private final SvgText out;
    private final Arena arena;

    private SvgPicture(Subgraph part, Courses courses, int decimals, Highlights highlights, Arena arena) {
        this.arena = arena;
        arena.job().progress().begin("drawing", 0);
        courses.dropRepeatedPoints(arena.job());
        sheet = Sheet.of(part.graph(), courses.places(), arena);
        marks = new Marks(part, courses, sheet, highlights, arena);
        out = new SvgText(Math.max(2, decimals), arena);
    }

    /** Draws a map from the courses among the part's nodes. The text too is reserved in {@code arena}. */
    public static SvgPicture ofMap(Subgraph part, Courses courses, Highlights highlights, Arena arena) {
        return new SvgPicture(part, courses, (int) digits(part) - 1, highlights, arena);
    }

    /** Draws a graph that has no coordinates, after computing a layout. */
    public static SvgPicture laidOut(Subgraph part, Arrangement.Style style, Highlights highlights, Arena arena) {
        arena.job().progress().begin("laying out", 0);
        Courses courses = Courses.straight(part.graph(), Arrangement.of(part.graph(), style, arena), arena);
        // The gaps in a grid layout shrink with the square of the nodes, and rounding must not close them.
        return new SvgPicture(part, courses, Math.min(12, (int) (2.5 * digits(part))), highlights, arena);
    }

    private static double digits(Subgraph part) {
        return Math.log10(Math.max(1, part.nodes().length));
    }

    public static void requireDrawable(Graph graph) {
        if ((long) graph.nodeCount() + graph.edgeCount() > MAX_MARKS) {
            throw new PlanarException(String.format(
                    Locale.ROOT,
                    "Too large to draw: the picture would have %,d nodes and %,d edges, and the limit is %,d of both"
                            + " together. Project a part of the graph, or draw only `around` a `highlight`.",
                    graph.nodeCount(),
                    graph.edgeCount(),
                    MAX_MARKS));
        }
    }

    /** Throws if a text of this many characters is too long for a picture. */
    public static void requireWritable(long letters) {
        if (letters > MAX_LETTERS) {
            throw new PlanarException(String.format(
                    Locale.ROOT, "Too large to draw: the picture's text would have over %,d characters.", MAX_LETTERS));
        }
    }

    /** Returns the SVG text. {@code caption} gives the text for a node of the part, or null. */
    public String svg(IntFunction<@Nullable String> caption, Captioned captioned, Headings headings) {
        Captions captions = new Captions(
                sheet,
                marks,
                node -> captioned == Captioned.ALL || marks.isHighlighted(node) ? caption.apply(node) : null,
                arena);
        Box places = Box.around(sheet.x(), sheet.y());
        Envelope drawing = new Envelope(0, places.width(), 0, places.height());
        drawing.expandBy(marks.reach());
        captions.includeIn(drawing);
        open(headings.around(drawing, arena.job()));
        marks.write(out);
        captions.write(out);
        headings.write(drawing, out);
        return out.markup("</svg>\n").finish();
    }

    private void open(Envelope all) {
        all.expandBy(16);
        double left = Math.floor(all.getMinX());
        double top = Math.floor(all.getMinY());
        double width = Math.ceil(all.getMaxX()) - left;
        double height = Math.ceil(all.getMaxY()) - top;
        out.markup("<svg xmlns=\"http://www.w3.org/2000/svg\"").attribute("width", width);
        out.attribute("height", height).markup(" viewBox=\"").number(left).markup(" ");
        out.number(top).markup(" ").number(width).markup(" ").number(height).markup("\">\n");
        out.markup("<rect").attribute("x", left).attribute("y", top);
        out.attribute("width", width)
                .attribute("height", height)
                .attribute("fill", Palette.PAPER)
                .markup("/>\n");
    }
}
