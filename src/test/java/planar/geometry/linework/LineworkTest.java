package planar.geometry.linework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.valid.IsValidOp;
import planar.geometry.Places;
import planar.geometry.faces.FaceNeighbors;
import planar.geometry.faces.MapFace;
import planar.geometry.faces.PlaneMap;
import planar.geometry.faces.Polygons;
import planar.geometry.sweep.Crossings;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Drawing;
import planar.testing.Seeds;

class LineworkTest {
    private final Job job = Job.standalone(1);
    private final Arena arena = job.arena("a test");

    private static Town town(long seed, UnaryOperator<Coordinate> map) {
        Random random = new Random(seed);
        return Town.random(6 + random.nextInt(25), 3 + random.nextInt(22), 2 + random.nextInt(9), map, random);
    }

    @Test
    void pairsThatMeetOrComeCloseAreThoseOfJts() {
        int[] found = new int[2];
        for (long seed = 0; seed < 300L * Seeds.TRIALS; seed++) {
            Town town = town(seed, point -> point);
            double tolerance = seed % 3 * 0.83;
            int[] site = town.sites();
            Map<Set<Integer>, Double> expected = new HashMap<>();
            List<Integer> edges = town.edges();
            for (int i = 0; i < edges.size(); i++) {
                for (int other : edges.subList(0, i)) {
                    Town.Street a = town.streets().get(edges.get(i));
                    Town.Street b = town.streets().get(other);
                    double distance = a.line().distance(b.line());
                    boolean apart = Collections.disjoint(
                            List.of(site[a.start()], site[a.end()]), List.of(site[b.start()], site[b.end()]));
                    if (town.meet(edges.get(i), other, site) || (apart && distance <= tolerance)) {
                        expected.put(Set.of(edges.get(i), other), distance);
                    }
                }
            }

            new Meetings(town.linework(arena), tolerance, job).forEachRemaining(meeting -> {
                List<Integer> rows =
                        List.of(meeting.one().row(), meeting.other().row());
                assertThat(expected.remove(Set.copyOf(rows))).isCloseTo(meeting.distance(), within(1e-12));
                double[] at = meeting.location().get();
                for (LineString line : town.lines(rows)) {
                    assertThat(line.distance(line.getFactory().createPoint(new Coordinate(at[0], at[1]))))
                            .isCloseTo(meeting.distance() / 2, within(1e-12));
                }
                found[meeting.distance() == 0 ? 0 : 1]++;
            });

            assertThat(expected).as("seed %d", seed).isEmpty();
        }
        assertThat(IntStream.of(found)).allMatch(count -> count > 1000);
    }

    @Test
    void sideStreetsThatWerePlacedOnASlantedRoadAreAllFound() {
        int count = 200;
        double[] xy = Arrays.copyOf(new double[] {0.1, 0.3, 731.7, 412.9}, 4 + 4 * count);
        for (int i = 0; i < count; i++) {
            xy[4 + 4 * i] = 0.1 + 731.6 * (i + 0.5) / count;
            xy[5 + 4 * i] = 0.3 + 412.6 * (i + 0.5) / count;
            xy[6 + 4 * i] = xy[4 + 4 * i];
            xy[7 + 4 * i] = xy[5 + 4 * i] + 50;
        }
        Drawing roads = Drawing.of(false, xy, IntStream.range(0, 2 + 2 * count).toArray());
        Linework map = Linework.of(roads.graph(), roads.places(), arena);
        List<Double> distances = new ArrayList<>();

        new Meetings(map, 1e-9, job).forEachRemaining(meeting -> distances.add(meeting.distance()));

        assertThat(distances).hasSize(count);
        assertThat(distances)
                .filteredOn(distance -> distance == 0)
                .hasSameSizeAs(roads.meetingPairs())
                .hasSizeBetween(1, count - 1);
    }

    @Test
    void geographicGapsAreInMetres() {
        // At 60 degrees north, a thousandth of a degree is 55.6 m to the east and 111.2 m to the north.
        Drawing roads = Drawing.of(
                true,
                new double[] {10, 59.9, 10, 60.1, 10.001, 60, 10.1, 60, 10.05, 60.001, 10.05, 60.1},
                0,
                1,
                2,
                3,
                4,
                5);
        Linework map = Linework.of(roads.graph(), roads.places(), arena);
        List<Long> tenths = new ArrayList<>();

        for (double tolerance : new double[] {55, 56, 112}) {
            new Meetings(map, tolerance, job)
                    .forEachRemaining(meeting -> tenths.add(Math.round(10 * meeting.distance())));
        }

        assertThat(tenths).containsExactlyInAnyOrder(556L, 556L, 1112L);
    }

    @Test
    void splitFacesAreValidAndAreThePolygonsOfJts() throws ParseException {
        List<UnaryOperator<Coordinate>> maps = List.of(
                point -> point,
                point -> new Coordinate(0.1 * point.x + 0.7, 0.1 * point.y - 0.3 * point.x),
                point -> new Coordinate(point.x + Math.sin(7 * point.y) / 3, point.y + Math.sin(5 * point.x) / 3));
        int holes = 0;
        for (long seed = 0; seed < 450L * Seeds.TRIALS; seed++) {
            Town town = town(seed, maps.get((int) seed % 3));
            Linework split = town.linework(arena).split(arena);
            assertThat(Crossings.first(split.segments(), split.places(), job)).isNull();

            List<Polygon> polygons = polygons(split);

            // In tenths, streets end a last digit short of others, and JTS closes some of those gaps by rounding.
            if (seed % 3 != 1) {
                assertSameShapes(
                        polygons, OverlayNGRobust.union(List.<Geometry>copyOf(town.lines(town.edges()))), seed);
            }
            holes += polygons.stream().mapToInt(Polygon::getNumInteriorRing).sum();
        }
        assertThat(holes).isGreaterThan(5);
    }

    @Test
    void facesAreNeighboursIfTheirOutlinesShareALineInJts() {
        GeometryFactory factory = new GeometryFactory();
        int pairs = 0;
        for (long seed = 0; seed < 60L * Seeds.TRIALS; seed++) {
            Linework split = town(seed, point -> point).linework(arena).split(arena);
            Places places = split.places();
            PlaneMap map = new PlaneMap(split.segments(), places, arena);
            List<MapFace> faces = new ArrayList<>();
            map.faces(job).forEachRemaining(faces::add);
            List<LineString> outlines = faces.stream()
                    .map(face -> face.walk().nodes())
                    .map(walk -> factory.createLineString(IntStream.rangeClosed(0, walk.length)
                            .map(i -> walk[i % walk.length])
                            .mapToObj(vertex -> new Coordinate(places.x()[vertex], places.y()[vertex]))
                            .toArray(Coordinate[]::new)))
                    .toList();
            FaceNeighbors neighbors = new FaceNeighbors(map.embedding(), arena);
            for (MapFace face : faces) {
                int id = face.walk().faceId();
                int[] expected = IntStream.range(0, faces.size())
                        .filter(other ->
                                other != id && RelateNG.relate(outlines.get(id), outlines.get(other), "1********"))
                        .toArray();
                assertThat(neighbors.of(face.walk(), arena)).as("seed %d", seed).containsExactly(expected);
                pairs += expected.length;
            }
        }
        assertThat(pairs).isGreaterThan(1000);
    }

    @Test
    void bundlesOfEdgesWithinALastDigitOfEachOtherAreSplitToo() throws ParseException {
        for (long seed = 0; seed < 60L * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            double[] xy = new double[4 * 30];
            for (int i = 0; i < xy.length; i += 2) {
                // Points on three lines through one point, as nearly as floats allow.
                double along = random.nextDouble() - 0.5;
                xy[i] = 11.3 + along;
                xy[i + 1] = 49.7 + along * (i / 4 % 3 - 0.9) / 0.7;
            }
            Drawing bundles =
                    Drawing.of(false, xy, IntStream.range(0, xy.length / 2).toArray());

            Linework split =
                    Linework.of(bundles.graph(), bundles.places(), arena).split(arena);

            assertThat(Crossings.first(split.segments(), split.places(), job)).isNull();
            assertThat(polygons(split)).allMatch(polygon -> polygon.getArea() < 1e-12);
        }
    }

    @Test
    void islandsAtAnyDepthAreHolesOfTheFaceTheyLieIn() throws ParseException {
        int holes = 0;
        for (long seed = 0; seed < 100L * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            int count = 40;
            double[] xy = new double[8 * count];
            for (int square = 0; square < count; square++) {
                int side = 1 + random.nextInt(square < 4 ? 50 : 6);
                int west = random.nextInt(52 - side);
                int south = random.nextInt(52 - side);
                double[] corners = {west, south, west + side, south, west + side, south + side, west, south + side};
                System.arraycopy(corners, 0, xy, 8 * square, 8);
            }
            int[] ends = IntStream.range(0, 8 * count)
                    .map(i -> i / 8 * 4 + (i + 1) / 2 % 4)
                    .toArray();
            Drawing squares = Drawing.of(false, xy, ends);

            List<Polygon> polygons = polygons(
                    Linework.of(squares.graph(), squares.places(), arena).split(arena));

            assertSameShapes(polygons, OverlayNGRobust.union(List.<Geometry>copyOf(squares.segments())), seed);
            holes += polygons.stream().mapToInt(Polygon::getNumInteriorRing).sum();
        }
        assertThat(holes).isGreaterThan(300);
    }

    private List<Polygon> polygons(Linework linework) throws ParseException {
        PlaneMap map = new PlaneMap(linework.segments(), linework.places(), arena);
        Polygons writer = map.polygons(arena);
        List<Polygon> polygons = new ArrayList<>();
        for (Iterator<MapFace> faces = map.faces(job); faces.hasNext(); ) {
            MapFace face = faces.next();
            if (!face.isOuter()) {
                String text = writer.of(face.walk().nodes());
                polygons.add((Polygon) new WKTReader().read(text));
                assertThat(new IsValidOp(polygons.get(polygons.size() - 1)).getValidationError())
                        .as(text)
                        .isNull();
            }
        }
        return polygons;
    }

    /** Where three edges nearly meet, the two sides may differ in slivers. */
    @SuppressWarnings("unchecked") // JTS has raw collections.
    private static void assertSameShapes(List<Polygon> polygons, Geometry noded, long seed) {
        Polygonizer polygonizer = new Polygonizer();
        if (noded != null) {
            polygonizer.add(noded);
        }
        Function<Collection<Polygon>, double[]> areas = all -> all.stream()
                .mapToDouble(Polygon::getArea)
                .filter(area -> area > 1e-10)
                .sorted()
                .toArray();
        assertThat(areas.apply(polygons))
                .as("seed %d", seed)
                .containsExactly(areas.apply(polygonizer.getPolygons()), within(1e-9));
    }

    @Test
    void withoutCrossingsEachStepOfAWalkJoinsItsNodeToTheNext() {
        int throughPumps = 0;
        for (long seed = 0; seed < 400L * Seeds.TRIALS; seed++) {
            Town town = town(seed, point -> point);
            int[] site = town.sites();
            List<Integer> edges = town.edges();
            List<Integer> expected = edges.stream()
                    .filter(row -> edges.stream().noneMatch(other -> town.meet(row, other, site)))
                    .flatMap(row -> Stream.of(row, row))
                    .toList();
            Linework map = town.linework(arena).withoutCrossings(arena);
            List<Integer> walked = new ArrayList<>();

            for (var faces = new PlaneMap(map.segments(), map.places(), arena).faces(job); faces.hasNext(); ) {
                Linework.Boundary boundary = map.boundary(faces.next().walk().nodes(), arena);
                int[] nodes = boundary.nodes();
                assertThat(boundary.rows()).hasSameSizeAs(nodes);
                for (int i = 0; i < nodes.length; i++) {
                    Town.Street street = town.streets().get(boundary.rows()[i]);
                    assertThat(new int[] {street.start(), street.end()})
                            .containsExactlyInAnyOrder(nodes[i], nodes[(i + 1) % nodes.length]);
                    if (street.points().size() > 1) {
                        walked.add(boundary.rows()[i]);
                    } else {
                        throughPumps++;
                    }
                }
            }

            assertThat(walked).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(expected);
        }
        assertThat(throughPumps).isGreaterThan(50);
    }

    @Test
    void aSplitWalkNamesWhatItTouches() {
        for (long seed = 0; seed < 100L * Seeds.TRIALS; seed++) {
            Town town = town(seed, point -> point);
            Linework map = town.linework(arena).split(arena);
            Function<Places, IntFunction<Coordinate>> at = places -> i -> new Coordinate(places.x()[i], places.y()[i]);
            Set<Coordinate> junctions = town.lines(town.edges()).stream()
                    .flatMap(line -> Stream.of(line.getStartPoint(), line.getEndPoint()))
                    .map(Geometry::getCoordinate)
                    .collect(Collectors.toSet());
            for (var faces = new PlaneMap(map.segments(), map.places(), arena).faces(job); faces.hasNext(); ) {
                int[] walk = faces.next().walk().nodes();
                List<Coordinate> corners =
                        IntStream.of(walk).mapToObj(at.apply(map.places())).toList();
                Linework.Boundary boundary = map.boundary(walk, arena);
                List<LineString> lines = town.lines(IntStream.of(boundary.rows())
                        .filter(row -> town.streets().get(row).points().size() > 1)
                        .boxed()
                        .toList());

                assertThat(IntStream.of(boundary.nodes())
                                .mapToObj(at.apply(town.places()))
                                .collect(Collectors.toSet()))
                        .isEqualTo(corners.stream().filter(junctions::contains).collect(Collectors.toSet()));
                Geometry points = new GeometryFactory().createMultiPointFromCoords(corners.toArray(Coordinate[]::new));
                assertThat(lines).allMatch(line -> line.distance(points) < 1e-9);
                assertThat(corners)
                        .allMatch(corner -> lines.stream()
                                .anyMatch(
                                        line -> line.distance(line.getFactory().createPoint(corner)) < 1e-9));
            }
        }
    }
}
