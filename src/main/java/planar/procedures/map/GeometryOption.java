package planar.procedures.map;

import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;
import planar.connectivity.network.Lines;
import planar.geometry.Longitudes;
import planar.geometry.Places;
import planar.geometry.linework.Courses;
import planar.geometry.linework.LineStrings;
import planar.geometry.linework.WrittenCourse;
import planar.geometry.near.Gaps;
import planar.graph.Subgraph;
import planar.procedures.call.Config;
import planar.procedures.call.OpenedGraph;
import planar.projection.ProjectedLines;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The key {@code geometry}: reads and checks each relationship's course, from WKT or a list of points. */
record GeometryOption(String key) {

    /**
     * Reads the courses between the nodes of {@code part}. Stored relationships are added first, so that one of them,
     * and not an unstored edge, represents identical courses.
     */
    Courses read(OpenedGraph opened, Subgraph part, Places places, boolean fromPoints, Arena arena) {
        IntFunction<@Nullable Object> values = opened.projection().relationshipValues(key, "`geometry` names");
        Lines lines = ProjectedLines.of(opened.projection(), false);
        int[] nodes = part.nodes();
        boolean whole = nodes.length == lines.graph().nodeCount();
        Courses.Builder courses = new Courses.Builder(places, arena);
        try (Arena scratch = arena.job().arena("the course of a relationship")) {
            WrittenCourse course = new WrittenCourse(places, scratch);
            LineStrings wkt = new LineStrings(course, arena.job());
            for (boolean stored : new boolean[] {true, false}) {
                for (int start = 0; start < nodes.length; start++) {
                    for (int row = lines.starts()[nodes[start]]; row < lines.starts()[nodes[start] + 1]; row++) {
                        arena.job().tick();
                        int end = whole ? lines.end(row) : Arrays.binarySearch(nodes, lines.end(row));
                        if (end < 0 || lines.stored().test(row) != stored) {
                            continue;
                        }
                        try {
                            readPoints(values.apply(row), wkt, course, places.geographic(), fromPoints);
                            fit(course, start, end, places.geographic());
                        } catch (BadCourse fault) {
                            throw refusal(opened.entities().rowName(row), fault);
                        }
                        course.addTo(courses, start, end, row);
                    }
                }
            }
        }
        return courses.build();
    }

    private PlanarException refusal(String relationship, BadCourse fault) {
        return new PlanarException("`geometry` names the property %s, but on %s it %s"
                .formatted(Spelling.quote(key), relationship, fault.getMessage()));
    }

    /** A fault in a course. Its message completes the sentence "on this relationship it ...". */
    private static final class BadCourse extends Exception {
        private static final long serialVersionUID = 1;

        BadCourse(String fault) {
            super(fault);
        }
    }

    private static void readPoints(
            @Nullable Object value, LineStrings wkt, WrittenCourse course, boolean geographic, boolean fromPoints)
            throws BadCourse {
        course.clear();
        if (value instanceof String text) {
            try {
                wkt.read(text);
            } catch (ParseException e) {
                throw new BadCourse("is no LINESTRING: %s needs %s at character %d."
                        .formatted(Spelling.quote(text), e.getMessage(), e.getErrorOffset() + 1));
            }
        } else if (value instanceof List<?> items) {
            for (Object item : items) {
                if (!(item instanceof Point point)) {
                    throw new BadCourse("is a list that holds " + Config.describe(item) + ", and not points.");
                }
                if (fromPoints && Coordinates.isGeographic(point) != geographic) {
                    throw new BadCourse("has points in " + point.getCRS().getType() + ", and the nodes do not.");
                }
                double[] coordinate = point.getCoordinate().getCoordinate();
                course.add(coordinate[0], coordinate[1]);
            }
        } else if (value != null) {
            throw new BadCourse("is " + Config.describe(value) + ". It must be a LINESTRING or a list of points.");
        }
    }

    /** Checks that a course uses the coordinate system of its nodes, and snaps its rounded ends to them. */
    private static void fit(WrittenCourse course, int start, int end, boolean geographic) throws BadCourse {
        if (course.hasSwappedAxes(start, end)) {
            throw new BadCourse(("starts at (%s, %s), and its ends meet the nodes only with x and y swapped. A course"
                            + " must have x or the longitude first, as the nodes do.")
                    .formatted(course.x(0), course.y(0)));
        }
        for (int i = 0; i < course.count(); i++) {
            requireWithin(
                    course.x(i),
                    geographic ? Longitudes.HALF_TURN : Double.MAX_VALUE,
                    geographic ? "longitude" : "place");
            requireWithin(course.y(i), geographic ? Gaps.POLE : Double.MAX_VALUE, geographic ? "latitude" : "place");
        }
        course.snapEnds(start, end);
    }

    private static void requireWithin(double value, double limit, String kind) throws BadCourse {
        if (!(Math.abs(value) <= limit)) {
            throw new BadCourse("holds %s, which is no %s. A course must be in the coordinates of the nodes."
                    .formatted(value, kind));
        }
    }
}
