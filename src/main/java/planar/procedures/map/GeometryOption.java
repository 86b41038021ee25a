package planar.procedures.map;

import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;
import planar.connectivity.network.Lines;
import planar.geometry.Places;
import planar.geometry.linework.Courses;
import planar.geometry.linework.LineStrings;
import planar.graph.Subgraph;
import planar.procedures.call.Config;
import planar.procedures.call.ProcedureCall;
import planar.projection.ProjectedLines;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The option {@code geometry}: reads the course of each relationship from WKT or a list of points, and checks it. */
record GeometryOption(String key) {
    static final String KEY = "geometry";

    private static final double[] STRAIGHT = {};
    private static final double HALF_TURN = 180;
    private static final double POLE = 90;

    /** Null if the option is not set. */
    static @Nullable GeometryOption of(Config config) {
        String key = config.text(KEY, "the name of a relationship property");
        return key == null ? null : new GeometryOption(key);
    }

    /** The courses among the nodes of a part. The stored ones come first, so that they stand for any equal to them. */
    Courses read(ProcedureCall.Opened opened, Subgraph part, Places places, boolean fromPoints, Arena arena) {
        IntFunction<@Nullable Object> values = opened.projection().relationshipValues(key, "`" + KEY + "` names");
        Lines lines = ProjectedLines.of(opened.projection(), false);
        int[] nodes = part.nodes();
        boolean whole = nodes.length == lines.graph().nodeCount();
        Courses.Builder courses = new Courses.Builder(places, arena);
        for (boolean stored : new boolean[] {true, false}) {
            for (int start = 0; start < nodes.length; start++) {
                for (int row = lines.starts()[nodes[start]]; row < lines.starts()[nodes[start] + 1]; row++) {
                    arena.job().check(row);
                    int end = whole ? lines.end(row) : Arrays.binarySearch(nodes, lines.end(row));
                    if (end < 0 || lines.stored().test(row) != stored) {
                        continue;
                    }
                    try {
                        courses.add(start, end, row, points(values.apply(row), places.geographic(), fromPoints));
                    } catch (BadCourse fault) {
                        throw new PlanarException("`%s` names the property %s, but on %s it %s"
                                .formatted(
                                        KEY,
                                        Spelling.quote(key),
                                        opened.entities().rowName(row),
                                        fault.getMessage()));
                    }
                }
            }
        }
        return courses.build();
    }

    /** Its message ends a sentence about the value. */
    private static final class BadCourse extends Exception {
        private static final long serialVersionUID = 1;

        BadCourse(String fault) {
            super(fault);
        }
    }

    private static double[] points(@Nullable Object value, boolean geographic, boolean fromPoints) throws BadCourse {
        double[] xy = STRAIGHT;
        if (value instanceof String text) {
            xy = parse(text);
        } else if (value instanceof List<?> items) {
            xy = new double[2 * items.size()];
            for (int i = 0; i < items.size(); i++) {
                if (!(items.get(i) instanceof Point point)) {
                    throw new BadCourse("is a list that holds " + Config.describe(items.get(i)) + ", and not points.");
                }
                if (fromPoints && Coordinates.isGeographic(point) != geographic) {
                    throw new BadCourse("has points in " + point.getCRS().getType() + ", and the nodes do not.");
                }
                System.arraycopy(point.getCoordinate().getCoordinate(), 0, xy, 2 * i, 2);
            }
        } else if (value != null) {
            throw new BadCourse("is " + Config.describe(value) + ". It must be a LINESTRING or a list of points.");
        }
        for (int i = 0; i < xy.length; i++) {
            if (!(Math.abs(xy[i]) <= (!geographic ? Double.MAX_VALUE : i % 2 == 0 ? HALF_TURN : POLE))) {
                throw new BadCourse("holds %s, which is no %s. A course must be in the coordinates of the nodes."
                        .formatted(xy[i], !geographic ? "place" : i % 2 == 0 ? "longitude" : "latitude"));
            }
        }
        return xy;
    }

    private static double[] parse(String text) throws BadCourse {
        try {
            return LineStrings.parse(text);
        } catch (ParseException e) {
            throw new BadCourse("is no LINESTRING: %s needs %s at character %d."
                    .formatted(Spelling.quote(text), e.getMessage(), e.getErrorOffset() + 1));
        }
    }
}
