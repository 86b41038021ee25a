package planar.match.steps;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;

/**
 * The answers for several lengths of a pattern, or for the places where {@code through} may enter it, one after
 * another. Each is planned only when it is reached, because a call may end at the first of thousands.
 */
public final class InTurn<T> extends Step<T> {
    private final List<Part<T>> parts;
    private final BiFunction<Call, List<Part<T>>, T> combine;
    private final String text;

    /** One of the answers. {@code heading} wraps its step's outline in what sets it apart. */
    public record Part<T>(Supplier<Step<T>> plan, UnaryOperator<Outline> heading) {}

    private InTurn(
            Call call, StepName name, List<Part<T>> parts, BiFunction<Call, List<Part<T>>, T> combine, String text) {
        super(call, name);
        this.parts = parts;
        this.combine = combine;
        this.text = text;
    }

    public static Step<Tally> sum(Call call, List<Part<Tally>> parts) {
        return new InTurn<>(call, StepName.SUM, parts, InTurn::total, ofLengths(parts));
    }

    public static Step<Rows> union(Call call, List<Part<Rows>> parts) {
        return new InTurn<>(call, StepName.UNION, parts, InTurn::rows, ofLengths(parts));
    }

    private static String ofLengths(List<?> parts) {
        return parts.isEmpty()
                ? "Nothing is matched: the condition is never true, or the graph has too few nodes."
                : "The lengths are matched in turn.";
    }

    /** Creates the step for {@code through}. {@code combine} is {@link #total} or {@link #rows}. */
    public static <T> Step<T> through(Call call, BiFunction<Call, List<Part<T>>, T> combine, List<Part<T>> parts) {
        return new InTurn<>(
                call,
                StepName.THROUGH,
                parts,
                combine,
                parts.isEmpty()
                        ? "Nothing is matched: `through` has nothing in the graph that the pattern could hold."
                        : "Each place in the pattern is bound to `through` in turn. Symmetric places are matched once.");
    }

    public static Tally total(Call call, List<Part<Tally>> parts) {
        return parts.stream()
                .map(part -> part.plan().get().run())
                .reduce(Tally::absorb)
                .orElseGet(() -> new Tally(call.job));
    }

    public static Rows rows(Call call, List<Part<Rows>> parts) {
        return new RowChain(parts.size(), i -> {
            call.job.check();
            return parts.get(i).plan().get().run();
        });
    }

    @Override
    protected T execute() {
        return combine.apply(call, parts);
    }

    @Override
    public Outline outline() {
        return outline(
                text,
                parts.stream()
                        .map(part -> part.heading().apply(part.plan().get().outline()))
                        .toList());
    }
}
