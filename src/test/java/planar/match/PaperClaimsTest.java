package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import planar.decomposition.TreeDecomposition;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.find.SampledFinder;
import planar.match.plan.Call;
import planar.match.plan.Rows;
import planar.match.plan.Solvers;
import planar.match.plan.Tuning;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Evaluation;
import planar.pattern.condition.Facts;
import planar.runtime.Cache;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.Graphs;
import planar.testing.PlainPatterns;

/** The paper's bounds, measured on this code. The clustering's and the layers' are tested beside their classes. */
class PaperClaimsTest {
    private static final Strategy SHORTCUT =
            new Strategy(Strategy.Engine.AUTO, Strategy.Cover.EXACT, 1e-9, Strategy.Schedule.SHORTCUT, 1);
    private static final Strategy SAMPLED =
            new Strategy(Strategy.Engine.AUTO, Strategy.Cover.SAMPLED, 1e-9, Strategy.Schedule.TREE, 1);

    private static Target target(Graph graph) {
        return new Target(graph, Attributes.NONE, new Cache());
    }

    private static Map<Set<Integer>, Integer> timesFound(Graph graph, Pattern pattern, int rounds) {
        SampledFinder finder = new SampledFinder(
                new Call(
                        graph,
                        Attributes.NONE,
                        new Evaluation(Facts.NONE, true, Job.standalone(1)),
                        new Cache(),
                        new Solvers(true, true, false),
                        1,
                        Tuning.DEFAULT,
                        List.of(),
                        Job.standalone(1)),
                pattern,
                false,
                null,
                1e-9);
        Map<Set<Integer>, Integer> times = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            try (Rows rows = finder.round(round, false)) {
                Stream.generate(rows::next)
                        .takeWhile(Objects::nonNull)
                        .forEach(row ->
                                times.merge(Arrays.stream(row).boxed().collect(Collectors.toSet()), 1, Integer::sum));
            }
        }
        return times;
    }

    @Test
    void everyOccurrenceSurvivesAtLeastHalfTheRounds() {
        Map<Set<Integer>, Integer> paths = timesFound(Graphs.path(300), PlainPatterns.path(6), 400);
        assertThat(paths.values()).hasSize(295).allMatch(times -> times >= 200 && times < 400);
        assertThat(timesFound(Graphs.grid(4, 80), PlainPatterns.cycle(4), 400).values())
                .hasSize(3 * 79)
                .allMatch(times -> times >= 200 && times < 400);
    }

    @Test
    void existsStopsAtTheFirstHitAndOtherwiseAfterTheDerivedRounds() {
        Matcher present =
                new Matcher(target(Graphs.grid(20, 20)), Query.of(PlainPatterns.cycle(4)), SAMPLED, Job.standalone(1));
        assertThat(present.first()).isNotNull();
        assertThat(present.stats().rounds()).isOne();
        Matcher absent =
                new Matcher(target(Graphs.grid(20, 20)), Query.of(PlainPatterns.cycle(5)), SAMPLED, Job.standalone(1));
        assertThat(absent.first()).isNull();
        assertThat(absent.stats().rounds()).isEqualTo(31);
    }

    @Test
    void colorCodingRefusesWhatWouldTakeTooManyRounds() {
        Pattern tenNodes = Pattern.of(10);
        assertThatThrownBy(new Matcher(target(Graphs.path(50)), Query.of(tenNodes), SAMPLED, Job.standalone(1))::count)
                .hasMessageContainingAll("rounds", "10000000");
    }

    private static long depth(int size, Strategy strategy) {
        // One piece, so that the decomposition is as long as the graph.
        Tuning whole = new Tuning(8, Integer.MAX_VALUE, 1024, 1 << 17, 1, 4, TreeDecomposition.MAX_WIDTH, 1, 63);
        // Only the two ends match, so the finished match has to travel the whole way.
        Attributes ends = new Attributes() {
            @Override
            public IntPredicate nodeTest(NodeCondition condition) {
                return node -> true;
            }

            @Override
            public PairPredicate relationshipTest(RelationshipCondition condition) {
                return (from, to) -> Math.max(from, to) < 3 || Math.min(from, to) >= size - 3;
            }
        };
        RelationshipCondition typed = new RelationshipCondition(RelationshipCondition.Direction.ANY, Set.of("END"));
        Pattern pattern =
                new Pattern.Builder(3).connect(0, 1, typed).connect(1, 2, typed).build();
        Matcher matcher = new Matcher(
                new Target(Graphs.path(size), ends, new Cache()),
                Query.of(pattern),
                strategy,
                Job.standalone(2),
                whole);
        assertThat(matcher.count()).isEqualTo(2);
        return matcher.stats().depth();
    }

    @Test
    void shortcutsMakeTheDepthLogarithmicWhereTheTreeIsLinear() {
        Strategy tree = Strategy.DEFAULT.with(Strategy.Engine.DP);
        for (int size : new int[] {1000, 10_000, 100_000}) {
            double log = Math.log(size) / Math.log(2);
            assertThat(depth(size, tree)).isBetween(size / 2L, 2L * size);
            assertThat((double) depth(size, SHORTCUT)).isBetween(log, 6 * log);
        }
    }

    @Test
    void shortcutsRefuseAStateSpaceThatWouldNotFit() {
        Job job = new Job(1, Host.NONE, new MemoryBudget("the test", 256 << 20));
        Matcher matcher = new Matcher(target(Graphs.torus(30)), Query.of(PlainPatterns.cycle(8)), SHORTCUT, job);
        assertThatThrownBy(matcher::first).hasMessageContainingAll("estimated", "partial matches", "'tree'");
        assertThat(matcher.stats().states()).isZero();
    }
}
