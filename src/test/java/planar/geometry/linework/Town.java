package planar.geometry.linework;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import planar.geometry.Places;
import planar.runtime.Arena;

/** Random streets with bends, loops, repeats and pumps. Street i is row i. */
record Town(Places places, List<Street> streets) {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** The points include both ends, and none twice in a row. */
    record Street(int start, int end, List<Coordinate> points) {
        LineString line() {
            return FACTORY.createLineString(points.toArray(Coordinate[]::new));
        }
    }

    /** On a lattice, where much is collinear, which {@code map} may then distort. */
    static Town random(int side, int size, int reach, UnaryOperator<Coordinate> map, Random random) {
        List<Coordinate> nodes = new ArrayList<>();
        List<Street> streets = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            int twin = node > 0 && random.nextInt(6) == 0 ? random.nextInt(node) : -1;
            nodes.add(twin < 0 ? new Coordinate(random.nextInt(side), random.nextInt(side)) : nodes.get(twin));
            if (twin >= 0 && random.nextInt(4) > 0) {
                streets.add(new Street(twin, node, List.of(map.apply(nodes.get(node)))));
            }
        }
        for (int tries = 0, wanted = 2 * size; tries < 100 * size && streets.size() < wanted; tries++) {
            int start = random.nextInt(size);
            int end = random.nextInt(size);
            if (nodes.get(start).distance(nodes.get(end)) > reach) {
                continue;
            }
            List<Coordinate> points = new ArrayList<>(List.of(nodes.get(start)));
            for (int bends = Math.max(0, random.nextInt(6) - 2); bends > 0; bends--) {
                points.add(new Coordinate(
                        nodes.get(start).x + random.nextInt(reach + 1) - reach / 2,
                        nodes.get(end).y + random.nextInt(reach + 1) - reach / 2));
            }
            points.add(nodes.get(end));
            List<Coordinate> course = List.of(CoordinateArrays.removeRepeatedPoints(
                    points.stream().map(map).toArray(Coordinate[]::new)));
            streets.add(new Street(start, end, course));
            if (random.nextInt(5) == 0) {
                streets.add(new Street(end, start, reversed(course)));
            }
        }
        double[] x = nodes.stream().mapToDouble(node -> map.apply(node).x).toArray();
        double[] y = nodes.stream().mapToDouble(node -> map.apply(node).y).toArray();
        return new Town(new Places(x, y, false), streets);
    }

    private static List<Coordinate> reversed(List<Coordinate> points) {
        List<Coordinate> copy = new ArrayList<>(points);
        Collections.reverse(copy);
        return copy;
    }

    /** Each course is given whole, backwards or by its bends alone. */
    Linework linework(Arena arena) {
        Courses.Builder courses = new Courses.Builder(places, arena);
        for (int row = 0; row < streets.size(); row++) {
            Street street = streets.get(row);
            // A course that is at its end's place at once would be read the other way round in any other form.
            boolean whole = street.points.indexOf(street.points.get(street.points.size() - 1)) <= 1;
            List<Coordinate> given = row % 3 == 0 || whole
                    ? street.points
                    : row % 3 == 1
                            ? reversed(street.points)
                            : street.points.subList(1, Math.max(1, street.points.size() - 1));
            double[] xy = given.stream()
                    .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                    .toArray();
            courses.add(street.start, street.end, row, xy, given.size());
        }
        return Linework.of(courses.build(), arena);
    }

    /** Returns, for each node, the lowest node that streets of length zero join it to. */
    int[] sites() {
        int[] site = IntStream.range(0, places.count()).toArray();
        for (int pass = 0; pass < site.length; pass++) {
            streets.stream().filter(street -> street.points.size() == 1).forEach(street -> {
                site[street.start] = Math.min(site[street.start], site[street.end]);
                site[street.end] = site[street.start];
            });
        }
        return site;
    }

    /** The rows that have a length and repeat no earlier one. */
    List<Integer> edges() {
        int[] site = sites();
        Set<Street> seen = new HashSet<>();
        List<Integer> rows = new ArrayList<>();
        for (int row = 0; row < streets.size(); row++) {
            Street street = streets.get(row);
            if (street.points.size() > 1 && seen.add(new Street(site[street.start], site[street.end], street.points))) {
                seen.add(new Street(site[street.end], site[street.start], reversed(street.points)));
                rows.add(row);
            }
        }
        return rows;
    }

    List<LineString> lines(Collection<Integer> rows) {
        return rows.stream().map(row -> streets.get(row).line()).toList();
    }

    /** Whether two streets have segments that share more than the place of a site at which both end. */
    boolean meet(int row, int otherRow, int[] site) {
        Street one = streets.get(row);
        Street other = streets.get(otherRow);
        RobustLineIntersector intersector = new RobustLineIntersector();
        for (int i = 1; i < one.points.size(); i++) {
            for (int j = row == otherRow ? i + 1 : 1; j < other.points.size(); j++) {
                intersector.computeIntersection(
                        one.points.get(i - 1), one.points.get(i), other.points.get(j - 1), other.points.get(j));
                boolean joined = (row == otherRow && j == i + 1)
                        || !Collections.disjoint(sitesAt(one, i, site), sitesAt(other, j, site));
                if (intersector.getIntersectionNum() > (joined ? 1 : 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Integer> sitesAt(Street street, int segment, int[] site) {
        List<Integer> ends = new ArrayList<>();
        if (segment == 1) {
            ends.add(site[street.start]);
        }
        if (segment == street.points.size() - 1) {
            ends.add(site[street.end]);
        }
        return ends;
    }
}
