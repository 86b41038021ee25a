package planar.match.planner;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import planar.graph.PairKey;
import planar.graph.UnionFind;
import planar.match.core.Call;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.core.Through;
import planar.match.steps.Conversion;
import planar.match.steps.InTurn;
import planar.match.steps.Step;
import planar.pattern.Form;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.Symmetries;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.GivenSets;
import planar.pattern.condition.Link;

/**
 * Plans one form for a query with {@code through}, as a union over its <em>entries</em>: one node of each orbit, bound
 * to the given nodes, and one ordered pair of each orbit, bound to the ends of the given relationships. An occurrence
 * that touches several of those belongs to the lowest, so none need be remembered.
 */
final class ThroughPlanner {
    private static final List<Link> ARROW = List.of(Link.of(0, 1, true));

    private final Call call;
    private final Through through;
    private final Form form;
    private final Pattern pattern;
    private final Orbits orbits;

    /** A pattern node, or if {@code to} is not {@link #NO_END} the pair at which a relationship starts and ends. */
    private record Entry(int from, int to) {
        static final int NO_END = -1;

        boolean isNode() {
            return to == NO_END;
        }
    }

    /** One node and one pair of each orbit, and all pairs along which some link may point. */
    private record Orbits(List<Entry> nodes, List<Entry> pairs, List<Entry> allPairs) {
        long bytes() {
            return 32L * (nodes.size() + allPairs.size());
        }
    }

    private record OrbitsKey(Pattern pattern, Form form) {}

    private record PinnedKey(Pattern pattern, Entry entry, int firstSet, int secondSet, boolean testsRows) {}

    private record ServedKey(Form form, int link) {}

    /** Creates the planner. {@code pattern} is the form's, with its bound nodes marked. */
    ThroughPlanner(Call call, Through through, Form form, Pattern pattern, Supplier<Symmetries> symmetries) {
        this.call = call;
        this.through = through;
        this.form = form;
        this.pattern = pattern;
        orbits = cached(new OrbitsKey(pattern, form), Orbits.class, () -> orbits(symmetries.get()), Orbits::bytes);
    }

    private <T> T cached(Object key, Class<T> type, Supplier<T> build, ToLongFunction<T> size) {
        return call.settings.patternCache().getPlan(key, type, call.job, build, size);
    }

    private Orbits orbits(Symmetries symmetries) {
        Map<Entry, Integer> numbers = new LinkedHashMap<>();
        for (Link link : form.links()) {
            numbers.putIfAbsent(new Entry(link.from(), link.to()), numbers.size());
            if (!link.directed()) {
                numbers.putIfAbsent(new Entry(link.to(), link.from()), numbers.size());
            }
        }
        int[] leader = IntStream.range(0, numbers.size()).toArray();
        for (int[] move : symmetries.generators()) {
            call.job.tick(numbers.size());
            numbers.forEach((pair, number) -> UnionFind.unite(
                    leader, number, Objects.requireNonNull(numbers.get(new Entry(move[pair.from], move[pair.to])))));
        }
        List<Entry> all = List.copyOf(numbers.keySet());
        return new Orbits(
                Arrays.stream(symmetries.classes())
                        .distinct()
                        .mapToObj(node -> new Entry(node, Entry.NO_END))
                        .toList(),
                IntStream.range(0, all.size())
                        .filter(pair -> UnionFind.root(leader, pair) == pair)
                        .mapToObj(all::get)
                        .toList(),
                all);
    }

    /**
     * Plans a listing of the mappings that touch a given node or pair, one for each occurrence. Whether a given
     * relationship can serve on that pair is left to {@link Through#terms}.
     */
    Step<Rows> list(Function<Pattern, Step<Rows>> plan) {
        return InTurn.through(call, InTurn::rows, parts(entry -> {
            Step<Rows> rows = plan.apply(pinned(pattern, entry, through.pairs().size() > 1));
            return through.isSingle() ? rows : Conversion.owned(rows, row -> owns(entry, row));
        }));
    }

    /** Returns whether the counts at the entries add up to that of the form, so that nothing need be listed. */
    boolean canCount() {
        return through.isSingle()
                && (through.rowCount() == 0 || orbits.pairs.stream().allMatch(pair -> linksAlong(pair).length == 1));
    }

    /** Plans a count. {@code marked} gives the pattern of a form, and {@code plan} counts a form by some pattern. */
    Step<Tally> count(Function<Form, Pattern> marked, BiFunction<Form, Pattern, Step<Tally>> plan) {
        return InTurn.through(call, InTurn::total, parts(entry -> {
            Form own = entry.isNode() ? form : served(linksAlong(entry)[0]);
            return plan.apply(own, pinned(marked.apply(own), entry, false));
        }));
    }

    private <T> List<InTurn.Part<T>> parts(Function<Entry, Step<T>> plan) {
        List<InTurn.Part<T>> parts = new ArrayList<>();
        List<Entry> entries = new ArrayList<>(through.nodes().length > 0 ? orbits.nodes : List.of());
        entries.addAll(through.rowCount() > 0 ? orbits.pairs : List.of());
        for (Entry entry : entries) {
            parts.add(new InTurn.Part<>(() -> plan.apply(entry), outline -> headed(entry, outline)));
        }
        return parts;
    }

    private Step.Outline headed(Entry entry, Step.Outline outline) {
        List<String> names = form.nodeNames();
        return entry.isNode()
                ? new Step.Outline("At " + names.get(entry.from), "A given node stands here.", List.of(outline))
                : new Step.Outline(
                        "From %s to %s".formatted(names.get(entry.from), names.get(entry.to)),
                        "A given relationship leads this way.",
                        List.of(outline));
    }

    private int[] linksAlong(Entry pair) {
        Link arrow = Link.of(pair.from, pair.to, true);
        IntArrayList links = new IntArrayList();
        for (int link = 0; link < form.links().size(); link++) {
            call.job.tick();
            if (form.links().get(link).mayShare(arrow)) {
                links.add(link);
            }
        }
        return links.toArray();
    }

    /** Returns the form in which a given relationship must serve a link. */
    private Form served(int link) {
        Supplier<Form> build = () -> {
            List<Expression> terms = new ArrayList<>(form.unrolled.terms());
            terms.add(Expression.among(Expression.link(link), GivenSets.THROUGH_ROWS));
            return form.withTerms(terms);
        };
        return cached(new ServedKey(form, link), Form.class, build, Form::bytes);
    }

    /** Binds an entry. With {@code testsRows}, its two ends must also be those of one given relationship. */
    private Pattern pinned(Pattern free, Entry entry, boolean testsRows) {
        int firstSet = entry.isNode() ? through.nodeSet() : through.startSet();
        Supplier<Pattern> build = () -> {
            Pattern.Builder builder = free.toBuilder().require(entry.from, new NodeCondition.Bound(firstSet));
            if (!entry.isNode()) {
                builder.require(entry.to, new NodeCondition.Bound(through.endSet()));
            }
            if (!entry.isNode() && testsRows) {
                Constraint given = new Constraint(
                        ARROW, new int[] {0}, List.of(Expression.among(Expression.link(0), GivenSets.THROUGH_ROWS)));
                if (entry.from == entry.to) {
                    builder.require(entry.from, new NodeCondition.Holds(given.renumbered(node -> 0)));
                } else {
                    builder.connect(entry.from, entry.to, RelationshipCondition.of(given));
                }
            }
            return builder.build();
        };
        return cached(
                new PinnedKey(free, entry, firstSet, through.endSet(), testsRows),
                Pattern.class,
                build,
                Pattern::bytes);
    }

    /** Returns whether the entry lies on the mapping's lowest given node, or if it has none on its lowest given pair. */
    private boolean owns(Entry entry, int[] mapping) {
        for (int node : mapping) {
            if ((!entry.isNode() || node < mapping[entry.from]) && Arrays.binarySearch(through.nodes(), node) >= 0) {
                return false;
            }
        }
        for (Entry other : entry.isNode() ? List.<Entry>of() : orbits.allPairs) {
            long pair = PairKey.ordered(mapping[other.from], mapping[other.to]);
            if (pair < PairKey.ordered(mapping[entry.from], mapping[entry.to])
                    && through.pairs().contains(pair)) {
                return false;
            }
        }
        return true;
    }
}
