package planar.procedures.map;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.geometry.faces.FaceNeighbors;
import planar.geometry.faces.MapFace;
import planar.geometry.faces.PlaneMap;
import planar.geometry.faces.Polygons;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Linework.Boundary;
import planar.planarity.Embedding;
import planar.planarity.Face;
import planar.procedures.call.Caller;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.procedures.map.PlanarityProcedures.FaceRow;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** Turns faces into rows, with only the columns that the query yields. */
final class FaceRows {
    /** The memory for one boxed face id, in our list and in Neo4j's copy. */
    private static final long NEIGHBOR_BYTES = 56;

    private final OpenedGraph opened;
    private final Arena arena;
    private final boolean withNodes;
    private final boolean withRelationships;
    private final boolean withArea;
    private final boolean withWkt;
    private final boolean withNeighbors;
    /** Holds the memory for the {@code neighbors} of the latest row. */
    private final Arena lastRow;

    FaceRows(Caller caller, OpenedGraph opened, Arena arena) {
        this.opened = opened;
        this.arena = arena;
        withNodes = caller.yields("nodes");
        withRelationships = caller.yields("relationships");
        withArea = caller.yields("area");
        withWkt = caller.yields("wkt");
        withNeighbors = caller.yields("neighbors");
        lastRow = arena.job().arena("a result row");
    }

    ProcedureCall.RowSource<FaceRow> of(Embedding embedding) {
        Function<Face, List<Long>> neighbors = neighbors(embedding);
        return opened.rows(
                embedding.faces(arena.job()), face -> row(face, Boundary::along, null, null, neighbors.apply(face)));
    }

    ProcedureCall.RowSource<FaceRow> of(Linework linework) {
        PlaneMap map = new PlaneMap(linework.segments(), linework.places(), arena);
        Polygons polygons = withWkt ? map.polygons(arena) : null;
        Function<Face, List<Long>> neighbors = neighbors(map.embedding());
        return opened.rows(map.faces(arena.job()), face -> {
            if (withArea && !face.hasArea()) {
                throw areaOutOfRange(linework, face.walk().nodes());
            }
            String wkt = polygons == null || face.isOuter()
                    ? null
                    : polygons.of(face.walk().nodes());
            return row(face.walk(), linework::boundary, face, wkt, neighbors.apply(face.walk()));
        });
    }

    private Function<Face, List<Long>> neighbors(Embedding embedding) {
        if (!withNeighbors) {
            return face -> List.of();
        }
        FaceNeighbors neighbors = new FaceNeighbors(embedding, arena);
        return face -> {
            lastRow.close();
            int[] ids = neighbors.of(face, lastRow);
            lastRow.reserve(NEIGHBOR_BYTES * ids.length);
            return Arrays.stream(ids).asLongStream().boxed().toList();
        };
    }

    private PlanarException areaOutOfRange(Linework linework, int[] walk) {
        return new PlanarException(
                ("With these `coordinates` a face beside %s, at (%s, %s), has an area that is too large or"
                                + " too small for a float. Scale the coordinates, or do not yield `area`.")
                        .formatted(
                                opened.entities()
                                        .name(linework.edge(walk[0], walk[1]).start()),
                                linework.places().x()[walk[0]],
                                linework.places().y()[walk[0]]));
    }

    private FaceRow row(
            Face face,
            BiFunction<int[], Arena, Boundary> tracer,
            @Nullable MapFace onMap,
            @Nullable String wkt,
            List<Long> neighbors) {
        List<Node> nodes = List.of();
        List<@Nullable Relationship> relationships = List.of();
        if (withNodes || withRelationships) {
            try (Arena scratch = arena.job().arena("a result row")) {
                Boundary boundary = tracer.apply(face.nodes(), scratch);
                nodes = withNodes ? opened.entities().nodes(boundary.nodes()) : nodes;
                relationships = withRelationships
                        ? opened.entities().relationships(boundary.ends(), boundary.rows())
                        : relationships;
            }
        }
        return new FaceRow(
                face.componentId(),
                face.faceId(),
                nodes,
                relationships,
                onMap == null ? null : onMap.area(),
                onMap == null ? null : onMap.isOuter(),
                wkt,
                neighbors);
    }
}
