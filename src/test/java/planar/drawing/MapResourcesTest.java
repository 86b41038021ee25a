package planar.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import planar.drawing.layout.Arrangement;
import planar.drawing.layout.GridLayout;
import planar.geometry.Places;
import planar.geometry.faces.PlaneMap;
import planar.geometry.faces.Polygons;
import planar.geometry.linework.Courses;
import planar.geometry.linework.Linework;
import planar.geometry.linework.Meetings;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.testing.CancellingHost;
import planar.testing.Drawing;
import planar.testing.Graphs;

/** Maps and pictures reserve their memory, release it, and can be cancelled. */
class MapResourcesTest {
    static Stream<Named<Consumer<Arena>>> calls() {
        Drawing streets = Drawing.streets(70, 3, 1);
        Embedding tube = Planarity.embed(Graphs.tube(70, 70), Job.standalone(1));
        return Stream.of(
                Named.of("faces", arena -> {
                    Graph kept = PlaneMap.withoutCrossings(streets.graph(), streets.places(), arena);
                    new PlaneMap(kept, streets.places(), arena)
                            .faces(arena.job())
                            .forEachRemaining(face -> {});
                }),
                Named.of("polygons", arena -> {
                    Linework split = Linework.of(streets.graph(), streets.places(), arena)
                            .split(arena);
                    PlaneMap map = new PlaneMap(split.segments(), split.places(), arena);
                    Polygons polygons = map.polygons(arena);
                    map.faces(arena.job())
                            .forEachRemaining(face -> polygons.of(face.walk().nodes()));
                }),
                Named.of(
                        "near misses",
                        arena -> new Meetings(Linework.of(streets.graph(), streets.places(), arena), 0.7, arena.job())
                                .forEachRemaining(meeting -> {})),
                Named.of("layout", arena -> GridLayout.of(tube, arena)),
                Named.of("map", arena -> draw(streets.graph(), streets.places(), arena)),
                Named.of("picture", arena -> draw(Graphs.apollonian(80, 1), null, arena)));
    }

    private static void draw(Graph graph, Places places, Arena arena) {
        Subgraph whole = Subgraph.whole(graph, arena);
        SvgPicture picture = places == null
                ? SvgPicture.laidOut(whole, Arrangement.Style.PLANAR, new Highlights(arena), arena)
                : SvgPicture.ofMap(whole, Courses.straight(graph, places, arena), new Highlights(arena), arena);
        picture.svg(String::valueOf, SvgPicture.Captioned.ALL, new Headings(null, List.of()));
    }

    private static void run(Consumer<Arena> call, Host host, MemoryBudget budget) {
        try (Arena arena = new Job(1, host, budget).arena("a test")) {
            call.accept(arena);
        }
    }

    @ParameterizedTest
    @MethodSource("calls")
    void giveMemoryBackAndRefuseWhatDoesNotFit(Consumer<Arena> call) {
        MemoryBudget budget = new MemoryBudget("a test", 1 << 26);
        run(call, Host.NONE, budget);
        assertThat(budget.used()).isZero();
        assertThatThrownBy(() -> run(call, Host.NONE, new MemoryBudget("a test", 1 << 15)))
                .isInstanceOf(MemoryLimitException.class);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void stopAtAnyStage(Consumer<Arena> call) {
        AtomicLong checks = new AtomicLong();
        run(call, new CancellingHost(() -> checks.incrementAndGet() < 0), new MemoryBudget("a test", 1 << 26));
        assertThat(checks.get()).isGreaterThan(20);
        for (int quarter = 0; quarter < 4; quarter++) {
            AtomicLong left = new AtomicLong(checks.get() * quarter / 4);
            Host host = new CancellingHost(() -> left.getAndDecrement() <= 0);
            assertThatThrownBy(() -> run(call, host, new MemoryBudget("a test", 1 << 26)))
                    .isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void aFaceWithManySmallIslandsCanBeCancelled() {
        // Triangle 0 holds all the others, and each walk is too short to reach a check by its own length.
        int count = 3000;
        double[] xy = Arrays.copyOf(new double[] {-9, -1, 9 * count, -1, -9, 9}, 6 * count);
        for (int i = 1; i < count; i++) {
            System.arraycopy(new double[] {2 * i, 0, 2 * i + 1, 0, 2 * i, 1}, 0, xy, 6 * i, 6);
        }
        int[] ends = IntStream.range(0, 6 * count)
                .map(i -> i / 6 * 3 + (i + 1) / 2 % 3)
                .toArray();
        Drawing lake = Drawing.of(false, xy, ends);
        AtomicLong checks = new AtomicLong();
        Job job = new Job(1, new CancellingHost(() -> checks.incrementAndGet() < 0), new MemoryBudget("", 1 << 26));
        Polygons polygons = new PlaneMap(lake.graph(), lake.places(), job.arena("")).polygons(job.arena(""));
        checks.set(0);
        assertThat(polygons.of(new int[] {0, 2, 1}).split("\\), \\(")).hasSize(count);
        assertThat(checks.get()).isGreaterThanOrEqualTo(5);
    }

    @Test
    void aLongListOfHighlightsCanBeCancelledBetweenItsAllocations() {
        AtomicLong checks = new AtomicLong();
        Job job = new Job(1, new CancellingHost(() -> checks.incrementAndGet() < 0), new MemoryBudget("", 1 << 28));
        Highlights highlights = new Highlights(job.arena("a test"));
        IntStream.range(0, 1 << 20).forEach(i -> highlights.addNode(1, 0));
        assertThat(checks.get()).isGreaterThan(200);
    }

    @Test
    void theNodesOfALongFaceAreCounted() {
        Embedding ring = Planarity.embed(Graphs.cycle(100_000), Job.standalone(1));
        MemoryBudget budget = new MemoryBudget("a test", 1 << 26);
        var faces = ring.faces(new Job(1, Host.NONE, budget));
        faces.next();
        // A flag for each dart, a dart waiting for each edge, and the walk.
        long held = budget.used();
        assertThat(held).isGreaterThanOrEqualTo(100_000 * (2 + 4 + 4));
        faces.next();
        assertThat(budget.used()).isEqualTo(held);
    }
}
