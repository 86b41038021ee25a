package planar.match.piece;

import java.util.function.Supplier;
import planar.match.core.Call;
import planar.match.core.PatternPlan;
import planar.match.dp.StateCode;
import planar.match.search.SearchPlan;
import planar.pattern.Pattern;

/** A connected pattern's plans for both solvers. They are kept with the graph, so a call for each row stays cheap. */
public final class Prepared {
    public final PatternPlan plan;
    public final SearchPlan search;

    private record Key(Pattern pattern, boolean induced) {}

    private record CodeKey(PatternPlan plan) {}

    private Prepared(PatternPlan plan) {
        this.plan = plan;
        search = new SearchPlan(plan);
    }

    public static Prepared of(Call call, Pattern pattern, boolean induced, Supplier<double[]> selectivity) {
        return call.cache.get(
                new Key(pattern, induced),
                Prepared.class,
                call.job,
                () -> new Prepared(PatternPlan.of(pattern, induced, selectivity.get(), call.job)),
                prepared ->
                        prepared.plan.symmetries().bytes() + pattern.bytes() + 16L * pattern.size() * pattern.size());
    }

    public boolean suitsDp() {
        return plan.size() <= StateCode.MAX_NODES && plan.pattern().wide().isEmpty();
    }

    StateCode code(Call call) {
        return call.cache.get(
                new CodeKey(plan), StateCode.class, call.job, () -> new StateCode(plan), StateCode::bytes);
    }
}
