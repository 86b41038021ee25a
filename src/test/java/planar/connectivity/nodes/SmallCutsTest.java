package planar.connectivity.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.connectivity.BruteForce;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Loads;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;

class SmallCutsTest {
    private final Job job = Job.standalone(1);

    @Test
    void listsWhatRemovingEachNodeAndPairFinds() {
        Random random = new Random(1);
        long pairs = 0;
        for (int round = 0; round < 8000 * Seeds.TRIALS; round++) {
            int size = 1 + random.nextInt(round % 20 == 0 ? 60 : 20);
            Graph graph = switch (round % 3) {
                case 0 -> Graphs.random(size, size + random.nextInt(2 * size), random.nextLong());
                case 1 -> HardGraphs.varied(HardGraphs.planar(size, random), 0, random.nextInt(3), random);
                default -> HardGraphs.varied(nested(size, random), random.nextInt(2), random.nextInt(2), random);
            };
            int maxSize = round % 8 == 0 ? 1 : 2;
            int minSeparated = random.nextBoolean() ? 1 : 1 + random.nextInt(size / 2 + 1);
            int sampleSize = random.nextInt(size + 1);
            Map<List<Integer>, List<List<Integer>>> expected = bruteForce(graph, maxSize, minSeparated);

            for (Cut cut :
                    list(SmallCuts.of(graph, new CutQuery(maxSize, minSeparated, sampleSize, null, Loads.NONE), job))) {
                List<List<Integer>> parts =
                        expected.remove(IntStream.of(cut.cut()).boxed().toList());
                assertThat(parts).as("round %d", round).isNotNull();
                BruteForce.assertSeparated(parts, cut.separatedCount(), cut.separated(), sampleSize);
                pairs += cut.cut().length - 1;
            }

            assertThat(expected).as("round %d", round).isEmpty();
        }
        assertThat(pairs).isGreaterThan(5000);
    }

    @Test
    void withASupplyListsWhatLeavesANodeWithoutIt() {
        Random random = new Random(2);
        long pairs = 0;
        for (int round = 0; round < 2000 * Seeds.TRIALS; round++) {
            int size = 1 + random.nextInt(18);
            Graph graph = round % 2 == 0
                    ? Graphs.random(size, size / 2 + random.nextInt(2 * size), random.nextLong())
                    : HardGraphs.varied(nested(size, random), random.nextInt(3), random.nextInt(2), random);
            CutQuery query = new CutQuery(
                    round % 9 == 0 ? 1 : 2,
                    random.nextBoolean() ? 1 : 1 + random.nextInt(size),
                    random.nextInt(size + 1),
                    BruteForce.someNodes(graph.nodeCount(), random),
                    Loads.NONE);
            Map<List<Integer>, List<Integer>> expected = outages(graph, query.supply());
            expected.entrySet()
                    .removeIf(cut -> cut.getValue().size() < query.minSeparated()
                            || (cut.getKey().size() > 1 && !query.pairs()));

            for (Cut cut : list(SmallCuts.of(graph, query, job))) {
                List<Integer> dark =
                        expected.remove(IntStream.of(cut.cut()).boxed().toList());
                assertThat(dark).as("round %d", round).isNotNull();
                BruteForce.assertUnsupplied(dark, cut, query.sampleSize());
                pairs += cut.cut().length - 1;
            }

            assertThat(expected).as("round %d", round).isEmpty();
        }
        assertThat(pairs).isGreaterThan(2000);
    }

    @Test
    void skipsThePairsOfALongChainThatCutOffTooLittle() {
        int size = 200_000;
        List<Cut> halves =
                list(SmallCuts.of(Graphs.cycle(size), new CutQuery(2, size / 2 - 1, 0, null, Loads.NONE), job));
        assertThat(halves).hasSize(size / 2).allMatch(cut -> cut.cut()[1] - cut.cut()[0] == size / 2);
    }

    @Test
    void yieldsTheFirstOfBillionsOfPairs() {
        Cut first = SmallCuts.of(Graphs.cycle(200_000), new CutQuery(2, 50, 3, null, Loads.NONE), job)
                .next();
        assertThat(first.separatedCount()).isGreaterThanOrEqualTo(50);
        assertThat(first.separated()).hasSize(3);
    }

    @Test
    void copesWithDepthAndHubs() {
        assertThat(list(SmallCuts.of(Graphs.path(100_000), new CutQuery(2, 1, 1, null, Loads.NONE), job)))
                .hasSize(99_998);
        // The inner rungs of a ladder, and the diagonals of its inner squares.
        assertThat(list(SmallCuts.of(Graphs.grid(2, 50_000), new CutQuery(2, 2, 1, null, Loads.NONE), job)))
                .hasSize(49_998 + 2 * 49_997);
        assertThat(list(SmallCuts.of(HardGraphs.wheel(100_000), new CutQuery(2, 1, 1, null, Loads.NONE), job)))
                .isEmpty();
        assertThat(list(SmallCuts.of(
                        HardGraphs.completeBipartite(2, 100_000), new CutQuery(2, 1, 1, null, Loads.NONE), job)))
                .extracting(Cut::separatedCount)
                .containsExactly(99_999L);
    }

    private static List<Cut> list(Iterator<Cut> cuts) {
        List<Cut> list = new ArrayList<>();
        cuts.forEachRemaining(list::add);
        return list;
    }

    /** A block with a deep tree of components: random edges give way to, or are joined by, a path or a rigid piece. */
    private static Graph nested(int size, Random random) {
        List<int[]> edges = Graphs.edges(Graphs.cycle(3));
        int count = 3;
        while (count < size) {
            int chosen = random.nextInt(edges.size());
            int[] edge = random.nextBoolean() ? edges.remove(chosen) : edges.get(chosen);
            int first = count++;
            edges.addAll(List.of(new int[] {edge[0], first}, new int[] {first, edge[1]}));
            if (random.nextInt(3) == 0) {
                int second = count++;
                edges.addAll(
                        List.of(new int[] {edge[0], second}, new int[] {second, edge[1]}, new int[] {first, second}));
            }
        }
        Graphs.Builder builder = new Graphs.Builder();
        edges.forEach(edge -> builder.add(edge[0], edge[1]));
        return builder.build(count);
    }

    /** Each cut with the parts that it leaves of its component. */
    private static Map<List<Integer>, List<List<Integer>>> bruteForce(Graph graph, int maxSize, int minSeparated) {
        Map<List<Integer>, List<List<Integer>>> cuts = new HashMap<>();
        for (List<Integer> component : BruteForce.parts(graph)) {
            List<Integer> others = new ArrayList<>();
            for (int node : component.stream().sorted().toList()) {
                if (addIfCut(graph, component, cuts, node) || maxSize == 1) {
                    continue;
                }
                others.forEach(other -> addIfCut(graph, component, cuts, other, node));
                others.add(node);
            }
        }
        cuts.values()
                .removeIf(parts -> parts.stream().skip(1).mapToInt(List::size).sum() < minSeparated);
        return cuts;
    }

    /** Maps each node, and each pair of nodes that cut nothing off alone, to the nodes that lose their supply. */
    private static Map<List<Integer>, List<Integer>> outages(Graph graph, IntPredicate supply) {
        Map<List<Integer>, List<Integer>> outages = new HashMap<>();
        List<Integer> before = BruteForce.unsupplied(graph, supply);
        List<Integer> harmless = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            outages.put(List.of(node), BruteForce.unsupplied(graph, supply, node));
            if (before.containsAll(outages.get(List.of(node)))) {
                for (int other : harmless) {
                    outages.put(List.of(other, node), BruteForce.unsupplied(graph, supply, other, node));
                }
                harmless.add(node);
            }
        }
        outages.values().forEach(dark -> dark.removeAll(before));
        return outages;
    }

    private static boolean addIfCut(
            Graph graph, List<Integer> component, Map<List<Integer>, List<List<Integer>>> cuts, int... removed) {
        List<List<Integer>> parts = BruteForce.parts(graph, removed);
        parts.removeIf(part -> !component.contains(part.get(0)));
        if (parts.size() > 1) {
            cuts.put(IntStream.of(removed).boxed().toList(), parts);
        }
        return parts.size() > 1;
    }
}
