package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jgrapht.alg.cycle.JohnsonSimpleCycles;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.junit.jupiter.api.Test;
import planar.graph.Graph;
import planar.match.RandomQuestion.Row;
import planar.match.core.Measure;
import planar.match.core.RowDetail;
import planar.match.core.Tuning;
import planar.pattern.Option;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.PatternText;
import planar.testing.RowStore;

/** Conditions, lengths and the ways to count, crossed with all other options and held against brute force. */
class QuestionsTest {
    private static final Strategy DP = Strategy.DEFAULT.with(Strategy.Engine.DP);
    static final Tuning SMALL = Tuning.DEFAULT
            .withSmallJoin(12)
            .withProbeSteps(30)
            .withShiftPerRadius(0.5)
            .withPieceSize(2)
            .withSliceSize(2)
            .withQuantum(20)
            .withDpPrice(0.001)
            .withNarrowWidth(1)
            .withListedRows(3)
            .withCountBits(2)
            .withGiantDegree(3);

    private static Matcher matcher(RowStore store, String text, Strategy strategy, Option... options) {
        Query query = new Query(PatternText.read(text, Map.of()), Map.of(), Set.of(options), null);
        return new Matcher(store.target(), query, strategy, Job.standalone(2));
    }

    static List<Row> list(Matcher matcher) {
        try (Listing listing = matcher.list(RowDetail.RELATIONSHIPS)) {
            return Stream.generate(listing::next)
                    .takeWhile(Objects::nonNull)
                    .map(QuestionsTest::row)
                    .toList();
        }
    }

    static Row row(Occurrence found) {
        return new Row(
                Arrays.stream(found.nodes()).boxed().toList(),
                IntStream.range(0, found.form.links().size())
                        .mapToObj(found::row)
                        .toList());
    }

    static Set<Option> options(Random random) {
        Set<Option> options = new HashSet<>();
        options.addAll(List.<List<Option>>of(
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(Option.INDUCED),
                        List.of(Option.INDUCED, Option.LONE_ARROWS))
                .get(random.nextInt(5)));
        options.addAll(List.<List<Option>>of(List.of(), List.of(), List.of(Option.MAPPINGS), List.of(Option.DISTINCT))
                .get(random.nextInt(4)));
        options.addAll(
                random.nextBoolean()
                        ? List.of()
                        : List.of(random.nextInt(3) == 0 ? Option.RELATIONSHIPS_APART : Option.EACH_RELATIONSHIP));
        options.addAll(random.nextInt(4) == 0 ? List.of(Option.SAME_COMPONENT) : List.of());
        return options;
    }

    @Test
    void everyWayToAskGivesBruteForcesOccurrences() {
        List<Stats> occurring = IntStream.range(0, 4000 * TRIALS)
                .mapToObj(QuestionsTest::check)
                .filter(Objects::nonNull)
                .toList();
        assertThat(occurring).hasSizeGreaterThan(1000);
        for (String step : List.of("DP", "Join", "Complement", "Filter", "Race", "ByComponent")) {
            assertThat(occurring.stream()
                            .filter(stats -> stats.plan().contains(step))
                            .count())
                    .as(step)
                    .isGreaterThan(20);
        }
    }

    /** The statistics of the listing and the count; null if there was nothing to find. */
    private static Stats check(int seed) {
        Random random = new Random(BitMixer.mix64(seed));
        Set<Option> options = options(random);
        RowStore whole = RowStore.random(7, 8 + random.nextInt(14), random);
        RowStore store =
                options.contains(Option.SAME_COMPONENT) ? whole.split(node -> node % 3 == 2 ? 1 : 0, random) : whole;
        RandomQuestion question = new RandomQuestion(store, random);
        // Merged, a repeated relationship of the pattern adds nothing, which the oracle's symmetries do not know.
        if (Set.copyOf(question.edges).size() < question.edges.size()
                && !options.contains(Option.MAPPINGS)
                && !options.contains(Option.DISTINCT)
                && !options.contains(Option.RELATIONSHIPS_APART)) {
            options.add(Option.EACH_RELATIONSHIP);
        }
        int bound = random.nextInt(5) == 0 ? random.nextInt(question.size) : -1;
        Separation separation = random.nextInt(6) == 0 ? new Separation.Listed(0, 1, 2, 3, 4, 5, 6) : null;
        Query query = new Query(
                PatternText.read(question.text(), Map.of()),
                bound < 0 ? Map.of() : Map.of(bound, new int[] {1, 2, 4}),
                options,
                separation);
        boolean dp = query.pattern().wide().isEmpty() && random.nextBoolean();
        Strategy strategy = new Strategy(
                dp ? Strategy.Engine.DP : Strategy.Engine.AUTO,
                random.nextInt(query.pattern().isConnected() ? 10 : 200) == 0
                        ? Strategy.Cover.SAMPLED
                        : Strategy.Cover.EXACT,
                1e-7,
                dp && random.nextInt(4) == 0 ? Strategy.Schedule.SHORTCUT : Strategy.Schedule.TREE,
                seed);
        Tuning tuning = seed % 2 == 1
                ? Tuning.DEFAULT
                : seed % 8 == 0 ? SMALL.withLargePattern(2).withDpPrice(0) : SMALL;
        Supplier<Matcher> matcher = () -> new Matcher(store.target(), query, strategy, Job.standalone(1), tuning);

        Set<Row> all = question.rows(options).stream()
                .filter(row ->
                        bound < 0 || List.of(1, 2, 4).contains(row.nodes().get(bound)))
                .filter(row -> BruteForce.isPlaced(store.graph, query, row.nodes()))
                .collect(Collectors.toSet());
        List<Row> symmetries = question.symmetries(bound);
        Set<Object> expected = all.stream()
                .map(row -> question.identity(row, options, symmetries))
                .collect(Collectors.toSet());

        String what = "seed %d: %s %s %s".formatted(seed, question.text(), options, strategy);
        Matcher lister = matcher.get();
        List<Row> rows = Plans.followed(lister, Goal.STREAM, null, QuestionsTest::list);
        assertThat(all.containsAll(rows)).as(what).isTrue();
        assertThat(rows.stream()
                        .map(row -> question.identity(row, options, symmetries))
                        .distinct()
                        .count())
                .as(what)
                .isEqualTo(rows.size())
                .isEqualTo(expected.size());
        Matcher counter = matcher.get();
        assertThat(Plans.followed(counter, Goal.COUNT, null, Matcher::count))
                .as(what)
                .isEqualTo(expected.size());
        NodeCounts counts = Plans.followed(matcher.get(), Goal.COUNT_BY_NODE, null, own -> own.countByNode(null));
        IntStream.range(0, 7)
                .forEach(node -> assertThat(counts.of(node))
                        .as(what)
                        .isEqualTo(rows.stream()
                                .filter(row -> row.nodes().contains(node))
                                .count()));
        int[] first = Plans.followed(matcher.get(), Goal.EXISTS, null, Matcher::first);
        assertThat(first != null).as(what).isEqualTo(!all.isEmpty());
        return all.isEmpty() ? null : lister.stats().plus(counter.stats());
    }

    @Test
    void directedRingsOfEveryLengthAreThoseOfJGraphT() {
        for (int seed = 0; seed < 30 * TRIALS; seed++) {
            RowStore store = RowStore.random(18, 28 + seed % 30 / 2, new Random(seed));
            org.jgrapht.Graph<Integer, Object> arrows = new DefaultDirectedGraph<>(null, Object::new, false);
            store.rows.forEach(row -> org.jgrapht.Graphs.addEdgeWithVertices(arrows, row.from(), row.to()));
            List<List<Integer>> rings = new JohnsonSimpleCycles<>(arrows).findSimpleCycles();
            assertThat(matcher(store, "(a)-[*1..18]->(a)", Strategy.DEFAULT).count())
                    .isEqualTo(rings.size());
            assertThat(matcher(store, "(a:A)<--{1,18}(a)", Strategy.DEFAULT, Option.DISTINCT)
                            .count())
                    .isEqualTo(rings.stream()
                            .filter(ring -> ring.stream().anyMatch(node -> store.labelled[node]))
                            .count());
        }
    }

    @Test
    void ringsThatShareAWalkAreThoseThatEachLengthLists() {
        int shared = 0;
        for (int seed = 0; seed < 400 * TRIALS; seed++) {
            Random random = new Random(BitMixer.mix64(seed));
            RowStore store = RowStore.random(11, 18 + random.nextInt(14), random);
            String ring = "p = (a%s)-[t%s*%%d..%%d]-%s(a)%s"
                    .formatted(
                            random.nextInt(4) == 0 ? ":A" : "",
                            random.nextInt(3) == 0 ? ":X" : "",
                            random.nextBoolean() ? ">" : "",
                            List.of(
                                            "",
                                            "",
                                            " WHERE all(r IN t WHERE r.c < 3)",
                                            " WHERE all(n IN nodes(p) WHERE n.w > 0)")
                                    .get(random.nextInt(4)));
            Set<Option> options = random.nextInt(3) == 0 ? options(random) : Set.of();
            Map<Integer, int[]> bind = random.nextInt(4) == 0 ? Map.of(0, new int[] {1, 2, 4}) : Map.of();
            Separation separation = random.nextInt(8) == 0 ? new Separation.Named("*", node -> true) : null;
            Strategy strategy = Strategy.DEFAULT.with(Strategy.Engine.values()[random.nextInt(3)]);
            Tuning tuning = random.nextBoolean() ? SMALL : Tuning.DEFAULT;
            BiFunction<Integer, Integer, Matcher> lengths = (least, most) -> new Matcher(
                    store.target(),
                    new Query(PatternText.read(ring.formatted(least, most), Map.of()), bind, options, separation),
                    strategy,
                    Job.standalone(2),
                    tuning);
            int shortest = 1 + random.nextInt(5);
            int longest = shortest + 1 + random.nextInt(4);
            Matcher all = lengths.apply(shortest, longest);

            assertThat(Plans.followed(all, Goal.COUNT, null, Matcher::count))
                    .as("seed %d: %s %s", seed, ring, options)
                    .isEqualTo(IntStream.rangeClosed(shortest, longest)
                            .map(length -> list(lengths.apply(length, length)).size())
                            .sum());
            shared += all.stats().plan().contains("Rings") ? 1 : 0;
        }
        assertThat(shared).isGreaterThan(80);
    }

    private static RowStore arrows(Graph graph, int copies) {
        List<RowStore.Row> rows = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            LongStream.range(0, copies)
                    .forEach(copy -> rows.add(
                            new RowStore.Row(Math.min(edge[0], edge[1]), Math.max(edge[0], edge[1]), "X", copy)));
        }
        return new RowStore(graph.nodeCount(), rows, new Random(1));
    }

    @Test
    void longRingsCostLittleWhereThereIsNoCycle() {
        RowStore downhill = arrows(Graphs.mesh(60, 60, 1, 1), 1);
        Matcher matcher = matcher(downhill, "(a)-[*5..40]->(a)", Strategy.DEFAULT);
        assertThat(matcher.count()).isZero();
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS)).isLessThanOrEqualTo(36L * 60 * 60);
    }

    @Test
    void aChainOfComparisonsOverManyParallelsEnds() {
        String rising =
                "(a)-[t*20]->(b) WHERE all(i IN range(0, 18) WHERE t[i].c < t[i + 1].c) AND t[-1].c - t[-2].c > ";
        assertThat(matcher(arrows(Graphs.path(21), 60), rising + 40, Strategy.DEFAULT)
                        .count())
                .isOne();
        assertThat(matcher(arrows(Graphs.path(21), 60), rising + 41, Strategy.DEFAULT)
                        .count())
                .isZero();
    }

    @Test
    void theDpCountsEachRelationshipWithoutListing() {
        Matcher matcher = matcher(
                arrows(Graphs.bipyramid(2000), 3),
                "(a)-[t*6]-(a) WHERE all(r IN t WHERE r.c > 0)",
                DP,
                Option.EACH_RELATIONSHIP);
        assertThat(matcher.count()).isEqualTo((4L * 2000 * 2000 - 10 * 2000) << 6);
    }

    @Test
    void aTermThatFailsIsAnErrorOnlyInAnOccurrence() {
        RowStore store = arrows(Graphs.cycle(5), 2);
        for (Strategy strategy : List.of(Strategy.DEFAULT, DP)) {
            assertThat(matcher(store, "(a)-[r]->(b) WHERE 6 / r.c > 1 AND r.c <> 0", strategy)
                            .count())
                    .isEqualTo(5);
            assertThat(matcher(store, "(a)-[r]-(b)--(c)--(a) WHERE 6 / r.c > 1", strategy)
                            .count())
                    .isZero();
            Matcher failing = matcher(store, "(a)-[r]->(b) WHERE 6 / r.c > 9", strategy);
            assertThatThrownBy(failing::count).hasMessageContaining("6 / 0 divides by zero");
            assertThatThrownBy(failing::first).hasMessageContaining("6 / 0 divides by zero");
        }
    }

    @Test
    void aChoiceThatHoldsOutweighsOneThatFails() {
        // The relationship that divides by zero comes first in the store.
        RowStore store = arrows(Graphs.path(3), 2);
        for (String text :
                List.of("(a)-[r]->(b)-[s]->(c) WHERE 6 / r.c > 1", "(a)-[r]->(b)-[s]->(c) WHERE s.c / r.c = 1")) {
            assertThat(matcher(store, text, Strategy.DEFAULT).count()).isOne();
            assertThat(matcher(store, text, Strategy.DEFAULT).first()).containsExactly(0, 1, 2);
            assertThat(list(matcher(store, text, Strategy.DEFAULT)))
                    .singleElement()
                    .satisfies(row ->
                            assertThat(store.rows.get(row.links().get(0)).c()).isOne());
            assertThatThrownBy(() -> list(matcher(store, text, Strategy.DEFAULT, Option.EACH_RELATIONSHIP)))
                    .hasMessageContaining("divides by zero");
        }
    }

    @Test
    void aRepeatedPathIsThatPathWrittenOut() {
        int found = 0;
        for (int seed = 0; seed < 300 * TRIALS; seed++) {
            Random random = new Random(BitMixer.mix64(seed));
            RowStore store = RowStore.random(9, 25 + random.nextInt(14), random);
            Set<Option> options = options(random);
            options.remove(Option.DISTINCT);
            Strategy strategy = Strategy.DEFAULT.with(Strategy.Engine.values()[random.nextInt(3)]);
            String arrow = random.nextBoolean() ? "->" : "-";
            String end = random.nextBoolean() ? "(a)" : "(b)";
            String unit = "-[:X]%s(:A)-%1$s".formatted(arrow);
            String repeated = "(a) (()%s()){2,3} %s".formatted(unit, end);
            List<Row> expected = Stream.of(1, 2)
                    .flatMap(more -> list(matcher(
                                    store,
                                    "(a)" + (unit + "()").repeat(more) + unit + end,
                                    strategy,
                                    options.toArray(Option[]::new)))
                            .stream())
                    .toList();
            assertThat(list(matcher(store, repeated, strategy, options.toArray(Option[]::new))))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(expected);
            found += expected.isEmpty() ? 0 : 1;
        }
        assertThat(found).isGreaterThan(150);
    }

    @Test
    void distinctComparesLengthsWithDifferentNumbersOfRelationships() {
        RowStore.Row loop = new RowStore.Row(0, 0, "X", 0L);
        RowStore store = new RowStore(2, List.of(loop, loop, loop), new Random(1));
        String loops = "((x)-->(x)){1,3}";
        assertThat(matcher(store, loops, Strategy.DEFAULT, Option.DISTINCT).count())
                .isOne();
        assertThat(matcher(store, loops, Strategy.DEFAULT, Option.DISTINCT, Option.EACH_RELATIONSHIP)
                        .count())
                .isEqualTo(7);
    }

    @Test
    void aHubsRelationshipsAreCountedOnceForAllItsEdges() {
        AtomicLong reads = new AtomicLong();
        RowStore store = arrows(Graphs.bipyramid(500), 1).showing(number -> reads.incrementAndGet());
        String degree = "COUNT { (%s)-[r WHERE r.c > 0]-() }";
        String text = "(a)--(b) WHERE " + degree.formatted("a") + " < " + degree.formatted("b");
        assertThat(matcher(store, text, Strategy.DEFAULT).count()).isEqualTo(1000);
        assertThat(reads.get()).isLessThan(50_000);
    }

    @Test
    void aWideTermIsNamedByThePlanAndByTheDp() {
        RowStore store = arrows(Graphs.cycle(5), 1);
        String text = "(a)-[t*2..4]-(a) WHERE t[0].c > t[1].c";
        assertThat(matcher(store, text, Strategy.DEFAULT)
                        .explain(Goal.COUNT, null)
                        .plan())
                .contains("Length 3: 3 nodes, 1 symmetries", "t[1].c < t[0].c forces the search");
        assertThatThrownBy(() -> matcher(store, text, DP)).hasMessageContaining("t[1].c < t[0].c");
        assertThat(matcher(store, "(a)--()--(c) WHERE NOT (a)--(c)", Strategy.DEFAULT)
                        .explain(Goal.COUNT, null)
                        .plan())
                .startsWith("Complement")
                .doesNotContain("forces the search");
    }
}
