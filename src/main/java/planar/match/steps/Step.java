package planar.match.steps;

import java.util.List;
import java.util.stream.Stream;
import planar.match.core.Call;
import planar.match.core.StepName;

/**
 * One node of a plan, which can run and describe itself. It gives a {@link Tally} or {@link Rows}, on the target's
 * own node numbers. Its outline shows each strategy that it may choose while it runs, except for the subpatterns that
 * some steps plan as they reach them. Outlining a reduction runs it, since the rest of the plan depends on its sizes.
 */
public abstract class Step<T> {
    public final Call call;
    private final StepName name;

    /** A step as {@code explain} prints it. */
    public record Outline(String name, String text, List<Outline> parts) {}

    protected Step(Call call, StepName name) {
        this.call = call;
        this.name = name;
    }

    public T run() {
        begin();
        return execute();
    }

    /** Lists the step in the call's statistics. */
    protected final void begin() {
        call.work.ran(name);
    }

    protected abstract T execute();

    public abstract Outline outline();

    protected final Outline outline(String text, Step<?>... parts) {
        return outline(text, Stream.of(parts).map(Step::outline).toList());
    }

    protected final Outline outline(String text, List<Outline> parts) {
        return new Outline(name.toString(), text, parts);
    }

    /** Checks a precondition of a step on its pattern or options. A planner that broke it would give a wrong answer. */
    protected static void require(boolean holds, String need) {
        if (!holds) {
            throw new IllegalArgumentException("The step needs " + need);
        }
    }
}
