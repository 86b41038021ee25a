package planar.geometry.linework;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import planar.geometry.PlaceList;
import planar.geometry.Places;
import planar.geometry.Segments;
import planar.geometry.faces.PlaneMap;
import planar.geometry.sweep.Crossings;
import planar.geometry.sweep.Noding;
import planar.graph.ArcGraph;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A map with bends, with joined nodes at one place, or with split crossings. Its vertices are the {@link Sites}, then
 * the bends, and then the crossings. The label of a segment is the arc of the {@link Courses} that it follows.
 */
final class BentLinework implements Linework {
    private static final String PURPOSE = "the segments of the map";

    private final Courses courses;
    private final Sites sites;
    private final Segments segments;
    /** The vertex of each site: its own number, unless splitting has merged it into a lower one at the same place. */
    private final IntUnaryOperator vertexOfSite;

    private BentLinework(Courses courses, Sites sites, Segments segments, IntUnaryOperator vertexOfSite) {
        this.courses = courses;
        this.sites = sites;
        this.segments = segments;
        this.vertexOfSite = vertexOfSite;
    }

    static BentLinework of(Courses courses, Arena arena) {
        courses.dropRepeatedPoints(arena.job());
        Sites sites = new Sites(courses, arena);
        Places points = courses.places();
        try (Arena scratch = arena.job().arena(PURPOSE)) {
            PlaceList vertices = new PlaceList(scratch);
            IntStream.range(0, sites.count()).forEach(site -> vertices.add(points, sites.lowestNode(site)));
            Segments.Builder builder = new Segments.Builder(scratch);
            int[] firstEqual = courses.firstEquals(sites::of, scratch);
            for (int course = 0; course < courses.count(); course++) {
                if (firstEqual[course] != course) {
                    continue;
                }
                int start = sites.of(courses.tail(2 * course));
                int end = sites.of(courses.head(2 * course));
                int last = start;
                for (int i = 1; i <= courses.bendCount(course); i++) {
                    int bend = vertices.add(points, courses.point(course, i));
                    builder.add(last, bend, 2 * course);
                    last = bend;
                }
                // A loop with one bend runs back along itself. With the bend twice, the sweep sees that overlap.
                if (start == end && courses.bendCount(course) == 1) {
                    last = vertices.add(points, courses.point(course, 1));
                }
                builder.add(last, end, 2 * course);
            }
            Segments segments = builder.build(vertices.build(points.geographic(), arena), arena);
            return new BentLinework(courses, sites, segments, site -> site);
        }
    }

    @Override
    public Graph segments() {
        return segments.graph();
    }

    @Override
    public Places places() {
        return segments.places();
    }

    @Override
    public Edge edge(int from, int to) {
        int course = ArcGraph.edge(segments.label(from, to));
        return new Edge(course, courses.tail(2 * course), courses.head(2 * course), courses.row(course));
    }

    @Override
    public boolean shareAnEnd(Edge one, Edge other) {
        return one.touches(other, sites::of);
    }

    @Override
    public Linework withoutCrossings(Arena arena) {
        Graph graph = segments();
        try (Arena scratch = arena.job().arena(PURPOSE)) {
            boolean[] dropped = scratch.booleans(courses.count());
            new Crossings(graph, places(), arena.job()).forEachRemaining(crossing -> {
                dropped[edge(crossing.a(), crossing.b()).id()] = true;
                dropped[edge(crossing.c(), crossing.d()).id()] = true;
            });
            Segments.Builder kept = new Segments.Builder(scratch);
            for (int vertex = 0; vertex < graph.nodeCount(); vertex++) {
                for (int dart = graph.start(vertex); dart < graph.end(vertex); dart++) {
                    int arc = segments.labels()[dart];
                    if (vertex < graph.target(dart) && !dropped[ArcGraph.edge(arc)]) {
                        kept.add(vertex, graph.target(dart), arc);
                    }
                }
            }
            return new BentLinework(courses, sites, kept.build(places(), arena), vertexOfSite);
        }
    }

    @Override
    public Linework split(Arena arena) {
        Noding.NodedSegments noded = Noding.of(segments, arena);
        return new BentLinework(courses, sites, noded.segments(), site -> noded.merged()[site]);
    }

    @Override
    public Boundary boundary(int[] walk, Arena arena) {
        // A step adds at most two nodes and an arc, to lists that grow by half. Paths in sites reserve their own.
        long stepBytes = 5L * Integer.BYTES;
        arena.reserve(stepBytes * walk.length);
        IntArrayList nodes = new IntArrayList();
        IntArrayList arcs = new IntArrayList();
        int in = segments.label(walk[walk.length - 1], walk[0]);
        for (int i = 0; i < walk.length; i++) {
            arena.job().tick();
            int vertex = walk[i];
            int out = segments.label(vertex, walk[(i + 1) % walk.length]);
            int from = courses.head(in);
            int to = courses.tail(out);
            boolean arrives = vertexOfSite.applyAsInt(sites.of(from)) == vertex;
            boolean leaves = vertexOfSite.applyAsInt(sites.of(to)) == vertex;
            if (arrives && sites.of(from) == sites.of(to)) {
                sites.visitPath(from, to, arc -> {
                    arena.job().tick();
                    arena.reserve(stepBytes);
                    nodes.add(courses.tail(arc));
                    arcs.add(arc);
                });
            } else if (arrives) {
                nodes.add(from);
            }
            if (leaves || (!arrives && vertex < sites.count())) {
                nodes.add(leaves ? to : sites.lowestNode(vertex));
            }
            if (leaves || in != out || (arcs.isEmpty() && i == walk.length - 1)) {
                arcs.add(out);
            }
            in = out;
        }
        int[] ends = arena.ints(2L * arcs.size());
        Arrays.setAll(ends, i -> courses.tail(arcs.get(i / 2) ^ (i % 2)));
        int[] rows = arena.ints(arcs.size());
        Arrays.setAll(rows, i -> courses.row(ArcGraph.edge(arcs.get(i))));
        return new Boundary(nodes.toArray(), () -> ends, () -> rows);
    }

    /** A neighbour at the same place has no angle, so it is sorted by one of its own edges, or else comes first. */
    @Override
    public int[] neighbors(int node, Graph graph, PlaneMap map, Job job) {
        int site = sites.of(node);
        IntFunction<IntStream> around =
                centre -> Arrays.stream(graph.targets(), graph.start(centre), graph.end(centre));
        IntPredicate isBeside = other -> segments().adjacent(site, other);
        int[] neighbors = around.apply(node)
                .filter(other -> sites.of(other) == site || isBeside.test(sites.of(other)))
                .toArray();
        int[] towards = Arrays.stream(neighbors)
                .map(other -> sites.of(other) != site
                        ? sites.of(other)
                        : around.apply(other)
                                .map(sites::of)
                                .filter(isBeside)
                                .findFirst()
                                .orElse(site))
                .toArray();
        return Arrays.stream(map.orderByAngle(site, towards, job))
                .map(i -> neighbors[i])
                .toArray();
    }
}
