package planar.geometry.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import planar.geometry.Orientation;
import planar.geometry.Places;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Drawing;
import planar.testing.Graphs;
import planar.testing.Seeds;

class CrossingsTest {
    private final Job job = Job.standalone(1);

    private List<Crossing> crossings(Drawing drawing) {
        List<Crossing> found = new ArrayList<>();
        new Crossings(drawing.graph(), drawing.places(), job).forEachRemaining(found::add);
        return found;
    }

    private int assertAgreesWithBruteForce(Drawing drawing, long seed) {
        List<String> found = crossings(drawing).stream()
                .map(pair ->
                        Drawing.pair(pair.a(), pair.b(), pair.c(), pair.d()).toString())
                .sorted()
                .toList();
        assertThat(found)
                .as("seed %d", seed)
                .isEqualTo(drawing.meetingPairs().stream()
                        .map(List::toString)
                        .sorted()
                        .toList());
        return found.size();
    }

    private static Drawing lattice(long seed) {
        Random random = new Random(seed);
        int side = 2 + random.nextInt(9);
        return Drawing.lattice(side, 2 + random.nextInt(30), 1 + random.nextInt(40), 1 + random.nextInt(side), random);
    }

    @Test
    void agreesWithBruteForceWhereEdgesTouchOverlapAndShareAPlace() {
        int total = 0;
        for (long seed = 0; seed < 1500L * Seeds.TRIALS; seed++) {
            total += assertAgreesWithBruteForce(lattice(seed), seed);
        }
        assertThat(total).isGreaterThan(10_000);
    }

    @Test
    void aCrossingIsRoundedToTheNearestFloats() {
        int count = 0;
        for (long seed = 0; seed < 200L * Seeds.TRIALS; seed++) {
            double scale = Math.scalb(0.1, (int) (seed % 40) * 50 - 1000);
            double shift = seed % 3 * 1e6;
            Drawing drawing = lattice(seed).mapped((x, y) -> scale * (x - 3 + shift), (x, y) -> scale * (y + x / 7));
            for (Crossing crossing : crossings(drawing)) {
                if (crossing.at() == Crossing.INSIDE) {
                    assertThat(crossing.location(drawing.places())[0])
                            .isEqualTo(exactX(crossing, drawing.places()), within(0.0));
                    count++;
                }
            }
        }
        assertThat(count).isGreaterThan(1000);
    }

    private static double exactX(Crossing crossing, Places places) {
        double[] x = places.x();
        double[] y = places.y();
        IntFunction<BigDecimal> side = node ->
                Orientation.exact(x[crossing.c()], y[crossing.c()], x[crossing.d()], y[crossing.d()], x[node], y[node]);
        BigDecimal atA = side.apply(crossing.a());
        BigDecimal atB = side.apply(crossing.b());
        return atA.multiply(new BigDecimal(x[crossing.b()]))
                .subtract(atB.multiply(new BigDecimal(x[crossing.a()])))
                .divide(atA.subtract(atB), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Tenths are no doubles, so what was collinear is now off by a last digit, or not. */
    @Test
    void agreesWithBruteForceWhereEdgesAreNearlyCollinear() {
        for (long seed = 0; seed < 300L * Seeds.TRIALS; seed++) {
            assertAgreesWithBruteForce(lattice(seed).mapped((x, y) -> 0.1 * x, (x, y) -> 0.1 * y), seed);
            assertAgreesWithBruteForce(
                    lattice(seed).mapped((x, y) -> 11.57 + 3e-7 * x + 1e-7 * y, (x, y) -> 49.9 + 7e-7 * y), seed);
        }
    }

    @Test
    void agreesWithBruteForceWhereProductsOverflowOrVanish() {
        for (double scale : new double[] {3e307, 1.3e153, 1e-162, Double.MIN_VALUE}) {
            for (long seed = 0; seed < 15L * Seeds.TRIALS; seed++) {
                Drawing drawing = Drawing.lattice(9, 10, 12, 9, new Random(seed));
                assertAgreesWithBruteForce(drawing.mapped((x, y) -> scale * (x - 4), (x, y) -> scale * (y - 4)), seed);
            }
        }
    }

    @Test
    void agreesWithBruteForceOnStreetsWithLongEdges() {
        assertThat(assertAgreesWithBruteForce(Drawing.streets(30, 6, 1), 1)).isGreaterThan(100);
    }

    @Test
    void theLocationLiesOnBothEdgesAndIsNoSharedNode() {
        for (long seed = 0; seed < 200L * Seeds.TRIALS; seed++) {
            Drawing drawing = lattice(seed);
            for (Crossing crossing : crossings(drawing)) {
                double[] location = crossing.location(drawing.places());
                Coordinate at = new Coordinate(location[0], location[1]);
                int[] ends = crossing.ends();
                for (int i = 0; i < 4; i += 2) {
                    assertThat(Distance.pointToSegment(
                                    at, drawing.coordinate(ends[i]), drawing.coordinate(ends[i + 1])))
                            .isLessThan(1e-12);
                    if (ends[i / 2] == ends[2] || ends[i / 2] == ends[3]) {
                        assertThat(at).isNotEqualTo(drawing.coordinate(ends[i / 2]));
                    }
                }
            }
        }
    }

    @Test
    void aHubCostsItsDegreeAndNotItsSquare() {
        int spokes = 20_000;
        Graphs.Builder star = new Graphs.Builder();
        Places places = Places.flat(spokes + 1, job.arena("a test"));
        for (int leaf = 0; leaf < spokes; leaf++) {
            star.add(spokes, leaf);
            places.x()[leaf] = Math.cos(leaf);
            places.y()[leaf] = Math.sin(leaf);
        }
        AtomicLong checks = new AtomicLong();
        Job counted = new Job(
                1, new CancellingHost(() -> checks.incrementAndGet() > 4000), new MemoryBudget("a test", 1 << 24));
        assertThat(Crossings.first(star.build(spokes + 1), places, counted)).isNull();
    }

    @Test
    void pairsAtOnePlaceComeLazily() {
        int edges = 20_000;
        Graphs.Builder builder = new Graphs.Builder();
        Places places = Places.flat(2 * edges, job.arena("a test"));
        Arrays.fill(places.x(), edges, 2 * edges, 1);
        for (int i = 0; i < edges; i++) {
            builder.add(i, edges + i);
        }
        Graph bundle = builder.build(2 * edges);
        Job small = new Job(1, new CancellingHost(() -> false), new MemoryBudget("a test", 1 << 22));
        assertThat(Crossings.first(bundle, places, small)).isNotNull();
    }
}
