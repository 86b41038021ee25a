package planar.connectivity.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import planar.connectivity.LineFailures;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.graph.Graph;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

class CycleBasisTest {
    private final Job job = Job.standalone(2);

    @Test
    void smallGraphsHaveTheBasisAndTheRelevantCyclesOfTheDefinition() {
        Random random = new Random(1);
        int beyondBasis = 0;
        for (int round = 0; round < 700 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(2 + random.nextInt(8), random);
            boolean merged = random.nextInt(3) == 0;
            if (new LineFailures(graph, merged).lines().size() > 18) {
                continue;
            }
            long[] weights = weights(graph, round % 4, random);
            PlainCycles plain = new PlainCycles(graph, merged, weights);
            Set<BitSet> all = plain.all();
            Steps steps = inTenths(graph.lines(merged), weights);

            int rank = assertMinimum(steps, weights, plain, all);

            if (Arrays.stream(weights).allMatch(weight -> weight > 0)) {
                List<BitSet> relevant = new ArrayList<>();
                CycleBasis.relevant(steps, job).forEachRemaining(ring -> relevant.add(plain.linesOf(ring, weights)));
                assertThat(relevant).as("round %d", round).containsExactlyInAnyOrderElementsOf(plain.relevant(all));
                beyondBasis += relevant.size() - rank;
            }
        }
        assertThat(beyondBasis).isGreaterThan(200);
    }

    @Test
    void largerGraphsHaveABasisAsShortAsHortons() {
        Random random = new Random(2);
        for (int round = 0; round < 112 * Seeds.TRIALS; round++) {
            Graph shape = switch (round % 7) {
                case 0 -> Graphs.mesh(9, 9, 0.6, round);
                case 1 -> Graphs.random(24, 300, round);
                case 2 -> Graphs.torus(5 + random.nextInt(3));
                case 3 -> HardGraphs.varied(HardGraphs.completeBipartite(12, 20), 9, 3, random);
                case 4 -> HardGraphs.varied(Graphs.bipyramid(50), 3, 2, random);
                case 5 -> HardGraphs.ladder(40, true);
                default -> HardGraphs.varied(Graphs.quadrangulation(70, round), 20, 4, random);
            };
            Multigraph graph = Multigraph.over(shape, random);
            long[] weights = weights(graph, round % 4, random);
            PlainCycles plain = new PlainCycles(graph, round % 3 == 0, weights);

            assertMinimum(inTenths(graph.lines(round % 3 == 0), weights), weights, plain, plain.horton());
        }
    }

    /** Returns the rank. All minimum bases have the same lengths. */
    private int assertMinimum(Steps steps, long[] weights, PlainCycles plain, Set<BitSet> candidates) {
        List<SimpleCycle> rings = CycleBasis.minimum(steps, job.arena("a test"));
        List<BitSet> found =
                rings.stream().map(ring -> plain.linesOf(ring, weights)).toList();
        assertThat(plain.basis(found)).as("independent").hasSameSizeAs(found);
        assertThat(found.stream().map(plain::length).toList())
                .isEqualTo(plain.basis(candidates).stream().map(plain::length).toList());
        assertThat(rings.stream().mapToDouble(SimpleCycle::length).sum())
                .isCloseTo(found.stream().mapToLong(plain::length).sum() / 10.0, withinPercentage(1e-9));
        return rings.size();
    }

    @Test
    void theRowsDoNotDependOnTheThreads() {
        for (Graph graph : List.of(Graphs.mesh(60, 60, 0.6, 1), Graphs.random(150, 6000, 1))) {
            Steps steps = new Steps(Multigraph.of(graph, 1).lines(false), null);
            int[][][] rows = new int[2][][];
            Arrays.setAll(
                    rows,
                    i -> CycleBasis.minimum(steps, Job.standalone(1 + i).arena("a test")).stream()
                            .map(SimpleCycle::rows)
                            .toArray(int[][]::new));
            assertThat(rows[1]).isDeepEqualTo(rows[0]);
        }
    }

    @Test
    void aDenseGraphNeedsNoRoomForAllItsTriangles() {
        Steps steps = new Steps(Multigraph.of(Graphs.complete(200), 1).lines(false), null);
        Job limited = new Job(1, Host.NONE, new MemoryBudget("a test", 1 << 26));

        List<SimpleCycle> rings = CycleBasis.minimum(steps, limited.arena("a test"));

        assertThat(rings).hasSize(199 * 198 / 2).allMatch(ring -> ring.length() == 3);
    }

    @Test
    void theRowsRoundAHubShareWhatTheyHaveInCommon() {
        Steps steps = new Steps(Multigraph.of(Graphs.bipyramid(20_000), 1).lines(false), null);
        Job limited = new Job(1, Host.NONE, new MemoryBudget("a test", 1 << 26));

        assertThat(CycleBasis.minimum(steps, limited.arena("a test"))).hasSize(39_999);
    }

    @Test
    void aNecklaceOfDiamondsHasACycleForEachWayRound() {
        assertThat(Stream.generate(relevantInNecklace(60)::next).limit(1000).map(SimpleCycle::length))
                .containsOnly(4.0, 120.0);
        Set<Set<Integer>> rings = new HashSet<>();
        relevantInNecklace(7)
                .forEachRemaining(ring -> assertThat(
                                rings.add(IntStream.of(ring.rows()).boxed().collect(Collectors.toSet())))
                        .isTrue());
        assertThat(rings).hasSize(7 + (1 << 7));
    }

    private Iterator<SimpleCycle> relevantInNecklace(int diamonds) {
        Graphs.Builder builder = new Graphs.Builder();
        for (int top = 0; top < 3 * diamonds; top += 3) {
            for (int side = 1; side <= 2; side++) {
                builder.add(top, top + side);
                builder.add(top + side, (top + 3) % (3 * diamonds));
            }
        }
        return CycleBasis.relevant(
                new Steps(Multigraph.of(builder.build(3 * diamonds), 1).lines(false), null), job);
    }

    @Test
    void weightsOfVeryDifferentSizesAreToldApartOrRefused() {
        Lines bundle = Multigraph.of(Graphs.path(2), 4).lines(false);
        Steps steps = new Steps(bundle, new double[] {0.3, 1e200, 0.2, 0.1});
        Steps roots = new Steps(bundle, new double[] {Math.sqrt(2), Math.sqrt(3), Math.sqrt(2), Math.sqrt(2)});

        assertThat(CycleBasis.minimum(steps, job.arena("a test")))
                .extracting(SimpleCycle::length)
                .containsExactly(0.1 + 0.2, 0.1 + 0.3, 1e200);
        assertThatThrownBy(() -> CycleBasis.relevant(steps, job)).hasMessageContaining("0.3 is too small");
        assertThat(CycleBasis.relevant(roots, job)).toIterable().hasSize(6);
    }

    /** Draws weights: all equal, few values with many ties, mostly zeros, or spread over several sizes. */
    private static long[] weights(Multigraph graph, int kind, Random random) {
        long[] weights = new long[graph.rows().size()];
        Arrays.setAll(weights, row -> switch (kind) {
            case 0 -> 10;
            case 1 -> 1 + random.nextInt(3);
            case 2 -> Math.max(0, random.nextInt(7) - 3);
            default -> 1 + random.nextInt(1 << random.nextInt(14));
        });
        return weights;
    }

    /** Tenths are not exact as floats, so their ties are the hard ones. */
    private static Steps inTenths(Lines lines, long[] weights) {
        return new Steps(
                lines,
                Arrays.stream(weights).mapToDouble(weight -> weight / 10.0).toArray());
    }
}
