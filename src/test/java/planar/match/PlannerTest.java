package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.graph.Graph;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.Measure;
import planar.match.core.PatternPlan;
import planar.match.core.Solvers;
import planar.match.core.Tuning;
import planar.match.steps.algebra.AroundHubs;
import planar.pattern.Attributes;
import planar.pattern.Option;
import planar.pattern.WrittenPattern;
import planar.planarity.Planarity;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.PatternText;
import planar.testing.PlainPatterns;
import planar.testing.RowStore;

/** Which steps the planner chooses. That they give right answers is for the brute-force tests. */
class PlannerTest {
    private static Matcher matcher(Target target, String text, Option... options) {
        Query query = new Query(PatternText.read(text, Map.of()), Map.of(), Set.of(options), null);
        return new Matcher(target, query, Strategy.DEFAULT, Job.standalone(2));
    }

    private static List<String> counted(Matcher matcher) {
        Plans.followed(matcher, Goal.COUNT, null, Matcher::count);
        return matcher.stats().plan();
    }

    private static Target plain(Graph graph) {
        return new Target(graph, Attributes.NONE, new Cache());
    }

    private static Target doubled(Graph graph) {
        List<RowStore.Row> rows = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            LongStream.range(0, 2).forEach(c -> rows.add(new RowStore.Row(edge[0], edge[1], "X", c)));
        }
        return new RowStore(graph.nodeCount(), rows, new Random(1)).target();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            (a)--()--()--()--(a)     # Cheapest Pieces Search Wedges
            (a)-[*7]-(a)             # Cheapest Pieces Search HalfCycles
            (a)--(), (a)--(), (a)--() # Cheapest Pieces Search Leaves
            (a)-[*3..4]-(a)          # Cheapest Pieces Search Rings HalfCycles
            (a)-[*2..3]-(b)          # Sum Cheapest Pieces Search Leaves
            (a)--()--(c) WHERE NOT (a)--(c) # Complement
            ()--(), ()--()           # Overlaps
            """)
    void theSameCallRunsTheSameStepsHoweverOftenItIsMade(String text, String steps) {
        Target mesh = plain(Graphs.mesh(20, 20, 1, 1));
        Matcher first = matcher(mesh, text);
        assertThat(counted(first)).containsExactly(steps.split(" "));
        for (int call = 0; call < 12; call++) {
            Matcher later = matcher(mesh, text);
            later.count();
            assertThat(later.stats()).isEqualTo(first.stats());
        }
    }

    @Test
    void whereEachRelationshipCountsThePlanPromisesNoFormula() {
        Target multigraph = doubled(Graphs.grid(5, 5));
        for (String text : List.of("()--(), ()--()", "(a)--(), (a)--(), (a)--()")) {
            String plan = matcher(multigraph, text, Option.EACH_RELATIONSHIP)
                    .explain(Goal.COUNT, null)
                    .plan();
            assertThat(Plans.steps(plan)).doesNotContain("Leaves").first().isNotEqualTo("Overlaps");
        }
        assertThat(counted(matcher(multigraph, "()--(), ()--()", Option.EACH_RELATIONSHIP)))
                .startsWith("CountRows", "Product");
    }

    @Test
    void giantHubsAreCountedAroundButNeverWithAWideTerm() {
        Target target = doubled(Graphs.tube(300, 3));
        Tuning withoutDp = Tuning.DEFAULT.withQuantum(1).withDpPrice(0).withMaxWidth(1);
        Query path = Query.of(PlainPatterns.path(4));
        assertThat(counted(new Matcher(target, path, Strategy.DEFAULT, Job.standalone(2), withoutDp)))
                .contains("AroundHubs");
        String wide = "(a)--(b)--(c) WHERE a.w < c.w";
        assertThat(matcher(target, wide).explain(Goal.COUNT, null).plan()).doesNotContain("AroundHubs");

        WrittenPattern written = PatternText.read(wide, Map.of());
        Job job = Job.standalone(1);
        Call.Settings settings =
                new Call.Settings(Solvers.BOTH, false, List.of(), List.of(), 1, Tuning.DEFAULT, written.cache());
        Call call = new Call(target.graph(), target.attributes(), target.cache(), settings, job);
        PatternPlan plan =
                PatternPlan.of(written.longest().compiled(Set.of()).pattern(), false, new int[] {0, 1, 2}, job);
        assertThatThrownBy(() -> new AroundHubs(call, plan, new int[] {0}, Counting.PLAIN, null))
                .hasMessageContaining("wide");
    }

    @Test
    void aRecountIsInTheStatistics() {
        Target target = doubled(Graphs.cycle(5));
        Matcher sound = matcher(target, "(a)-[r]->(b) WHERE 6 / (r.c + 1) > 1");
        Matcher failing = matcher(target, "(a)-[r]->(b) WHERE 6 / r.c > 1");

        assertThat(counted(sound)).doesNotContain("Recount");
        assertThat(counted(failing)).contains("Recount");
        assertThat(failing.stats().get(Measure.PIECES))
                .isEqualTo(2 * sound.stats().get(Measure.PIECES));
    }

    @Test
    void thePlansOfAnOverlapCountLeaveTheGraphsStructuresInTheCache() {
        Target target = plain(Graphs.mesh(12, 12, 1, 1));
        Job job = Job.standalone(1);
        Planarity before = Planarity.of(target.graph(), target.cache(), job);
        assertThat(counted(matcher(target, "()--()--()--(), ()--()--()", Option.INDUCED)))
                .containsExactly("Overlaps");

        assertThat(Planarity.of(target.graph(), target.cache(), job)).isSameAs(before);
    }
}
