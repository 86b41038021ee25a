package planar.drawing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.drawing.Coverage.Content;
import planar.geometry.linework.Courses;
import planar.graph.Subgraph;
import planar.runtime.Arena;

/**
 * The circles and lines of a picture, in three layers: plain ones, highlighted ones, and on top the smallest groups of
 * highlights, which are drawn larger and the smallest last. In a dense picture those get {@link LocatorRings}.
 */
final class Marks {
    /** The greatest number of marks in the top layer. */
    static final int MOST_ON_TOP = 24;

    /** A picture is dense if its plain nodes have a smaller radius than this, in pixels. */
    private static final double DENSE_RADIUS = 2;
    /** Among more segments than this, plain lines are hairlines and a caption has no side free of them anyway. */
    private static final int MAX_AVOIDED_SEGMENTS = 10_000;
    /** The length in pixels above which a segment is long: four times the height of the largest caption. */
    private static final double LONG_SEGMENT = 60;

    enum Layer {
        PLAIN,
        HIGHLIGHT,
        TOP
    }

    private final Sheet sheet;
    private final Courses courses;
    /** The courses that are drawn, which leaves out those equal to another. */
    private final int[] edges;

    private final Highlights.GroupAssignment groups;
    private final int[] groupSizes;
    private final int largestOnTop;
    private final LocatorRings rings;
    // The node radius and the line width of each layer.
    private final double[] radius = new double[Layer.values().length];
    private final double[] stroke = new double[Layer.values().length];

    Marks(Subgraph part, Courses courses, Sheet sheet, Highlights highlights, Arena arena) {
        this.sheet = sheet;
        this.courses = courses;
        int[] firstEqual = courses.firstEquals(node -> node, arena);
        arena.reserve((long) Integer.BYTES * courses.count());
        edges = IntStream.range(0, courses.count())
                .filter(course -> firstEqual[course] == course
                        && (courses.bendCount(course) > 0 || courses.tail(2 * course) != courses.head(2 * course)))
                .toArray();
        groups = highlights.on(part, courses, firstEqual, arena);
        groupSizes = arena.ints(groups.count());
        IntStream.concat(Arrays.stream(groups.ofNode()), Arrays.stream(edges).map(edge -> groups.ofCourse()[edge]))
                .filter(group -> group != Highlights.PLAIN)
                .forEach(group -> groupSizes[group]++);
        largestOnTop = largestOnTop(groupSizes);
        for (Layer layer : Layer.values()) {
            boolean plain = layer == Layer.PLAIN;
            radius[layer.ordinal()] = plain
                    ? sheet.radius()
                    : sheet.highlightRadius(nodesIn(layer).count());
            stroke[layer.ordinal()] = plain
                    ? sheet.stroke()
                    : sheet.highlightStroke(edgesIn(layer).count());
        }
        rings = new LocatorRings(sheet, courses);
        for (int group = 0; group < groupSizes.length && sheet.radius() < DENSE_RADIUS; group++) {
            if (groupSizes[group] > 0 && layerOf(group) == Layer.TOP) {
                arena.job().check();
                addRings(group);
            }
        }
    }

    private void addRings(int group) {
        rings.add(
                group,
                IntStream.range(0, nodeCount())
                        .filter(node -> groups.ofNode()[node] == group)
                        .toArray(),
                Arrays.stream(edges)
                        .filter(edge -> groups.ofCourse()[edge] == group)
                        .toArray());
    }

    /** Returns the largest group size in the top layer. Groups of one size go there together or not at all. */
    private static int largestOnTop(int[] sizes) {
        int[] marksBySize = new int[MOST_ON_TOP + 2];
        Arrays.stream(sizes).forEach(size -> marksBySize[Math.min(size, MOST_ON_TOP + 1)] += size);
        int largest = 0;
        for (int total = marksBySize[1]; total <= MOST_ON_TOP && largest < MOST_ON_TOP; ) {
            total += marksBySize[++largest + 1];
        }
        return largest;
    }

    private Layer layerOf(int group) {
        return group == Highlights.PLAIN ? Layer.PLAIN : groupSizes[group] > largestOnTop ? Layer.HIGHLIGHT : Layer.TOP;
    }

    private IntStream nodesIn(Layer layer) {
        return IntStream.range(0, courses.nodeCount()).filter(node -> layerOfNode(node) == layer);
    }

    private IntStream edgesIn(Layer layer) {
        return Arrays.stream(edges).filter(edge -> layerOf(groups.ofCourse()[edge]) == layer);
    }

    boolean hasHighlights() {
        return Arrays.stream(groupSizes).anyMatch(size -> size > 0);
    }

    boolean isHighlighted(int node) {
        return groups.ofNode()[node] != Highlights.PLAIN;
    }

    int nodeCount() {
        return courses.nodeCount();
    }

    Layer layerOfNode(int node) {
        return layerOf(groups.ofNode()[node]);
    }

    private double radius(int node) {
        return radius[layerOfNode(node).ordinal()];
    }

    /** Returns how far a mark may extend beyond its place. */
    double reach() {
        return Math.max(rings.reach(), Arrays.stream(radius).max().orElseThrow());
    }

    /** Returns how far from a node its caption starts: beyond its circle, and in the top layer beyond its ring. */
    double clearance(int node) {
        return Math.max(radius(node), layerOfNode(node) == Layer.TOP ? rings.reachFrom(node) : 0);
    }

    /** Returns the nodes of the smallest group first, and the plain ones last. */
    int[] nodesBySizeOfGroup(Arena arena) {
        long[] keys = arena.longs(nodeCount());
        Arrays.setAll(keys, node -> {
            long size = isHighlighted(node) ? groupSizes[groups.ofNode()[node]] : Integer.MAX_VALUE;
            return size << Integer.SIZE | node;
        });
        Arrays.sort(keys);
        int[] nodes = arena.ints(keys.length);
        Arrays.setAll(nodes, i -> (int) keys[i]);
        return nodes;
    }

    void addTo(Coverage coverage) {
        double[] x = sheet.x();
        double[] y = sheet.y();
        for (int node = 0; node < nodeCount(); node++) {
            coverage.addDisc(x[node], y[node], radius(node), content(layerOfNode(node), Content.PLAIN_NODE));
        }
        boolean withPlain = segmentCount() <= MAX_AVOIDED_SEGMENTS;
        for (int edge : edges) {
            Layer layer = layerOf(groups.ofCourse()[edge]);
            for (int i = 0; i <= courses.bendCount(edge) && (withPlain || layer != Layer.PLAIN); i++) {
                int a = courses.point(edge, i);
                int b = courses.point(edge, i + 1);
                double reach = stroke[layer.ordinal()] / 2;
                Content content = content(layer, Content.PLAIN_EDGE);
                if (layer != Layer.PLAIN && Math.hypot(x[a] - x[b], y[a] - y[b]) > LONG_SEGMENT) {
                    content = layer == Layer.TOP ? Content.LONG_TOP_EDGE : Content.LONG_EDGE;
                }
                coverage.addSegment(x[a], y[a], x[b], y[b], reach, content);
            }
        }
        rings.addTo(coverage);
    }

    private static Content content(Layer layer, Content plain) {
        return layer == Layer.PLAIN ? plain : layer == Layer.HIGHLIGHT ? Content.HIGHLIGHT : Content.FOREGROUND;
    }

    private long segmentCount() {
        return Arrays.stream(edges)
                .mapToLong(edge -> courses.bendCount(edge) + 1L)
                .sum();
    }

    void write(SvgText out) {
        write(Layer.PLAIN, group -> true, out);
        write(Layer.HIGHLIGHT, group -> true, out);
        IntStream.iterate(largestOnTop, size -> size > 0, size -> size - 1)
                .filter(size -> Arrays.stream(groupSizes).anyMatch(other -> other == size))
                .forEach(size -> write(Layer.TOP, group -> groupSizes[group] == size, out));
        rings.write(out);
    }

    private void write(Layer layer, IntPredicate chosen, SvgText out) {
        double width = stroke[layer.ordinal()];
        boolean faint = hasHighlights();
        // A hairline is faint enough in any colour.
        out.markup("<g").attribute("stroke", faint && width >= 1 ? "#B6BCC3" : "#7D858F");
        out.attribute("stroke-width", width);
        out.markup(" stroke-linecap=\"round\" stroke-linejoin=\"round\" fill=\"none\">\n");
        edgesIn(layer)
                .filter(edge -> chosen.test(groups.ofCourse()[edge]))
                .forEach(edge -> writeEdge(edge, width, out));
        out.markup("</g>\n<g").attribute("fill", faint ? "#9AA1A9" : "#3D4650");
        out.attribute("stroke-width", radius[layer.ordinal()] / 2).markup(">\n");
        nodesIn(layer).filter(node -> chosen.test(groups.ofNode()[node])).forEach(node -> writeNode(node, out));
        out.markup("</g>\n");
    }

    private void writeEdge(int edge, double width, SvgText out) {
        int start = courses.tail(2 * edge);
        int end = courses.head(2 * edge);
        if (courses.bendCount(edge) == 0) {
            out.markup("<line").attribute("x1", sheet.x()[start]).attribute("y1", sheet.y()[start]);
            out.attribute("x2", sheet.x()[end]).attribute("y2", sheet.y()[end]);
        } else {
            out.markup("<polyline points=\"");
            for (int i = 0; i <= courses.bendCount(edge) + 1; i++) {
                int point = courses.point(edge, i);
                out.markup(i == 0 ? "" : " ")
                        .number(sheet.x()[point])
                        .markup(",")
                        .number(sheet.y()[point]);
            }
            out.markup("\"");
        }
        int group = groups.ofCourse()[edge];
        if (group != Highlights.PLAIN) {
            out.attribute("class", "highlight").attribute("stroke", Palette.colour(group));
            if (Palette.isBroken(group)) {
                out.attribute("stroke-dasharray", 2 * width);
            }
        }
        out.markup("/>\n");
    }

    private void writeNode(int node, SvgText out) {
        out.markup("<circle").attribute("cx", sheet.x()[node]).attribute("cy", sheet.y()[node]);
        out.attribute("r", radius(node));
        if (isHighlighted(node)) {
            Palette.fill(groups.ofNode()[node], out.attribute("class", "highlight"));
        }
        out.markup("/>\n");
    }
}
