package planar.procedures.map;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.geometry.MapFace;
import planar.geometry.PlaneMap;
import planar.geometry.Polygons;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Linework.Boundary;
import planar.planarity.Embedding;
import planar.planarity.Face;
import planar.procedures.call.Caller;
import planar.procedures.call.ProcedureCall;
import planar.procedures.map.PlanarityProcedures.FaceRow;
import planar.runtime.Arena;

/** Turns faces into rows, with only the columns that the query yields. */
final class FaceRows {
    private final ProcedureCall.Opened opened;
    private final Arena arena;
    private final boolean withNodes;
    private final boolean withRelationships;
    private final boolean withWkt;

    FaceRows(Caller caller, ProcedureCall.Opened opened, Arena arena) {
        this.opened = opened;
        this.arena = arena;
        withNodes = caller.yields("nodes");
        withRelationships = caller.yields("relationships");
        withWkt = caller.yields("wkt");
    }

    ProcedureCall.Source<FaceRow> of(Embedding embedding) {
        return opened.rows(embedding.faces(arena.job()), face -> row(face, Boundary::along, null, null));
    }

    ProcedureCall.Source<FaceRow> of(Linework linework) {
        PlaneMap map = new PlaneMap(linework.segments(), linework.places(), arena);
        Polygons polygons = withWkt ? map.polygons(arena) : null;
        return opened.rows(map.faces(arena.job()), face -> {
            String wkt = polygons == null || face.isOuter()
                    ? null
                    : polygons.of(face.walk().nodes());
            return row(face.walk(), linework::boundary, face, wkt);
        });
    }

    private FaceRow row(
            Face face, BiFunction<int[], Arena, Boundary> tracer, @Nullable MapFace onMap, @Nullable String wkt) {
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
                wkt);
    }
}
