package planar.procedures.map;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.geometry.faces.PlaneMap;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Meetings;
import planar.match.Target;
import planar.planarity.Obstruction;
import planar.planarity.Planarity;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** {@code planar.planarity.*}: a drawing without crossings or the reason that there is none, and the same for a map. */
public final class PlanarityProcedures extends Caller {
    private static final String CHECK = "planar.planarity.check";
    private static final String EMBEDDING = "planar.planarity.embedding";
    private static final String FACES = "planar.planarity.faces";
    private static final String CROSSINGS = "planar.planarity.crossings";
    private static final String CONFIG = "May set concurrency.";
    private static final String CROSSINGS_CONFIG =
            "Must set coordinates, and may set geometry, tolerance, concurrency.";
    private static final String EMBEDDING_CONFIG = "Any of coordinates, crossings, concurrency.";
    private static final String FACES_CONFIG = "Any of coordinates, geometry, crossings, concurrency.";
    private static final String TOLERANCE = "tolerance";

    /** The number of faces of a planar graph, or a subdivision of K5 or K3,3 in any other. */
    public record CheckRow(
            boolean isPlanar,
            @Nullable Long faceCount,
            @Nullable String obstruction,
            List<Node> nodes,
            List<@Nullable Relationship> relationships) {}

    /** A node's neighbours in the order in which they surround it. */
    public record EmbeddingRow(@Nullable Node node, List<Node> neighbors) {}

    /** The walk around one face of one component. Without coordinates, area, isOuter and wkt are null. */
    public record FaceRow(
            long componentId,
            long faceId,
            List<Node> nodes,
            List<@Nullable Relationship> relationships,
            @Nullable Double area,
            @Nullable Boolean isOuter,
            @Nullable String wkt,
            List<Long> neighbors) {}

    /** Two edges that meet or come close, with their ends in the same order. */
    public record CrossingRow(
            List<Node> nodes,
            List<@Nullable Relationship> relationships,
            @Nullable Point location,
            double distance) {}

    public PlanarityProcedures() {}

    @Procedure(name = CHECK, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Tells whether a graph can be drawn without crossings, and if not, shows a K5 or K3,3 in it.")
    public Stream<CheckRow> check(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) @Nullable Map<String, Object> config) {
        return ProcedureCall.single(this, CHECK, concurrency(config), call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            Planarity planarity = planarity(opened.target(), call);
            return planarity.isPlanar()
                    ? new CheckRow(true, planarity.embedding().faceCount(), null, List.of(), List.of())
                    : obstruction(opened, call);
        });
    }

    private CheckRow obstruction(ProcedureCall.Opened opened, ProcedureCall call) {
        if (!yields("obstruction") && !yields("nodes") && !yields("relationships")) {
            return new CheckRow(false, null, null, List.of(), List.of());
        }
        Obstruction found =
                Planarity.obstruction(opened.target().graph(), opened.target().cache(), call.job());
        return new CheckRow(
                false,
                null,
                found.kind(),
                yields("nodes") ? opened.entities().nodes(found.nodes()) : List.of(),
                yields("relationships") ? opened.entities().relationships(found.edges()) : List.of());
    }

    @Procedure(name = EMBEDDING, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each node with its neighbours in cyclic order, in one planar drawing or by its coordinates.")
    public Stream<EmbeddingRow> embedding(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = EMBEDDING_CONFIG) @Nullable
                    Map<String, Object> config) {
        MapRequest request = MapRequest.forEmbedding(config);
        return ProcedureCall.stream(this, EMBEDDING, request.concurrency(), Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = request.open(call, graph);
            IntFunction<int[]> rotations = rotations(request, opened, call);
            Entities entities = opened.entities();
            boolean withNode = yields("node");
            boolean withNeighbors = yields("neighbors");
            return opened.rows(
                    IntStream.range(0, opened.target().graph().nodeCount()).iterator(),
                    node -> new EmbeddingRow(
                            withNode ? entities.node(node) : null,
                            withNeighbors ? entities.nodes(rotations.apply(node)) : List.of()));
        });
    }

    @Procedure(name = FACES, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the walk around each face, in one planar drawing or in the map that coordinates give.")
    public Stream<FaceRow> faces(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = FACES_CONFIG) @Nullable
                    Map<String, Object> config) {
        MapRequest request = MapRequest.forFaces(config);
        return ProcedureCall.stream(this, FACES, request.concurrency(), Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = request.open(call, graph);
            Arena arena = call.job().arena("the map");
            Linework map = request.linework(opened, arena);
            FaceRows rows = new FaceRows(this, opened, arena);
            return map == null ? rows.of(planarity(opened.target(), call).embedding()) : rows.of(map);
        });
    }

    @Procedure(name = CROSSINGS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each pair of edges that meet anywhere but at a node that both end at, or that nearly meet.")
    public Stream<CrossingRow> crossings(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = CROSSINGS_CONFIG) @Nullable
                    Map<String, Object> config) {
        Config options =
                new Config(config, List.of(Coordinates.KEY, GeometryOption.KEY, TOLERANCE, Config.CONCURRENCY));
        MapSource source = MapSource.of(options);
        if (source == null) {
            throw new PlanarException(CROSSINGS + " needs `coordinates`: " + Coordinates.TAKES);
        }
        double tolerance = tolerance(options);
        return ProcedureCall.stream(this, CROSSINGS, options.concurrency(), Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = MapSource.open(call, graph, source, Contents.SHAPE);
            Linework map = source.linework(opened, tolerance, call.job().arena("the map"));
            boolean withNodes = yields("nodes");
            boolean withRelationships = yields("relationships");
            boolean withLocation = yields("location");
            return opened.rows(new Meetings(map, tolerance, call.job()), meeting -> {
                Linework.Edge one = meeting.one();
                Linework.Edge other = meeting.other();
                int[] ends = {one.start(), one.end(), other.start(), other.end()};
                int[] rows = {one.row(), other.row()};
                return new CrossingRow(
                        withNodes ? opened.entities().nodes(ends) : List.of(),
                        withRelationships ? opened.entities().relationships(ends, rows) : List.of(),
                        withLocation
                                ? Coordinates.point(
                                        map.places(), meeting.location().get())
                                : null,
                        meeting.distance());
            });
        });
    }

    private static double tolerance(Config options) {
        Object value = Objects.requireNonNullElse(options.get(TOLERANCE), 0);
        if (value instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw Config.wrong(TOLERANCE, "a finite number of at least 0", value);
    }

    private static IntFunction<int[]> rotations(MapRequest request, ProcedureCall.Opened opened, ProcedureCall call) {
        Arena arena = call.job().arena("the map");
        Linework linework = request.linework(opened, arena);
        if (linework == null) {
            return planarity(opened.target(), call).embedding()::neighbors;
        }
        PlaneMap map = new PlaneMap(linework.segments(), linework.places(), arena);
        return node -> linework.neighbors(node, opened.target().graph(), map, call.job());
    }

    private static int concurrency(@Nullable Map<String, Object> config) {
        return new Config(config, List.of(Config.CONCURRENCY)).concurrency();
    }

    private static Planarity planarity(Target target, ProcedureCall call) {
        return Planarity.of(target.graph(), target.cache(), call.job());
    }
}
