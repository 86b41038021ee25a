package planar.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.IntersectionAdder;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import planar.drawing.Headings;
import planar.drawing.Highlights;
import planar.drawing.SvgPicture;
import planar.drawing.layout.Arrangement;
import planar.drawing.layout.GridLayout;
import planar.geometry.Places;
import planar.geometry.faces.MapFace;
import planar.geometry.faces.PlaneMap;
import planar.geometry.faces.Polygons;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Meetings;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Drawing;
import planar.testing.Graphs;

/** Crossings, faces and layouts on one thread, beside JTS. Each side starts from its own form of the segments. */
final class MapsBenchmark {
    /** The sides of street grids with 100,000 and with a million edges. */
    private static final int[] SIDES = {224, 708};

    private static final int LONG_EDGES = 20;
    private static final int SPOKES = 5_000;

    private MapsBenchmark() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        Timing.header("Maps", "Input", "Edges", "Question", "Answer", "Ours, ms", "JTS, ms", "JTS over ours");
        for (int side : SIDES) {
            Drawing grid = Drawing.streets(side, 0, 1);
            Drawing roads = Drawing.streets(side, LONG_EDGES, 1);
            String withRoads = "street grid, " + LONG_EDGES + " long edges";
            compareCrossings("street grid", grid);
            compareCrossings(withRoads, roads);
            List<LineString> segments = grid.segments();
            compare("street grid", grid, "faces", Timing.of(() -> faces(grid)), Timing.of(() -> polygons(segments)));
            alone(withRoads, roads, "faces, skipping", Timing.of(() -> faces(roads)));
            List<LineString> crossing = roads.segments();
            compare(
                    withRoads,
                    roads,
                    "split faces with wkt",
                    Timing.of(() -> splitFaces(roads)),
                    Timing.of(() -> polygons(noded(crossing))));
            alone(withRoads, roads, "crossings within 0.62", Timing.of(() -> nearMisses(roads, 0.62)));
            alone("street grid", grid, "layout", Timing.of(() -> layout(grid.graph())));
        }
        compareCrossings("star", star());
        Timing.header("Pictures without coordinates", "Graph", "Nodes", "Default", "Spread");
        for (String name : List.of("path 10000", "streets 100", "tube 100 100", "apollonian 10000 1")) {
            Graph graph = Inputs.graph(name);
            Timing.row(
                    name,
                    graph.nodeCount(),
                    Timing.once(() -> picture(graph, Arrangement.Style.PLANAR)),
                    Timing.once(() -> picture(graph, Arrangement.Style.SPREAD)));
        }
    }

    private static void compareCrossings(String name, Drawing drawing) {
        List<SegmentString> segments = new ArrayList<>();
        drawing.segments().forEach(line -> segments.add(new BasicSegmentString(line.getCoordinates(), null)));
        compare(
                name,
                drawing,
                "crossings",
                Timing.of(() -> crossings(drawing)),
                Timing.of(() -> intersections(segments)));
    }

    private static void compare(String name, Drawing drawing, String question, Timing ours, Timing theirs) {
        Timing.row(name, edges(drawing), question, Timing.agreed(ours, theirs), ours, theirs, theirs.over(ours));
    }

    private static void alone(String name, Drawing drawing, String question, Timing ours) {
        Timing.row(name, edges(drawing), question, ours.answer(), ours, "–", "–");
    }

    private static String edges(Drawing drawing) {
        return String.format(Locale.ROOT, "%,d", drawing.graph().edgeCount());
    }

    private static Drawing star() {
        Graphs.Builder builder = new Graphs.Builder();
        Places places = new Places(new double[SPOKES + 1], new double[SPOKES + 1], false);
        for (int leaf = 0; leaf < SPOKES; leaf++) {
            builder.add(SPOKES, leaf);
            places.x()[leaf] = Math.cos(leaf);
            places.y()[leaf] = Math.sin(leaf);
        }
        return new Drawing(builder.build(SPOKES + 1), places);
    }

    private static long crossings(Drawing drawing) {
        long count = 0;
        for (Crossings all = new Crossings(drawing.graph(), drawing.places(), Job.standalone(1));
                all.hasNext();
                all.next()) {
            count++;
        }
        return count;
    }

    /** These inputs have no two nodes at one place, so a pair counts unless it only shares an end. */
    private static long intersections(List<SegmentString> segments) {
        long[] count = {0};
        RobustLineIntersector intersector = new RobustLineIntersector();
        new MCIndexNoder(new SegmentIntersector() {
                    @Override
                    public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
                        intersector.computeIntersection(
                                one.getCoordinate(0),
                                one.getCoordinate(1),
                                other.getCoordinate(0),
                                other.getCoordinate(1));
                        count[0] += intersector.isInteriorIntersection() ? 1 : 0;
                    }

                    @Override
                    public boolean isDone() {
                        return false;
                    }
                })
                .computeNodes(segments);
        return count[0];
    }

    /** With the search for crossings, which the polygonizer does not make. */
    private static String faces(Drawing drawing) {
        Job job = Job.standalone(1);
        Graph graph = PlaneMap.withoutCrossings(drawing.graph(), drawing.places(), job.arena("the map"));
        long count = 0;
        double area = 0;
        for (Iterator<MapFace> faces = new PlaneMap(graph, drawing.places(), job.arena("the map")).faces(job);
                faces.hasNext(); ) {
            MapFace face = faces.next();
            count += face.isOuter() ? 0 : 1;
            area += face.isOuter() ? 0 : face.area();
        }
        return blocks(count, area);
    }

    /** With the text of each polygon, which JTS is not asked to write. */
    private static String splitFaces(Drawing drawing) {
        Job job = Job.standalone(1);
        Arena arena = job.arena("the map");
        Linework split = Linework.of(drawing.graph(), drawing.places(), arena).split(arena);
        PlaneMap map = new PlaneMap(split.segments(), split.places(), arena);
        Polygons polygons = map.polygons(arena);
        long count = 0;
        double area = 0;
        for (Iterator<MapFace> faces = map.faces(job); faces.hasNext(); ) {
            MapFace face = faces.next();
            if (!face.isOuter() && polygons.of(face.walk().nodes()).startsWith("POLYGON")) {
                count++;
                area += face.area();
            }
        }
        return blocks(count, area);
    }

    /** By its quickest noder, which does not check that rounding has made no new crossings. */
    private static List<LineString> noded(List<LineString> lines) {
        MCIndexNoder noder = new MCIndexNoder(new IntersectionAdder(new RobustLineIntersector()));
        noder.computeNodes(lines.stream()
                .map(line -> new NodedSegmentString(line.getCoordinates(), null))
                .toList());
        List<LineString> pieces = new ArrayList<>();
        for (Object piece : noder.getNodedSubstrings()) {
            pieces.add(lines.get(0).getFactory().createLineString(((SegmentString) piece).getCoordinates()));
        }
        return pieces;
    }

    private static long nearMisses(Drawing drawing, double tolerance) {
        Job job = Job.standalone(1);
        long[] count = {0};
        new Meetings(Linework.of(drawing.graph(), drawing.places(), job.arena("the map")), tolerance, job)
                .forEachRemaining(meeting -> count[0]++);
        return count[0];
    }

    private static int picture(Graph graph, Arrangement.Style style) {
        Arena arena = Job.standalone(1).arena("the picture");
        return SvgPicture.laidOut(Subgraph.whole(graph, arena), style, new Highlights(arena), arena)
                .svg(node -> null, SvgPicture.Captioned.ALL, new Headings(null, List.of()))
                .length();
    }

    @SuppressWarnings("unchecked") // JTS has raw collections.
    private static String polygons(List<LineString> segments) {
        Polygonizer polygonizer = new Polygonizer();
        // Its quickest setting.
        polygonizer.setCheckRingsValid(false);
        polygonizer.add(segments);
        Collection<Polygon> polygons = polygonizer.getPolygons();
        return blocks(
                polygons.size(), polygons.stream().mapToDouble(Polygon::getArea).sum());
    }

    private static String blocks(long count, double area) {
        return String.format(Locale.ROOT, "%,d of area %,.1f", count, area);
    }

    /** With the planarity test. */
    private static String layout(Graph graph) {
        Job job = Job.standalone(1);
        GridLayout layout = GridLayout.of(Planarity.embed(graph, job), job.arena("the layout"));
        return String.format(Locale.ROOT, "%,d places", layout.x().length);
    }
}
