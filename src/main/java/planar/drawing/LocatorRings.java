package planar.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import planar.geometry.linework.Courses;
import planar.graph.UnionFind;

/**
 * The rings that lead the eye to small highlights in a dense picture. Marks of one group that are connected, such as
 * the outline of a city block, are one figure. A figure gets one ring, or none if it is large enough to be seen.
 */
final class LocatorRings {
    /** The least radius of a ring. All sizes here are in pixels. */
    private static final double LEAST_RADIUS = 14;

    private static final double WIDEST_FIGURE = 28;
    private static final double PADDING = 8;
    private static final double STROKE = 2;

    private record LocatorRing(double x, double y, double radius, int group) {}

    private final Sheet sheet;
    private final Courses courses;
    private final List<LocatorRing> rings = new ArrayList<>();

    LocatorRings(Sheet sheet, Courses courses) {
        this.sheet = sheet;
        this.courses = courses;
    }

    /**
     * Adds the rings for the few marks of one group.
     *
     * @param nodes its nodes, in ascending order
     * @param edges its courses
     */
    void add(int group, int[] nodes, int[] edges) {
        int[] touched = IntStream.concat(
                        Arrays.stream(nodes),
                        Arrays.stream(edges)
                                .flatMap(edge -> IntStream.of(courses.tail(2 * edge), courses.head(2 * edge))))
                .sorted()
                .distinct()
                .toArray();
        int[] parent = IntStream.range(0, touched.length).toArray();
        IntStream betweenNodes = IntStream.range(0, nodes.length < 2 ? 0 : courses.count())
                .filter(edge -> Arrays.binarySearch(nodes, courses.tail(2 * edge)) >= 0
                        && Arrays.binarySearch(nodes, courses.head(2 * edge)) >= 0);
        IntStream.concat(Arrays.stream(edges), betweenNodes)
                .forEach(edge -> UnionFind.unite(
                        parent,
                        Arrays.binarySearch(touched, courses.tail(2 * edge)),
                        Arrays.binarySearch(touched, courses.head(2 * edge))));
        Map<Integer, Envelope> figures = new TreeMap<>();
        for (int i = 0; i < touched.length; i++) {
            include(touched[i], figures.computeIfAbsent(UnionFind.root(parent, i), root -> new Envelope()));
        }
        for (int edge : edges) {
            int root = UnionFind.root(parent, Arrays.binarySearch(touched, courses.tail(2 * edge)));
            Envelope figure = figures.computeIfAbsent(root, absent -> new Envelope());
            IntStream.rangeClosed(1, courses.bendCount(edge)).forEach(i -> include(courses.point(edge, i), figure));
        }
        for (Envelope figure : figures.values()) {
            if (figure.getDiameter() <= WIDEST_FIGURE) {
                double radius = Math.max(LEAST_RADIUS, figure.getDiameter() / 2 + PADDING);
                rings.add(new LocatorRing(figure.centre().x, figure.centre().y, radius, group));
            }
        }
    }

    private void include(int point, Envelope figure) {
        figure.expandToInclude(sheet.x()[point], sheet.y()[point]);
    }

    /** Returns the greatest radius of a ring, or 0 if there is none. */
    double reach() {
        return rings.stream().mapToDouble(LocatorRing::radius).max().orElse(0);
    }

    /** Returns how far from a node the rings that hold it reach, or 0 if it lies in none. */
    double reachFrom(int node) {
        double reach = 0;
        for (LocatorRing ring : rings) {
            double offCentre = Math.hypot(sheet.x()[node] - ring.x, sheet.y()[node] - ring.y);
            reach = offCentre < ring.radius ? Math.max(reach, offCentre + ring.radius + STROKE / 2) : reach;
        }
        return reach;
    }

    void addTo(Coverage coverage) {
        rings.forEach(ring -> coverage.addDisc(ring.x, ring.y, ring.radius + STROKE / 2, Coverage.Content.RING));
    }

    /** Writes the rings as ellipse elements, since circle elements stand for nodes. */
    void write(SvgText out) {
        for (LocatorRing ring : rings) {
            out.markup("<ellipse").attribute("cx", ring.x).attribute("cy", ring.y);
            out.attribute("rx", ring.radius).attribute("ry", ring.radius);
            out.attribute("stroke", Palette.colour(ring.group)).attribute("stroke-width", STROKE);
            out.markup(" fill=\"none\"/>\n");
        }
    }
}
