package planar.connectivity.supply;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.connectivity.BruteForce;
import planar.connectivity.edges.EdgeCuts;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.nodes.SmallCuts;
import planar.graph.Graph;
import planar.graph.Terminals;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

/** Cuts and outages with every mix of loads, supply, one-way rows and merged lines, against the definition. */
class LossesTest {
    private final Job job = Job.standalone(1);
    private final Arena arena = job.arena("a test");

    private record Case(Multigraph graph, Lines lines, IntPredicate supply, PlainOutage plain) {
        static Case of(int size, int round, Random random) {
            Multigraph both = Multigraph.random(size, random);
            Multigraph graph = round % 3 == 2 ? both.withRandomDirections(random) : both;
            IntPredicate supply = round % 3 == 0 ? null : BruteForce.someNodes(graph.size(), random);
            boolean merged = random.nextBoolean();
            return new Case(graph, graph.lines(merged), supply, new PlainOutage(graph, merged, supply, random));
        }

        boolean directed() {
            return lines.directions().directed();
        }
    }

    @Test
    void cutsHaveAllTheirNodesAndTheirLoad() {
        Random random = new Random(1);
        int[] listed = new int[3];
        for (int round = 0; round < 600 * Seeds.TRIALS; round++) {
            Case test = Case.of(1 + random.nextInt(round % 3 == 2 ? 30 : 13), round, random);
            int least = random.nextBoolean() ? 1 : 1 + random.nextInt(4);
            CutQuery query = new CutQuery(
                    test.directed() ? 1 : 2, least, Integer.MAX_VALUE, test.supply, test.plain.loads(arena));

            listed[round % 3] += assertCuts(
                    test,
                    query,
                    IntStream.range(0, test.graph.size()).boxed().toList(),
                    lost -> test.plain.separated(lost, Set.of()),
                    LossesTest::set,
                    test.directed()
                            ? DirectedCuts.ofNodes(test.lines, query, job)
                            : SmallCuts.of(test.lines.graph(), query, job));
            listed[round % 3] += assertCuts(
                    test,
                    query,
                    test.plain.failures().lines(),
                    lost -> test.plain.separated(Set.of(), lost),
                    test.plain.failures()::linesOf,
                    test.directed()
                            ? DirectedCuts.ofLines(test.lines, query, job)
                            : EdgeCuts.of(test.lines, query, job));
        }
        assertThat(IntStream.of(listed)).allMatch(count -> count > 500);
    }

    private static int assertCuts(
            Case test,
            CutQuery query,
            List<Integer> parts,
            UnaryOperator<Set<Integer>> harm,
            Function<int[], Set<Integer>> members,
            Iterator<Cut> cuts) {
        Map<Set<Integer>, Set<Integer>> expected = BruteForce.minimalCuts(parts, query.pairs(), harm);
        expected.values().removeIf(separated -> separated.size() < query.minSeparated());
        int count = expected.size();
        cuts.forEachRemaining(cut -> {
            Set<Integer> separated = expected.remove(members.apply(cut.cut()));
            assertThat(set(cut.separated())).as("%s", test.graph).isEqualTo(separated);
            assertThat(cut.separated()).hasSize(separated.size()).hasSize((int) cut.separatedCount());
            assertThat(cut.separatedLoad()).isEqualTo(test.plain.load(separated));
        });
        assertThat(expected).as("%s", test.graph).isEmpty();
        return count;
    }

    @Test
    void anOutageHasTheIslandsOfTheDefinition() {
        Random random = new Random(2);
        int several = 0;
        for (int round = 0; round < 600 * Seeds.TRIALS; round++) {
            Case test = Case.of(2 + random.nextInt(35), round, random);
            Graph graph = test.lines.graph();
            Cache cache = new Cache();
            Terminals supply = test.supply == null ? null : Terminals.named(graph, "S", test.supply, cache, job);
            for (int scenario = 0; scenario < 8; scenario++) {
                int rowCount = test.lines.rowCount();
                int[] nodes =
                        random.ints(random.nextInt(5), 0, graph.nodeCount()).toArray();
                int[] rows = rowCount == 0
                        ? new int[0]
                        : random.ints(random.nextInt(1 + 2 * scenario), 0, rowCount)
                                .filter(test.lines.stored())
                                .toArray();
                Set<Integer> lines = IntStream.of(rows)
                        .mapToObj(test.plain.failures()::lineOf)
                        .collect(Collectors.toSet());
                Set<Integer> separated = test.plain.separated(set(nodes), lines);

                Outage outage =
                        Outage.of(test.lines, new Failures(nodes, rows), supply, test.plain.loads(arena), cache, arena);

                assertThat(outage.islands().stream().map(LossesTest::set))
                        .as("round %d", round)
                        .containsExactlyInAnyOrderElementsOf(test.plain.pieces(separated, lines));
                assertThat(outage.islands()).isSortedAccordingTo(Comparator.comparingInt(island -> -island.length));
                assertThat(outage.separatedCount()).isEqualTo(separated.size());
                assertThat(outage.load()).isEqualTo(test.plain.load(separated));
                several += outage.islands().size() > 1 ? 1 : 0;
            }
        }
        assertThat(several).isGreaterThan(500);
    }

    @Test
    void anOutageAfterEarlierFailuresIsThatOfWhatTheyLeft() {
        Random random = new Random(3);
        int inEarlierIslands = 0;
        for (int round = 0; round < 600 * Seeds.TRIALS; round++) {
            Case test = Case.of(8 + random.nextInt(30), round % 2, random);
            int[] nodes = random.ints(0, test.graph.size()).distinct().limit(6).toArray();
            int[] earlier = Arrays.copyOf(nodes, 3);
            int[] later = Arrays.copyOfRange(nodes, 3, 4 + random.nextInt(3));
            Cache cache = new Cache();
            Terminals supply =
                    test.supply == null ? null : Terminals.named(test.lines.graph(), "S", test.supply, cache, job);
            Set<Integer> before = test.plain.separated(set(earlier), Set.of());

            Outage outage = Outage.after(
                    new Failures(earlier, new int[0]),
                    test.lines,
                    new Failures(later, new int[0]),
                    supply,
                    test.plain.loads(arena),
                    cache,
                    arena);

            if (supply != null) {
                Set<Integer> expected =
                        new HashSet<>(test.plain.separated(set(Arrays.copyOf(nodes, 3 + later.length)), Set.of()));
                expected.removeAll(before);
                assertThat(outage.islands().stream().map(LossesTest::set))
                        .containsExactlyInAnyOrderElementsOf(test.plain.pieces(expected, Set.of()));
            } else if (outage != null) {
                assertThat(outage.islands().stream().map(LossesTest::set))
                        .as("round %d", round)
                        .containsExactlyInAnyOrderElementsOf(allButLargestPieces(test, earlier, later));
                inEarlierIslands += outage.islands().stream().anyMatch(island -> before.contains(island[0])) ? 1 : 0;
            }
        }
        assertThat(inEarlierIslands).isGreaterThan(2);
    }

    private static List<Set<Integer>> allButLargestPieces(Case test, int[] earlier, int[] later) {
        Set<Integer> left =
                new HashSet<>(set(IntStream.range(0, test.graph.size()).toArray()));
        left.removeAll(set(earlier));
        List<Set<Integer>> islands = new ArrayList<>();
        for (Set<Integer> component : test.plain.pieces(left, Set.of())) {
            Set<Integer> rest = new HashSet<>(component);
            rest.removeAll(set(later));
            test.plain.pieces(rest, Set.of()).stream()
                    .sorted(Comparator.<Set<Integer>>comparingInt(Set::size)
                            .thenComparingDouble(test.plain::load)
                            .reversed())
                    .skip(1)
                    .forEach(islands::add);
        }
        return islands;
    }

    @Test
    void failuresThatAreFarApartOrBesideAHubAreWalkedRoundLocally() {
        Lines grid = Multigraph.of(Graphs.grid(300, 300), 1).lines(false);
        Lines wheel = Multigraph.of(HardGraphs.wheel(50_000), 1).lines(false);

        assertThat(walked(grid, new Failures(new int[] {3010, 45_150, 86_000}, new int[] {100_000})))
                .isLessThan(150);
        assertThat(walked(wheel, new Failures(new int[] {100, 30_000}, new int[] {5000, 5001})))
                .isLessThan(50);
    }

    private int walked(Lines lines, Failures failures) {
        Walks walks =
                new Walks(lines, failures, node -> true, new int[lines.graph().nodeCount()], arena);
        walks.settle();
        return walks.size();
    }

    @Test
    void dominatorsCopeWithDepth() {
        int size = 100_000;
        Lines ring = Multigraph.of(Graphs.cycle(size), 1).lines(false).following(new Directions(row -> row == 1, true));
        long[] total = {0};

        DirectedCuts.ofLines(ring, new CutQuery(1, 1, 0, node -> node == 0, Loads.NONE), job)
                .forEachRemaining(cut -> total[0] += cut.separatedCount());

        assertThat(total[0]).isEqualTo((long) size * (size - 1) / 2);
    }

    private static Set<Integer> set(int[] nodes) {
        return IntStream.of(nodes).boxed().collect(Collectors.toSet());
    }
}
