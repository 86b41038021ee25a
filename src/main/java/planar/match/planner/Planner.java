package planar.match.planner;

import com.carrotsearch.hppc.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowDetail;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.core.Through;
import planar.match.core.Wanted;
import planar.match.core.Weights;
import planar.match.reduce.Indexes;
import planar.match.separation.Separator;
import planar.match.steps.Choose;
import planar.match.steps.Conversion;
import planar.match.steps.Distinct;
import planar.match.steps.InTurn;
import planar.match.steps.Recount;
import planar.match.steps.Step;
import planar.match.steps.ranking.Ranking;
import planar.match.steps.ranking.Scorer;
import planar.match.steps.ranking.Top;
import planar.pattern.CompiledForm;
import planar.pattern.Form;
import planar.pattern.NodeCondition;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.Symmetries;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;

/**
 * Turns a query into a tree of {@link Step steps}. This class plans what the written pattern and its options add: the
 * lengths, {@code distinct}, {@code mappings} and the choice of relationships. {@link PatternPlanner} plans how each
 * length's nodes are placed.
 *
 * <p>A plan depends on the query, its goal and the graph, and never on what ran before. Caches only save work.
 */
public final class Planner {
    private static final int[] NONE = {};

    private final Call call;
    private final Question question;
    private final List<Form> forms;
    private final Set<Option> options;
    private final PatternPlanner patterns;

    /**
     * What is asked, beyond the call's {@link Call.Settings}.
     *
     * @param bound for each of the call's bound sets, the written nodes that must land in it
     * @param through null if an occurrence need hold nothing in particular
     * @param failureProbability present for the sampled cover
     */
    public record Question(
            WrittenPattern written,
            Set<Option> options,
            List<List<Integer>> bound,
            @Nullable Through through,
            @Nullable Separator separator,
            OptionalDouble failureProbability) {}

    /** The key of a form's pattern with its bound nodes marked. */
    private record Marked(Pattern pattern, Form form, List<List<Integer>> bound) {}

    public Planner(Call call, Question question) {
        this.call = call;
        this.question = question;
        forms = question.written().forms();
        options = question.options();
        patterns = new PatternPlanner(call, question.separator(), failureProbabilityOfEachPart());
    }

    /** Divides the chance of a miss among the lengths and the places of {@code through}, which are sampled one by one. */
    private OptionalDouble failureProbabilityOfEachPart() {
        OptionalDouble whole = question.failureProbability();
        Form longest = question.written().longest();
        double parts = forms.size()
                * (question.through() == null
                        ? 1
                        : longest.size() + 2.0 * longest.links().size());
        return whole.isEmpty() ? whole : OptionalDouble.of(Math.max(Double.MIN_VALUE, whole.getAsDouble() / parts));
    }

    public Step<Tally> count() {
        return checkedCount(form -> NONE);
    }

    /**
     * Plans a count for each node. With a {@code role}, a node counts only as the image of that written node or of one
     * symmetric to it.
     */
    public Step<Tally> countByNode(@Nullable Integer role) {
        return checkedCount(
                form -> role == null ? IntStream.range(0, form.size()).toArray() : orbit(form, role));
    }

    private int[] orbit(Form form, int writtenNode) {
        int[] classes = patterns.symmetries(pattern(form)).classes();
        int own = classes[form.unrolled.writtenNodes()[writtenNode]];
        return IntStream.range(0, classes.length)
                .filter(node -> classes[node] == own)
                .toArray();
    }

    /**
     * Plans a count that also detects failing terms. {@code credited} gives the pattern nodes whose images get counts
     * of their own.
     */
    private Step<Tally> checkedCount(Function<Form, int[]> credited) {
        return question.written().mayFail()
                ? new Recount(call, within -> new Planner(within, question).count(credited))
                : count(credited);
    }

    private Step<Tally> count(Function<Form, int[]> credited) {
        List<int[]> groups = groups(Wanted.ALL);
        int first = firstOfRings(groups, credited);
        if (groups.size() - first < 2) {
            return sum(groups, credited);
        }
        List<int[]> rings = groups.subList(first, groups.size());
        Form longest = forms.get(groups.get(groups.size() - 1)[0]);
        Step<Tally> walk = patterns.countRings(
                pattern(longest), longest.size() - rings.size() + 1, sum(rings, credited), names(longest));
        if (walk == null || first == 0) {
            return walk == null ? sum(groups, credited) : walk;
        }
        return InTurn.sum(
                call,
                Stream.of(sum(groups.subList(0, first), credited), walk)
                        .map(step -> new InTurn.Part<>(() -> step, UnaryOperator.identity()))
                        .toList());
    }

    /**
     * Returns the index from which all groups are the same {@link RingPattern}, each one node longer than the last,
     * and each occurrence counts once.
     */
    private int firstOfRings(List<int[]> groups, Function<Form, int[]> credited) {
        int first = groups.size();
        if (first < 2 || question.through() != null || isWeighted() || options.contains(Option.MAPPINGS)) {
            return first;
        }
        Form longest = forms.get(groups.get(first - 1)[0]);
        RingPattern ring = RingPattern.of(pattern(longest));
        while (ring != null && first > 0) {
            Form form = forms.get(groups.get(first - 1)[0]);
            if (form.size() != longest.size() - (groups.size() - first)
                    || credited.apply(form).length > 0
                    || !ring.equals(RingPattern.of(pattern(form)))
                    || mayRepeat(groups.get(first - 1))) {
                break;
            }
            first--;
        }
        return first;
    }

    /** Returns whether a mapping may count more than once, which takes parallel relationships or loops. */
    private boolean isWeighted() {
        return options.contains(Option.EACH_RELATIONSHIP)
                && call.evaluation.facts().rowCount() > call.graph.edgeCount();
    }

    private Step<Tally> sum(List<int[]> groups, Function<Form, int[]> credited) {
        return inTurn(groups, InTurn::sum, group -> count(group, credited.apply(forms.get(group[0]))));
    }

    private Step<Tally> count(int[] group, int[] credited) {
        Form form = forms.get(group[0]);
        ThroughPlanner through = through(form);
        if (mayRepeat(group) || (through != null && !through.canCount())) {
            return Conversion.countRows(list(group, Wanted.ALL, RowDetail.NODES), new Counting(null, credited));
        }
        Step<Tally> occurrences = through == null
                ? count(form, pattern(form), credited)
                : through.count(this::pattern, (own, pinned) -> count(own, pinned, credited));
        return options.contains(Option.MAPPINGS) ? Conversion.mappings(occurrences, symmetries(form)) : occurrences;
    }

    private Step<Tally> count(Form form, Pattern pattern, int[] credited) {
        // Looking for parallel relationships takes a pass over the graph, which a local call must not make.
        Predicate<RelationshipCondition> hasParallels =
                typed -> !question.bound().isEmpty() || Indexes.hasParallels(call, typed);
        Counting counting = new Counting(
                isWeighted() ? Weights.of(form.compiled(options), call.evaluation, hasParallels) : null, credited);
        return patterns.count(pattern, counting, names(form));
    }

    private @Nullable ThroughPlanner through(Form form) {
        Through through = question.through();
        return through == null
                ? null
                : new ThroughPlanner(call, through, form, pattern(form), () -> patterns.symmetries(pattern(form)));
    }

    /** Plans a listing, whose rows have the layout that {@link Choose} describes. */
    public Step<Rows> list(Wanted wanted, RowDetail detail) {
        return inTurn(groups(wanted), InTurn::union, group -> list(group, wanted, detail));
    }

    private Step<Rows> list(int[] group, Wanted wanted, RowDetail detail) {
        return wanted == Wanted.ALL && mayRepeat(group)
                ? distinct(group, detail)
                : list(group[0], wanted, options, detail);
    }

    /** Plans the listing of the {@code limit} occurrences with the highest scores, of which each form has its own. */
    public Step<List<Ranking.Ranked>> top(List<Expression> scores, int limit) {
        // The step goes through the symmetric mappings and the choices itself, and only where they may win.
        Set<Option> once = EnumSet.noneOf(Option.class);
        once.addAll(options);
        once.remove(Option.MAPPINGS);
        if (once.remove(Option.EACH_RELATIONSHIP)) {
            once.add(Option.RELATIONSHIPS_APART);
        }
        Step<Rows> placed =
                inTurn(groups(Wanted.ONE), InTurn::union, one -> list(one[0], Wanted.ALL, once, RowDetail.NODES));
        return new Top(placed, limit, index -> {
            Form form = forms.get(index);
            return new Scorer(call, form, pattern(form), scores.get(index), furtherTerms(form), options);
        });
    }

    private Step<Rows> distinct(int[] group, RowDetail detail) {
        List<int[]> each =
                Arrays.stream(group).mapToObj(index -> new int[] {index}).toList();
        Step<Rows> all = inTurn(each, InTurn::union, one -> list(one[0], Wanted.ALL, options, detail));
        return new Distinct(
                call, all, forms, Arrays.stream(group).mapToObj(forms::get).toList(), options);
    }

    private Step<Rows> list(int index, Wanted wanted, Set<Option> asked, RowDetail detail) {
        Form form = forms.get(index);
        Pattern pattern = pattern(form);
        ThroughPlanner through = through(form);
        Step<Rows> placed = through == null
                ? patterns.list(pattern, wanted, names(form))
                : through.list(pinned -> patterns.list(pinned, Wanted.ALL, names(form)));
        if (asked.contains(Option.MAPPINGS) && wanted == Wanted.ALL) {
            placed = Conversion.mappings(placed, patterns.symmetries(pattern));
        }
        return new Choose(call, placed, form, index, furtherTerms(form), asked, detail);
    }

    private List<Expression> furtherTerms(Form form) {
        Through through = question.through();
        return through == null ? List.of() : through.terms(form);
    }

    /**
     * Returns the indices of the forms that can occur, each in a group of its own. Under {@code distinct}, those of
     * one size share a group, as only they can have the same occurrence.
     */
    private List<int[]> groups(Wanted wanted) {
        boolean bySize = wanted == Wanted.ALL && options.contains(Option.DISTINCT);
        List<int[]> groups = new ArrayList<>();
        IntArrayList group = new IntArrayList();
        for (int index = 0; index < forms.size(); index++) {
            Form form = forms.get(index);
            if (form.unrolled.possible() && form.size() <= call.graph.nodeCount()) {
                group.add(index);
            }
            if (!group.isEmpty()
                    && !(bySize
                            && index + 1 < forms.size()
                            && forms.get(index + 1).size() == form.size())) {
                groups.add(group.toArray());
                group.clear();
            }
        }
        return groups;
    }

    private <T> Step<T> inTurn(
            List<int[]> groups,
            BiFunction<Call, List<InTurn.Part<T>>, Step<T>> combine,
            Function<int[], Step<T>> plan) {
        if (groups.size() == 1) {
            return plan.apply(groups.get(0));
        }
        return combine.apply(
                call,
                groups.stream()
                        .map(group -> new InTurn.Part<>(() -> plan.apply(group), outline -> headed(group, outline)))
                        .toList());
    }

    private Step.Outline headed(int[] group, Step.Outline outline) {
        Form form = forms.get(group[0]);
        if (group.length > 1) {
            return new Step.Outline("Size " + form.size(), group.length + " choices of lengths.", List.of(outline));
        }
        return new Step.Outline(
                form.unrolled.lengths().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(" and ", "Length ", "")),
                "%d nodes, %s symmetries.".formatted(form.size(), symmetries(form)),
                List.of(outline));
    }

    /**
     * Returns whether {@code distinct} has anything to take out: there are several forms, or conditions break a
     * symmetry.
     */
    private boolean mayRepeat(int[] group) {
        if (!options.contains(Option.DISTINCT) || group.length > 1) {
            return group.length > 1;
        }
        Form form = forms.get(group[0]);
        boolean each = options.contains(Option.EACH_RELATIONSHIP);
        List<Link> links = form.links();
        if (each && links.stream().map(Link::pair).distinct().count() < links.size()) {
            return true;
        }
        // Where relationships are compared, they do not tell which of them the pattern had an arrow on.
        boolean arrows = !each || links.stream().allMatch(Link::directed);
        return !Symmetries.of(form.bareShape(arrows ? Link::directed : link -> false), call.job)
                .count()
                .equals(patterns.symmetries(pattern(form)).count());
    }

    /** Returns how many mappings make an occurrence of a form. */
    public BigInteger symmetries(Form form) {
        BigInteger count = patterns.symmetries(pattern(form)).count();
        if (options.contains(Option.EACH_RELATIONSHIP)) {
            for (CompiledForm.Group group : form.compiled(options).groups()) {
                count = count.multiply(
                        BigInteger.valueOf(group.constraint().linkSymmetries().size()));
            }
        }
        return count;
    }

    /** Returns the form's pattern, with a condition on each bound node so that symmetries respect {@code bind}. */
    private Pattern pattern(Form form) {
        call.job.check();
        Pattern free = form.compiled(options).pattern();
        List<List<Integer>> bound = question.bound();
        if (bound.isEmpty()) {
            return free;
        }
        Supplier<Pattern> mark = () -> {
            Pattern.Builder builder = free.toBuilder();
            for (int set = 0; set < bound.size(); set++) {
                for (int written : bound.get(set)) {
                    builder.require(form.unrolled.writtenNodes()[written], new NodeCondition.Bound(set));
                }
            }
            return builder.build();
        };
        return call.settings
                .patternCache()
                .getPlan(new Marked(free, form, bound), Pattern.class, call.job, mark, Pattern::bytes);
    }

    private static IntFunction<String> names(Form form) {
        return node -> form.nodeNames().get(node);
    }
}
