package planar.match.steps;

import com.carrotsearch.hppc.IntIntHashMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.separation.Separator;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Link;
import planar.runtime.Arena;

/** The answers for a written pattern: those of each of its forms in turn, the smallest first. */
public final class LengthsFinder {
    private final Finders finders;
    private final Call call;
    private final List<Form> forms;
    private final Set<Option> options;
    private final List<List<Integer>> bound;
    private final Supplier<@Nullable Separator> separator;

    /** {@code bound} has the written nodes of each bound set. */
    public LengthsFinder(
            Finders finders,
            WrittenPattern written,
            Set<Option> options,
            List<List<Integer>> bound,
            Supplier<@Nullable Separator> separator) {
        this.finders = finders;
        this.options = options;
        this.bound = bound;
        this.separator = separator;
        call = finders.call;
        forms = written.forms();
    }

    private FormFinder finder(Form form) {
        call.job.check();
        return new FormFinder(finders, form, options, bound);
    }

    private boolean isPossible(Form form) {
        return form.unrolled.possible() && form.size() <= call.graph.nodeCount();
    }

    public BigInteger count() {
        return count(finder -> new int[0]).total();
    }

    /** With a {@code role}, only where a node stands at that written node or one symmetric to it. */
    public Tally countByNode(@Nullable Integer role) {
        return count(
                finder -> role == null ? IntStream.range(0, finder.form.size()).toArray() : finder.role(role));
    }

    private Tally count(Function<FormFinder, int[]> credited) {
        Separator wanted = separator.get();
        Repeats repeats = new Repeats();
        Tally tally = null;
        for (Form form : forms) {
            if (isPossible(form)) {
                FormFinder finder = finder(form);
                Tally own = mayRepeat(finder)
                        ? new Counting(null, credited.apply(finder))
                                .of(repeats.without(finder, wanted, false), call.job)
                        : finder.count(wanted, credited.apply(finder));
                tally = tally == null ? own : tally.absorb(own);
            }
        }
        repeats.arena.close();
        return tally == null ? new Tally(call.job) : tally;
    }

    /** Rows as {@link FormFinder} lays them out, each followed by the index of its form. */
    public Rows rows(boolean oneSuffices, boolean withLinks) {
        Separator wanted = separator.get();
        Repeats repeats = new Repeats();
        Rows all = new RowChain(forms.size(), index -> {
            if (!isPossible(forms.get(index))) {
                return RowChain.EMPTY;
            }
            FormFinder finder = finder(forms.get(index));
            Rows rows = !oneSuffices && mayRepeat(finder)
                    ? repeats.without(finder, wanted, withLinks)
                    : finder.rows(wanted, oneSuffices, withLinks);
            return RowChain.map(rows, row -> {
                int[] tagged = Arrays.copyOf(row, row.length + 1);
                tagged[row.length] = index;
                return tagged;
            });
        });
        return RowChain.closing(all, repeats.arena::close);
    }

    /** Whether {@code distinct} has anything to take out. Only forms of one size can have the same occurrence. */
    private boolean mayRepeat(FormFinder finder) {
        return options.contains(Option.DISTINCT)
                && (forms.stream()
                                        .filter(form -> form.size() == finder.form.size())
                                        .count()
                                > 1
                        || !finder.isDistinct());
    }

    public BigInteger symmetries(Form form) {
        return finder(form).symmetries();
    }

    public String describe(boolean separating) {
        StringJoiner lines = new StringJoiner("\n");
        FormFinder last = finder(forms.get(forms.size() - 1));
        for (Form form : forms) {
            if (!form.unrolled.lengths().isEmpty()) {
                lines.add("Length %s: %d nodes, %s symmetries%s."
                        .formatted(
                                form.unrolled.lengths().stream()
                                        .map(String::valueOf)
                                        .collect(Collectors.joining(" and ")),
                                form.size(),
                                symmetries(form),
                                form.unrolled.possible() ? "" : "; the condition is never true"));
            }
        }
        if (forms.size() > 1) {
            lines.add("The lengths are matched in turn, the last as follows.");
        }
        for (String term : last.form.wideTerms(options)) {
            lines.add("The term " + term
                    + " forces the search: it is not on one node, or on one relationship and its ends.");
        }
        lines.add(finders.describe(last.pattern, separating, last.form.nodeNames()));
        if (mayRepeat(last)) {
            lines.add("For `distinct`, occurrences are listed and remembered, in a count too.");
        }
        return lines.toString();
    }

    /** Remembers the occurrences of the forms of one size, by their nodes and their pairs or relationships. */
    private final class Repeats {
        final Arena arena = call.job.arena("the occurrences that `distinct` has seen");
        private @Nullable RowSet seen;
        private int size;

        Rows without(FormFinder finder, @Nullable Separator wanted, boolean withLinks) {
            Form form = finder.form;
            boolean each = options.contains(Option.EACH_RELATIONSHIP);
            if (seen == null || size != form.size()) {
                arena.close();
                size = form.size();
                seen = new RowSet(size + form.links().size(), arena);
            }
            RowSet known = seen;
            return RowChain.map(finder.rows(wanted, false, withLinks), row -> {
                int[] key = Arrays.copyOf(row, size + form.links().size());
                Arrays.sort(key, 0, size);
                if (!each) {
                    writePairs(form.links(), row, key);
                }
                Arrays.sort(key, size, key.length);
                return known.add(key) ? row : null;
            });
        }

        /** The pairs and the arrows, each once, as places among the sorted nodes. What is left over is -1. */
        private void writePairs(List<Link> links, int[] row, int[] key) {
            IntIntHashMap arrows = new IntIntHashMap();
            for (Link link : links) {
                int from = Arrays.binarySearch(key, 0, size, row[link.from()]);
                int to = Arrays.binarySearch(key, 0, size, row[link.to()]);
                int pair = Math.min(from, to) * size + Math.max(from, to);
                arrows.put(pair, arrows.get(pair) | (!link.directed() ? 0 : from < to ? 1 : 2));
            }
            Arrays.fill(key, size, key.length, -1);
            int at = size;
            for (int pair : arrows.keys().toArray()) {
                key[at++] = 4 * pair + arrows.get(pair);
            }
        }
    }
}
