package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.storable.DurationValue;
import planar.match.core.Measure;
import planar.match.core.RowDetail;
import planar.pattern.Option;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.PatternText;
import planar.testing.RowStore;
import planar.testing.Workloads;

/** The rules that spare a search most of its work lose no occurrence, and do spare it. */
class PruningTest {
    private static final String IN_ORDER = "all(i IN range(0, size(t) - 2) WHERE t[i].c < t[i + 1].c)";

    private static Matcher matcher(RowStore store, String text, Map<String, Object> params, Option... options) {
        Query query = new Query(PatternText.read(text, params), Map.of(), Set.of(options), null);
        return new Matcher(store.target(), query, Strategy.DEFAULT, Job.standalone(2));
    }

    /** Values of one type for the numbers of a ledger, and Java's own way to move such a value by {@code gap}. */
    record Clock(String name, LongFunction<Object> value, Object gap, UnaryOperator<Object> moved) {
        static Clock of(String name, LongFunction<Object> value, TemporalAmount gap) {
            Object stored = gap instanceof Period period
                    ? DurationValue.duration(period)
                    : DurationValue.duration((Duration) gap);
            return new Clock(name, value, stored, time -> ((Temporal) time).plus(gap));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Clock> clocks() {
        LocalDateTime january = LocalDateTime.of(2024, 1, 20, 0, 0);
        // The clocks go back on the 27th, which so has 25 hours.
        ZonedDateTime autumn = ZonedDateTime.of(2024, 10, 26, 12, 0, 0, 0, ZoneId.of("Europe/Zurich"));
        return Stream.of(
                new Clock("integers", c -> c, 20L, a -> (long) a + 20),
                new Clock("integers that doubles cannot tell apart", c -> (1L << 60) + c, 20L, a -> (long) a + 20),
                new Clock("tenths", c -> c * 0.1, 2.3, a -> (double) a + 2.3),
                new Clock("text", c -> "a".repeat((int) c), "a".repeat(20), a -> a + "a".repeat(20)),
                Clock.of("dates and a month", c -> LocalDate.from(january).plusDays(c), Period.ofMonths(1)),
                Clock.of("local times and hours", january::plusHours, Duration.ofHours(20)),
                Clock.of("zoned times and a day", autumn::plusHours, Period.ofDays(1)));
    }

    @SuppressWarnings("unchecked")
    private static int compare(Object a, Object b) {
        return ((Comparable<Object>) a).compareTo(b);
    }

    /**
     * The ways to go on from some transfers along arrows, on new accounts, to a ring of 3 to 5 that passes the test.
     */
    private static long rings(
            RowStore store, List<RowStore.Row> path, BiPredicate<List<RowStore.Row>, RowStore.Row> mayFollow) {
        int end = path.get(path.size() - 1).to();
        if (path.stream().anyMatch(row -> row.from() == end)) {
            return end == path.get(0).from() && path.size() >= 3 ? 1 : 0;
        }
        return store.rows.stream()
                .filter(row -> path.size() < 5 && row.from() == end && mayFollow.test(path, row))
                .mapToLong(row -> rings(
                        store, Stream.concat(path.stream(), Stream.of(row)).toList(), mayFollow))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void impliedBoundsLoseNoRingOfATimeWindow(Clock clock) {
        long total = 0;
        for (int seed = 0; seed < 6 * TRIALS; seed++) {
            RowStore store = Workloads.ledger(16, 130, 50, new Random(seed)).showing(clock.value());
            Function<RowStore.Row, Object> at = row -> clock.value().apply(row.c());
            BiPredicate<List<RowStore.Row>, RowStore.Row> mayFollow =
                    (path, row) -> compare(at.apply(path.get(path.size() - 1)), at.apply(row)) < 0
                            && compare(at.apply(row), clock.moved().apply(at.apply(path.get(0)))) <= 0;
            long expected = store.rows.stream()
                    .mapToLong(row -> rings(store, List.of(row), mayFollow))
                    .sum();
            String text = "(a)-[t*3..5]->(a) WHERE " + IN_ORDER + " AND t[-1].c <= t[0].c + $gap";

            assertThat(matcher(store, text, Map.of("gap", clock.gap()), Option.EACH_RELATIONSHIP)
                            .count())
                    .isEqualTo(expected);
            total += expected;
        }
        assertThat(total).isGreaterThan(20);
    }

    @Test
    void aBoundThatOverflowsIsStillAnError() {
        RowStore store = Workloads.ledger(16, 130, 50, new Random(1)).showing(c -> Long.MAX_VALUE - 60 + c);
        Matcher matcher = matcher(store, "(a)-[t*3]->(a) WHERE " + IN_ORDER + " AND t[2].c <= t[0].c + 30", Map.of());
        assertThatThrownBy(matcher::count).hasMessageContaining("overflow");
    }

    @Test
    void aTimeWindowCostsNoMoreThanItsBoundOnEveryStep() {
        RowStore store = Workloads.ledger(200, 2400, 100_000, new Random(1));
        String ring = "(a)-[t*6]->(a) WHERE " + IN_ORDER;
        Matcher total = matcher(store, ring + " AND t[-1].c <= t[0].c + 15000", Map.of());
        Matcher each = matcher(store, ring + " AND all(i IN range(1, 5) WHERE t[i].c <= t[0].c + 15000)", Map.of());

        assertThat(total.count()).isEqualTo(each.count()).isPositive();
        assertThat(total.stats().get(Measure.SEARCH_STEPS))
                .isLessThan(2 * each.stats().get(Measure.SEARCH_STEPS));
    }

    /** A term on the list {@code t}, and the same test of its values. */
    private record ListTerm(String text, Predicate<long[]> holds) {}

    private static ListTerm listTerm(Random random) {
        long value = random.nextInt(9);
        ToLongFunction<long[]> hits =
                values -> Arrays.stream(values).filter(c -> c == value).count();
        String test = "(r IN t WHERE r.c = " + value + ")";
        return List.of(
                        new ListTerm("any" + test, values -> hits.applyAsLong(values) > 0),
                        new ListTerm("single" + test, values -> hits.applyAsLong(values) == 1),
                        new ListTerm("NOT single" + test, values -> hits.applyAsLong(values) != 1),
                        new ListTerm(
                                "(any" + test + " XOR t[0].c > t[-1].c)",
                                values -> hits.applyAsLong(values) > 0 != values[0] > values[6]),
                        new ListTerm(
                                "t[0].c + t[3].c = 2 * t[6].c + " + value,
                                values -> values[0] + values[3] == 2 * values[6] + value))
                .get(random.nextInt(5));
    }

    @Test
    void rememberedDeadEndsLoseNoChoiceOfParallels() {
        int occurring = 0;
        for (int seed = 0; seed < 100 * TRIALS; seed++) {
            Random random = new Random(BitMixer.mix64(seed));
            List<RowStore.Row> rows = IntStream.range(0, 7 * 3)
                    .mapToObj(i -> new RowStore.Row(i / 3, i / 3 + 1, "X", (long) random.nextInt(9)))
                    .toList();
            List<ListTerm> terms =
                    Stream.generate(() -> listTerm(random)).limit(3).toList();
            long expected = IntStream.range(0, (int) Math.pow(3, 7))
                    .mapToObj(choice -> IntStream.range(0, 7)
                            .mapToLong(step -> rows.get(3 * step + choice / (int) Math.pow(3, step) % 3)
                                    .c())
                            .toArray())
                    .filter(values ->
                            terms.stream().allMatch(term -> term.holds().test(values)))
                    .count();
            RowStore store = new RowStore(8, rows, random);
            String text =
                    terms.stream().map(ListTerm::text).collect(Collectors.joining(" AND ", "()-[t*7]->() WHERE ", ""));

            assertThat(matcher(store, text, Map.of(), Option.EACH_RELATIONSHIP).count())
                    .as(text)
                    .isEqualTo(expected);
            assertThat(matcher(store, text, Map.of()).count()).as(text).isEqualTo(Math.min(1, expected));
            occurring += expected > 0 ? 1 : 0;
        }
        assertThat(occurring).isBetween(30 * TRIALS, 95 * TRIALS);
    }

    @Test
    void anyOverManyParallelsEnds() {
        List<RowStore.Row> rows = IntStream.range(0, 20 * 30)
                .mapToObj(i -> new RowStore.Row(i / 30, i / 30 + 1, "X", (long) i))
                .toList();
        RowStore store = new RowStore(21, rows, new Random(1));
        String text = "()-[t*20]->() WHERE any(r IN t WHERE r.c = $c)";

        assertThat(matcher(store, text, Map.of("c", 29L)).count()).isOne();
        assertThat(matcher(store, text, Map.of("c", -1L)).count()).isZero();
    }

    @Test
    void theRailsOfANetlistAreNeverWalked() {
        assertThat(stepsToList(3000)).isLessThan(12 * stepsToList(300));
    }

    private static long stepsToList(int gates) {
        Matcher matcher = matcher(Workloads.netlist(gates), Workloads.NAND, Map.of());
        try (Listing rows = matcher.list(RowDetail.NODES)) {
            assertThat(Stream.generate(rows::next).takeWhile(Objects::nonNull).count())
                    .isEqualTo(gates);
        }
        return matcher.stats().get(Measure.SEARCH_STEPS);
    }

    @Test
    void aJoinFindsEqualValuesOfDifferentTypes() {
        RowStore store = RowStore.random(60, 0, new Random(1));
        List<Object> values = List.of(1L, 1.0, List.of(0L), List.of(-0.0));
        Matcher matcher =
                matcher(store.showing(c -> values.get((int) c)), "(a), (b) WHERE a.w = b.w", Map.of(), Option.MAPPINGS);
        long numbers = Arrays.stream(store.w).filter(w -> w != null && w < 2).count();
        long lists = Arrays.stream(store.w).filter(w -> w != null && w >= 2).count();

        assertThat(matcher.count()).isEqualTo(numbers * (numbers - 1) + lists * (lists - 1));
        assertThat(matcher.stats().plan()).contains("Join");
        assertThatThrownBy(matcher(store.showing(c -> c), "(a), (b) WHERE 6 / a.w = b.w", Map.of())::count)
                .hasMessageContaining("divides by zero");
    }

    /**
     * A ring whose nodes are all joined to two hubs. One in {@code seldom} of those arrows points away from the hub.
     */
    private static RowStore sinks(int rim, int seldom, Random random) {
        List<RowStore.Row> rows = new ArrayList<>();
        for (int node = 0; node < rim; node++) {
            rows.add(new RowStore.Row(node, (node + 1) % rim, "X", 0L));
            for (int hub = rim; hub < rim + 2; hub++) {
                boolean away = random.nextInt(seldom) == 0;
                rows.add(new RowStore.Row(away ? hub : node, away ? node : hub, "X", (long) random.nextInt(3)));
            }
        }
        return new RowStore(rim + 2, rows, random);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(:A)-->()-->({w: 1})",
                "()-[{c: 1}]-()-[{c: 1}]-()-->()",
                "(a)-->()-->()-->()-->(a)",
                "(a:A)--(:A)--(:A)--(:A)--(a)",
                "()<--(h)-->(), (h)<--({w: 0})<--()"
            })
    void theSearchCountsAtHubsWhatTheDpDoes(String text) {
        RowStore store = sinks(70, 4, new Random(1));
        for (Set<Option> options : List.of(Set.<Option>of(), Set.of(Option.INDUCED))) {
            Query query = new Query(PatternText.read(text, Map.of()), Map.of(), options, null);
            Function<Strategy.Engine, Matcher> with =
                    engine -> new Matcher(store.target(), query, Strategy.DEFAULT.with(engine), Job.standalone(2));
            BigInteger expected = with.apply(Strategy.Engine.DP).count();
            assertThat(with.apply(Strategy.Engine.SEARCH).count()).isEqualTo(expected);
            assertThat(expected.signum() > 0 || options.contains(Option.INDUCED))
                    .isTrue();
        }
    }

    @Test
    void aHubWhoseArrowsAllPointInIsNotSearchedAgainAndAgain() {
        Query query = new Query(PatternText.read("({w: 0})-[*3]->({w: 1})", Map.of()), Map.of(), Set.of(), null);
        Matcher matcher = new Matcher(
                sinks(5000, Integer.MAX_VALUE, new Random(1)).target(),
                query,
                Strategy.DEFAULT.with(Strategy.Engine.SEARCH),
                Job.standalone(1));
        assertThat(matcher.count()).isPositive();
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS)).isLessThan(200 * 5000);
    }

    @Test
    void arrowsMakeTheDpCheaperSoThatTheSearchGivesWaySooner() {
        List<RowStore.Row> rows = Graphs.edges(Graphs.quadrangulation(40_000, 1)).stream()
                .map(edge -> new RowStore.Row(edge[0], edge[1], "X", 0L))
                .toList();
        Query query = new Query(
                PatternText.read("(a)-->(b)-->(c)<--()<--(a), (b)-->()-->()", Map.of()), Map.of(), Set.of(), null);
        Matcher matcher = new Matcher(
                new RowStore(40_000, rows, new Random(1)).target(), query, Strategy.DEFAULT, Job.standalone(1));

        assertThat(matcher.count()).isPositive();
        assertThat(matcher.stats().plan()).contains("DP");
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS)).isLessThan(500L * 40_000);
    }
}
