package planar.procedures.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import planar.drawing.GridLayout;
import planar.drawing.Highlights;
import planar.drawing.Subgraph;
import planar.drawing.SvgPicture;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.planarity.Planarity;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** {@code planar.draw.*}: places for the nodes of a planar graph, and a picture of any graph. */
public final class DrawProcedures extends Caller {
    private static final String LAYOUT = "planar.draw.layout";
    private static final String SVG = "planar.draw.svg";
    private static final String CAPTION = "caption";
    private static final String CAPTION_ON = "captionOn";
    private static final String AROUND = "around";
    private static final List<String> SVG_KEYS =
            List.of(Coordinates.KEY, HighlightOption.KEY, CAPTION, CAPTION_ON, AROUND, Config.CONCURRENCY);
    private static final String SVG_CONFIG = "Any of coordinates, highlight, caption, captionOn, around, concurrency.";

    /** A node's place on the grid. */
    public record LayoutRow(@Nullable Node node, long x, long y) {}

    /** The text of an SVG file. */
    public record SvgRow(String svg) {}

    public DrawProcedures() {}

    @Procedure(name = LAYOUT, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Gives each node of a planar graph an integer place, so that straight edges do not cross.")
    public Stream<LayoutRow> layout(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = "May set concurrency.") @Nullable
                    Map<String, Object> config) {
        int concurrency = new Config(config, List.of(Config.CONCURRENCY)).concurrency();
        return ProcedureCall.stream(this, LAYOUT, concurrency, Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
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
            @Name(value = "config", defaultValue = "{}", description = SVG_CONFIG) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, SVG_KEYS);
        Coordinates coordinates = Coordinates.of(options);
        String caption = caption(options);
        SvgPicture.Captioned captioned = options.choice(CAPTION_ON, SvgPicture.Captioned.ALL);
        int steps = options.count(AROUND, 0, 0);
        requireFor(options, AROUND, HighlightOption.KEY);
        requireFor(options, CAPTION_ON, CAPTION);
        List<String> keys = new ArrayList<>(coordinates == null ? List.of() : coordinates.keys());
        if (caption != null) {
            keys.add(caption);
        }
        return ProcedureCall.single(this, SVG, options.concurrency(), call -> {
            ProcedureCall.Opened opened = MapRequest.open(call, graph, keys);
            IntFunction<@Nullable Object> captions =
                    caption == null ? node -> null : opened.projection().nodeValues(caption, "`caption` names");
            Arena arena = call.job().arena("the picture");
            Graph whole = opened.target().graph();
            Highlights highlights = HighlightOption.read(options.get(HighlightOption.KEY), opened, arena);
            Subgraph part = options.get(AROUND) == null
                    ? Subgraph.whole(whole, arena)
                    : Subgraph.around(whole, highlights, steps, arena);
            SvgPicture.requireDrawable(part.graph());
            int[] nodes = part.nodes();
            Places places =
                    coordinates == null ? null : coordinates.readPart(opened, part.graph(), i -> nodes[i], arena);
            return new SvgRow(new SvgPicture(part, places, highlights, arena)
                    .svg(i -> Objects.toString(captions.apply(nodes[i]), null), captioned));
        });
    }

    private static @Nullable String caption(Config options) {
        Object value = options.get(CAPTION);
        if (value != null && !(value instanceof String)) {
            throw Config.wrong(CAPTION, "the name of a node property", value);
        }
        return (String) value;
    }

    private static void requireFor(Config options, String key, String needed) {
        if (options.get(key) != null && options.get(needed) == null) {
            throw new PlanarException("`%s` needs `%s`".formatted(key, needed));
        }
    }
}
