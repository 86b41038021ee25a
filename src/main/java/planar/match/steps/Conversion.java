package planar.match.steps;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.pattern.Symmetries;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Constraint;

/** The steps that only turn the result of another into a different one. */
public final class Conversion<S, T> extends Step<T> {
    private final Step<S> source;
    private final Function<S, T> convert;
    private final String text;

    private Conversion(StepName name, Step<S> source, Function<S, T> convert, String text) {
        super(source.call, name);
        this.source = source;
        this.convert = convert;
        this.text = text;
    }

    public static Step<Tally> countRows(Step<Rows> rows, Counting counting) {
        return new Conversion<>(
                StepName.COUNT_ROWS,
                rows,
                found -> counting.of(found, rows.call.job),
                "Occurrences are listed and counted, which takes time for each.");
    }

    /** Converts a count of occurrences to a count of mappings. */
    public static Step<Tally> mappings(Step<Tally> occurrences, BigInteger symmetries) {
        return new Conversion<>(
                StepName.MAPPINGS,
                occurrences,
                count -> new Tally(occurrences.call.job).absorb(count, symmetries, IntUnaryOperator.identity()),
                "The count is multiplied by the number of symmetries.");
    }

    /** Converts one mapping of each occurrence to all of them. */
    public static Step<Rows> mappings(Step<Rows> occurrences, Symmetries symmetries) {
        return new Conversion<>(
                StepName.MAPPINGS,
                occurrences,
                rows -> RowChain.variants(rows, symmetries, occurrences.call.job),
                "Each occurrence is given in all its symmetric mappings.");
    }

    /**
     * Applies the constraints across the components of a pattern. The source lists the pattern without them, but with
     * the nodes that they name held fixed, which leaves it the symmetries {@code fewer}. This keeps the rows that meet
     * the constraints, and only one of those that the whole pattern's {@code symmetries} make one occurrence.
     */
    public static Step<Rows> filter(
            Step<Rows> source, List<Constraint> across, Symmetries fewer, Symmetries symmetries) {
        List<Choices> tests =
                across.stream().map(source.call.evaluation::choices).toList();
        boolean repeats = !fewer.count().equals(symmetries.count());
        Function<int[], int @Nullable []> kept = row -> {
            int[] canonical = symmetries.canonical(row);
            boolean holds = !repeats || Arrays.equals(fewer.canonical(row), fewer.canonical(canonical));
            for (int i = 0; holds && i < tests.size(); i++) {
                holds = tests.get(i).exist(row);
            }
            return holds ? canonical : null;
        };
        return new Conversion<>(
                StepName.FILTER,
                source,
                rows -> RowChain.map(rows, kept),
                "The terms across components are tested on each combination of them.");
    }

    /** Keeps the rows that belong to one place of {@code through}. */
    public static Step<Rows> owned(Step<Rows> source, Predicate<int[]> isOwn) {
        return new Conversion<>(
                StepName.FILTER,
                source,
                rows -> RowChain.map(rows, row -> isOwn.test(row) ? row : null),
                "An occurrence that holds several of the given nodes and relationships is kept only at the first.");
    }

    @Override
    protected T execute() {
        return convert.apply(source.run());
    }

    @Override
    public Outline outline() {
        return outline(text, source);
    }
}
