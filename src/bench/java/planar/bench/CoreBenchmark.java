package planar.bench;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jgrapht.alg.isomorphism.VF2SubgraphIsomorphismInspector;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import planar.graph.Graph;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.Target;
import planar.match.core.Measure;
import planar.planarity.Planarity;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Graphs;
import planar.testing.HardGraphs;

/**
 * The core classes beside the backtracker and JGraphT, with no database. Clusterings and plans are kept between runs.
 */
final class CoreBenchmark {
    private static final long LIMIT_NANOS = 15_000_000_000L;
    private static final long BACKTRACKER_LIMIT_NANOS = 4 * LIMIT_NANOS;
    private static final String[][] ROWS = {
        {"streets 500", "C4", "C6", "C8"},
        {"mesh 180", "C4", "C6", "C8"},
        {"road-ny", "C4", "C5", "C6", "C7", "C8", "P6", "C6 induced", "C6 labelled"},
        {"delaunay-n15", "C4", "C5", "C6", "C7", "C8", "K4", "house", "P5", "spider", "C6 induced", "C6 labelled"},
        {"power-pegase9241", "C4", "C6", "K5", "house", "domino", "C6 induced"},
        {"apollonian 10000 1", "C4", "C6", "C8", "K4", "P5", "C6 induced", "C6 labelled"},
        {"quadrangulation 20000 1", "C4", "C7"},
    };

    private CoreBenchmark() {}

    private static Timing count(Target target, Query query, Strategy.Engine engine) {
        return Timing.of(counting(target, query, engine, 1));
    }

    private static Supplier<Object> counting(Target target, Query query, Strategy.Engine engine, int threads) {
        return () -> {
            long deadline = System.nanoTime() + LIMIT_NANOS;
            MemoryBudget budget =
                    new MemoryBudget("the heap", Runtime.getRuntime().maxMemory());
            try (Job job = new Job(threads, new CancellingHost(() -> System.nanoTime() > deadline), budget)) {
                return new Matcher(target, query, Strategy.DEFAULT.with(engine), job).count();
            }
        };
    }

    private static Timing backtrack(Target target, Query query) {
        Backtracker backtracker = new Backtracker(target, query);
        return Timing.of(() -> backtracker.count(System.nanoTime() + BACKTRACKER_LIMIT_NANOS));
    }

    static void engines() {
        Timing.header(
                "Engines, one thread",
                "Graph",
                "Pattern",
                "Count",
                "Backtracker",
                "Search",
                "DP",
                "Auto",
                "Backtracker / auto",
                "Auto / better engine");
        for (String[] row : ROWS) {
            Graph graph = Inputs.graph(row[0]);
            for (int i = 1; graph != null && i < row.length; i++) {
                Target target = Inputs.target(graph);
                Query query = Inputs.query(row[i]);
                Timing search = count(target, query, Strategy.Engine.SEARCH);
                Timing auto = count(target, query, Strategy.Engine.AUTO);
                Timing dp = count(target, query, Strategy.Engine.DP);
                Timing plain = backtrack(target, query);
                Timing.row(
                        row[0],
                        row[i],
                        Timing.agreed(plain, search, dp, auto),
                        plain,
                        search,
                        dp,
                        auto,
                        plain.over(auto),
                        auto.over(Timing.best(search, dp)));
            }
        }
    }

    static void threads() {
        Timing.header("Threads", "Graph", "Pattern", "Engine", "Pieces", "One thread", "Two threads", "Ratio");
        for (String row : List.of(
                "mesh 400,C8,SEARCH", "apollonian 20000 1,C7,SEARCH", "mesh 400,C6,DP", "apollonian 200000 1,C8,DP")) {
            String[] words = row.split(",");
            Target target = Inputs.target(Inputs.graph(words[0]));
            Query query = Inputs.query(words[1]);
            Strategy.Engine engine = Strategy.Engine.valueOf(words[2]);
            Matcher once = new Matcher(target, query, Strategy.DEFAULT.with(engine), Job.standalone(2));
            once.count();
            List<Timing> times =
                    Timing.inTurn(List.of(counting(target, query, engine, 1), counting(target, query, engine, 2)));
            Timing one = times.get(0);
            Timing two = times.get(1);
            Timing.agreed(one, two);
            Timing.row(words[0], words[1], words[2], once.stats().get(Measure.PIECES), one, two, one.over(two));
        }
    }

    /** Both counts are of a few milliseconds, so each side is the median over several graphs with nothing kept. */
    static void firstCount() {
        Timing.header("The first count on a graph, two threads", "Graph", "Pattern", "First", "Second", "Ratio");
        for (String row : List.of("streets 500,C4", "streets 500,C6", "mesh 180,C6", "apollonian 100000 1,C4")) {
            String[] words = row.split(",");
            Graph graph = Inputs.graph(words[0]);
            Query query = Inputs.query(words[1]);
            Target[] target = new Target[1];
            Supplier<Object> again =
                    () -> counting(target[0], query, Strategy.Engine.AUTO, 2).get();
            Supplier<Object> first = () -> {
                target[0] = Inputs.target(graph);
                return again.get();
            };
            Timing.of(first);
            List<Timing> times = Timing.inTurn(List.of(first, again));
            Timing.row(
                    words[0], words[1], times.get(0), times.get(1), times.get(0).over(times.get(1)));
        }
    }

    static void variants() {
        Timing.header(
                "The paper's variants, two threads",
                "Graph",
                "Call",
                "Default",
                "Variant",
                "Variant's time",
                "Rounds",
                "Depth");
        Strategy shortcut = new Strategy(Strategy.Engine.DP, Strategy.Cover.EXACT, 1e-9, Strategy.Schedule.SHORTCUT, 1);
        Strategy sampled = new Strategy(Strategy.Engine.AUTO, Strategy.Cover.SAMPLED, 1e-9, Strategy.Schedule.TREE, 1);
        variant("tube 20000 1", "K4", shortcut, "shortcut schedule");
        variant("tube 4 5000", "C4", shortcut, "shortcut schedule");
        variant("streets 500", "C6", sampled, "sampled cover");
    }

    private static void variant(String graph, String pattern, Strategy strategy, String name) {
        Target target = Inputs.target(Inputs.graph(graph));
        Stats[] stats = new Stats[2];
        Timing[] times = new Timing[2];
        Arrays.setAll(
                times,
                side -> Timing.of(() -> {
                    Matcher matcher = new Matcher(
                            target,
                            Inputs.query(pattern),
                            side == 0 ? Strategy.DEFAULT.with(strategy.engine()) : strategy,
                            Job.standalone(2));
                    BigInteger count = matcher.count();
                    stats[side] = matcher.stats();
                    return count;
                }));
        Timing.agreed(times);
        Timing.row(
                graph,
                "count " + pattern,
                times[0],
                name,
                times[1],
                stats[1].get(Measure.ROUNDS),
                stats[1].get(Measure.DEPTH) + " against " + stats[0].get(Measure.DEPTH));
    }

    static void jgrapht() {
        Timing.header("JGraphT, one thread", "Graph", "Task", "JGraphT", "This plugin", "Ratio");
        for (String name : List.of("mesh 500", "road-ne")) {
            Graph graph = Inputs.graph(name);
            if (graph != null) {
                var copy = HardGraphs.toJGraphT(graph);
                Timing theirs = Timing.of(() -> new BoyerMyrvoldPlanarityInspector<>(copy).isPlanar());
                compare(name, "planarity", theirs, Timing.of(() -> Planarity.embed(graph, Job.standalone(1)) != null));
            }
        }
        Graph mesh = Inputs.graph("mesh 30");
        var copy = HardGraphs.toJGraphT(mesh);
        var square = HardGraphs.toJGraphT(Graphs.cycle(4));
        Timing theirs = Timing.of(() -> {
            long mappings = 0;
            for (Iterator<?> all = new VF2SubgraphIsomorphismInspector<>(copy, square).getMappings();
                    all.hasNext();
                    all.next()) {
                mappings++;
            }
            return mappings / 8;
        });
        compare(
                "mesh 30",
                "count C4 induced (VF2)",
                theirs,
                count(Inputs.target(mesh), Inputs.query("C4 induced"), Strategy.Engine.AUTO));
    }

    private static void compare(String graph, String task, Timing theirs, Timing ours) {
        Timing.agreed(theirs, ours);
        Timing.row(graph, task, theirs, ours, theirs.over(ours));
    }
}
