package planar.geometry.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import planar.geometry.Longitudes;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Drawing;
import planar.testing.Graphs;
import planar.testing.Seeds;

class PlaneMapTest {
    private static final int[] SQUARE = {0, 1, 1, 2, 2, 3, 3, 0};
    private static final double RADIUS = 6_371_008.8;

    private final Job job = Job.standalone(2);
    private final Arena arena = job.arena("a test");

    private List<MapFace> faces(Drawing drawing) {
        List<MapFace> faces = new ArrayList<>();
        new PlaneMap(drawing.graph(), drawing.places(), arena).faces(job).forEachRemaining(faces::add);
        return faces;
    }

    /** Takes random short edges as long as they meet none before them: islands, dead ends and pinched faces. */
    private static Drawing town(long seed) {
        Random random = new Random(seed);
        Drawing all = Drawing.lattice(9, 45, 30 + random.nextInt(90), 2 + random.nextInt(2), random);
        Set<List<Integer>> meeting = new HashSet<>(all.meetingPairs());
        List<int[]> kept = new ArrayList<>();
        Graphs.Builder builder = new Graphs.Builder();
        for (int[] edge : Graphs.edges(all.graph())) {
            if (kept.stream().noneMatch(old -> meeting.contains(Drawing.pair(old[0], old[1], edge[0], edge[1])))) {
                kept.add(edge);
                builder.add(edge[0], edge[1]);
            }
        }
        return new Drawing(builder.build(45), all.places());
    }

    /** One component at a time, since the polygonizer makes a hole of an island, and a walk does not. */
    @SuppressWarnings("unchecked") // JTS has raw collections.
    private List<Double> polygonAreas(Drawing drawing) {
        Components components = Components.of(drawing.graph(), arena);
        List<Polygonizer> polygonizers = IntStream.range(0, components.count())
                .mapToObj(component -> new Polygonizer())
                .toList();
        List<int[]> edges = Graphs.edges(drawing.graph());
        var segments = drawing.segments();
        for (int i = 0; i < edges.size(); i++) {
            polygonizers.get(components.component()[edges.get(i)[0]]).add(segments.get(i));
        }
        return polygonizers.stream()
                .flatMap(polygonizer -> ((Collection<Polygon>) polygonizer.getPolygons()).stream())
                .map(Polygon::getArea)
                .toList();
    }

    @Test
    void innerFacesAreThePolygonsOfJts() {
        int compared = 0;
        for (long seed = 0; seed < 400L * Seeds.TRIALS; seed++) {
            Drawing town = town(seed);
            List<MapFace> inner =
                    faces(town).stream().filter(face -> !face.isOuter()).toList();
            List<Double> polygons = polygonAreas(town);
            assertThat(inner).as("seed %d", seed).hasSameSizeAs(polygons);
            // A cycle that hangs inside a face by a bridge is a hole to JTS, and is left out of the walk's area too.
            assertThat(inner.stream().map(MapFace::area))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(polygons);
            compared += inner.size();
        }
        assertThat(compared).isGreaterThan(1000);
    }

    @Test
    void aWalkHasItsFaceOnTheRightAndTheOuterOneEnclosesTheRest() {
        for (long seed = 0; seed < 100L * Seeds.TRIALS; seed++) {
            Drawing town = town(seed);
            double[] balance = new double[town.graph().nodeCount()];
            for (MapFace face : faces(town)) {
                int[] walk = face.walk().nodes();
                Coordinate[] ring = new Coordinate[walk.length + 1];
                Arrays.setAll(ring, i -> town.coordinate(walk[i % walk.length]));
                double clockwise = Area.ofRingSigned(ring);
                assertThat(face.isOuter() ? -clockwise : clockwise).isCloseTo(face.area(), within(1e-12));
                balance[face.walk().componentId()] += clockwise;
            }
            assertThat(balance).containsOnly(0);
        }
    }

    @Test
    void rotationsTurnAnticlockwise() {
        Drawing star =
                Drawing.of(false, new double[] {0, 0, 0, 1, 1, 0, 0, -1, -1, 0, 1, 1}, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5);
        assertThat(new PlaneMap(star.graph(), star.places(), arena).embedding().neighbors(0))
                .containsExactly(2, 5, 1, 4, 3);
    }

    @Test
    void skippingLeavesOutExactlyTheEdgesThatMeetAnother() {
        for (long seed = 0; seed < 100L * Seeds.TRIALS; seed++) {
            Drawing drawing = Drawing.lattice(10, 40, 40, 2, new Random(seed));
            Set<List<Integer>> expected = edges(drawing.graph());
            drawing.meetingPairs().forEach(pair -> expected.removeAll(List.of(pair.subList(0, 2), pair.subList(2, 4))));
            assertThat(edges(PlaneMap.withoutCrossings(drawing.graph(), drawing.places(), arena)))
                    .isEqualTo(expected);
        }
    }

    private static Set<List<Integer>> edges(Graph graph) {
        Set<List<Integer>> edges = new HashSet<>();
        Graphs.edges(graph).forEach(edge -> edges.add(List.of(edge[0], edge[1])));
        return edges;
    }

    @Test
    void aFarOriginCostsNoPrecisionAndATreeEnclosesNothing() {
        Drawing square = Drawing.of(false, new double[] {0, 0, 1, 0, 1, 1, 0, 1}, SQUARE);
        assertThat(faces(square.mapped((x, y) -> 1e15 + x, (x, y) -> 1e15 + y)))
                .extracting(MapFace::area)
                .containsExactly(1.0, 1.0);
        Drawing path = Drawing.of(true, new double[] {0.1, 0.7, 0.3, 0.2, 1.9, 0.9, 2.3, 5.1}, 0, 1, 1, 2, 2, 3);
        assertThat(faces(path)).extracting(MapFace::area).containsExactly(0.0);
    }

    @Test
    void geographicAreasAreThoseOnTheSphere() {
        Drawing octant = Drawing.of(true, new double[] {0, 0, 90, 0, 90, 90, 0, 90}, SQUARE);
        assertThat(faces(octant).get(1).area()).isCloseTo(Math.PI * RADIUS * RADIUS / 2, withinPercentage(1e-9));
        // The integral of the sine below the diagonal.
        Drawing triangle = Drawing.of(true, new double[] {0, 0, 90, 0, 90, 90}, 0, 1, 1, 2, 2, 0);
        assertThat(faces(triangle).get(1).area()).isCloseTo(RADIUS * RADIUS, withinPercentage(1e-9));
        Drawing yard = Drawing.of(true, new double[] {10, 60, 10.00002, 60, 10.00002, 60.00001, 10, 60.00001}, SQUARE);
        assertThat(faces(yard).get(1).area())
                .isCloseTo(Math.pow(RADIUS * Math.toRadians(1e-5), 2), withinPercentage(1e-3));
    }

    @Test
    void theGlobeIsCutWhereNoEdgeRuns() {
        Drawing fiji = Drawing.of(true, new double[] {179, 0, -179, 0, -179, 1, 179, 1}, SQUARE);
        assertThat(Longitudes.unwrap(fiji.graph(), fiji.places().x(), job)).isTrue();
        assertThat(fiji.places().x()).containsExactly(179, 181, 181, 179);

        Drawing london = Drawing.of(true, new double[] {-1, 0, 1, 0, 1, 1, -1, 1}, SQUARE);
        assertThat(Longitudes.unwrap(london.graph(), london.places().x(), job)).isTrue();
        assertThat(london.places().x()).containsExactly(-1, 1, 1, -1);

        Drawing equator = Drawing.of(true, new double[] {-135, 0, -45, 0, 45, 0, 135, 0}, SQUARE);
        assertThat(Longitudes.unwrap(equator.graph(), equator.places().x(), job))
                .isFalse();
        assertThat(equator.places().x()).containsExactly(-135, -45, 45, 135);
    }
}
