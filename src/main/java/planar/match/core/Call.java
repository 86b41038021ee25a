package planar.match.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.graph.ComponentIndex;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.condition.Evaluation;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/** What all steps of one call share. */
public final class Call {
    public final Graph graph;
    public final Attributes attributes;
    /** The structures that are cached with the graph. */
    public final Cache cache;

    /** The results of conditions on the whole graph, which are kept for this call only. */
    public final Cache tables = new Cache();

    public final Settings settings;
    public final Tuning tuning;
    public final Job job;
    public final Evaluation evaluation;
    public final Work work;
    public final Scratch scratch;
    /** The arena for memory that lasts as long as the call. */
    public final Arena arena;

    /** The graph's components if the call treats each as a graph of its own and there are several; otherwise null. */
    public final @Nullable ComponentIndex components;

    private final Map<Object, Object> made = new ConcurrentHashMap<>();

    /**
     * What the caller has asked for, apart from the pattern.
     *
     * @param boundSets the nodes of each {@link NodeCondition.Bound}, in ascending order
     * @param given the members of each of the {@link planar.pattern.condition.GivenSets}
     * @param patternCache what is kept with the pattern, and is the same on any graph
     */
    public record Settings(
            Solvers solvers,
            boolean induced,
            List<int[]> boundSets,
            List<IntPredicate> given,
            long seed,
            Tuning tuning,
            Cache patternCache) {}

    public Call(Graph graph, Attributes attributes, Cache cache, Settings settings, Job job) {
        this(
                graph,
                attributes,
                cache,
                settings,
                Evaluation.lenient(attributes.facts(), settings.given(), job),
                new Work(),
                null);
    }

    private Call(
            Graph graph,
            Attributes attributes,
            Cache cache,
            Settings settings,
            Evaluation evaluation,
            Work work,
            @Nullable ComponentIndex components) {
        this.components = components;
        this.graph = graph;
        this.attributes = attributes;
        this.cache = cache;
        this.settings = settings;
        this.evaluation = evaluation;
        this.work = work;
        tuning = settings.tuning();
        job = evaluation.job();
        scratch = new Scratch(graph.nodeCount(), cache, job);
        arena = job.arena("matching");
    }

    /** Returns the same call, in which each component is a graph of its own. */
    public Call withinComponents() {
        ComponentIndex index = ComponentIndex.of(graph, cache, job);
        return index.count() < 2 ? this : new Call(graph, attributes, cache, settings, evaluation, work, index);
    }

    /**
     * Returns a part of this call that runs on a graph with the same nodes and fewer edges. It ignores that graph's
     * components.
     */
    public Call on(Graph fewerEdges, Attributes moreAttributes, Cache ownCache) {
        return new Call(fewerEdges, moreAttributes, ownCache, settings, evaluation, work, null);
    }

    /** Returns a part of this call that evaluates conditions afresh, and does not count a term that fails as true. */
    public Call strict() {
        return new Call(graph, attributes, cache, settings, evaluation.strict(), work, components);
    }

    /** Returns the value that all parts of the call share under a key, and creates it on first use. */
    public <T> T once(Object key, Class<T> type, Supplier<T> make) {
        Object known = made.get(key);
        if (known == null) {
            T fresh = make.get();
            known = Objects.requireNonNullElse(made.putIfAbsent(key, fresh), fresh);
        }
        return type.cast(known);
    }
}
