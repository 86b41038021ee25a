package planar.match.piece;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.NodeEstimate;
import planar.match.core.PatternPlan;
import planar.match.dp.StateCode;
import planar.match.search.SearchPlan;
import planar.pattern.Pattern;
import planar.pattern.condition.DifferenceBounds;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A connected pattern's plans for both solvers. They are cached, since a query may make one call for each row. */
public final class Prepared {
    public final PatternPlan plan;
    public final SearchPlan search;
    public final DifferenceBounds bounds;

    /** The index of the call's node set that the anchor is bound to, or {@link PatternPlan#NOT_BOUND}. */
    private final int anchorSet;

    private final long bytes;

    /** The key in one graph's cache. The graph fixes the estimates, so the key need not hold them. */
    private record Key(Pattern pattern, boolean induced, int shortest) {}

    /** The key in the cache kept with the pattern. The plans depend on a graph only through the estimates. */
    private record PortableKey(Key key, List<NodeEstimate> estimates) {}

    private record CodeKey(PatternPlan plan) {}

    private Prepared(PatternPlan plan, int shortest, Job job) {
        this.plan = plan;
        try (Arena arena = job.arena("the plan for the pattern's conditions")) {
            search = new SearchPlan(plan, shortest, arena);
        }
        bounds = new DifferenceBounds(
                plan.pattern().wide().isEmpty() ? List.of() : plan.pattern().comparisons());
        anchorSet = PatternPlan.boundSet(plan.pattern(), plan.anchor());
        bytes = plan.symmetries().bytes()
                + plan.pattern().bytes()
                + search.checkBytes()
                + 16L * plan.size() * plan.size();
    }

    /**
     * A one-off or refreshed graph starts with an empty cache, so the plans are also kept with the pattern. See
     * {@link SearchPlan#shortest} for {@code shortest}.
     */
    public static Prepared of(Call call, Pattern pattern, int shortest, Supplier<List<NodeEstimate>> estimates) {
        Key key = new Key(pattern, call.settings.induced(), shortest);
        return call.cache.getPlan(key, Prepared.class, call.job, () -> of(call, key, estimates.get()), Prepared::bytes);
    }

    private static Prepared of(Call call, Key key, List<NodeEstimate> estimates) {
        return call.settings
                .patternCache()
                .getPlan(
                        new PortableKey(key, estimates),
                        Prepared.class,
                        call.job,
                        () -> new Prepared(
                                PatternPlan.of(key.pattern(), key.induced(), estimates, call.job),
                                key.shortest(),
                                call.job),
                        Prepared::bytes);
    }

    private long bytes() {
        return bytes;
    }

    /** The nodes that the anchor is bound to, in ascending order; null if it is free. */
    public int @Nullable [] boundAnchors(Call call) {
        return anchorSet == PatternPlan.NOT_BOUND
                ? null
                : call.settings.boundSets().get(anchorSet);
    }

    public boolean suitsDp() {
        return plan.size() <= StateCode.MAX_NODES && plan.pattern().wide().isEmpty();
    }

    StateCode code(Call call) {
        return call.cache.getPlan(
                new CodeKey(plan), StateCode.class, call.job, () -> new StateCode(plan), StateCode::bytes);
    }
}
