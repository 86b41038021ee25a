package planar.procedures.map;

import java.util.List;
import java.util.Map;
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
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.identity.Entities;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** {@code planar.planarity.*}: the planarity test, embeddings and faces, and the crossings of a map. */
public final class PlanarityProcedures extends Caller {
    private static final String CHECK = "planar.planarity.check";
    private static final String EMBEDDING = "planar.planarity.embedding";
    private static final String FACES = "planar.planarity.faces";
    private static final String CROSSINGS = "planar.planarity.crossings";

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

    /** Two edges that meet or come close. {@code nodes} has the ends of the first, then those of the second. */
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
            @Name(value = "config", defaultValue = "{}", description = MapKeys.CHECK_TEXT) @Nullable
                    Map<String, Object> config) {
        return ProcedureCall.single(this, CHECK, new Config(config, MapKeys.CHECK), call -> {
            OpenedGraph opened = call.open(graph, Contents.SHAPE);
            Planarity planarity = planarity(opened.target(), call);
            return planarity.isPlanar()
                    ? new CheckRow(true, planarity.embedding().faceCount(), null, List.of(), List.of())
                    : obstruction(opened, call);
        });
    }

    private CheckRow obstruction(OpenedGraph opened, ProcedureCall call) {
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
            @Name(value = "config", defaultValue = "{}", description = MapKeys.EMBEDDING_TEXT) @Nullable
                    Map<String, Object> config) {
        // The keys of faces are read too, so that `geometry` is refused with advice.
        Config options = new Config(config, MapKeys.FACES, MapKeys.EMBEDDING);
        MapRequest request = MapRequest.forEmbedding(options);
        return ProcedureCall.stream(this, EMBEDDING, options, call -> {
            OpenedGraph opened = request.open(call, graph);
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
            @Name(value = "config", defaultValue = "{}", description = MapKeys.FACES_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, MapKeys.FACES);
        MapRequest request = MapRequest.forFaces(options);
        return ProcedureCall.stream(this, FACES, options, call -> {
            OpenedGraph opened = request.open(call, graph);
            Arena arena = call.job().arena("the map");
            Linework map = request.linework(opened, arena);
            FaceRows rows = new FaceRows(this, opened, arena);
            return map == null ? rows.of(planarity(opened.target(), call).embedding()) : rows.of(map);
        });
    }

    @Procedure(name = CROSSINGS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each pair of edges that meet anywhere except at a shared end node, or that nearly meet.")
    public Stream<CrossingRow> crossings(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = MapKeys.CROSSINGS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, MapKeys.CROSSINGS);
        MapSource source = MapSource.of(options);
        if (source == null) {
            throw new PlanarException(CROSSINGS + " needs `coordinates`: " + MapKeys.COORDINATES.takes());
        }
        double tolerance = options.get(MapKeys.TOLERANCE);
        return ProcedureCall.stream(this, CROSSINGS, options, call -> {
            OpenedGraph opened = MapSource.open(call, graph, source, Contents.SHAPE);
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

    private static IntFunction<int[]> rotations(MapRequest request, OpenedGraph opened, ProcedureCall call) {
        Arena arena = call.job().arena("the map");
        Linework linework = request.linework(opened, arena);
        if (linework == null) {
            return planarity(opened.target(), call).embedding()::neighbors;
        }
        PlaneMap map = new PlaneMap(linework.segments(), linework.places(), arena);
        return node -> linework.neighbors(node, opened.target().graph(), map, call.job());
    }

    private static Planarity planarity(Target target, ProcedureCall call) {
        return Planarity.of(target.graph(), target.cache(), call.job());
    }
}
