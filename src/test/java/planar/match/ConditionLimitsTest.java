package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.pattern.Patterns;
import planar.pattern.WrittenPattern;
import planar.procedures.match.ServerFunctions;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.runtime.PlanarException;
import planar.testing.CancellingHost;
import planar.testing.Database;
import planar.testing.PatternText;
import planar.testing.RowStore;
import planar.testing.Seeds;

/** Whatever a condition builds is charged to the budget, and whatever it does can be cancelled. */
class ConditionLimitsTest {
    private static final long BUDGET = 8 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final String LONG_TEXT = "reduce(t = 'x', j IN range(a.w, 18) | t + t)";

    /** One node, on which {@code a.w} is 0. */
    private static Target oneNode() {
        RowStore store = new RowStore(1, List.of(), new Random(1));
        store.w[0] = 0L;
        return store.target();
    }

    private static long count(String condition, Map<String, ?> params, Job job) {
        WrittenPattern pattern = Patterns.read(
                "(a) WHERE " + condition, params, name -> ServerFunctions.named(name, () -> ZoneOffset.UTC), job);
        job.arena("the pattern").reserve(pattern.bytes());
        return new Matcher(oneNode(), new Query(pattern, Map.of(), Set.of(), null), Strategy.DEFAULT, job)
                .count()
                .longValueExact();
    }

    private static long count(String condition, Map<String, ?> params) {
        MemoryBudget budget = new MemoryBudget("the test", BUDGET);
        try (Job job = new Job(1, Host.NONE, budget)) {
            return count(condition, params, job);
        } finally {
            assertThat(budget.used()).isZero();
        }
    }

    private static String repeated(String item, int times, String between) {
        return String.join(between, Collections.nCopies(times, item));
    }

    private static List<Long> range(long first, long last) {
        return LongStream.rangeClosed(first, last).boxed().toList();
    }

    static Stream<String> hugeValues() {
        return Stream.of(
                "size([" + repeated("range(a.w, 9999)", 2000, ", ") + "]) > 0",
                "any(s IN [" + LONG_TEXT + "] + a.w WHERE size(reduce(l = [], k IN range(a.w, 29) | [l, "
                        + repeated("s + k", 30, ", ") + "])) > 0)",
                "size([" + repeated("toUpper(" + LONG_TEXT + ")", 200, ", ") + "]) > 0",
                "a.w IN [" + repeated("$p", 5000, ", ") + "]",
                "a.w IN $shared");
    }

    @ParameterizedTest
    @MethodSource("hugeValues")
    void aHugeValueIsRefusedBeforeItIsBuilt(String condition) {
        Map<String, ?> params =
                Map.of("p", range(1, 50_000), "shared", Collections.nCopies(500_000, "x".repeat(1 << 20)));
        long before = THREADS.getCurrentThreadAllocatedBytes();

        assertThatThrownBy(() -> count(condition, params))
                .isInstanceOf(MemoryLimitException.class)
                .hasMessageContaining("pattern");
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(12 * BUDGET);
    }

    @Test
    void valuesThatAreNoLongerUsedAreNotCharged() {
        assertThat(count("all(k IN range(a.w, 300) WHERE size(range(k, 9999)) > 0)", Map.of()))
                .isOne();
        assertThat(count(repeated("size(range(a.w, 9999))", 200, " + ") + " = 2000000", Map.of()))
                .isOne();
        assertThat(count("size(reduce(l = [], k IN range(a.w, 300) | range(k, 9999))) = 9700", Map.of()))
                .isOne();
    }

    @Test
    void manyTermsShareOneCopyOfAList() {
        String terms = IntStream.range(0, 500)
                .mapToObj(i -> "(a.w + %d IN $p OR [a.w, %1$d] = $p)".formatted(i))
                .collect(Collectors.joining(" AND "));
        Map<String, ?> params = Map.of("p", range(0, 20_000));
        long before = THREADS.getCurrentThreadAllocatedBytes();

        assertThat(count(terms, params, new Job(1, Host.NONE, new MemoryBudget("the test", 4 * BUDGET))))
                .isOne();
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(12 * BUDGET);
    }

    @Test
    void aFoldedConstantCountsTowardThePatternsSize() {
        WrittenPattern pattern = PatternText.read("(a {w: reduce(t = 'x', j IN range(1, 20) | t + t)})", Map.of());

        assertThat(pattern.bytes()).isGreaterThan(1 << 20);
    }

    /** Each of these would run for hours. The host cancels at a check that only their inner loops can reach. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "any(x IN $p WHERE [x + a.w] IN $p)",
                "any(x IN $p WHERE x + a.w < 0 OR $p < $p + (x + a.w) AND x < 0)",
                "any(x IN $p WHERE $text CONTAINS toString(x + a.w))",
                "any(x IN $p WHERE size(toUpper(coalesce(a.w + null, $text))) < x)",
                "any(x IN $p WHERE coalesce(a.w + null, $text) < $text)"
            })
    void aLongEvaluationCanBeCancelled(String condition) {
        AtomicInteger checks = new AtomicInteger();
        Job job = new Job(
                1, new CancellingHost(() -> checks.incrementAndGet() > 3000), new MemoryBudget("the test", 1 << 27));
        Map<String, ?> params = Map.of("p", range(1, 25_000), "text", "\u00df".repeat(100_000));

        assertThatThrownBy(() -> count(condition, params, job)).hasMessage(CancellingHost.MESSAGE);
    }

    /** Checks count the work, so few of them show that the list is not scanned and the text is not compared anew. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "none(x IN $p WHERE x + 0.5 + a.w IN $p)",
                "all(x IN $p WHERE x + 0.0 + a.w IN $p)",
                "NOT " + LONG_TEXT + " CONTAINS reduce(t = 'x', j IN range(a.w, 17) | t + t) + 'y'"
            })
    void searchingAListOrATextTakesLinearTime(String condition) {
        AtomicInteger checks = new AtomicInteger();
        Job job = new Job(
                1, new CancellingHost(() -> checks.incrementAndGet() > 5000), new MemoryBudget("the test", 4 * BUDGET));

        assertThat(count(condition, Map.of("p", range(1, 25_000)), job)).isOne();
    }

    @Test
    void aHashedListAgreesWithAScan() {
        List<Object> values = Arrays.asList(
                0L,
                -0.0,
                1L,
                1.5,
                Double.NaN,
                0x1p53,
                (1L << 53) + 1,
                Long.MAX_VALUE,
                0x1p63,
                Double.POSITIVE_INFINITY,
                "1",
                true,
                LocalDate.of(2020, 1, 1),
                List.of(1L),
                null);
        Random random = new Random(1);
        for (int trial = 0; trial < 300 * Seeds.TRIALS; trial++) {
            Map<String, Object> params = Database.map(
                    "v", values.get(random.nextInt(values.size())),
                    "p", random.ints(9, 0, values.size()).mapToObj(values::get).toList());
            String value = "coalesce(k + null, $v)";
            String hashed = "coalesce(toString(%s IN $p), 'null')".formatted(value);
            String scanned = "coalesce(toString(any(x IN $p WHERE x = %s)), 'null')".formatted(value);

            assertThat(count("all(k IN range(a.w, 3) WHERE " + hashed + " = " + scanned + ")", params))
                    .as("%s", params)
                    .isOne();
        }
    }

    @Test
    void longTextsAgreeWithTheJdk() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100 * Seeds.TRIALS; trial++) {
            String text = randomText(random, 5000, "\u03a3", "a", "\u00df", "\u0130", "\ud801\udc00", ".", " ", "'");
            String dull = randomText(random, 4000, "a", "a", "a", "a", "a", "b");
            int from = random.nextInt(3000);
            String part = dull.substring(from, from + 300) + (random.nextBoolean() ? "a" : "b");
            Map<String, ?> params = Map.of(
                    "text",
                    text,
                    "lower",
                    text.toLowerCase(Locale.ROOT),
                    "upper",
                    text.toUpperCase(Locale.ROOT),
                    "dull",
                    dull,
                    "part",
                    part,
                    "holds",
                    dull.contains(part));

            assertThat(count(
                            "toLower($text) = $lower AND toUpper($text) = $upper AND ($dull CONTAINS $part) = $holds",
                            params))
                    .isOne();
        }
    }

    private static String randomText(Random random, int length, String... letters) {
        return random.ints(length, 0, letters.length).mapToObj(i -> letters[i]).collect(Collectors.joining());
    }

    /**
     * Random conditions that build large values. Garbage is not charged, so the bound is on what is allocated between
     * two checks, at each of which the job holds no more than the budget.
     */
    @Test
    void anyConditionIsAnsweredOrRefusedWithinItsBudget() {
        Map<String, ?> params = Map.of("p", range(1, 3000), "text", "ab\u00df ".repeat(30_000));
        Map<String, Integer> outcomes = new HashMap<>();
        for (int seed = 0; seed < 300 * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            String condition = "size([" + value(random, 5, List.of()) + "]) > 0";
            long[] allocated = {THREADS.getCurrentThreadAllocatedBytes(), 0};
            AtomicInteger checks = new AtomicInteger();
            BooleanSupplier sample = () -> {
                long now = THREADS.getCurrentThreadAllocatedBytes();
                allocated[1] = Math.max(allocated[1], now - allocated[0]);
                allocated[0] = now;
                return checks.incrementAndGet() > 3000;
            };
            MemoryBudget budget = new MemoryBudget("the test", BUDGET / 4);
            String outcome;
            try (Job job = new Job(1, new CancellingHost(sample), budget)) {
                outcome = "answer " + count(condition, params, job);
            } catch (PlanarException | CancellationException refusal) {
                assertThat(refusal.getMessage())
                        .as(condition)
                        .matches("(?s)(Not enough memory|Invalid pattern|The pattern's|cancelled).{1,600}");
                outcome = refusal.getClass().getSimpleName();
            }
            sample.getAsBoolean();
            outcomes.merge(outcome, 1, Integer::sum);
            assertThat(allocated[1]).as(condition).isLessThan(BUDGET);
            assertThat(budget.used()).isZero();
        }
        assertThat(outcomes).containsKeys("answer 1", "MemoryLimitException", "PlanarException");
    }

    private static String value(Random random, int depth, List<String> variables) {
        if (depth == 0) {
            List<String> leaves =
                    new ArrayList<>(List.of("a.w", "$p", "$text", "'\u00df'", "range(a.w, 9999)", "range(1, 40)"));
            leaves.addAll(variables);
            leaves.addAll(variables);
            return leaves.get(random.nextInt(leaves.size()));
        }
        Supplier<String> part = () -> value(random, random.nextInt(depth), variables);
        String own = "v" + variables.size();
        Supplier<String> body = () -> value(
                random,
                depth - 1,
                Stream.concat(variables.stream(), Stream.of(own)).toList());
        return switch (random.nextInt(9)) {
            case 0 -> "(" + part.get() + " + " + part.get() + ")";
            case 1 -> "[" + repeated(part.get(), 1 + random.nextInt(20), ", ") + "]";
            case 2 -> "toUpper(" + part.get() + ")";
            case 3 ->
                "(" + part.get() + List.of(" = ", " < ", " IN ", " CONTAINS ").get(random.nextInt(4)) + part.get()
                        + ")";
            case 4 -> "coalesce(a.w + null, " + part.get() + ")[0]";
            case 5 -> "any(" + own + " IN " + part.get() + " WHERE " + body.get() + " IS NULL)";
            default ->
                "reduce(%s = %s, %1$sk IN range(%s, 24) | %s)"
                        .formatted(own, part.get(), random.nextBoolean() ? "a.w" : "0", body.get());
        };
    }
}
