package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.match.RandomQuestion.Row;
import planar.match.core.Tuning;
import planar.pattern.Option;
import planar.pattern.Shapes;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.testing.CancellingHost;
import planar.testing.PatternText;
import planar.testing.RowStore;
import planar.testing.Workloads;

/** {@code through}, {@code without}, bound relationships and {@code top}, crossed with all options against brute force. */
class GivenEntitiesTest {
    private static final int NODES = 7;

    @Test
    void everyWayToAskGivesBruteForcesOccurrencesAndScores() {
        List<Stats> occurring = IntStream.range(0, 1500 * TRIALS)
                .mapToObj(seed -> new Asked(seed).check())
                .filter(Objects::nonNull)
                .toList();

        assertThat(occurring).hasSizeGreaterThan(350);
        for (String step : List.of("Through", "DP", "Filter", "Top", "Sampled", "Distinct", "Reduce")) {
            assertThat(occurring)
                    .as(step)
                    .filteredOn(stats -> stats.plan().contains(step))
                    .hasSizeGreaterThan(10);
        }
    }

    /** A random question with given entities. Brute force sees a store from which those of {@code without} are gone. */
    private static final class Asked {
        final int seed;
        final Random random;
        final Set<Option> options;
        final RowStore store;
        final RandomQuestion question;
        final Query query;
        /** The rows of the store that are left. */
        final List<Integer> kept;

        final RowStore left;
        final int boundNode;
        final int boundLink;

        Asked(int seed) {
            this.seed = seed;
            random = new Random(BitMixer.mix64(seed));
            options = QuestionsTest.options(random);
            store = RowStore.random(NODES, 10 + random.nextInt(14), random);
            boolean separates = random.nextInt(10) == 0;
            boolean mayFilter = !separates && !options.contains(Option.SAME_COMPONENT) && random.nextBoolean();
            EntitySet without = mayFilter ? some(2, options.contains(Option.INDUCED) ? 0 : 5) : EntitySet.EMPTY;
            kept = IntStream.range(0, store.rows.size())
                    .filter(row -> !has(without.rows(), row)
                            && !has(without.nodes(), store.start(row))
                            && !has(without.nodes(), store.end(row)))
                    .boxed()
                    .toList();
            left = new RowStore(NODES, kept.stream().map(store.rows::get).toList(), random);
            System.arraycopy(store.w, 0, left.w, 0, NODES);
            System.arraycopy(store.labelled, 0, left.labelled, 0, NODES);
            question = new RandomQuestion(left, random);
            // Merged, a repeated relationship of the pattern adds nothing, which the oracle's symmetries do not know.
            if (Set.copyOf(question.edges).size() < question.edges.size()
                    && !options.contains(Option.RELATIONSHIPS_APART)) {
                options.add(Option.EACH_RELATIONSHIP);
            }
            boundNode = random.nextInt(8) == 0 ? random.nextInt(question.size) : -1;
            boundLink = random.nextInt(4) == 0 ? random.nextInt(question.edges.size()) : -1;
            EntitySet through = List.<Supplier<EntitySet>>of(
                            () -> null, () -> some(3, 0), () -> some(0, 2), () -> some(2, 6))
                    .get(random.nextInt(4))
                    .get();
            query = new Query(
                    PatternText.read(question.text(), Map.of()),
                    boundNode < 0 ? Map.of() : Map.of(boundNode, new int[] {1, 2, 4}),
                    options,
                    separates ? new Separation.Listed(0, 1, 2, 3, 4, 5, 6) : null,
                    boundLink < 0
                            ? Map.of()
                            : Map.of("r" + boundLink, some(0, 12).rows()),
                    through,
                    without);
        }

        EntitySet some(int nodes, int rows) {
            return new EntitySet(
                    random.ints(random.nextInt(nodes + 1), 0, NODES).toArray(),
                    random.ints(random.nextInt(rows + 1), 0, store.rows.size()).toArray());
        }

        static boolean has(int[] set, int member) {
            return IntStream.of(set).anyMatch(other -> other == member);
        }

        boolean isWanted(Row row) {
            EntitySet through = query.through();
            return row.nodes().stream().noneMatch(node -> has(query.without().nodes(), node))
                    && (boundNode < 0
                            || has(query.bind().get(boundNode), row.nodes().get(boundNode)))
                    && (boundLink < 0
                            || has(
                                    query.boundRows().get("r" + boundLink),
                                    row.links().get(boundLink)))
                    && (through == null
                            || row.nodes().stream().anyMatch(node -> has(through.nodes(), node))
                            || row.links().stream().anyMatch(link -> has(through.rows(), link)))
                    && BruteForce.isPlaced(store.graph, query, row.nodes());
        }

        /** Returns the statistics of all calls, or null if there was nothing to find. */
        Stats check() {
            boolean dp = query.pattern().wide().isEmpty() && random.nextBoolean();
            Strategy strategy = new Strategy(
                    dp ? Strategy.Engine.DP : random.nextBoolean() ? Strategy.Engine.AUTO : Strategy.Engine.SEARCH,
                    query.pattern().isConnected() && random.nextInt(15) == 0
                            ? Strategy.Cover.SAMPLED
                            : Strategy.Cover.EXACT,
                    1e-7,
                    dp && random.nextInt(4) == 0 ? Strategy.Schedule.SHORTCUT : Strategy.Schedule.TREE,
                    seed);
            Tuning tuning = seed % 2 == 1 ? Tuning.DEFAULT : QuestionsTest.SMALL;
            Supplier<Matcher> matcher = () -> new Matcher(store.target(), query, strategy, Job.standalone(1), tuning);
            List<Row> symmetries = question.symmetries(boundNode).stream()
                    .filter(symmetry -> boundLink < 0 || symmetry.links().get(boundLink) == boundLink)
                    .toList();
            Function<Row, Object> identity = row -> question.identity(row, options, symmetries);
            Set<Row> all = question.rows(options).stream()
                    .map(row -> new Row(
                            row.nodes(), row.links().stream().map(kept::get).toList()))
                    .filter(this::isWanted)
                    .collect(Collectors.toSet());
            long expected = all.stream().map(identity).distinct().count();

            String what = "seed %d: %s %s %s".formatted(seed, question.text(), options, strategy);
            Matcher lister = matcher.get();
            List<Row> rows = Plans.followed(lister, Goal.STREAM, null, QuestionsTest::list);
            assertThat(all.containsAll(rows)).as(what).isTrue();
            assertThat(rows.stream().map(identity).distinct().count())
                    .as(what)
                    .isEqualTo(rows.size())
                    .isEqualTo(expected);
            Matcher counter = matcher.get();
            assertThat(Plans.followed(counter, Goal.COUNT, null, Matcher::count))
                    .as(what)
                    .isEqualTo(expected);
            NodeCounts counts = matcher.get().countByNode(null);
            IntStream.range(0, NODES)
                    .forEach(node -> assertThat(counts.of(node))
                            .as(what)
                            .isEqualTo(rows.stream()
                                    .filter(row -> row.nodes().contains(node))
                                    .count()));
            assertThat(matcher.get().first() != null).as(what).isEqualTo(!all.isEmpty());
            if (all.isEmpty()) {
                return null;
            }
            Matcher ranker = matcher.get();
            checkTop(ranker, all, identity, what);
            return lister.stats().plus(counter.stats()).plus(ranker.stats());
        }

        void checkTop(Matcher matcher, Set<Row> all, Function<Row, Object> identity, String what) {
            Summed score = score();
            Map<Object, Double> best = new HashMap<>();
            all.stream()
                    .filter(row -> !Double.isNaN(score.value.applyAsDouble(row)))
                    .forEach(row -> best.merge(identity.apply(row), score.value.applyAsDouble(row), Math::max));
            int limit = 1 + random.nextInt(random.nextBoolean() ? 3 : 30);
            List<Matcher.Scored> top = new ArrayList<>();
            Plans.followed(
                            matcher,
                            Goal.TOP,
                            null,
                            own -> own.top(PatternText.score(score.text, query.written()), limit))
                    .forEachRemaining(top::add);

            assertThat(top.stream().map(one -> one.score().doubleValue()))
                    .as(what + " by " + score.text)
                    .containsExactlyElementsOf(best.values().stream()
                            .sorted(Comparator.reverseOrder())
                            .limit(limit)
                            .toList());
            for (Matcher.Scored one : top) {
                Row row = QuestionsTest.row(one.occurrence());
                assertThat(all).as(what).contains(row);
                assertThat(best.remove(identity.apply(row)))
                        .as(what + " by " + score.text)
                        .isEqualTo(one.score().doubleValue())
                        .isEqualTo(score.value.applyAsDouble(row));
            }
        }

        /** The text of a score, and its value, which is NaN for null. */
        record Summed(String text, ToDoubleFunction<Row> value) {}

        Summed score() {
            Summed sum = new Summed("0", row -> 0);
            for (int parts = 1 + random.nextInt(2); parts > 0; parts--) {
                int kind = random.nextInt(6);
                int range = kind < 3 ? question.edges.size() : question.size;
                boolean everywhere = random.nextBoolean();
                int sign = random.nextInt(4) == 0 ? -1 : 1;
                for (int i = everywhere ? 0 : random.nextInt(range), end = everywhere ? range : i + 1; i < end; i++) {
                    Summed before = sum;
                    Summed part = summand(kind, i, (i + 1) % range);
                    sum = new Summed(
                            before.text + (sign > 0 ? " + " : " - ") + part.text,
                            row -> before.value.applyAsDouble(row) + sign * part.value.applyAsDouble(row));
                }
            }
            return sum;
        }

        Summed summand(int kind, int a, int b) {
            return switch (kind) {
                case 0 -> new Summed("r" + a + ".c", row -> amount(row, a));
                case 1 -> new Summed("r" + a + ".c / 4.0", row -> amount(row, a) / 4);
                case 2 -> new Summed("r%d.c * r%d.c".formatted(a, b), row -> amount(row, a) * amount(row, b));
                case 3 ->
                    new Summed(
                            "COUNT { (v" + a + ")-->() }",
                            row -> left.rows.stream()
                                    .filter(one -> one.from() == row.nodes().get(a))
                                    .count());
                default ->
                    new Summed("v" + a + ".w", row -> number(store.w[row.nodes().get(a)]));
            };
        }

        double amount(Row row, int link) {
            return number(store.rows.get(row.links().get(link)).c());
        }

        static double number(Long value) {
            return value == null ? Double.NaN : value;
        }
    }

    /** A directed cycle whose every step has parallel relationships with the values 0, 1, 2 and so on. */
    private static RowStore ring(int size, int copies) {
        List<RowStore.Row> rows = new ArrayList<>();
        for (int i = 0; i < size * copies; i++) {
            rows.add(new RowStore.Row(i % size, (i + 1) % size, "X", (long) i / size));
        }
        return new RowStore(size, rows, new Random(1));
    }

    private static List<Number> top(RowStore store, String pattern, String score, int limit, Option... options) {
        return top(store, pattern, score, limit, Job.standalone(2), options);
    }

    private static List<Number> top(
            RowStore store, String pattern, String score, int limit, Job job, Option... options) {
        Query query = new Query(PatternText.read(pattern, Map.of()), Map.of(), Set.of(options), null);
        List<Number> scores = new ArrayList<>();
        new Matcher(store.target(), query, Strategy.DEFAULT, job)
                .top(PatternText.score(score, query.written()), limit)
                .forEachRemaining(one -> scores.add(one.score()));
        return scores;
    }

    @Test
    void aSumDoesNotTryEveryChoiceOfParallels() {
        String sum = "reduce(s = 0, r IN t | s + r.c)";

        assertThat(top(ring(12, 50), "(a)-[t*12]->(a)", sum, 3)).containsExactly(12 * 49L);
        assertThat(top(ring(12, 50), "(a)-[t*12]->(a)", sum, 3, Option.EACH_RELATIONSHIP))
                .containsExactly(12 * 49L, 12 * 49L - 1, 12 * 49L - 1);
        assertThat(top(ring(12, 50).showing(number -> 0.1), "(a)-[t*12]->(a)", sum, 2, Option.EACH_RELATIONSHIP))
                .hasSize(2);
    }

    @Test
    void aScoreThatTriesEveryChoiceCanBeCancelled() {
        AtomicInteger checks = new AtomicInteger();
        Job job = new Job(
                1, new CancellingHost(() -> checks.incrementAndGet() > 300), new MemoryBudget("the test", 1 << 24));

        assertThatThrownBy(() -> top(ring(12, 50), "(a)-[t*12]->(a)", "reduce(s = 1.0, r IN t | s * r.c)", 3, job))
                .hasMessage(CancellingHost.MESSAGE);
    }

    @Test
    void onlyTheRowsOfTheLimitAreHeld() {
        IntFunction<List<Number>> best = limit -> top(
                ring(3, 50),
                "(a)-[t*3]->(a)",
                "reduce(s = 1.0, r IN t | s * r.c)",
                limit,
                new Job(1, new CancellingHost(() -> false), new MemoryBudget("the test", 1 << 21)),
                Option.EACH_RELATIONSHIP);

        assertThat(best.apply(10)).hasSize(10).startsWith(49.0 * 49 * 49);
        assertThatThrownBy(() -> best.apply(100_000))
                .isInstanceOf(MemoryLimitException.class)
                .hasMessageContaining("`limit`");
    }

    @Test
    void aScoreThatIsNoNumberIsAnErrorEvenWhereItCouldNotWin() {
        RowStore store = ring(400, 3).showing(number -> number == 0 ? "none" : (Object) number);

        assertThatThrownBy(() -> top(store, "()-[r]->()", "r.c", 1))
                .hasMessageContaining("`score` must be a number, not 'none'");
        assertThat(top(store, "()-[r WHERE r.c > 0]->()", "r.c", 1)).containsExactly(2L);
        assertThatThrownBy(() -> top(ring(4, 3), "()-[r]->()", "6 / r.c", 1)).hasMessageContaining("divides by zero");
    }

    @Test
    void largeIntegersAreComparedExactly() {
        RowStore store = ring(3, 4).showing(number -> Long.MAX_VALUE - 3 + number);

        assertThat(top(store, "()-[r]->()", "r.c", 4, Option.EACH_RELATIONSHIP))
                .containsExactly(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE - 1);
    }

    @Test
    void tiesDoNotDependOnThreads() {
        RowStore ledger = Workloads.ledger(300, 3000, 3, new Random(1));
        Query query = new Query(PatternText.read("(a)-[r]->(b)-[s]->(c)", Map.of()), Map.of(), Set.of(), null);
        List<List<Row>> results = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            List<Row> rows = new ArrayList<>();
            new Matcher(ledger.target(), query, Strategy.DEFAULT, Job.standalone(threads))
                    .top(PatternText.score("r.c + s.c + c.w", query.written()), 500)
                    .forEachRemaining(one -> rows.add(QuestionsTest.row(one.occurrence())));
            results.add(rows);
        }

        assertThat(results.get(0)).hasSize(500).isEqualTo(results.get(1));
    }

    @Test
    void aCountThroughOneHubListsNothing() {
        Query query = new Query(
                PatternText.read(Shapes.star(12L), Map.of()),
                Map.of(),
                Set.of(),
                null,
                Map.of(),
                new EntitySet(new int[] {0}, new int[0]),
                EntitySet.EMPTY);
        List<RowStore.Row> spokes = IntStream.rangeClosed(1, 60)
                .mapToObj(leaf -> new RowStore.Row(0, leaf, "X", 0L))
                .toList();
        Matcher matcher = new Matcher(
                new RowStore(61, spokes, new Random(1)).target(), query, Strategy.DEFAULT, Job.standalone(1));

        // 60 choose 12.
        assertThat(matcher.count()).isEqualTo(1_399_358_844_975L);
    }
}
