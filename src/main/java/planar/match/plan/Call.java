package planar.match.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.pattern.condition.Evaluation;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/** What all stages of one call share, and the record of their work. */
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

    public final AtomicLong clusters = new AtomicLong();
    public final AtomicLong piecesSearched = new AtomicLong();
    public final AtomicLong piecesSolvedByDp = new AtomicLong();
    public final AtomicLong pieces = new AtomicLong();
    public final AtomicLong rounds = new AtomicLong();
    public final AtomicLong searchSteps = new AtomicLong();
    public final Effort effort = new Effort();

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
            Job job) {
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
