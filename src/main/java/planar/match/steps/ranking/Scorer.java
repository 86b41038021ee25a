package planar.match.steps.ranking;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.steps.Distinct;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.condition.Score;
import planar.pattern.text.Unrolled;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Scores the occurrences of one form: over the symmetric mappings that the score tells apart, and over their choices. */
public final class Scorer {
    private final Job job;
    private final Form form;
    private final Set<Option> options;
    private final boolean each;
    private final boolean mappings;
    private final Score score;
    /** The symmetries, along an order that starts with the nodes that the score depends on. */
    private final Symmetries symmetries;
    /** Whether every symmetric mapping has the same scores. */
    private final boolean isInvariant;
    /** How many nodes at the start of that order must be tried in all their symmetric places. */
    private final int varied;
    /** Whether two links lie on one pair of nodes, so that a symmetry may exchange their relationships. */
    private final boolean hasParallelLinks;

    /** Creates the scorer. {@code pattern} is the form's, and choices must meet the {@code further} terms too. */
    public Scorer(
            Call call,
            Form form,
            Pattern pattern,
            Expression expression,
            List<Expression> further,
            Set<Option> options) {
        this.form = form;
        this.options = options;
        job = call.job;
        each = options.contains(Option.EACH_RELATIONSHIP);
        mappings = options.contains(Option.MAPPINGS);
        // A choice on which a term fails is an error only if it is an occurrence of its own.
        score = new Score(
                expression,
                form.links(),
                form.compiled(options).termsAnd(further),
                each ? call.evaluation : call.evaluation.strict());
        Map<Link, IntArrayList> byPair = Unrolled.byPair(form.links(), 0);
        hasParallelLinks = byPair.size() < form.links().size();
        BitSet named = new BitSet();
        Arrays.stream(expression.named(Op.NODE)).forEach(named::set);
        for (int number : expression.named(Op.LINK)) {
            Link link = form.links().get(number);
            named.set(link.from());
            named.set(link.to());
            if (Objects.requireNonNull(byPair.get(link.pair())).size() > 1) {
                // A symmetry that moves only other nodes may still exchange this link with its parallel.
                named.set(0, form.size());
            }
        }
        int[] order = IntStream.concat(named.stream(), IntStream.range(0, form.size()))
                .distinct()
                .toArray();
        symmetries = new Symmetries(pattern, order, job);
        isInvariant = isInvariant(expression);
        varied = mappings ? order.length : isInvariant ? 0 : named.cardinality();
    }

    /** Returns whether every symmetry only reorders the score's summands. */
    private boolean isInvariant(Expression expression) {
        List<Link> links = form.links();
        Map<Link, Integer> numbers = new HashMap<>();
        links.forEach(link -> numbers.put(link, numbers.size()));
        if (numbers.size() < links.size()) {
            return false;
        }
        List<Expression> summands = Score.summands(expression);
        // The operands of XOR are compared in any order, with their repeats.
        Expression unordered = new Expression(Op.XOR, null, summands);
        return symmetries.generators().stream().allMatch(move -> {
            job.tick(expression.size);
            return unordered.equals(unordered.renumbered(
                    node -> move[node],
                    link -> numbers.getOrDefault(links.get(link).renumbered(node -> move[node]), links.size())));
        });
    }

    /** Returns one thread's test of whether an occurrence may enter a ranking, which must not change meanwhile. */
    Predicate<int[]> testAgainst(Ranking ranking) {
        Score.Search search = score.search(ranking::floor);
        return row -> {
            try {
                return !forEachMapping(row, search, mapping -> {
                    Number value = search.next();
                    while (value != null && !ranking.admits(value)) {
                        value = search.next();
                    }
                    return value == null;
                });
            } catch (PlanarException failure) {
                // Ranking the row fails again, and so the first row's error is reported on any number of threads.
                return true;
            }
        };
    }

    /** Starts the search on each mapping that may win, and runs an action. Returns false as soon as the action does. */
    private boolean forEachMapping(int[] row, Score.Search search, Predicate<int[]> action) {
        if (varied == 0 || symmetries.generators().isEmpty()) {
            return !search.start(row) || action.test(row);
        }
        for (Iterator<int[]> variants = symmetries.variants(Arrays.copyOf(row, form.size()), varied);
                variants.hasNext(); ) {
            int[] mapping = variants.next();
            if (!search.start(mapping)) {
                if (isInvariant) {
                    break;
                }
            } else if (!action.test(mapping)) {
                return false;
            }
        }
        return true;
    }

    /** Adds to a ranking the rows that one occurrence of the nodes stands for. */
    void rank(int[] row, Ranking ranking) {
        Best best = new Best(ranking);
        Score.Search search = score.search(best::floor);
        forEachMapping(row, search, mapping -> {
            for (Number value = search.next(); value != null; value = search.next()) {
                if (best.isBeatenBy(value)) {
                    best.score = value;
                    best.row = Arrays.copyOf(mapping, form.size() + form.links().size() + 1);
                    System.arraycopy(
                            search.rows(),
                            0,
                            best.row,
                            form.size(),
                            form.links().size());
                    best.row[best.row.length - 1] = row[row.length - 1];
                }
                if (each) {
                    best.flush();
                }
            }
            if (mappings) {
                best.flush();
            }
            return true;
        });
        best.flush();
    }

    /** The best row so far of those that count as one. */
    private final class Best {
        private final Ranking ranking;

        @Nullable
        Number score;

        int[] row = {};

        Best(Ranking ranking) {
            this.ranking = ranking;
        }

        double floor() {
            return score == null ? ranking.floor() : Score.floorAt(score);
        }

        boolean isBeatenBy(Number value) {
            return score == null ? ranking.admits(value) : Score.compare(value, score) > 0;
        }

        void flush() {
            if (score != null) {
                ranking.add(row, score, identity(row));
            }
            score = null;
        }
    }

    /** Returns what tells a row's occurrence from others, or null if the occurrence is scored only once. */
    private Ranking.@Nullable Identity identity(int[] row) {
        if (options.contains(Option.DISTINCT)) {
            int[] key = Distinct.key(form, row, each, form.size() + form.links().size());
            IntArrayList cells = IntArrayList.from(form.size());
            Arrays.stream(key).filter(cell -> cell >= 0).forEach(cells::add);
            return new Ranking.Identity(cells, 64L + 2L * Integer.BYTES * cells.size());
        }
        if (!each
                || mappings
                || (!hasParallelLinks && (varied == 0 || symmetries.generators().isEmpty()))) {
            return null;
        }
        // Two rows differ by a symmetry exactly if putting their nodes and relationships into the form gives the same.
        Set<Object> parts = new HashSet<>();
        for (int link = 0; link < form.links().size(); link++) {
            parts.add(List.of(row[form.size() + link], form.links().get(link).directed()));
        }
        for (Expression term : hasParallelLinks ? form.unrolled.terms() : List.<Expression>of()) {
            job.tick(term.size);
            parts.add(term.renumbered(node -> row[node], link -> row[form.size() + link]));
        }
        IntArrayList nodes = IntArrayList.from(symmetries.canonical(Arrays.copyOf(row, form.size())));
        return new Ranking.Identity(List.of(row[row.length - 1], nodes, parts), form.bytes() / 2);
    }
}
