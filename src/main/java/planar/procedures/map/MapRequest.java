package planar.procedures.map;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Linework.Edge;
import planar.geometry.sweep.Crossing;
import planar.geometry.sweep.Crossings;
import planar.procedures.call.Config;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** The options of {@code embedding} and {@code faces}, and the map without crossings that they describe. */
record MapRequest(@Nullable MapSource source, OnCrossing onCrossing, int concurrency) {
    private static final String CROSSINGS = "crossings";

    /** What to do about edges that meet. */
    enum OnCrossing {
        FAIL,
        SKIP,
        SPLIT
    }

    static MapRequest forFaces(@Nullable Map<String, Object> given) {
        Config config = new Config(given, List.of(Coordinates.KEY, GeometryOption.KEY, CROSSINGS, Config.CONCURRENCY));
        MapRequest request =
                new MapRequest(MapSource.of(config), config.choice(CROSSINGS, OnCrossing.FAIL), config.concurrency());
        if (request.source == null && config.get(CROSSINGS) != null) {
            throw new PlanarException("`crossings` needs `coordinates`: only edges that have places can meet");
        }
        return request;
    }

    static MapRequest forEmbedding(@Nullable Map<String, Object> given) {
        MapRequest request = forFaces(given);
        if (request.onCrossing == OnCrossing.SPLIT || (request.source != null && request.source.geometry() != null)) {
            throw new PlanarException("An embedding lists each neighbour once, so it takes neither `geometry` nor "
                    + "{crossings: 'split'}. planar.planarity.faces takes both.");
        }
        return request;
    }

    ProcedureCall.Opened open(ProcedureCall call, @Nullable Object graph) {
        return MapSource.open(call, graph, source, Contents.SHAPE);
    }

    /** Null without coordinates. */
    @Nullable
    Linework linework(ProcedureCall.Opened opened, Arena arena) {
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
