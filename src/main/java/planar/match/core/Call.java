package planar.match.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.pattern.condition.Evaluation;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/** What all stages of one call share. */
public final class Call {
    public final Graph graph;
    public final ConditionTests tests;
    public final Evaluation evaluation;
    public final Cache cache;
    public final Solvers solvers;
    public final long seed;
    public final Tuning tuning;
    public final Job job;
    public final Scratch scratch;
    /** Pays for what lasts as long as the call. */
    public final Arena arena;
    /** The nodes of each {@link NodeCondition.Bound}, in ascending order. */
    public final List<int[]> boundSets;

    public final Work work;

    private final Map<Object, Object> made = new ConcurrentHashMap<>();

    public Call(
            Graph graph,
            ConditionTests tests,
            Evaluation evaluation,
            Cache cache,
            Solvers solvers,
            long seed,
            Tuning tuning,
            List<int[]> boundSets,
            Work work,
            Job job) {
        this.work = work;
        this.graph = graph;
        this.tests = tests;
        this.evaluation = evaluation;
        this.cache = cache;
        this.solvers = solvers;
        this.seed = seed;
        this.tuning = tuning;
        this.boundSets = boundSets;
        this.job = job;
        scratch = new Scratch(graph.nodeCount(), cache, job);
        arena = job.arena("matching");
    }

    /** A part of this call, on a graph with the same nodes and fewer edges. */
    public Call on(Graph fewerEdges, ConditionTests moreTests) {
        return new Call(fewerEdges, moreTests, evaluation, new Cache(), solvers, seed, tuning, boundSets, work, job);
    }

    /** What all parts of the call share under a key, made on first use. */
    public <T> T once(Object key, Class<T> type, Supplier<T> make) {
        Object known = made.get(key);
        if (known == null) {
            T fresh = make.get();
            known = Objects.requireNonNullElse(made.putIfAbsent(key, fresh), fresh);
        }
        return type.cast(known);
    }
}
