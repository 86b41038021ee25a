package planar.match.steps;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Function;
import planar.match.core.Call;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.pattern.condition.Failure;

/**
 * Makes sure that no term failed in an occurrence that was counted. A count never sees its occurrences, and lets a term
 * that fails pass. If one failed anywhere, the count is made again without the mappings in which that happens, and the
 * failure is an error unless the two counts agree.
 */
public final class Recount extends Step<Tally> {
    private final Function<Call, Step<Tally>> plan;
    private final Step<Tally> first;

    public Recount(Call call, Function<Call, Step<Tally>> plan) {
        super(call, StepName.RECOUNT);
        this.plan = plan;
        first = plan.apply(call);
    }

    /** Runs the count. This step is recorded in the statistics only if it counts a second time. */
    @Override
    public Tally run() {
        return execute();
    }

    @Override
    protected Tally execute() {
        Tally count = first.run();
        Failure failure = call.evaluation.failure();
        if (failure != null) {
            begin();
            if (!sum(count).equals(sum(plan.apply(call.strict()).run()))) {
                throw failure.toException();
            }
        }
        return count;
    }

    private static BigInteger sum(Tally tally) {
        return Arrays.stream(tally.nodes())
                .mapToObj(tally::of)
                .reduce(BigInteger::add)
                .orElseGet(tally::total);
    }

    @Override
    public Outline outline() {
        return outline("If a term fails anywhere, the count is made a second time to see whether that matters.", first);
    }
}
