package planar.procedures.map;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.geometry.Crossing;
import planar.geometry.Crossings;
import planar.geometry.Places;
import planar.geometry.PlaneMap;
import planar.graph.Graph;
import planar.procedures.call.Config;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** The options of {@code embedding} and {@code faces}, and the map that they describe. */
record MapRequest(@Nullable Coordinates coordinates, OnCrossing onCrossing, int concurrency) {
    static final String CONFIG = "Any of coordinates, crossings, concurrency.";

    private static final String CROSSINGS = "crossings";

    /** What to do about edges that meet. */
    enum OnCrossing {
        FAIL,
        SKIP
    }

    static MapRequest of(@Nullable Map<String, Object> given) {
        Config config = new Config(given, List.of(Coordinates.KEY, CROSSINGS, Config.CONCURRENCY));
        MapRequest request =
                new MapRequest(Coordinates.of(config), config.choice(CROSSINGS, OnCrossing.FAIL), config.concurrency());
        if (request.coordinates == null && config.get(CROSSINGS) != null) {
            throw new PlanarException("`crossings` needs `coordinates`: only edges that have places can meet");
        }
        return request;
    }

    /** Opens a graph for a call that reads these node properties. */
    static ProcedureCall.Opened open(ProcedureCall call, @Nullable Object graph, List<String> keys) {
        Contents contents = Contents.ofNodes(Set.copyOf(keys));
        call.requireKnownProperties(graph, contents);
        return call.open(graph, contents);
    }

    List<String> nodeProperties() {
        return coordinates == null ? List.of() : coordinates.keys();
    }

    /** Null without coordinates. The job pays for it. */
    @Nullable
    PlaneMap map(ProcedureCall.Opened opened, Job job) {
        if (coordinates == null) {
            return null;
        }
        Arena arena = job.arena("the map");
        Places places = coordinates.read(opened, arena);
        Graph graph = opened.target().graph();
        if (onCrossing == OnCrossing.SKIP) {
            return new PlaneMap(PlaneMap.withoutCrossings(graph, places, arena), places, arena);
        }
        Crossing crossing = Crossings.first(graph, places, job);
        if (crossing != null) {
            throw refusal(opened, crossing, crossing.location(places));
        }
        return new PlaneMap(graph, places, arena);
    }

    private static PlanarException refusal(ProcedureCall.Opened opened, Crossing crossing, double[] location) {
        return new PlanarException(("Two edges meet at (%s, %s), so these coordinates give no embedding and no faces."
                        + " One joins %s and %s; the other joins %s and %s. planar.planarity.crossings lists all such"
                        + " pairs, and {crossings: 'skip'} leaves their edges out. planar.planarity.check tells"
                        + " whether any drawing is free of them.")
                .formatted(
                        location[0],
                        location[1],
                        opened.entities().name(crossing.a()),
                        opened.entities().name(crossing.b()),
                        opened.entities().name(crossing.c()),
                        opened.entities().name(crossing.d())));
    }
}
