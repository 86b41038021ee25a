package planar.procedures.map;

import org.jspecify.annotations.Nullable;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Linework.Edge;
import planar.geometry.sweep.Crossing;
import planar.geometry.sweep.Crossings;
import planar.procedures.call.Config;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.identity.Entities;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** The options of {@code embedding} and {@code faces}, which describe a map and how to remove its crossings. */
record MapRequest(@Nullable MapSource source, OnCrossing onCrossing) {
    /** What to do about edges that meet. */
    enum OnCrossing {
        FAIL,
        SKIP,
        SPLIT
    }

    static MapRequest forFaces(Config config) {
        config.requireFor(MapKeys.ON_CROSSING, MapKeys.COORDINATES);
        return new MapRequest(MapSource.of(config), config.get(MapKeys.ON_CROSSING));
    }

    static MapRequest forEmbedding(Config config) {
        MapRequest request = forFaces(config);
        if (request.onCrossing == OnCrossing.SPLIT || config.has(MapKeys.GEOMETRY)) {
            throw new PlanarException("An embedding lists each neighbour once, so it takes neither `geometry` nor "
                    + "{crossings: 'split'}. planar.planarity.faces takes both.");
        }
        return request;
    }

    OpenedGraph open(ProcedureCall call, @Nullable Object graph) {
        return MapSource.open(call, graph, source, Contents.SHAPE);
    }

    /** Returns the map without crossings, or null if no coordinates were given. */
    @Nullable
    Linework linework(OpenedGraph opened, Arena arena) {
        if (source == null) {
            return null;
        }
        Linework map = source.linework(opened, 0, arena);
        if (onCrossing != OnCrossing.FAIL) {
            return onCrossing == OnCrossing.SKIP ? map.withoutCrossings(arena) : map.split(arena);
        }
        Crossing crossing = Crossings.first(map.segments(), map.places(), arena.job());
        if (crossing != null) {
            throw refusal(opened.entities(), map, crossing);
        }
        return map;
    }

    private static PlanarException refusal(Entities entities, Linework map, Crossing crossing) {
        double[] location = crossing.location(map.places());
        Edge one = map.edge(crossing.a(), crossing.b());
        Edge other = map.edge(crossing.c(), crossing.d());
        if (one.id() == other.id()) {
            return new PlanarException(("The course of %s meets itself at (%s, %s), so it gives no faces."
                            + " {crossings: 'split'} makes a corner there, and {crossings: 'skip'} leaves it out.")
                    .formatted(entities.rowName(one.row()), location[0], location[1]));
        }
        return new PlanarException(("Two edges meet at (%s, %s), so these coordinates give no embedding and no faces."
                        + " One joins %s and %s; the other joins %s and %s. planar.planarity.crossings lists all such"
                        + " pairs, {crossings: 'skip'} leaves their edges out, and for faces {crossings: 'split'} makes"
                        + " each a corner. planar.planarity.check tells whether any drawing is free of them.")
                .formatted(
                        location[0],
                        location[1],
                        entities.name(one.start()),
                        entities.name(one.end()),
                        entities.name(other.start()),
                        entities.name(other.end())));
    }
}
