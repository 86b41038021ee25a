package planar.connectivity.edges;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import planar.connectivity.BruteForce;
import planar.connectivity.LineFailures;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Loads;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

class EdgeCutsTest {
    private final Job job = Job.standalone(1);

    @Test
    void listsWhatRemovingEachLineAndPairFinds() {
        Random random = new Random(1);
        int pairs = 0;
        for (int round = 0; round < 700 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(1 + random.nextInt(14), random);
            boolean merged = random.nextBoolean();
            LineFailures failures = new LineFailures(graph, merged);
            CutQuery query = query(round, null, random);
            List<List<Integer>> before = BruteForce.parts(failures.without(Set.of()));
            Map<Set<Integer>, List<List<Integer>>> expected =
                    BruteForce.minimalCuts(failures.lines(), query.pairs(), lost -> {
                        List<List<Integer>> parts = BruteForce.parts(failures.without(lost));
                        parts.removeIf(part -> before.stream()
                                .anyMatch(old -> old.size() == part.size() && old.contains(part.get(0))));
                        return parts;
                    });
            expected.values().removeIf(parts -> parts.get(1).size() < query.minSeparated());

            for (Cut cut : list(graph, merged, query)) {
                Set<Integer> lost = failures.linesOf(cut.cut());
                List<List<Integer>> parts = expected.remove(lost);
                assertThat(parts).as("round %d", round).isNotNull();
                BruteForce.assertSeparated(parts, cut.separatedCount(), cut.separated(), query.sampleSize());
                pairs += lost.size() - 1;
            }

            assertThat(expected).as("round %d", round).isEmpty();
        }
        assertThat(pairs).isGreaterThan(500);
    }

    @Test
    void withASupplyListsWhatLeavesANodeWithoutIt() {
        Random random = new Random(2);
        int pairs = 0;
        for (int round = 0; round < 700 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(1 + random.nextInt(14), random);
            boolean merged = random.nextBoolean();
            LineFailures failures = new LineFailures(graph, merged);
            IntPredicate supply = BruteForce.someNodes(graph.size(), random);
            CutQuery query = query(round, supply, random);
            List<Integer> before = BruteForce.unsupplied(failures.without(Set.of()), supply);
            Map<Set<Integer>, List<Integer>> expected =
                    BruteForce.minimalCuts(failures.lines(), query.pairs(), lost -> {
                        List<Integer> dark = BruteForce.unsupplied(failures.without(lost), supply);
                        dark.removeAll(before);
                        return dark;
                    });
            expected.values().removeIf(dark -> dark.size() < query.minSeparated());

            for (Cut cut : list(graph, merged, query)) {
                Set<Integer> lost = failures.linesOf(cut.cut());
                List<Integer> dark = expected.remove(lost);
                assertThat(dark).as("round %d", round).isNotNull();
                BruteForce.assertUnsupplied(dark, cut, query.sampleSize());
                pairs += lost.size() - 1;
            }

            assertThat(expected).as("round %d", round).isEmpty();
        }
        assertThat(pairs).isGreaterThan(500);
    }

    @Test
    void skipsThePairsOfALongRingThatCutOffTooLittle() {
        int size = 200_000;
        assertThat(list(Graphs.cycle(size), new CutQuery(2, size / 2, 0, null, Loads.NONE)))
                .hasSize(size / 2);
        assertThat(list(Graphs.cycle(size), new CutQuery(2, size - 2, 0, node -> node == 7, Loads.NONE)))
                .extracting(Cut::separatedCount)
                .containsExactlyInAnyOrder(size - 1L, size - 2L, size - 2L);
    }

    @Test
    void yieldsTheFirstOfBillionsOfPairs() {
        CutQuery query = new CutQuery(2, 50, 3, node -> node == 0 || node == 99_999, Loads.NONE);
        Cut first = EdgeCuts.of(Multigraph.of(Graphs.path(100_000), 1).lines(false), query, job)
                .next();
        assertThat(first.cut()).hasSize(2);
        assertThat(first.separatedCount()).isGreaterThanOrEqualTo(50);
    }

    @Test
    void copesWithDepthAndHubs() {
        CutQuery all = new CutQuery(2, 1, 1, null, Loads.NONE);
        // The two rails between each rung and the next, and the four corners.
        assertThat(list(Graphs.grid(2, 30_000), all)).hasSize(29_999 + 4);
        assertThat(list(HardGraphs.wheel(50_000), all)).isEmpty();
        assertThat(list(HardGraphs.completeBipartite(2, 50_000), all)).hasSize(50_000);
    }

    private static CutQuery query(int round, IntPredicate supply, Random random) {
        return new CutQuery(
                round % 8 == 0 ? 1 : 2,
                random.nextBoolean() ? 1 : 1 + random.nextInt(5),
                random.nextInt(8),
                supply,
                Loads.NONE);
    }

    private List<Cut> list(Graph graph, CutQuery query) {
        return list(Multigraph.of(graph, 1), false, query);
    }

    private List<Cut> list(Multigraph graph, boolean merged, CutQuery query) {
        List<Cut> list = new ArrayList<>();
        EdgeCuts.of(graph.lines(merged), query, job).forEachRemaining(list::add);
        return list;
    }
}
