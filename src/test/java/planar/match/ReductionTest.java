package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.match.core.Measure;
import planar.match.core.Tuning;
import planar.pattern.Attributes;
import planar.pattern.Option;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Graphs;
import planar.testing.PatternText;
import planar.testing.RowStore;
import planar.testing.RowStore.Row;
import planar.testing.Workloads;

/** The reduction changes no answer, and leaves the solvers only what can matter. */
class ReductionTest {
    private static Matcher matcher(Target target, String text, Map<Integer, int[]> bind, Job job) {
        return new Matcher(
                target, new Query(PatternText.read(text, Map.of()), bind, Set.of(), null), Strategy.DEFAULT, job);
    }

    @Test
    void typedPatternsAmongHubsGiveBruteForcesMappings() {
        Set<String> steps = new HashSet<>();
        int failures = 0;
        for (int seed = 0; seed < 500 * TRIALS; seed++) {
            Random random = new Random(BitMixer.mix64(seed));
            TypedQuestion question = new TypedQuestion(random);
            if (question.isAffordable()) {
                check(question, seed, random, steps);
                failures += question.fails ? 1 : 0;
            }
        }
        assertThat(steps).contains("Unreduced", "Reduce", "Leaves", "DP", "Sampled", "Recount");
        assertThat(failures).isPositive();
    }

    private static void check(TypedQuestion question, int seed, Random random, Set<String> steps) {
        boolean small = question.text.split("v5").length == 1;
        Strategy.Engine engine = Strategy.Engine.values()[random.nextInt(3)];
        Strategy strategy = new Strategy(
                engine == Strategy.Engine.DP && !small ? Strategy.Engine.AUTO : engine,
                random.nextInt(10) == 0 && engine != Strategy.Engine.DP ? Strategy.Cover.SAMPLED : Strategy.Cover.EXACT,
                1e-9,
                Strategy.Schedule.TREE,
                seed);
        Tuning tuning = random.nextBoolean()
                ? Tuning.DEFAULT
                : Tuning.DEFAULT
                        .withSmallJoin(random.nextInt(100))
                        .withProbeSteps(random.nextInt(100))
                        .withPieceSize(8)
                        .withGiantDegree(20);
        Target target = question.store.target();
        Function<List<Option>, Matcher> matcher = options -> {
            Set<Option> all = new HashSet<>(options);
            all.addAll(question.induced ? Set.of(Option.MAPPINGS, Option.INDUCED) : Set.of(Option.MAPPINGS));
            return new Matcher(
                    target,
                    new Query(PatternText.read(question.text, Map.of()), question.bind, all, null),
                    strategy,
                    Job.standalone(2),
                    tuning);
        };
        String what = "seed %d: %s %s".formatted(seed, question.text, strategy);
        if (question.fails) {
            assertThatThrownBy(() -> matcher.apply(List.of()).count(), what).hasMessageContaining("zero");
            assertThatThrownBy(() -> Trial.list(matcher.apply(List.of())), what).hasMessageContaining("zero");
            return;
        }
        Matcher counter = matcher.apply(List.of());
        counter.count();
        assertThat(Plans.followed(matcher.apply(List.of()), Goal.COUNT, null, Matcher::count))
                .as(what)
                .isEqualTo(question.mappings.size());
        Matcher again = matcher.apply(List.of());
        again.count();
        assertThat(again.stats().plan())
                .as("with the indexes built, " + what)
                .isEqualTo(counter.stats().plan());
        steps.addAll(counter.stats().plan());
        List<List<Integer>> rows = Plans.followed(matcher.apply(List.of()), Goal.STREAM, null, Trial::list);
        assertThat(rows.size() == question.mappings.size() && new HashSet<>(rows).equals(question.mappings.keySet()))
                .as(what)
                .isTrue();
        assertThat(matcher.apply(List.of(Option.EACH_RELATIONSHIP)).count())
                .as("each relationship, " + what)
                .isEqualTo(question.mappings.values().stream()
                        .mapToLong(Long::longValue)
                        .sum());
    }

    /** Layers of 10 nodes, numbered in {@code w}, of which each is joined to all of the next. */
    private static Target layers(int count) {
        List<Row> rows = new ArrayList<>();
        for (int node = 0; node < 10 * (count - 1); node++) {
            for (int i = 0; i < 10; i++) {
                rows.add(new Row(node, node / 10 * 10 + 10 + i, "X", 0L));
            }
        }
        RowStore store = new RowStore(10 * count, rows, new Random(1));
        Arrays.setAll(store.w, node -> node / 10L);
        return store.target();
    }

    private static String throughLayers(int count) {
        return IntStream.range(0, count)
                .mapToObj(layer -> "({w: " + layer + "})")
                .collect(Collectors.joining("-->"));
    }

    @Test
    void aTreeOnDisjointPlacesIsCountedWithoutASearch() {
        Matcher matcher = matcher(layers(20), throughLayers(15), Map.of(), Job.standalone(1));

        assertThat(Plans.followed(matcher, Goal.COUNT, null, Matcher::count)).isEqualTo(BigInteger.TEN.pow(15));
        assertThat(matcher.stats().plan()).containsExactly("Reduce", "Sums");
        assertThat(matcher.explain(Goal.COUNT, null).plan())
                .contains("Reduce: The solvers see 150 node(s) and 1400 edge(s).");
    }

    @Test
    void pathsBetweenTwoNodesStayOutOfADeadEnd() {
        Graphs.Builder builder = new Graphs.Builder();
        Graphs.edges(Graphs.grid(11, 11)).forEach(edge -> builder.add(edge[0], edge[1]));
        for (int node = 120; node < 126; node++) {
            builder.add(node, node + 1);
        }
        builder.add(126, 60);
        builder.add(127, 122);
        builder.add(128, 122);
        Target target = new Target(builder.build(129), Attributes.NONE, new Cache());
        Matcher matcher =
                matcher(target, "(a)-[*..25]-(b)", Map.of(0, new int[] {127}, 1, new int[] {128}), Job.standalone(1));

        assertThat(matcher.count()).isEqualTo(1);
        assertThat(matcher.stats().get(Measure.SEARCH_STEPS)).isLessThan(200_000);
    }

    @Test
    void aRareRelationshipAnchorsTheSearch() {
        RowStore ledger = Workloads.ledger(3000, 12_000, 1_000_000, new Random(1));
        Row rare = ledger.rows.get(ledger.rows.size() / 2);
        Matcher byValue =
                matcher(ledger.target(), "(a)-[{c: " + rare.c() + "}]->(b)-[*1..3]->(a)", Map.of(), Job.standalone(1));
        Matcher bound = matcher(
                ledger.target(),
                "(a)-->(b)-[*1..3]->(a)",
                Map.of(0, new int[] {rare.from()}, 1, new int[] {rare.to()}),
                Job.standalone(1));

        assertThat(byValue.count()).isEqualTo(bound.count());
        assertThat(byValue.stats().get(Measure.SEARCH_STEPS) + byValue.stats().get(Measure.REDUCTION_STEPS))
                .isBetween(1L, 3000L);
    }

    @Test
    void aLocalCallAndTheFirstRowOfACommonPatternBuildNoIndex() {
        List<Row> rows = Graphs.edges(Graphs.grid(300, 300)).stream()
                .map(edge -> new Row(edge[0], edge[1], "X", 0L))
                .toList();
        RowStore store = new RowStore(90_000, rows, new Random(1));
        MemoryBudget kept = new MemoryBudget("the test", 1 << 26);
        Target target = new Target(store.graph, store.target().attributes(), new Cache(kept, 1 << 26));
        matcher(target, "(a)", Map.of(0, new int[] {0}), Job.standalone(1)).count();
        long before = kept.used();

        assertThat(matcher(target, "(:A)-[:X*3]->()", Map.of(), Job.standalone(1))
                        .first())
                .isNotNull();
        Matcher local = matcher(
                target, "(a)-[:X*12]->(b)", Map.of(0, new int[] {0}, 1, new int[] {6 * 301}), Job.standalone(1));
        assertThat(local.count()).isEqualTo(924);
        assertThat(local.stats().plan()).contains("Reduce");
        assertThat(kept.used() - before).isLessThan(90_000);
    }

    @Test
    void aCallWithNoRoomForTheReductionGoesOnWithoutIt() {
        RowStore ledger = Workloads.ledger(3000, 60_000, 100, new Random(1));
        String text = "(a:A)-[r:X WHERE r.c < 90]->(b {w: 1})-[s WHERE s.c < 10]->(:A)";
        Job tight = new Job(1, new CancellingHost(() -> false), new MemoryBudget("the test", 150_000));
        Target target = new Target(
                ledger.graph, ledger.target().attributes(), new Cache(new MemoryBudget("the graph", 1 << 20), 1 << 20));
        Matcher matcher = new Matcher(
                target,
                new Query(PatternText.read(text, Map.of()), Map.of(), Set.of(), null),
                Strategy.DEFAULT.with(Strategy.Engine.SEARCH),
                tight);

        assertThat(matcher.count())
                .isPositive()
                .isEqualTo(matcher(ledger.target(), text, Map.of(), Job.standalone(1))
                        .count());
        assertThat(matcher.explain(Goal.COUNT, null).plan()).contains("Memory is short");
    }
}
