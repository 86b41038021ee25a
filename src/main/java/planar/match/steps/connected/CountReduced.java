package planar.match.steps.connected;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import planar.match.core.Call;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.reduce.Reduced;
import planar.match.reduce.Reduction;
import planar.match.steps.Step;
import planar.runtime.ContentionException;
import planar.runtime.MemoryLimitException;

/** Reduces the graph to a connected pattern's candidates, and counts on those. What follows is planned by their sizes. */
public final class CountReduced extends Step<Tally> {
    private final Supplier<Reduction> reductions;
    private final Function<Reduced, Step<Tally>> plan;
    private final IntFunction<String> names;

    public CountReduced(
            Call call, Supplier<Reduction> reductions, Function<Reduced, Step<Tally>> plan, IntFunction<String> names) {
        super(call, StepName.REDUCE);
        this.reductions = reductions;
        this.plan = plan;
        this.names = names;
    }

    @Override
    protected Tally execute() {
        try (Reduction reduction = reductions.get()) {
            Reduced reduced = reduction.run();
            try {
                return reduced.candidates() == null
                        ? new Tally(call.job)
                        : plan.apply(reduced).run();
            } catch (MemoryLimitException | ContentionException shortage) {
                if (reduced.isWhole() || !call.settings.solvers().search()) {
                    throw shortage;
                }
                return plan.apply(reduction.giveUp()).run();
            }
        }
    }

    @Override
    public Outline outline() {
        try (Reduction reduction = reductions.get()) {
            return outline(reduction.run(), plan, names);
        }
    }

    static Outline outline(Reduced reduced, Function<Reduced, ? extends Step<?>> plan, IntFunction<String> names) {
        List<Outline> rest = reduced.candidates() == null
                ? List.of()
                : List.of(plan.apply(reduced).outline());
        return new Outline(StepName.REDUCE.toString(), reduced.text(names), rest);
    }
}
