package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import planar.graph.Graph;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.Rows;
import planar.match.core.Solvers;
import planar.match.core.Tuning;
import planar.match.core.Wanted;
import planar.match.planner.PatternPlanner;
import planar.match.steps.product.Sampled;
import planar.pattern.Attributes;
import planar.pattern.Pattern;
import planar.pattern.WrittenPattern;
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
        WrittenPattern written = WrittenPattern.of(pattern);
        Call.Settings settings =
                new Call.Settings(Solvers.BOTH, false, List.of(), List.of(), 1, Tuning.DEFAULT, written.cache());
        Call call = new Call(graph, Attributes.NONE, new Cache(), settings, Job.standalone(1));
        Sampled finder = (Sampled)
                new PatternPlanner(call, null, OptionalDouble.of(1e-9)).list(pattern, Wanted.ALL, String::valueOf);
        Map<Set<Integer>, Integer> times = new HashMap<>();
        for (int round = 0; round < rounds; round++) {
            try (Rows rows = finder.round(round)) {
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
        assertThat(present.stats().get(Measure.ROUNDS)).isOne();
        Matcher absent =
                new Matcher(target(Graphs.grid(20, 20)), Query.of(PlainPatterns.cycle(5)), SAMPLED, Job.standalone(1));
        assertThat(absent.first()).isNull();
        assertThat(absent.stats().get(Measure.ROUNDS)).isEqualTo(31);
    }

    @Test
    void colorCodingRefusesWhatWouldTakeTooManyRounds() {
        Pattern tenNodes = Pattern.of(10);
        assertThatThrownBy(new Matcher(target(Graphs.path(50)), Query.of(tenNodes), SAMPLED, Job.standalone(1))::count)
                .hasMessageContainingAll("rounds", "10000000");
    }

    /** Under the default tuning, in which a path of these sizes is one piece. */
    private static long depth(int size, Strategy strategy) {
        Matcher matcher =
                new Matcher(target(Graphs.path(size)), Query.of(PlainPatterns.path(3)), strategy, Job.standalone(2));
        assertThat(matcher.count()).isEqualTo(size - 2);
        return matcher.stats().get(Measure.DEPTH);
    }

    @Test
    void shortcutsMakeTheDepthLogarithmicWhereTheTreeIsLinear() {
        Strategy tree = Strategy.DEFAULT.with(Strategy.Engine.DP);
        for (int size : new int[] {40, 400, 4000}) {
            double log = Math.log(size) / Math.log(2);
            assertThat(depth(size, tree)).isBetween(size / 2L, 2L * size);
            assertThat((double) depth(size, SHORTCUT)).isBetween(1.0, 6 * log);
        }
    }

    @Test
    void shortcutsRefuseAStateSpaceThatWouldNotFit() {
        Job job = new Job(1, Host.NONE, new MemoryBudget("the test", 256 << 20));
        Matcher matcher = new Matcher(target(Graphs.torus(30)), Query.of(PlainPatterns.cycle(8)), SHORTCUT, job);
        assertThatThrownBy(matcher::first).hasMessageContainingAll("estimated", "partial matches", "'tree'");
        assertThat(matcher.stats().get(Measure.STATES)).isZero();
    }
}
