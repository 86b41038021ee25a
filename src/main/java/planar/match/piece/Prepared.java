package planar.match.piece;

import java.util.List;
import java.util.function.Supplier;
import planar.match.core.Call;
import planar.match.core.Order;
import planar.match.core.PatternPlan;
import planar.match.dp.StateCode;
import planar.match.search.SearchPlan;
import planar.pattern.Pattern;
import planar.pattern.condition.DifferenceBounds;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A connected pattern's plans for both solvers. They are cached, since a query may make one call for each row. */
public final class Prepared {
    private static final long MAX_KEPT_PATTERN_BYTES = 1 << 20;
    /** The memory for each pattern node: its search level, and its copy in a derived pattern. */
    private static final long NODE_BYTES = 512;

    public final PatternPlan plan;
    public final SearchPlan search;
    public final DifferenceBounds bounds;

    private final long bytes;

    private record PlanKey(Pattern pattern, boolean induced, int shortest, Order order) {}

    private record CodeKey(PatternPlan plan) {}

    private Prepared(PatternPlan plan, int shortest, Job job) {
        this.plan = plan;
        try (Arena arena = job.arena("the plan for the pattern's conditions")) {
            search = new SearchPlan(plan, shortest, arena);
        }
        bounds = new DifferenceBounds(
                plan.pattern().wide().isEmpty() ? List.of() : plan.pattern().comparisons());
        bytes = plan.symmetries().bytes()
                + NODE_BYTES * plan.size()
                + search.checkBytes()
                + 16L * plan.size() * plan.size();
    }

    /**
     * Returns the plans for a pattern. A one-off or refreshed graph starts with an empty cache, so the plans are also
     * kept with the pattern. See {@link SearchPlan#shortest} for {@code shortest}.
     */
    public static Prepared of(Call call, Pattern pattern, int shortest, Order order) {
        boolean induced = call.settings.induced();
        PlanKey key = new PlanKey(pattern, induced, shortest, order);
        Supplier<Prepared> make = () -> new Prepared(
                PatternPlan.of(pattern, induced, order.of(pattern, call.job), call.job), shortest, call.job);
        Supplier<Prepared> withPattern =
                () -> call.settings.patternCache().getPlan(key, Prepared.class, call.job, make, Prepared::bytes);
        // The graph's cache would keep the pattern alive, and so must be charged for it.
        return pattern.bytes() > MAX_KEPT_PATTERN_BYTES
                ? withPattern.get()
                : call.cache.getPlan(key, Prepared.class, call.job, withPattern, kept -> kept.bytes + pattern.bytes());
    }

    private long bytes() {
        return bytes;
    }

    public boolean suitsDp() {
        return plan.size() <= StateCode.MAX_NODES && plan.pattern().wide().isEmpty();
    }

    StateCode code(Call call) {
        return call.cache.getPlan(
                new CodeKey(plan), StateCode.class, call.job, () -> new StateCode(plan), StateCode::bytes);
    }
}
