package planar.match.steps;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;

/**
 * The answers for several lengths of a pattern, one after another. Each is planned only when it is reached, because a
 * call may end at the first of thousands.
 */
public final class InTurn<T> extends Step<T> {
    private final List<Part<T>> parts;
    private final Function<List<Part<T>>, T> combine;

    /** One length or several. {@code heading} wraps its step's outline in what the lengths are. */
    public record Part<T>(Supplier<Step<T>> plan, UnaryOperator<Outline> heading) {}

    private InTurn(Call call, StepName name, List<Part<T>> parts, Function<List<Part<T>>, T> combine) {
        super(call, name);
        this.parts = parts;
        this.combine = combine;
    }

    public static Step<Tally> sum(Call call, List<Part<Tally>> parts) {
        return new InTurn<>(
                call,
                StepName.SUM,
                parts,
                all -> all.stream()
                        .map(part -> part.plan().get().run())
                        .reduce(Tally::absorb)
                        .orElseGet(() -> new Tally(call.job)));
    }

    public static Step<Rows> union(Call call, List<Part<Rows>> parts) {
        return new InTurn<>(
                call,
                StepName.UNION,
                parts,
                all -> new RowChain(all.size(), i -> all.get(i).plan().get().run()));
    }

    @Override
    protected T execute() {
        return combine.apply(parts);
    }

    @Override
    public Outline outline() {
        return outline(
                parts.isEmpty()
                        ? "Nothing is matched: the condition is never true, or the graph has too few nodes."
                        : "The lengths are matched in turn.",
                parts.stream()
                        .map(part -> part.heading().apply(part.plan().get().outline()))
                        .toList());
    }
}
