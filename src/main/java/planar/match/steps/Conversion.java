package planar.match.steps;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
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

    /** From a count of occurrences to one of mappings. */
    public static Step<Tally> mappings(Step<Tally> occurrences, BigInteger symmetries) {
        return new Conversion<>(
                StepName.MAPPINGS,
                occurrences,
                count -> new Tally(occurrences.call.job).absorb(count, symmetries, IntUnaryOperator.identity()),
                "The count is multiplied by the number of symmetries.");
    }

    /** From one mapping of each occurrence to all of them. */
    public static Step<Rows> mappings(Step<Rows> occurrences, Symmetries symmetries) {
        return new Conversion<>(
                StepName.MAPPINGS,
                occurrences,
                rows -> RowChain.variants(rows, symmetries, occurrences.call.job),
                "Each occurrence is given in all its symmetric mappings.");
    }

    /**
     * For constraints across the components of a pattern. The source gives all mappings of the pattern without those,
     * and this keeps the ones that meet them and are canonical under the whole pattern's {@code symmetries}.
     */
    public static Step<Rows> filter(Step<Rows> mappings, List<Constraint> across, Symmetries symmetries) {
        List<Choices> tests =
                across.stream().map(mappings.call.evaluation::choices).toList();
        Predicate<int[]> kept = row ->
                Arrays.equals(row, symmetries.canonical(row)) && tests.stream().allMatch(test -> test.exist(row));
        return new Conversion<>(
                StepName.FILTER,
                mappings,
                rows -> RowChain.map(rows, row -> kept.test(row) ? row : null),
                "The terms across components are tested on every combination of them.");
    }

    @Override
    T execute() {
        return convert.apply(source.run());
    }

    @Override
    public Outline outline() {
        return outline(text, source);
    }
}
