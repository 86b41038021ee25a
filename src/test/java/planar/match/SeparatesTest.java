package planar.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import planar.graph.Components;
import planar.graph.Graph;
import planar.match.core.Measure;
import planar.match.core.RowDetail;
import planar.match.core.Tuning;
import planar.pattern.Attributes;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.PatternText;
import planar.testing.PlainPatterns;
import planar.testing.Seeds;
import planar.testing.Workloads;

/** The search's test of whether an occurrence separates, where it counts faces or leaves giants out. */
class SeparatesTest {
    private static final Strategy SEARCH = Strategy.DEFAULT.with(Strategy.Engine.SEARCH);
    private static final Separation ALL = new Separation.Named("all", node -> true);

    private final Job job = Job.standalone(2);

    @Test
    void agreesWithRemovingEachOccurrence() {
        Random random = new Random(1);
        long total = 0;
        for (int round = 0; round < 40 * Seeds.TRIALS; round++) {
            Graph graph = round % 2 == 0 ? HardGraphs.planar(25, random) : withRails(random);
            int every = 1 + random.nextInt(4);
            IntPredicate terminals = node -> node % every == 0;
            Query query = Query.of(PlainPatterns.path(3 + random.nextInt(2)));
            Target target = new Target(graph, Attributes.NONE, new Cache());
            long expected;
            try (Listing rows = new Matcher(target, query, SEARCH, job).list(RowDetail.NODES)) {
                expected = Stream.generate(rows::next)
                        .takeWhile(Objects::nonNull)
                        .filter(row -> separates(graph, row.nodes(), terminals))
                        .count();
            }
            Query separating = query.separating(new Separation.Named("some", terminals));
            Tuning tuning = Tuning.DEFAULT.withGiantDegree(4 + random.nextInt(8));
            assertThat(new Matcher(target, separating, SEARCH, job, tuning).count())
                    .isEqualTo(expected);
            total += expected;
        }
        assertThat(total).isGreaterThan(1000);
    }

    /** A sparse graph, seldom connected, that two or three hubs hold together. */
    private static Graph withRails(Random random) {
        Graphs.Builder builder =
                new Graphs.Builder().addAll(Graphs.random(30, 20 + random.nextInt(30), random.nextLong()), 0);
        int size = 32 + random.nextInt(2);
        for (int rail = 30; rail < size; rail++) {
            for (int node : random.ints(25, 0, 30).toArray()) {
                builder.add(rail, node);
            }
        }
        return builder.build(size);
    }

    private boolean separates(Graph graph, int[] removed, IntPredicate terminals) {
        int[] labels = new int[graph.nodeCount()];
        IntStream.of(removed).forEach(node -> labels[node] = Components.REMOVED);
        try (Arena arena = job.arena("a test")) {
            Components.of(graph, labels, null, arena);
        }
        return IntStream.range(0, labels.length)
                        .filter(node -> terminals.test(node) && labels[node] != Components.REMOVED)
                        .map(node -> labels[node])
                        .distinct()
                        .count()
                > 1;
    }

    @Test
    void anOccurrenceMayHoldTwoHubs() {
        // The hubs and two nodes of the rim separate, unless those are adjacent.
        Target target = new Target(Graphs.bipyramid(300), Attributes.NONE, new Cache());
        assertThat(new Matcher(target, Query.of(PlainPatterns.cycle(4)).separating(ALL), SEARCH, job).count())
                .isEqualTo(300 * 297 / 2);
    }

    @Test
    void theGatesOfANetlistAreTestedWithoutReadingItsRails() {
        assertThat(stepsForGates(2000)).isLessThan(5 * stepsForGates(500));
    }

    private long stepsForGates(int gates) {
        Query query = new Query(PatternText.read(Workloads.NAND, Map.of()), Map.of(), Set.of(), ALL);
        Matcher matcher = new Matcher(Workloads.netlist(gates).target(), query, SEARCH, job);
        assertThat(matcher.count()).isZero();
        return matcher.stats().get(Measure.SEARCH_STEPS);
    }
}
