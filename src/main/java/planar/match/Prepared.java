package planar.match;

import planar.match.dp.StateCode;
import planar.match.plan.Plan;
import planar.match.search.SearchPlan;
import planar.pattern.Pattern;

/** A connected pattern's plans for both solvers. They are kept with the graph, so a call for each row stays cheap. */
final class Prepared {
    final Plan plan;
    final SearchPlan search;

    private record Key(Pattern pattern, boolean induced) {}

    private record CodeKey(Plan plan) {}

    private Prepared(Plan plan) {
        this.plan = plan;
        search = new SearchPlan(plan);
    }

    static Prepared of(Call call, Pattern pattern, boolean induced) {
        return call.target
                .cache()
                .get(
                        new Key(pattern, induced),
                        Prepared.class,
                        call.job,
                        () -> new Prepared(Plan.of(pattern, induced, Conditions.selectivity(call, pattern), call.job)),
                        prepared -> prepared.plan.symmetries().bytes()
                                + pattern.bytes()
                                + 16L * pattern.size() * pattern.size());
    }

    boolean suitsDp() {
        return plan.size() <= StateCode.MAX_NODES;
    }

    StateCode code(Call call) {
        return call.target
                .cache()
                .get(new CodeKey(plan), StateCode.class, call.job, () -> new StateCode(plan), StateCode::bytes);
    }
}
