package planar.procedures.map;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planar.geometry.Longitudes;
import planar.geometry.Places;
import planar.geometry.linework.Courses;
import planar.geometry.linework.Linework;
import planar.geometry.near.Gaps;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.procedures.call.Config;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** The keys {@code coordinates} and {@code geometry}, from which the linework of a map or a picture is built. */
record MapSource(Coordinates coordinates, @Nullable GeometryOption geometry) {
    /** Reads the keys, or returns null if {@code coordinates} is not given. */
    static @Nullable MapSource of(Config config) {
        config.requireFor(MapKeys.GEOMETRY, MapKeys.COORDINATES);
        Coordinates coordinates = config.given(MapKeys.COORDINATES);
        String geometry = config.given(MapKeys.GEOMETRY);
        return coordinates == null
                ? null
                : new MapSource(coordinates, geometry == null ? null : new GeometryOption(geometry));
    }

    /** Opens a graph with the properties that {@code source} needs, if there is one, and those in {@code more}. */
    static OpenedGraph open(ProcedureCall call, @Nullable Object graph, @Nullable MapSource source, Contents more) {
        Contents contents = source == null ? more : source.contents().and(more);
        call.requireKnownProperties(graph, contents);
        return call.open(graph, contents);
    }

    private Contents contents() {
        return new Contents(
                false, Set.copyOf(coordinates.keys()), geometry == null ? Set.of() : Set.of(geometry.key()));
    }

    /**
     * Builds the linework of the whole graph. Longitudes are unwrapped only if an edge crosses the 180th meridian, or
     * the tolerance may reach across it.
     */
    Linework linework(OpenedGraph opened, double tolerance, Arena arena) {
        Graph graph = opened.target().graph();
        Subgraph whole = Subgraph.whole(graph, arena);
        Places places = coordinates.read(opened, whole.nodes(), arena);
        Linework map;
        if (geometry == null) {
            flatten(places, scratch -> graph, tolerance, arena.job());
            map = Linework.of(graph, places, arena);
        } else {
            Courses courses = geometry.read(opened, whole, places, coordinates.arePoints(), arena);
            flatten(courses.places(), courses::joins, tolerance, arena.job());
            map = Linework.of(courses, arena);
        }
        if (tolerance > 0) {
            requireMeasurable(map, opened);
        }
        return map;
    }

    private static void requireMeasurable(Linework map, OpenedGraph opened) {
        Graph segments = map.segments();
        for (int vertex = 0; vertex < segments.nodeCount(); vertex++) {
            double x = map.places().x()[vertex];
            double y = map.places().y()[vertex];
            if (Math.max(Math.abs(x), Math.abs(y)) > Gaps.FARTHEST && segments.degree(vertex) > 0) {
                Linework.Edge edge = map.edge(vertex, segments.target(segments.start(vertex)));
                throw new PlanarException(
                        ("`tolerance` measures among `coordinates` of up to %s, but an edge of %s reaches"
                                        + " (%s, %s). Scale the coordinates.")
                                .formatted(Gaps.FARTHEST, opened.entities().name(edge.start()), x, y));
            }
        }
    }

    private static void flatten(Places places, Function<Arena, Graph> joins, double tolerance, Job job) {
        if (!places.geographic() || !Longitudes.mayStraddle(places.x())) {
            return;
        }
        try (Arena scratch = job.arena("the map")) {
            Graph graph = joins.apply(scratch);
            int end = Longitudes.straddlingEnd(graph, places.x());
            boolean wanted = end >= 0 || (tolerance > 0 && Longitudes.areOnBothSides(places.x()));
            if (wanted && !Longitudes.unwrap(graph, places.x(), job) && end >= 0) {
                throw new PlanarException(
                        ("With these `coordinates` the graph goes all round the globe, so it is no flat map: an"
                                        + " edge crosses the 180th meridian from (%s, %s). Project a part of it.")
                                .formatted(places.x()[end], places.y()[end]));
            }
        }
    }

    /** Builds the courses of a subgraph for drawing. Longitudes are unwrapped to give the narrowest picture. */
    Courses courses(OpenedGraph opened, Subgraph part, Arena arena) {
        Places places = coordinates.read(opened, part.nodes(), arena);
        Courses courses = geometry == null
                ? Courses.straight(part.graph(), places, arena)
                : geometry.read(opened, part, places, coordinates.arePoints(), arena);
        if (places.geographic()) {
            try (Arena scratch = arena.job().arena("the picture")) {
                Longitudes.unwrap(courses.joins(scratch), courses.places().x(), arena.job());
            }
        }
        return courses;
    }
}
