package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import planar.connectivity.VertexConnectivity.Method;
import planar.connectivity.edges.EdgeCuts;
import planar.connectivity.failures.WorstFailures;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Steps;
import planar.connectivity.nodes.SmallCuts;
import planar.connectivity.rings.CycleBasis;
import planar.connectivity.routes.Bottleneck;
import planar.connectivity.routes.RouteQuery;
import planar.connectivity.routes.Routes;
import planar.connectivity.supply.DirectedCuts;
import planar.connectivity.supply.Failures;
import planar.connectivity.supply.Outage;
import planar.graph.Graph;
import planar.match.Strategy;
import planar.match.Target;
import planar.pattern.Attributes;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;

/** Planarity and connectivity reserve their memory, release it, and can be cancelled. */
class ResourcesTest {
    static Stream<Named<Consumer<Job>>> calls() {
        Graph tube = Graphs.tube(100, 200);
        Graph ladder = HardGraphs.ladder(10_000, true);
        Graph mesh = Graphs.mesh(150, 150, 0.6, 1);
        Embedding embedding = Planarity.embed(Graphs.tube(200, 200), Job.standalone(1));
        Target target = new Target(tube, Attributes.NONE, new Cache());
        Lines tubeLines = Multigraph.of(tube, 1).lines(false);
        Lines meshLines = Multigraph.over(mesh, new Random(1)).lines(false);
        double[] weights = new Random(1).doubles(tubeLines.rowCount()).toArray();
        CutQuery all = new CutQuery(2, 1, 5, null, Loads.NONE);
        CutQuery supplied = new CutQuery(2, 1, 5, node -> node % 100 == 0, Loads.NONE);
        Lines oneWay = meshLines.following(new Directions(row -> row % 9 == 0, false));
        Failures half = new Failures(IntStream.range(11_000, 11_300).toArray(), new int[] {5, 6});
        // The marks of an outage are charged to the first job that needs them, and then stay with the graph.
        Cache warm = roomyCache();
        inArena(Job.standalone(1), arena -> Outage.of(meshLines, half, null, Loads.NONE, warm, arena));
        Steps steps = new Steps(meshLines, null);
        Fallible some = new Fallible(node -> node % 5 == 0, row -> true);
        WorstFailures.Query triples = new WorstFailures.Query(supplied.supply(), some, 3, Loads.NONE, true);
        Bottleneck.Prices prices = new Bottleneck.Prices(node -> 1, row -> weights[row]);
        Graph polyhedron = Graphs.tube(40, 50);
        Lines polyhedronLines = Multigraph.over(polyhedron, new Random(1)).lines(false);
        Lines streets =
                Multigraph.over(Graphs.mesh(30, 30, 0.7, 1), new Random(1)).lines(false);
        CutQuery larger = new CutQuery(4, 1, 5, null, Loads.NONE);
        return Stream.of(
                Named.of("worst", job -> WorstFailures.of(oneWay, triples, job).forEachRemaining(loss -> {})),
                Named.of(
                        "bottleneck",
                        job -> Bottleneck.between(
                                tubeLines, new int[] {20_000}, new int[] {20_001}, some, prices, job)),
                Named.of(
                        "method cycles",
                        job -> VertexConnectivity.compute(
                                new Target(polyhedron, Attributes.NONE, roomyCache()),
                                Method.CYCLES,
                                Strategy.DEFAULT,
                                5,
                                job)),
                Named.of(
                        "separating cycles",
                        job -> MinimalCuts.ofNodes(polyhedron, larger, job).forEachRemaining(cut -> {})),
                Named.of(
                        "dual cycles",
                        job -> MinimalCuts.ofLines(polyhedronLines, larger, job).forEachRemaining(cut -> {})),
                Named.of(
                        "branching",
                        job -> MinimalCuts.ofLines(streets, larger, job).forEachRemaining(cut -> {})),
                Named.of(
                        "directed cuts",
                        job -> DirectedCuts.ofLines(oneWay, new CutQuery(1, 1, 5, supplied.supply(), Loads.NONE), job)
                                .forEachRemaining(cut -> {})),
                Named.of(
                        "outage",
                        job -> inArena(job, arena -> Outage.of(meshLines, half, null, Loads.NONE, warm, arena))),
                Named.of(
                        "components",
                        job -> ComponentListing.of(oneWay, supplied.supply(), roomyCache(), job)
                                .forEachRemaining(part -> {})),
                Named.of(
                        "chains",
                        job -> Chains.of(meshLines, node -> false, job).forEachRemaining(chain -> {})),
                Named.of("cycle basis", job -> inArena(job, arena -> CycleBasis.minimum(steps, arena))),
                Named.of(
                        "relevant cycles",
                        job -> CycleBasis.relevant(steps, job).forEachRemaining(ring -> {})),
                Named.of("embedding", job -> Planarity.embed(tube, job)),
                Named.of("faces", job -> embedding.faces(job).forEachRemaining(face -> {})),
                Named.of("obstruction", job -> Planarity.obstruction(ladder, roomyCache(), job)),
                Named.of("flow", job -> VertexConnectivity.compute(target, Method.FLOW, Strategy.DEFAULT, 5, job)),
                Named.of("edge", job -> EdgeConnectivity.compute(tubeLines, 5, job)),
                Named.of("paths", job -> Routes.between(tubeLines, hubToHub(false, null), job)),
                Named.of("routes by line", job -> Routes.between(tubeLines, hubToHub(true, null), job)),
                Named.of("cheapest routes", job -> Routes.between(tubeLines, hubToHub(false, weights), job)),
                Named.of("blocks", job -> Blocks.ofLines(meshLines, job).forEachRemaining(block -> {})),
                Named.of(
                        "edge cuts",
                        job -> EdgeCuts.of(meshLines, supplied, job).forEachRemaining(cut -> {})),
                Named.of("cuts", job -> SmallCuts.of(mesh, all, job).forEachRemaining(cut -> {})));
    }

    private static void inArena(Job job, Consumer<Arena> call) {
        try (Arena arena = job.arena("a test")) {
            call.accept(arena);
        }
    }

    private static RouteQuery hubToHub(boolean sharesNodes, double[] weights) {
        return new RouteQuery(new int[] {20_000}, new int[] {20_001}, sharesNodes, 3, weights);
    }

    @Test
    void theSampleAndThePartsOfACutCount() {
        int leaves = 100_000;
        Graph star = HardGraphs.completeBipartite(1, leaves);
        long[] used = new long[3];
        for (int stage = 0; stage < used.length; stage++) {
            MemoryBudget budget = new MemoryBudget("a test", 1 << 26);
            var cuts = SmallCuts.of(
                    star, new CutQuery(1, 1, stage < 2 ? 1 : leaves, null, Loads.NONE), new Job(1, Host.NONE, budget));
            if (stage > 0) {
                cuts.next();
            }
            used[stage] = budget.used();
        }
        assertThat(used[1] - used[0]).as("a seed for each part").isGreaterThan(3L * leaves);
        assertThat(used[2] - used[1]).as("the sample").isGreaterThan(3L * leaves);
    }

    private static Cache roomyCache() {
        return new Cache(new MemoryBudget("a test", Long.MAX_VALUE), Long.MAX_VALUE);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void refuseWhatDoesNotFit(Consumer<Job> call) {
        Job job = new Job(1, Host.NONE, new MemoryBudget("a test", 1 << 16));
        assertThatThrownBy(() -> call.accept(job)).isInstanceOf(MemoryLimitException.class);
    }

    @ParameterizedTest
    @MethodSource("calls")
    void releaseTheirMemoryAndStopAtAnyStage(Consumer<Job> call) {
        Countdown counting = new Countdown(Long.MAX_VALUE);
        MemoryBudget budget = new MemoryBudget("a test", 1 << 26);
        call.accept(new Job(1, counting, budget));
        assertThat(budget.used()).as("bytes still reserved before the job ends").isZero();
        long checks = Long.MAX_VALUE - counting.left;
        assertThat(checks).isGreaterThan(20);
        for (int fifth = 0; fifth < 5; fifth++) {
            Job job = new Job(1, new Countdown(checks * fifth / 5), new MemoryBudget("a test", 1 << 26));
            assertThatThrownBy(() -> call.accept(job)).isInstanceOf(CancellationException.class);
        }
    }

    /** Cancels after a number of checks. */
    private static final class Countdown implements Host {
        private long left;

        Countdown(long checks) {
            left = checks;
        }

        @Override
        public void checkCancelled() {
            if (left-- <= 0) {
                throw new CancellationException();
            }
        }

        @Override
        public void track(long bytes) {}
    }
}
