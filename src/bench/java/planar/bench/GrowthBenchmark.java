package planar.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import planar.graph.Graph;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Separation;
import planar.match.Strategy;
import planar.pattern.Pattern;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Graphs;
import planar.testing.PlainPatterns;

/**
 * Crosses planar families with patterns and options at two sizes, and lists each case whose time grows more than 15
 * times for 10 times the nodes. Every run starts on a graph that has nothing kept.
 */
final class GrowthBenchmark {
    private static final int SMALLER = 4000;
    private static final int FACTOR = 10;
    private static final double MOST_GROWTH = 15;
    private static final long LIMIT_NANOS = 5_000_000_000L;

    private static final List<IntFunction<String>> FAMILIES = List.of(
            size -> "apollonian " + size + " 1",
            size -> "quadrangulation " + size + " 1",
            size -> "tube " + size / 4 + " 4",
            size -> "tube " + (int) Math.sqrt(size) + " " + (int) Math.sqrt(size),
            size -> "wheel " + size,
            size -> "bipyramid " + size,
            size -> "fenced " + (int) Math.sqrt(size));

    private enum Call {
        COUNT,
        INDUCED,
        SEPARATING,
        EXISTS_INDUCED,
        BY_NODE
    }

    private GrowthBenchmark() {}

    private static Map<String, Pattern> patterns() {
        Map<String, Pattern> patterns = new LinkedHashMap<>();
        List.of("C4", "C6", "C6 labelled", "P5", "house")
                .forEach(name -> patterns.put(name, Inputs.query(name).pattern()));
        patterns.put("C3 and P2", PlainPatterns.union(PlainPatterns.cycle(3), PlainPatterns.path(2)));
        for (int seed = 1; patterns.size() < 8; seed++) {
            Pattern random = PlainPatterns.of(Graphs.random(6, 7, seed));
            if (random.isConnected()) {
                patterns.put("random " + seed, random);
            }
        }
        return patterns;
    }

    static void run() {
        TenTimes.header("Matching that grows too much");
        int cases = 0;
        for (IntFunction<String> family : FAMILIES) {
            Graph smaller = Inputs.graph(family.apply(SMALLER));
            Graph larger = Inputs.graph(family.apply(FACTOR * SMALLER));
            for (Map.Entry<String, Pattern> pattern : patterns().entrySet()) {
                for (Call call : Call.values()) {
                    Supplier<Object> small = () -> answer(smaller, pattern.getValue(), call);
                    Supplier<Object> large = () -> answer(larger, pattern.getValue(), call);
                    Timing before = Timing.once(small);
                    Timing after = before == Timing.CUT_OFF ? before : Timing.once(large);
                    // Most first looks that seem too slow are the compiler's or the collector's doing.
                    for (int again = 0;
                            again < 3 && after != Timing.CUT_OFF && after.seconds() > MOST_GROWTH * before.seconds();
                            again++) {
                        after = Timing.best(after, Timing.once(large));
                    }
                    if (after == Timing.CUT_OFF || after.seconds() > MOST_GROWTH * before.seconds()) {
                        Timing.row(
                                family.apply(FACTOR * SMALLER),
                                pattern.getKey() + ", "
                                        + call.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                                before,
                                after,
                                after.over(before));
                    }
                    cases++;
                }
            }
        }
        System.out.println("\nOf " + cases + " cases.");
    }

    private static Object answer(Graph graph, Pattern pattern, Call call) {
        long deadline = System.nanoTime() + LIMIT_NANOS;
        MemoryBudget budget = new MemoryBudget("the heap", Runtime.getRuntime().maxMemory() / 2);
        Query query = Query.of(pattern, PlainPatterns.induced(call == Call.INDUCED || call == Call.EXISTS_INDUCED))
                .separating(call == Call.SEPARATING ? new Separation.Named("*", node -> true) : null);
        try (Job job = new Job(2, new CancellingHost(() -> System.nanoTime() > deadline), budget)) {
            Matcher matcher = new Matcher(Inputs.target(graph), query, Strategy.DEFAULT, job);
            return call == Call.BY_NODE
                    ? matcher.countByNode(null).nodes().length
                    : call == Call.EXISTS_INDUCED ? matcher.first() != null : matcher.count();
        }
    }
}
