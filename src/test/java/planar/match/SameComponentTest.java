package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import planar.match.core.Measure;
import planar.match.core.RowDetail;
import planar.match.core.Tuning;
import planar.pattern.Option;
import planar.runtime.Job;
import planar.testing.PatternText;
import planar.testing.RowStore;

/** {@code sameComponent} against brute force, on graphs that are large enough for counts by formula. */
class SameComponentTest {
    private static final int NODES = 18;

    /** A pattern of labelled nodes and undirected edges, which often has several parts. */
    private record Shape(boolean[] labelled, boolean[][] joined) {
        static Shape random(Random random) {
            int size = 1 + random.nextInt(5);
            Shape shape = new Shape(new boolean[size], new boolean[size][size]);
            for (int a = 0; a < size; a++) {
                shape.labelled[a] = random.nextInt(4) == 0;
                for (int b = 0; b < a; b++) {
                    shape.joined[a][b] = random.nextInt(5) < 2;
                }
            }
            return shape;
        }

        String text() {
            List<String> parts = new ArrayList<>();
            for (int a = 0; a < labelled.length; a++) {
                parts.add("(v%d%s)".formatted(a, labelled[a] ? ":A" : ""));
                for (int b = 0; b < a; b++) {
                    if (joined[a][b]) {
                        parts.add("(v%d)--(v%d)".formatted(a, b));
                    }
                }
            }
            return String.join(", ", parts);
        }

        void addMappings(RowStore store, boolean induced, List<Integer> start, List<List<Integer>> found) {
            int next = start.size();
            if (next == labelled.length) {
                found.add(start);
                return;
            }
            for (int node : next == 0
                    ? IntStream.range(0, NODES).boxed().toList()
                    : BruteForce.component(store.graph, start.get(0))) {
                if (!start.contains(node)
                        && (store.labelled[node] || !labelled[next])
                        && IntStream.range(0, next)
                                .allMatch(earlier -> store.graph.adjacent(start.get(earlier), node)
                                        ? joined[next][earlier] || !induced
                                        : !joined[next][earlier])) {
                    addMappings(
                            store,
                            induced,
                            Stream.concat(start.stream(), Stream.of(node)).toList(),
                            found);
                }
            }
        }
    }

    @Test
    void everyWayToAskGivesTheOccurrencesOfEachComponent() {
        List<String> steps = IntStream.range(0, 700 * TRIALS)
                .mapToObj(SameComponentTest::check)
                .flatMap(List::stream)
                .toList();
        for (String step : List.of("Overlaps", "ByComponent", "CutProduct", "DP")) {
            assertThat(Collections.frequency(steps, step)).as(step).isGreaterThan(20);
        }
    }

    /** Returns the steps that the count ran, or none if there was nothing to find. */
    private static List<String> check(int seed) {
        Random random = new Random(BitMixer.mix64(seed));
        int[] groups = random.ints(NODES, 0, 3 + random.nextInt(2)).toArray();
        RowStore store = RowStore.random(NODES, 60 + random.nextInt(60), random).split(node -> groups[node], random);
        Shape shape = Shape.random(random);
        boolean induced = random.nextInt(3) == 0;
        Map<Integer, int[]> bind = random.nextInt(5) == 0 ? Map.of(0, new int[] {1, 2, 4}) : Map.of();
        Separation separation = random.nextInt(3) > 0
                ? null
                : random.nextBoolean()
                        ? new Separation.Named("*", node -> true)
                        : new Separation.Listed(0, 1, 2, 3, 5, 8, 13);
        Query query = new Query(
                PatternText.read(shape.text(), Map.of()),
                bind,
                induced
                        ? Set.of(Option.SAME_COMPONENT, Option.MAPPINGS, Option.INDUCED)
                        : Set.of(Option.SAME_COMPONENT, Option.MAPPINGS),
                separation);
        Strategy strategy = Strategy.DEFAULT.with(Strategy.Engine.values()[random.nextInt(3)]);
        Tuning tuning = random.nextBoolean() ? QuestionsTest.SMALL : Tuning.DEFAULT;
        Supplier<Matcher> matcher = () -> new Matcher(store.target(), query, strategy, Job.standalone(2), tuning);

        List<List<Integer>> expected = new ArrayList<>();
        shape.addMappings(store, induced, List.of(), expected);
        expected.removeIf(nodes -> !BruteForce.isPlaced(store.graph, query, nodes)
                || !(bind.isEmpty() || List.of(1, 2, 4).contains(nodes.get(0))));

        String what = "seed %d: %s %s".formatted(seed, shape.text(), strategy);
        Matcher counter = matcher.get();
        assertThat(Plans.followed(counter, Goal.COUNT, null, Matcher::count))
                .as(what)
                .isEqualTo(expected.size());
        NodeCounts counts = Plans.followed(matcher.get(), Goal.COUNT_BY_NODE, null, own -> own.countByNode(null));
        IntStream.range(0, NODES)
                .forEach(node -> assertThat(counts.of(node))
                        .as(what)
                        .isEqualTo(expected.stream()
                                .filter(nodes -> nodes.contains(node))
                                .count()));
        List<List<Integer>> rows = Plans.followed(matcher.get(), Goal.STREAM, null, SameComponentTest::list);
        assertThat(rows.size()).as(what).isEqualTo(expected.size());
        assertThat(new HashSet<>(rows).equals(new HashSet<>(expected))).as(what).isTrue();
        return expected.isEmpty() ? List.of() : counter.stats().plan();
    }

    private static List<List<Integer>> list(Matcher matcher) {
        try (Listing listing = matcher.list(RowDetail.NODES)) {
            return Stream.generate(listing::next)
                    .takeWhile(Objects::nonNull)
                    .map(found -> Arrays.stream(found.nodes()).boxed().toList())
                    .toList();
        }
    }

    @Test
    void tenTimesTheComponentsTakeTenTimesTheSteps() {
        assertThat(steps(2000)).isLessThan(11 * steps(200));
    }

    private static long steps(int rings) {
        List<RowStore.Row> rows = IntStream.range(0, 6 * rings)
                .mapToObj(node -> new RowStore.Row(node, node / 6 * 6 + (node + 1) % 6, "X", 0L))
                .toList();
        Query query = new Query(
                PatternText.read("()--(), ()--(), ()--()", Map.of()), Map.of(), Set.of(Option.SAME_COMPONENT), null);
        Matcher matcher = new Matcher(
                new RowStore(6 * rings, rows, new Random(1)).target(), query, Strategy.DEFAULT, Job.standalone(1));
        assertThat(list(matcher)).hasSize(2 * rings);
        return matcher.stats().get(Measure.SEARCH_STEPS);
    }
}
