package planar.match.steps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.RowDetail;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.pattern.CompiledForm;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;

/**
 * Gives each mapping of nodes its first choice of relationships, or every choice if each counts. A row is then the
 * nodes, the row of each link unless nobody needs those, and the index of the form.
 */
public final class Choose extends Step<Rows> {
    private final Step<Rows> source;
    private final Form form;
    private final int formIndex;
    private final List<Expression> terms;
    /** Whether there are terms that the source has not tested. */
    private final boolean mayRefuse;

    private final boolean each;
    private final boolean withLinks;
    /** For the groups of links that can be exchanged, the ways to do so. Only the least of such choices is given. */
    private final Map<CompiledForm.Group, List<int[]>> swaps = new HashMap<>();

    /** Creates the step. A mapping gives no row unless some choice meets the {@code further} terms too. */
    public Choose(
            Call call,
            Step<Rows> source,
            Form form,
            int formIndex,
            List<Expression> further,
            Set<Option> options,
            RowDetail detail) {
        super(call, StepName.CHOOSE);
        this.source = source;
        this.form = form;
        this.formIndex = formIndex;
        CompiledForm compiled = form.compiled(options);
        terms = compiled.termsAnd(further);
        mayRefuse = !further.isEmpty();
        each = options.contains(Option.EACH_RELATIONSHIP);
        withLinks = each || detail == RowDetail.RELATIONSHIPS;
        if (each && !options.contains(Option.MAPPINGS)) {
            compiled.groups().stream()
                    .filter(group -> group.links().length > 1)
                    .forEach(group -> swaps.put(group, group.constraint().linkSymmetries()));
        }
    }

    @Override
    protected Rows execute() {
        return new ChosenRows(source.run());
    }

    @Override
    public Outline outline() {
        return outline(
                each ? "Each choice of relationships is a row." : "Each row gets one choice of relationships.", source);
    }

    private final class ChosenRows implements Rows {
        private final Rows placed;
        private Choices.@Nullable ChoiceCursor cursor;
        private Choices.@Nullable ChoiceCursor strictCursor;
        private int[] nodes = {};

        ChosenRows(Rows placed) {
            this.placed = placed;
        }

        @Override
        public int @Nullable [] next() {
            Choices.ChoiceCursor choice = cursor;
            while (choice == null || !each || !advance(choice)) {
                int[] mapping = placed.next();
                if (mapping == null) {
                    return null;
                }
                nodes = mapping;
                // Once a term has failed, each row must be checked for that, which takes its relationships.
                if (!withLinks && !mayRefuse && call.evaluation.failure() == null) {
                    return row(0);
                }
                choice = choice != null ? choice : new Choices(form.links(), terms, call.evaluation).cursor();
                cursor = choice.start(nodes);
                if (!each && choice.next()) {
                    break;
                }
            }
            Failure failure = choice.failure();
            if (failure != null) {
                choice = soundChoice(failure);
            }
            int[] row = row(form.links().size());
            System.arraycopy(choice.rows(), 0, row, nodes.length, form.links().size());
            return row;
        }

        /** Finds a choice on which no term fails. Where each choice is an occurrence, no other can stand in. */
        private Choices.ChoiceCursor soundChoice(Failure failure) {
            if (strictCursor == null) {
                strictCursor = new Choices(form.links(), terms, call.evaluation.strict()).cursor();
            }
            if (each || !strictCursor.start(nodes).next()) {
                throw failure.toException();
            }
            return strictCursor;
        }

        private int[] row(int links) {
            int[] row = Arrays.copyOf(nodes, nodes.length + links + 1);
            row[row.length - 1] = formIndex;
            return row;
        }

        private boolean advance(Choices.ChoiceCursor choice) {
            while (choice.next()) {
                if (swaps.entrySet().stream()
                        .allMatch(group -> isLeast(choice.rows(), group.getKey().links(), group.getValue()))) {
                    return true;
                }
            }
            return false;
        }

        private static boolean isLeast(int[] rows, int[] links, List<int[]> symmetries) {
            int[] own = Arrays.stream(links).map(link -> rows[link]).toArray();
            return symmetries.stream()
                    .allMatch(order -> Arrays.compare(
                                    own, Arrays.stream(order).map(i -> own[i]).toArray())
                            <= 0);
        }

        @Override
        public void close() {
            placed.close();
        }
    }
}
