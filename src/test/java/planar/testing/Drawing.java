package planar.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import planar.geometry.Places;
import planar.graph.Graph;

/** A graph with places, and what exact brute force says about it. */
public record Drawing(Graph graph, Places places) {
    /** Random edges on a small lattice, where much is collinear. Nodes may share a place unless they are joined. */
    public static Drawing lattice(int side, int nodes, int edges, int reach, Random random) {
        double[] x = random.ints(nodes, 0, side).asDoubleStream().toArray();
        double[] y = random.ints(nodes, 0, side).asDoubleStream().toArray();
        Graphs.Builder builder = new Graphs.Builder();
        for (int tries = 0, added = 0; tries < 200 * edges && added < edges; tries++) {
            int a = random.nextInt(nodes);
            int b = random.nextInt(nodes);
            double length = Math.max(Math.abs(x[a] - x[b]), Math.abs(y[a] - y[b]));
            if (length > 0 && length <= reach) {
                builder.add(a, b);
                added++;
            }
        }
        return new Drawing(builder.build(nodes), new Places(x, y, false));
    }

    /** Pairs of x and y, and pairs of nodes. */
    public static Drawing of(boolean geographic, double[] xy, int... ends) {
        double[] x = new double[xy.length / 2];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> xy[2 * i]);
        Arrays.setAll(y, i -> xy[2 * i + 1]);
        Graphs.Builder builder = new Graphs.Builder();
        for (int i = 0; i < ends.length; i += 2) {
            builder.add(ends[i], ends[i + 1]);
        }
        return new Drawing(builder.build(x.length), new Places(x, y, geographic));
    }

    /** A square grid of streets whose junctions are a little out of line, with some straight roads right across. */
    public static Drawing streets(int side, int longEdges, long seed) {
        Random random = new Random(seed);
        double[] x = new double[side * side];
        double[] y = new double[x.length];
        Arrays.setAll(x, node -> node % side + 0.4 * random.nextDouble());
        Arrays.setAll(y, node -> node / side + 0.4 * random.nextDouble());
        Graphs.Builder builder = new Graphs.Builder().addAll(Graphs.grid(side, side), 0);
        for (int i = 0; i < longEdges; i++) {
            builder.add(random.nextInt(side), x.length - 1 - random.nextInt(side));
        }
        return new Drawing(builder.build(x.length), new Places(x, y, false));
    }

    /** Each new coordinate is a function of the old two. */
    public Drawing mapped(DoubleBinaryOperator toX, DoubleBinaryOperator toY) {
        double[] x = new double[places.count()];
        double[] y = new double[x.length];
        Arrays.setAll(x, node -> toX.applyAsDouble(places.x()[node], places.y()[node]));
        Arrays.setAll(y, node -> toY.applyAsDouble(places.x()[node], places.y()[node]));
        return new Drawing(graph, new Places(x, y, false));
    }

    /** The edges as JTS takes them. */
    public List<LineString> segments() {
        GeometryFactory factory = new GeometryFactory();
        return Graphs.edges(graph).stream()
                .map(edge -> factory.createLineString(new Coordinate[] {coordinate(edge[0]), coordinate(edge[1])}))
                .toList();
    }

    public Coordinate coordinate(int node) {
        return new Coordinate(places.x()[node], places.y()[node]);
    }

    /** Two edges in a form that does not depend on their order or direction. */
    public static List<Integer> pair(int a, int b, int c, int d) {
        int[] one = {Math.min(a, b), Math.max(a, b)};
        int[] other = {Math.min(c, d), Math.max(c, d)};
        return Arrays.compare(one, other) < 0
                ? List.of(one[0], one[1], other[0], other[1])
                : List.of(other[0], other[1], one[0], one[1]);
    }

    /** Every {@link #pair} of edges that share a point other than a node that both end at. */
    public List<List<Integer>> meetingPairs() {
        List<int[]> edges = Graphs.edges(graph);
        List<List<Integer>> pairs = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            for (int[] other : edges.subList(0, i)) {
                if (meet(edges.get(i)[0], edges.get(i)[1], other[0], other[1])) {
                    pairs.add(pair(edges.get(i)[0], edges.get(i)[1], other[0], other[1]));
                }
            }
        }
        return pairs;
    }

    private boolean meet(int a, int b, int c, int d) {
        if (apart(places.x(), a, b, c, d) || apart(places.y(), a, b, c, d)) {
            return false;
        }
        return touches(a, c, d)
                || touches(b, c, d)
                || touches(c, a, b)
                || touches(d, a, b)
                || (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0);
    }

    private static boolean apart(double[] axis, int a, int b, int c, int d) {
        return Math.max(axis[a], axis[b]) < Math.min(axis[c], axis[d])
                || Math.max(axis[c], axis[d]) < Math.min(axis[a], axis[b]);
    }

    private boolean touches(int node, int a, int b) {
        return node != a
                && node != b
                && !apart(places.x(), node, node, a, b)
                && !apart(places.y(), node, node, a, b)
                && turn(a, b, node) == 0;
    }

    private int turn(int a, int b, int c) {
        if (c == a || c == b) {
            return 0;
        }
        return span(places.x(), a, b)
                .multiply(span(places.y(), a, c))
                .compareTo(span(places.y(), a, b).multiply(span(places.x(), a, c)));
    }

    private static BigDecimal span(double[] axis, int from, int to) {
        return new BigDecimal(axis[to]).subtract(new BigDecimal(axis[from]));
    }
}
