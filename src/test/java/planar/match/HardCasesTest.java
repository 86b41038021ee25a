package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import planar.graph.Graph;
import planar.match.core.Measure;
import planar.match.core.RowDetail;
import planar.match.core.Tuning;
import planar.pattern.Attributes;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.runtime.Cache;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.runtime.PlanarException;
import planar.testing.CancellingHost;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.PlainPatterns;

/** Inputs beyond brute force, held against closed formulas or the other solver. */
class HardCasesTest {
    private static final Strategy DP = Strategy.DEFAULT.with(Strategy.Engine.DP);
    private static final Strategy SEARCH = Strategy.DEFAULT.with(Strategy.Engine.SEARCH);

    private static Matcher matcher(Graph graph, Pattern pattern, Strategy strategy) {
        return new Matcher(
                new Target(graph, Attributes.NONE, new Cache()), Query.of(pattern), strategy, Job.standalone(2));
    }

    private static BigInteger choose(int n, int k) {
        return k == 0
                ? BigInteger.ONE
                : choose(n - 1, k - 1).multiply(BigInteger.valueOf(n)).divide(BigInteger.valueOf(k));
    }

    @Test
    void hubsGoToTheDpAndMeshesStayWithTheSearch() {
        Matcher odd = matcher(Graphs.quadrangulation(20_000, 1), PlainPatterns.cycle(7), Strategy.DEFAULT);
        assertThat(odd.first()).isNull();
        assertThat(odd.stats().get(Measure.PIECES_SOLVED_BY_DP)).isPositive();
        Matcher hexagons = matcher(Graphs.bipyramid(20_000), PlainPatterns.cycle(6), Strategy.DEFAULT);
        assertThat(hexagons.count()).isEqualTo(4L * 20_000 * 20_000 - 10 * 20_000);
        Matcher mesh = matcher(Graphs.mesh(100, 100, 1, 1), PlainPatterns.cycle(6), Strategy.DEFAULT);
        assertThat(mesh.count()).isPositive();
        assertThat(mesh.stats().get(Measure.PIECES_SOLVED_BY_DP)).isZero();
    }

    @ParameterizedTest
    @EnumSource(Strategy.Engine.class)
    void countsPassSixtyFourBits(Strategy.Engine engine) {
        BigInteger stars = matcher(Graphs.bipyramid(3000), PlainPatterns.star(7), Strategy.DEFAULT.with(engine))
                .count();
        assertThat(stars).isEqualTo(choose(3000, 7).shiftLeft(1)).isGreaterThan(BigInteger.valueOf(Long.MAX_VALUE));
    }

    @Test
    void countsByFormulaAreThoseOfTheDp() {
        List<Pattern> patterns = new ArrayList<>(
                IntStream.rangeClosed(4, 8).mapToObj(PlainPatterns::cycle).toList());
        patterns.add(PlainPatterns.of(HardGraphs.completeBipartite(2, 3)));
        patterns.add(PlainPatterns.cycle(5).toBuilder()
                .connect(0, 2, RelationshipCondition.ANY)
                .build());
        for (Graph graph : List.of(
                Graphs.mesh(12, 12, 1, 1),
                Graphs.apollonian(600, 1),
                Graphs.quadrangulation(300, 1),
                Graphs.complete(10),
                HardGraphs.wheel(5000))) {
            for (Pattern pattern : patterns) {
                assertThat(matcher(graph, pattern, Strategy.DEFAULT).count())
                        .isEqualTo(matcher(graph, pattern, DP).count());
            }
        }
    }

    @Test
    void patternsOfSixteenNodesReachTheDpOnNarrowGraphs() {
        Query stars = Query.of(PlainPatterns.star(15), Option.INDUCED);
        Matcher induced = new Matcher(
                new Target(HardGraphs.wheel(300), Attributes.NONE, new Cache()),
                stars,
                Strategy.DEFAULT,
                Job.standalone(2));
        assertThat(induced.count()).isEqualTo(choose(285, 15).add(choose(284, 14)));
        assertThat(matcher(HardGraphs.wheel(300), PlainPatterns.cycle(16), DP).count())
                .isEqualTo(300);
    }

    @Test
    void windowsKeepToThePapersWidth() {
        Matcher triangles = matcher(Graphs.tube(100, 100), PlainPatterns.cycle(3), DP);
        assertThat(triangles.count()).isEqualTo(20_000);
        assertThat(triangles.stats().get(Measure.MAX_WIDTH)).isLessThanOrEqualTo(9);
    }

    @Test
    void giantHubsAreCountedAround() {
        for (Pattern pattern : List.of(PlainPatterns.path(4), PlainPatterns.cycle(7))) {
            for (boolean induced : pattern.size() < 7 ? List.of(false, true) : List.of(false)) {
                Target tube = new Target(Graphs.tube(40, 3), Attributes.NONE, new Cache());
                Query query = Query.of(pattern, PlainPatterns.induced(induced));
                Matcher around = new Matcher(
                        tube,
                        query,
                        Strategy.DEFAULT,
                        Job.standalone(2),
                        Tuning.DEFAULT
                                .withQuantum(1)
                                .withDpPrice(0)
                                .withMaxWidth(1)
                                .withGiantDegree(32));
                assertThat(around.count()).isEqualTo(new Matcher(tube, query, SEARCH, Job.standalone(2)).count());
                assertThat(around.countByNode(null).of(120))
                        .isEqualTo(new Matcher(tube, query, SEARCH, Job.standalone(2))
                                .countByNode(null)
                                .of(120));
                assertThat(around.stats().get(Measure.PIECES)).isGreaterThan(2);
            }
        }
    }

    @Test
    void componentsThatKeepApartAreNotTriedInPairs() {
        Target path = new Target(Graphs.path(3000), Attributes.NONE, new Cache());
        Matcher apart = new Matcher(path, Query.of(Pattern.of(2), Option.INDUCED), Strategy.DEFAULT, Job.standalone(2));
        assertThat(apart.count()).isEqualTo(choose(2999, 2));
        assertThat(apart.stats().get(Measure.SEARCH_STEPS)).isLessThan(100 * 3000);

        Target grid = new Target(Graphs.grid(50, 60), Attributes.NONE, new Cache());
        Matcher cuts = new Matcher(
                grid,
                Query.of(Pattern.of(2)).separating(new Separation.Named("*", node -> true)),
                Strategy.DEFAULT,
                Job.standalone(2));
        assertThat(cuts.count()).isEqualTo(4);
        assertThat(cuts.stats().get(Measure.SEARCH_STEPS)).isLessThan(100 * 3000);
    }

    @Test
    void partialMatchesPastSixtyFourBitsNeedNotFinish() {
        Pattern.Builder ringWithLeaves = PlainPatterns.cycle(5).toBuilder();
        for (int leaf = 0; leaf < 4; leaf++) {
            ringWithLeaves.connect(0, ringWithLeaves.addNode(), RelationshipCondition.ANY);
        }
        assertThat(matcher(HardGraphs.completeBipartite(2, 10_000), ringWithLeaves.build(), DP)
                        .count())
                .isZero();
    }

    @ParameterizedTest
    @EnumSource(Strategy.Engine.class)
    void aFewRowsOfVeryManyCostLittle(Strategy.Engine engine) {
        Matcher matcher = matcher(Graphs.bipyramid(5000), PlainPatterns.star(5), Strategy.DEFAULT.with(engine));
        try (Listing rows = matcher.list(RowDetail.NODES)) {
            assertThat(Stream.generate(rows::next)
                            .map(Occurrence::nodes)
                            .limit(5000)
                            .map(row -> Arrays.stream(row).boxed().collect(Collectors.toSet()))
                            .distinct())
                    .hasSize(5000);
        }
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS) + matcher.stats().get(Measure.STATES))
                .isLessThan(5_000_000);
    }

    @Test
    void groupsOfLeavesThatCompeteAreCountedByFormula() {
        Pattern.Builder doubleStar = new Pattern.Builder(24).connect(0, 1, RelationshipCondition.ANY);
        IntStream.range(2, 24).forEach(leaf -> doubleStar.connect(leaf < 12 ? 0 : 1, leaf, RelationshipCondition.ANY));
        // Any ordered pair of nodes is the spine, and the leaves are dealt from the other 38.
        assertThat(matcher(Graphs.complete(40), doubleStar.build(), Strategy.DEFAULT)
                        .count())
                .isEqualTo(choose(38, 10).multiply(choose(28, 12)).multiply(BigInteger.valueOf(40 * 39)));
        Pattern tree = Pattern.of(9, new int[][] {{0, 1}, {1, 2}, {0, 3}, {0, 4}, {0, 5}, {2, 6}, {2, 7}, {1, 8}});
        Graph graph = Graphs.apollonian(150, 3);
        assertThat(matcher(graph, tree, SEARCH).count())
                .isEqualTo(matcher(graph, tree, DP).count());
    }

    @Test
    void largePatternsAreSearched() {
        Pattern grid = PlainPatterns.of(Graphs.grid(16, 16));
        assertThat(matcher(Graphs.grid(30, 25), grid, Strategy.DEFAULT).count()).isEqualTo(15 * 10);
        assertThat(matcher(Graphs.cycle(1000), PlainPatterns.path(256), Strategy.DEFAULT)
                        .count())
                .isEqualTo(1000);
        assertThatThrownBy(() -> matcher(Graphs.grid(30, 25), grid, DP)).hasMessageContainingAll("16", "256");
    }

    @Test
    void theDpIsExactOnATorus() {
        Graph torus = Graphs.torus(30);
        assertThat(matcher(torus, PlainPatterns.cycle(3), DP).count()).isEqualTo(2 * 900);
        assertThat(matcher(torus, PlainPatterns.cycle(4), DP).count()).isEqualTo(3 * 900);
        assertThat(matcher(torus, PlainPatterns.cycle(6), DP).count()).isEqualTo(15 * 900);
    }

    @Test
    void aWindowThatIsTooWideFailsTheDpAndIsSearchedByAuto() {
        Graph graph = new Graphs.Builder()
                .addAll(Graphs.complete(70), 0)
                .addAll(Graphs.path(200), 69)
                .build(269);
        assertThatThrownBy(() -> matcher(graph, PlainPatterns.clique(4), DP).count())
                .isInstanceOf(PlanarException.class)
                .hasMessageContainingAll("width 69", "auto");
        assertThat(matcher(graph, PlainPatterns.clique(4), Strategy.DEFAULT).count())
                .isEqualTo(choose(70, 4));
    }

    @Test
    void disconnectedPatternsAreCountedWithoutListing() {
        Pattern edge = PlainPatterns.path(2);
        // A path of n nodes has C(n - j, j) matchings of j edges.
        assertThat(matcher(Graphs.path(50_000), PlainPatterns.union(edge, edge, edge, edge, edge), Strategy.DEFAULT)
                        .count())
                .isEqualTo(choose(50_000 - 5, 5));
        Graphs.Builder star = new Graphs.Builder();
        IntStream.range(1, 50_000).forEach(leaf -> star.add(0, leaf));
        Matcher none = matcher(star.build(50_000), PlainPatterns.union(edge, edge), Strategy.DEFAULT);
        assertThat(none.first()).isNull();
        assertThat(none.stats().get(Measure.SEARCH_STEPS)).isLessThan(50_000_000);
    }

    @Test
    void aBoundCallIsLocal() {
        Query query = Query.of(PlainPatterns.cycle(4)).binding(Map.of(2, new int[] {250 * 500 + 250}));
        Matcher matcher = new Matcher(
                new Target(Graphs.grid(500, 500), Attributes.NONE, new Cache()),
                query,
                Strategy.DEFAULT,
                Job.standalone(2));
        assertThat(matcher.count()).isEqualTo(4);
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS)).isLessThan(1000);
    }

    @Test
    void aBoundSeparatingCallReadsTheGraphOnlyTheFirstTime() {
        Target target = new Target(Graphs.grid(300, 300), Attributes.NONE, new Cache());
        AtomicInteger tests = new AtomicInteger();
        Separation all = new Separation.Named("all", node -> tests.incrementAndGet() > 0);
        // Only the path around a corner cuts a node off.
        for (int middle : new int[] {150 * 300 + 150, 301}) {
            tests.set(0);
            Query query = Query.of(PlainPatterns.path(3))
                    .binding(Map.of(1, new int[] {middle}))
                    .separating(all);
            assertThat(new Matcher(target, query, Strategy.DEFAULT, Job.standalone(2)).count())
                    .isEqualTo(middle == 301 ? 1 : 0);
        }
        assertThat(tests.get()).isLessThan(5000);
    }

    @Test
    void decidingSeparationDoesNotListTheCandidates() {
        // Of the 10^8 six-cycles through both hubs, none parts two neighbours on the rim.
        Query query = Query.of(PlainPatterns.cycle(6)).separating(new Separation.Listed(0, 1));
        Matcher matcher = new Matcher(
                new Target(Graphs.bipyramid(5000), Attributes.NONE, new Cache()),
                query,
                Strategy.DEFAULT,
                Job.standalone(2));
        assertThat(matcher.first()).isNull();
        assertThat(matcher.stats().get(Measure.PIECES_SOLVED_BY_DP)).isOne();
    }

    @ParameterizedTest
    @EnumSource(Strategy.Engine.class)
    void cancellingStopsTheWorkAndFreesTheMemory(Strategy.Engine engine) {
        for (int allowed = 0; allowed < 3000; allowed = 3 * allowed + 1) {
            AtomicInteger checks = new AtomicInteger(allowed);
            MemoryBudget budget = new MemoryBudget("the test", Long.MAX_VALUE);
            try (Job job = new Job(2, new CancellingHost(() -> checks.decrementAndGet() < 0), budget)) {
                Target target = new Target(Graphs.mesh(40, 40, 1, 1), Attributes.NONE, new Cache());
                Matcher matcher =
                        new Matcher(target, Query.of(PlainPatterns.cycle(12)), Strategy.DEFAULT.with(engine), job);
                assertThatThrownBy(matcher::count).hasMessage(CancellingHost.MESSAGE);
            }
            assertThat(budget.used()).isZero();
        }
    }

    @Test
    void autoSearchesAWindowWhoseTablesDoNotFit() {
        // A complete bipartite graph with one more edge. The DP is priced at nothing, so it gets the piece at once.
        Graphs.Builder builder = new Graphs.Builder();
        IntStream.range(0, 14 * 14).forEach(pair -> builder.add(pair / 14, 14 + pair % 14));
        Target target = new Target(builder.add(26, 27).build(28), Attributes.NONE, new Cache());
        Query query = Query.of(PlainPatterns.cycle(5));
        Tuning eager = Tuning.DEFAULT.withQuantum(1).withDpPrice(0);
        Function<Strategy, Matcher> cramped = strategy -> new Matcher(
                target, query, strategy, new Job(1, Host.NONE, new MemoryBudget("the test", 100 << 10)), eager);
        assertThatThrownBy(() -> Trial.list(cramped.apply(DP))).isInstanceOf(MemoryLimitException.class);
        // Each has the one extra edge, a further node on its side, and two in order on the other.
        int expected = 12 * 14 * 13;
        Matcher auto = cramped.apply(Strategy.DEFAULT);
        assertThat(Trial.list(auto)).hasSize(expected).doesNotHaveDuplicates();
        assertThat(auto.stats().get(Measure.PIECES_SOLVED_BY_DP)).isOne();
        assertThat(cramped.apply(Strategy.DEFAULT).count()).isEqualTo(expected);
    }

    @Test
    void aDpThatDoesNotFitSaysWhatItNeeded() {
        Target target = new Target(Graphs.complete(50), Attributes.NONE, new Cache());
        Job job = new Job(1, Host.NONE, new MemoryBudget("the test", 4 << 20));
        assertThatThrownBy(new Matcher(target, Query.of(PlainPatterns.cycle(9)), DP, job)::count)
                .isInstanceOf(MemoryLimitException.class)
                .hasMessageContainingAll("DP", "MiB");
    }

    @Test
    void theSeparatingDpAgreesWithTheSearchOnATreeThatThreadsShare() {
        Target tube = new Target(Graphs.tube(4, 400), Attributes.NONE, new Cache());
        Query query = Query.of(PlainPatterns.path(5)).separating(new Separation.Named("*", node -> true));
        Function<Strategy.Engine, Matcher> by =
                engine -> new Matcher(tube, query, Strategy.DEFAULT.with(engine), Job.standalone(3));

        assertThat(by.apply(Strategy.Engine.DP).count())
                .isEqualTo(by.apply(Strategy.Engine.SEARCH).count())
                .isPositive();
    }
}
