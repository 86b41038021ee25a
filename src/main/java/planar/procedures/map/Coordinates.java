package planar.procedures.map;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;
import planar.geometry.Places;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.OpenedGraph;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The key {@code coordinates}: reads and checks the nodes' positions, from one point property or two number properties.
 */
record Coordinates(List<String> keys) {
    static Coordinates parse(ConfigKey<?> key, Object value) {
        List<String> keys = key.items(value, String.class);
        if (!(value instanceof String) && keys.size() != 2) {
            throw new PlanarException("`coordinates` takes %s, not a list of %d".formatted(key.takes(), keys.size()));
        }
        if (Set.copyOf(keys).size() < keys.size()) {
            throw new PlanarException(
                    "`coordinates` names %s twice; it takes %s".formatted(Spelling.quote(keys.get(0)), key.takes()));
        }
        return new Coordinates(keys);
    }

    /** Tests whether the positions come from points, and so have a coordinate system. */
    boolean arePoints() {
        return keys.size() == 1;
    }

    /** Reads the positions of the given nodes, without unwrapping longitudes. */
    Places read(OpenedGraph opened, int[] nodes, Arena arena) {
        List<IntFunction<@Nullable Object>> columns = keys.stream()
                .map(key -> opened.projection().nodeValues(key, "`coordinates` names"))
                .toList();
        double[] x = arena.doubles(nodes.length);
        double[] y = arena.doubles(nodes.length);
        Point first = null;
        for (int i = 0; i < x.length; i++) {
            arena.job().tick();
            int node = nodes[i];
            Object value = columns.get(0).apply(node);
            if (keys.size() == 2) {
                x[i] = number(opened, node, keys.get(0), value);
                y[i] = number(opened, node, keys.get(1), columns.get(1).apply(node));
            } else if (value instanceof Point point) {
                first = first == null ? point : first;
                requireOneSystem(opened, nodes[0], first, node, point);
                double[] coordinate = point.getCoordinate().getCoordinate();
                x[i] = number(opened, node, keys.get(0), coordinate[0]);
                y[i] = number(opened, node, keys.get(0), coordinate[1]);
            } else {
                throw noPosition(opened, node, keys.get(0), value == null ? "is missing" : "is not a point");
            }
        }
        return new Places(x, y, first != null && isGeographic(first));
    }

    private static double number(OpenedGraph opened, int node, String key, @Nullable Object value) {
        if (!(value instanceof Number number)) {
            throw noPosition(opened, node, key, value == null ? "is missing" : "is not a number");
        }
        double real = number.doubleValue();
        if (!Double.isFinite(real)) {
            throw noPosition(opened, node, key, "holds " + real);
        }
        if (value instanceof Long whole && (real == 0x1p63 || (long) real != whole)) {
            throw noPosition(opened, node, key, "is " + whole + ", which no float holds exactly");
        }
        return real;
    }

    private static PlanarException noPosition(OpenedGraph opened, int node, String key, String reason) {
        return new PlanarException("`coordinates` gives no place to %s: its property %s %s"
                .formatted(opened.entities().name(node), Spelling.quote(key), reason));
    }

    private static void requireOneSystem(OpenedGraph opened, int known, Point first, int node, Point point) {
        if (point.getCRS().getCode() != first.getCRS().getCode()) {
            throw new PlanarException("`coordinates` mixes coordinate systems: %s is in %s, but %s is in %s"
                    .formatted(
                            opened.entities().name(node),
                            point.getCRS().getType(),
                            opened.entities().name(known),
                            first.getCRS().getType()));
        }
    }

    static boolean isGeographic(Point point) {
        return point.getCRS().getType().startsWith("wgs-84");
    }

    /** Returns a two-dimensional point, even if the nodes have heights. */
    static Point point(Places places, double[] location) {
        return Values.pointValue(
                places.geographic() ? CoordinateReferenceSystem.WGS_84 : CoordinateReferenceSystem.CARTESIAN, location);
    }
}
