package planar.procedures.map;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.drawing.Headings;
import planar.drawing.Highlights;
import planar.drawing.SvgPicture;
import planar.drawing.layout.GridLayout;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.planarity.Planarity;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** {@code planar.draw.*}: a grid layout of a planar graph, and an SVG picture of any graph. */
public final class DrawProcedures extends Caller {
    private static final String LAYOUT = "planar.draw.layout";
    private static final String SVG = "planar.draw.svg";

    /** A node's position on the grid. */
    public record LayoutRow(@Nullable Node node, long x, long y) {}

    /** The text of an SVG file. */
    public record SvgRow(String svg) {}

    public DrawProcedures() {}

    @Procedure(name = LAYOUT, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Gives each node of a planar graph integer coordinates, so that straight edges do not cross.")
    public Stream<LayoutRow> layout(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = MapKeys.LAYOUT_TEXT) @Nullable
                    Map<String, Object> config) {
        return ProcedureCall.stream(this, LAYOUT, new Config(config, MapKeys.LAYOUT), call -> {
            OpenedGraph opened = call.open(graph, Contents.SHAPE);
            Planarity planarity =
                    Planarity.of(opened.target().graph(), opened.target().cache(), call.job());
            if (!planarity.isPlanar()) {
                throw new PlanarException("The graph is not planar, so every layout has crossings;"
                        + " planar.planarity.check shows the obstruction, and planar.draw.svg draws any graph");
            }
            call.job().progress().begin("laying out", 0);
            GridLayout layout = GridLayout.of(planarity.embedding(), call.job().arena("the layout"));
            boolean withNode = yields("node");
            return opened.rows(
                    IntStream.range(0, layout.x().length).iterator(),
                    node -> new LayoutRow(
                            withNode ? opened.entities().node(node) : null, layout.x()[node], layout.y()[node]));
        });
    }

    @Procedure(name = SVG, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Draws a graph as SVG, with chosen nodes, relationships and paths in colour.")
    public Stream<SvgRow> svg(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = MapKeys.SVG_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, MapKeys.SVG);
        MapSource source = MapSource.of(options);
        String caption = options.given(MapKeys.CAPTION);
        SvgPicture.Captioned captioned = options.get(MapKeys.CAPTION_ON);
        Headings headings = new Headings(options.given(MapKeys.TITLE), options.get(MapKeys.LEGEND, List.of()));
        Integer steps = options.given(MapKeys.AROUND);
        options.requireFor(MapKeys.AROUND, MapKeys.HIGHLIGHT);
        options.requireFor(MapKeys.LEGEND, MapKeys.HIGHLIGHT);
        options.requireFor(MapKeys.CAPTION_ON, MapKeys.CAPTION);
        if (source != null && options.has(MapKeys.STYLE)) {
            throw new PlanarException("`layout` places the nodes, and so does `coordinates`. Leave one of them out.");
        }
        HighlightOption.Marking marking = source == null || source.geometry() == null
                ? HighlightOption.Marking.EDGE
                : HighlightOption.Marking.COURSE;
        Contents captions = caption == null ? Contents.SHAPE : Contents.ofNodes(Set.of(caption));
        return ProcedureCall.single(this, SVG, options, call -> {
            OpenedGraph opened = MapSource.open(call, graph, source, captions);
            IntFunction<@Nullable Object> values =
                    caption == null ? node -> null : opened.projection().nodeValues(caption, "`caption` names");
            Arena arena = call.job().arena("the picture");
            Graph whole = opened.target().graph();
            Highlights highlights = HighlightOption.read(options.given(MapKeys.HIGHLIGHT), opened, marking, arena);
            requireNameForEach(headings.legend(), highlights);
            Subgraph part = steps == null
                    ? Subgraph.whole(whole, arena)
                    : Subgraph.around(whole, highlights.touchedNodes(arena), steps, arena);
            SvgPicture.requireDrawable(part.graph());
            SvgPicture picture = source == null
                    ? SvgPicture.laidOut(part, options.get(MapKeys.STYLE), highlights, arena)
                    : SvgPicture.ofMap(part, source.courses(opened, part, arena), highlights, arena);
            return new SvgRow(
                    picture.svg(i -> CaptionTexts.of(values.apply(part.nodes()[i]), arena), captioned, headings));
        });
    }

    /**
     * Requires one legend name for each highlighted list, since otherwise a name could get the wrong colour. An empty
     * highlight counts as one list.
     */
    private static void requireNameForEach(List<@Nullable String> legend, Highlights highlights) {
        if (!legend.isEmpty() && legend.size() != Math.max(1, highlights.groupCount())) {
            throw new PlanarException(("`legend` has %d names, but `highlight` has %d lists. Give a name for each, or "
                            + "null to leave one out. A null in place of a list does not count.")
                    .formatted(legend.size(), highlights.groupCount()));
        }
    }
}
