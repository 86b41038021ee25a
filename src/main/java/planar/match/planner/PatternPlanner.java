package planar.match.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.Rows;
import planar.match.core.ShapeOrder;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.piece.Prepared;
import planar.match.reduce.Reduction;
import planar.match.separation.Separator;
import planar.match.steps.Conversion;
import planar.match.steps.Step;
import planar.match.steps.algebra.Complement;
import planar.match.steps.algebra.OverlapCount;
import planar.match.steps.algebra.Overlaps;
import planar.match.steps.algebra.Subplanner;
import planar.match.steps.connected.Lister;
import planar.match.steps.product.CutProduct;
import planar.match.steps.product.HashJoin;
import planar.match.steps.product.JoinKeys;
import planar.match.steps.product.PatternComponent;
import planar.match.steps.product.Product;
import planar.match.steps.product.Sampled;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.pattern.condition.Constraint;

/** Chooses the steps that place the nodes of one pattern, and give each occurrence once. */
public final class PatternPlanner {
    private final Call call;
    private final @Nullable Separator separator;
    private final OptionalDouble failureProbability;

    public PatternPlanner(Call call, @Nullable Separator separator, OptionalDouble failureProbability) {
        this.call = call;
        this.separator = separator;
        this.failureProbability = failureProbability;
    }

    /** Implements {@link Subplanner} for patterns that need not separate. */
    static Step<Tally> mappings(Call call, Pattern pattern, int[] credited) {
        return mappings(call, null, pattern, credited);
    }

    private static Step<Tally> mappings(Call call, @Nullable Separator separator, Pattern pattern, int[] credited) {
        PatternPlanner planner = new PatternPlanner(call, separator, OptionalDouble.empty());
        return Conversion.mappings(
                planner.count(pattern, new Counting(null, credited), String::valueOf),
                planner.symmetries(pattern).count());
    }

    Symmetries symmetries(Pattern pattern) {
        if (pattern.isConnected() && !Reduction.suits(pattern)) {
            return Prepared.of(call, pattern, pattern.size(), ShapeOrder.on(call))
                    .plan
                    .symmetries();
        }
        return call.settings
                .patternCache()
                .getPlan(
                        pattern, Symmetries.class, call.job, () -> Symmetries.of(pattern, call.job), Symmetries::bytes);
    }

    private ConnectedPlanner connected(Pattern pattern, @Nullable Separator own, IntFunction<String> names) {
        return new ConnectedPlanner(call, pattern, pattern.size(), own, names);
    }

    Step<Tally> count(Pattern pattern, Counting counting, IntFunction<String> names) {
        if (failureProbability.isEmpty()
                && (separator == null || pattern.isConnected())
                && counting.weights() == null
                && subtractsEdges(pattern)) {
            // The patterns with further edges have the same nodes, so they separate if this one does.
            Subplanner alike = (own, part, credited) -> mappings(own, separator, part, credited);
            return new Complement(call, pattern, symmetries(pattern), counting, alike);
        }
        if (failureProbability.isEmpty() && pattern.isConnected()) {
            return connected(pattern, separator, names).count(counting);
        }
        // Overlaps can be subtracted only where every mapping counts, and counts once. Other occurrences are listed.
        boolean subtracts = failureProbability.isEmpty()
                && separator == null
                && counting.weights() == null
                && pattern.acrossComponents().isEmpty()
                && OverlapCount.suits(pattern, call);
        return subtracts
                ? new Overlaps(call, pattern, symmetries(pattern), counting, PatternPlanner::mappings)
                : Conversion.countRows(list(pattern, Wanted.ALL, names), counting);
    }

    /**
     * Counts a {@link RingPattern} together with those down to {@code shortest} nodes, in one walk. {@code oneByOne} counts
     * the same, and takes over where the DP may be cheaper. Null if the options or the order do not allow it.
     */
    @Nullable
    Step<Tally> countRings(Pattern ring, int shortest, Step<Tally> oneByOne, IntFunction<String> names) {
        if (separator != null
                || failureProbability.isPresent()
                || call.settings.induced()
                || !call.settings.solvers().search()) {
            return null;
        }
        return new ConnectedPlanner(call, ring, shortest, null, names).countRings(oneByOne);
    }

    /**
     * Returns whether to count by {@link Complement}. Near a few bound nodes and without hubs, one search is quicker
     * than planning several counts.
     */
    private boolean subtractsEdges(Pattern pattern) {
        return Complement.suits(pattern)
                && (call.settings.boundSets().isEmpty() || call.graph.maxDegree() > Hubs.LOOKUP_DEGREE);
    }

    public Step<Rows> list(Pattern pattern, Wanted wanted, IntFunction<String> names) {
        List<Constraint> across = pattern.acrossComponents();
        if (!across.isEmpty()) {
            return listTied(pattern, across, names);
        }
        if (pattern.isConnected() && failureProbability.isEmpty()) {
            return connected(pattern, separator, names).list(wanted, ConnectedPlanner.Use.ALONE);
        }
        Symmetries symmetries = Symmetries.of(pattern, call.job);
        List<PatternComponent> components = components(pattern, symmetries, wanted, names);
        if (failureProbability.isPresent()) {
            return new Sampled(call, components, symmetries, separator, failureProbability.getAsDouble(), wanted);
        }
        Overlaps count = OverlapCount.suits(pattern, call)
                ? new Overlaps(call, pattern, symmetries, Counting.PLAIN, PatternPlanner::mappings)
                : null;
        Step<Rows> product = new Product(call, pattern, components, separator, count);
        return separator == null ? product : new CutProduct(call, components, symmetries, separator, product);
    }

    /** Plans the listing of a pattern whose components are tied together by constraints. */
    private Step<Rows> listTied(Pattern pattern, List<Constraint> across, IntFunction<String> names) {
        Pattern.Builder marked = pattern.keeping(constraint -> !across.contains(constraint)).toBuilder();
        across.stream()
                .flatMapToInt(constraint -> Arrays.stream(constraint.nodes()))
                .filter(node -> pattern.conditions(node).stream().noneMatch(NodeCondition.Fixed.class::isInstance))
                .forEach(node -> marked.require(node, new NodeCondition.Fixed(node)));
        Pattern loose = marked.build();
        JoinKeys keys = failureProbability.isPresent() ? null : JoinKeys.of(pattern);
        Step<Rows> combinations;
        if (keys == null) {
            combinations = list(loose, Wanted.ALL, names);
        } else {
            across.forEach(marked::constrain);
            Pattern tied = marked.build();
            PatternPlanner parts = new PatternPlanner(call, null, failureProbability);
            Function<JoinKeys.Side, Step<Rows>> side =
                    own -> parts.list(tied.restrictTo(own.nodes()), Wanted.ALL, node -> names.apply(own.nodes()[node]));
            combinations = new HashJoin(call, keys, side.apply(keys.rest()), side.apply(keys.component()), separator);
        }
        return Conversion.filter(combinations, across, Symmetries.of(loose, call.job), symmetries(pattern));
    }

    private List<PatternComponent> components(
            Pattern pattern, Symmetries symmetries, Wanted wanted, IntFunction<String> names) {
        int[] classes = symmetries.classes();
        // One of several components must give all its occurrences, whether they separate or not.
        boolean alone = pattern.isConnected();
        List<PatternComponent> components = new ArrayList<>();
        for (int[] nodes : pattern.components()) {
            Lister step = connected(
                            pattern.restrictTo(nodes), alone ? separator : null, node -> names.apply(nodes[node]))
                    .list(
                            alone ? wanted : Wanted.ALL,
                            failureProbability.isPresent()
                                    ? ConnectedPlanner.Use.SAMPLED
                                    : ConnectedPlanner.Use.COMPONENT);
            components.add(new PatternComponent(
                    nodes, Arrays.stream(nodes).map(node -> classes[node]).min().orElseThrow(), step));
        }
        return components;
    }
}
