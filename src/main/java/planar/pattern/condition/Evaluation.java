package planar.pattern.condition;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/**
 * One call's evaluation of conditions on one graph. When a term evaluates to a {@link Failure}, that is recorded and
 * not thrown, because the solvers try terms on nodes that end up in no occurrence. Thread-safe.
 */
public final class Evaluation {
    /** The size of the function that a part of a term is compiled to, with its array of operands. */
    private static final long COMPILED_PART_BYTES = 48;

    final Facts facts;
    final Job job;
    /** The members of each of the {@link GivenSets}. */
    final List<IntPredicate> given;

    final Probes.HubResults hubResults;
    private final boolean failuresPass;
    private final Map<Constraint, Choices> compiled = new ConcurrentHashMap<>();
    private final Map<Expression, HashedList> hashedLists = new ConcurrentHashMap<>();
    private volatile @Nullable Failure failure;

    private Evaluation(Facts facts, List<IntPredicate> given, boolean failuresPass, Job job) {
        this.given = given;
        this.facts = facts;
        this.failuresPass = failuresPass;
        this.job = job;
        hubResults = new Probes.HubResults(job);
    }

    /** Creates an evaluation where a failing term counts as true, so that its occurrences are still found. */
    public static Evaluation lenient(Facts facts, List<IntPredicate> given, Job job) {
        return new Evaluation(facts, given, true, job);
    }

    /** Returns a new evaluation on the same graph, in which a failing term counts as false. */
    public Evaluation strict() {
        return new Evaluation(facts, given, false, job);
    }

    public Job job() {
        return job;
    }

    public Facts facts() {
        return facts;
    }

    /** Returns the most recent failure of any term, or null if there has been none. */
    public @Nullable Failure failure() {
        return failure;
    }

    Evaluator evaluator() {
        return new Evaluator(this);
    }

    /** Returns the one table for a constant list, however many terms use it. */
    HashedList hashed(Expression constant, List<?> items) {
        return hashedLists.computeIfAbsent(constant, key -> new HashedList(items, job));
    }

    public Choices choices(Constraint constraint) {
        return compiled.computeIfAbsent(constraint, key -> {
            job.arena("the pattern's conditions").reserve(COMPILED_PART_BYTES * key.size());
            return new Choices(key.links(), key.terms(), this);
        });
    }

    boolean passes(@Nullable Object value) {
        Object truth = Truths.of(value);
        if (truth instanceof Failure failed) {
            failure = failed;
            return failuresPass;
        }
        return Boolean.TRUE.equals(truth);
    }
}
