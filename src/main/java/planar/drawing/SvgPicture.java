package planar.drawing;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * A graph as SVG: a line for each edge, a circle for each node, and captions. It has no script, no style sheet and no
 * ids, so it can stand inside a web page beside others.
 */
public final class SvgPicture {
    /** Nodes and edges together. That is some 60 MB of text, and about all that viewers will open. */
    public static final int MAX_MARKS = 1_000_000;

    /** Among more edges than this, lines are hairlines and a caption has no free side anyway. */
    private static final int MAX_AVOIDED_EDGES = 10_000;

    /** The palette of Okabe and Ito, whose colours stay apart in each common kind of colour blindness. */
    private static final String[] COLOURS = {
        "#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#F0E442"
    };

    /** Which nodes have their caption written. */
    public enum Captioned {
        ALL,
        HIGHLIGHT
    }

    private final Graph graph;
    private final Sheet sheet;
    private final Highlights.Groups groups;
    private final double highlightRadius;
    private final double highlightStroke;
    private final boolean hasHighlights;
    private final SvgText out;
    private final Arena arena;

    /**
     * @param places those of the part's nodes, or null to have them laid out
     * @param arena pays for the text too
     */
    public SvgPicture(Subgraph part, @Nullable Places places, Highlights highlights, Arena arena) {
        this.arena = arena;
        graph = part.graph();
        arena.job().progress().begin("drawing", 0);
        sheet = Sheet.of(graph, places == null ? Arrangement.of(graph, arena) : places, arena);
        groups = highlights.on(part, arena);
        int nodes = highlighted(groups.ofNode());
        int edges = highlighted(groups.ofDart());
        highlightRadius = sheet.highlightRadius(nodes);
        highlightStroke = sheet.highlightStroke(edges);
        hasHighlights = nodes + edges > 0;
        out = new SvgText(decimals(graph.nodeCount(), places == null), arena);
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

    private static int highlighted(int[] groups) {
        return (int)
                Arrays.stream(groups).filter(group -> group != Highlights.PLAIN).count();
    }

    /** The gaps in a grid layout shrink with the square of the nodes, and rounding must not close them. */
    private static int decimals(int nodeCount, boolean laidOut) {
        double digits = Math.log10(Math.max(1, nodeCount));
        return Math.max(2, laidOut ? Math.min(12, (int) (2.5 * digits)) : (int) digits - 1);
    }

    /** {@code caption} gives the text for a node of the part, or null. */
    public String svg(IntFunction<@Nullable String> caption, Captioned captioned) {
        Captions captions =
                placeCaptions(node -> captioned == Captioned.ALL || isHighlighted(node) ? caption.apply(node) : null);
        open(captions);
        out.markup("<g").attribute("stroke", hasHighlights ? "#B6BCC3" : "#7D858F");
        out.attribute("stroke-width", sheet.stroke()).markup(" stroke-linecap=\"round\">\n");
        lines(false);
        out.markup("</g>\n<g")
                .attribute("fill", hasHighlights ? "#9AA1A9" : "#3D4650")
                .markup(">\n");
        circles(false);
        out.markup("</g>\n<g").attribute("stroke-width", highlightStroke).markup(" stroke-linecap=\"round\">\n");
        lines(true);
        out.markup("</g>\n<g").attribute("stroke-width", highlightRadius / 2).markup(">\n");
        circles(true);
        out.markup("</g>\n");
        write(captions);
        return out.markup("</svg>\n").finish();
    }

    private boolean isHighlighted(int node) {
        return groups.ofNode()[node] != Highlights.PLAIN;
    }

    private double radius(int node) {
        return isHighlighted(node) ? highlightRadius : sheet.radius();
    }

    /** Highlighted nodes have the first choice. */
    private Captions placeCaptions(IntFunction<@Nullable String> caption) {
        int count = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            arena.job().check(node);
            count += caption.apply(node) == null ? 0 : 1;
        }
        Captions captions = new Captions(sheet, sheet.fontSize(count), arena);
        for (int node = 0; node < graph.nodeCount() && count > 0; node++) {
            arena.job().check(node);
            captions.avoid(node, radius(node));
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (node < graph.target(dart) && graph.edgeCount() <= MAX_AVOIDED_EDGES) {
                    captions.avoidEdge(node, graph.target(dart), groups.ofDart()[dart] != Highlights.PLAIN);
                }
            }
        }
        for (boolean highlighted : new boolean[] {true, false}) {
            for (int node = 0; node < graph.nodeCount(); node++) {
                arena.job().check(node);
                String text = isHighlighted(node) == highlighted ? caption.apply(node) : null;
                if (text != null) {
                    captions.add(node, radius(node), text);
                }
            }
        }
        return captions;
    }

    private void open(Captions captions) {
        Box nodes = Box.around(sheet.x(), sheet.y());
        Envelope all = new Envelope(0, nodes.width(), 0, nodes.height());
        all.expandBy(highlightRadius);
        captions.placed().forEach(caption -> all.expandToInclude(caption.box()));
        all.expandBy(16);
        double left = Math.floor(all.getMinX());
        double top = Math.floor(all.getMinY());
        double width = Math.ceil(all.getMaxX()) - left;
        double height = Math.ceil(all.getMaxY()) - top;
        out.markup("<svg xmlns=\"http://www.w3.org/2000/svg\"").attribute("width", width);
        out.attribute("height", height).markup(" viewBox=\"").number(left).markup(" ");
        out.number(top).markup(" ").number(width).markup(" ").number(height).markup("\">\n");
        out.markup("<rect").attribute("x", left).attribute("y", top);
        out.attribute("width", width).attribute("height", height).markup(" fill=\"#FFFFFF\"/>\n");
    }

    private void lines(boolean highlighted) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                int other = graph.target(dart);
                int group = groups.ofDart()[dart];
                if (node > other || (group != Highlights.PLAIN) != highlighted) {
                    continue;
                }
                out.markup("<line").attribute("x1", sheet.x()[node]).attribute("y1", sheet.y()[node]);
                out.attribute("x2", sheet.x()[other]).attribute("y2", sheet.y()[other]);
                if (highlighted) {
                    out.attribute("class", "highlight").attribute("stroke", colour(group));
                    if (isBroken(group)) {
                        out.attribute("stroke-dasharray", 2 * highlightStroke);
                    }
                }
                out.markup("/>\n");
            }
        }
    }

    private void circles(boolean highlighted) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isHighlighted(node) != highlighted) {
                continue;
            }
            out.markup("<circle").attribute("cx", sheet.x()[node]).attribute("cy", sheet.y()[node]);
            out.attribute("r", radius(node));
            int group = groups.ofNode()[node];
            if (highlighted) {
                out.attribute("class", "highlight").attribute("fill", isBroken(group) ? "#FFFFFF" : colour(group));
                if (isBroken(group)) {
                    out.attribute("stroke", colour(group));
                }
            }
            out.markup("/>\n");
        }
    }

    private static String colour(int group) {
        return COLOURS[group % COLOURS.length];
    }

    /** When the colours come round again, lines are dashed and circles hollow. */
    private static boolean isBroken(int group) {
        return group / COLOURS.length % 2 == 1;
    }

    private void write(Captions captions) {
        if (captions.placed().isEmpty()) {
            return;
        }
        double size = captions.fontSize();
        out.markup("<g font-family=\"Helvetica, Arial, sans-serif\"").attribute("font-size", size);
        out.attribute("fill", hasHighlights ? "#5B636D" : "#1B1F24").attribute("stroke-width", size / 4);
        out.markup(" stroke=\"#FFFFFF\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
        for (int i = captions.placed().size() - 1; i >= 0; i--) {
            Captions.Caption caption = captions.placed().get(i);
            Envelope box = caption.box();
            out.markup("<text").attribute("x", box.getMinX() + box.getWidth() * (1 - caption.side()) / 2);
            out.attribute("y", box.getMaxY() - size / 6);
            if (caption.side() < 1) {
                out.attribute("text-anchor", caption.side() < 0 ? "end" : "middle");
            }
            if (isHighlighted(caption.node())) {
                out.markup(" fill=\"#1B1F24\" font-weight=\"bold\"");
            }
            out.markup(">").escaped(caption.text()).markup("</text>\n");
        }
        out.markup("</g>\n");
    }
}
