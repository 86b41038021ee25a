package planar.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.geometry.faces.MapFace;
import planar.geometry.faces.PlaneMap;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Meetings;
import planar.geometry.sweep.Crossings;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Drawing;
import planar.testing.Seeds;

/** Scaling a map by a power of two is exact, so it must scale the results and change nothing else. */
class ExtremeCoordinatesTest {
    private final Job job = Job.standalone(1);
    private final Arena arena = job.arena("a test");

    private static Drawing scaled(Drawing drawing, int powerOfX, int powerOfY) {
        return drawing.mapped((x, y) -> Math.scalb(x, powerOfX), (x, y) -> Math.scalb(y, powerOfY));
    }

    private List<MapFace> faces(Drawing drawing) {
        Linework split = Linework.of(drawing.graph(), drawing.places(), arena).split(arena);
        List<MapFace> faces = new ArrayList<>();
        new PlaneMap(split.segments(), split.places(), arena).faces(job).forEachRemaining(faces::add);
        return faces;
    }

    private static Drawing triangle(boolean geographic, double... xy) {
        return Drawing.of(geographic, xy, 0, 1, 1, 2, 2, 0);
    }

    @Test
    void anAreaIsRightIfAFloatHoldsIt() {
        assertThat(faces(triangle(false, -0x1p1023, 0, 0x1p1023, 0, 0, 0x1p-1000)))
                .extracting(MapFace::area)
                .containsExactly(0x1p23, 0x1p23);
        assertThat(faces(triangle(false, 0, 0, 0x1p1000, 0, 0, Double.MIN_VALUE)))
                .extracting(MapFace::area)
                .containsExactly(0x1p-75, 0x1p-75);
        assertThat(faces(triangle(true, 0, 0, 1e-160, 0, 0, 1e-160)).get(0).area())
                .isCloseTo(111_195e-160 * 111_195e-160 / 2, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1040, -700, 700, 1015})
    void facesAreTheSameAndHaveNoAreaThatAFloatCannotHold(int power) {
        Drawing streets = Drawing.streets(6, 3, 1);
        List<MapFace> faces = faces(scaled(streets, power, power));
        assertThat(faces).hasSameSizeAs(faces(streets)).noneMatch(MapFace::hasArea);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1040, -545, -540, 505, 508, 700, 980})
    void nearMissesAreTheSame(int power) {
        int count = 0;
        for (long seed = 0; seed < 20L * Seeds.TRIALS; seed++) {
            Drawing drawing = Drawing.lattice(40, 40, 25, 30, new Random(seed));
            Map<Set<Integer>, Double> expected = meetings(drawing, 2.3);
            Map<Set<Integer>, Double> found = meetings(scaled(drawing, power, power), Math.scalb(2.3, power));
            assertThat(found.keySet()).as("seed %d", seed).isEqualTo(expected.keySet());
            found.forEach((pair, distance) ->
                    assertThat(Math.scalb(distance, -power)).isCloseTo(expected.get(pair), withinPercentage(1e-4)));
            count += found.size();
        }
        assertThat(count).isGreaterThan(200);
    }

    private Map<Set<Integer>, Double> meetings(Drawing drawing, double tolerance) {
        Map<Set<Integer>, Double> distances = new HashMap<>();
        new Meetings(Linework.of(drawing.graph(), drawing.places(), arena), tolerance, job)
                .forEachRemaining(meeting ->
                        distances.put(Set.of(meeting.one().id(), meeting.other().id()), meeting.distance()));
        return distances;
    }

    @Test
    void aSweepInExactArithmeticChecksForCancellationOften() {
        Drawing tiny = scaled(Drawing.streets(30, 0, 1), -1040, -1040);
        AtomicInteger checks = new AtomicInteger();
        Job counted = new Job(1, new CancellingHost(() -> checks.incrementAndGet() < 0), new MemoryBudget("", 1 << 26));
        assertThat(Crossings.first(tiny.graph(), tiny.places(), counted)).isNull();
        assertThat(checks.get()).isGreaterThan(tiny.graph().nodeCount() / 100);
    }
}
