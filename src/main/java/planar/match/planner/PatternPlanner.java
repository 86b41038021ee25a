package planar.match.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.Rows;
import planar.match.core.Solvers;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.piece.OtherWay;
import planar.match.piece.Prepared;
import planar.match.search.SearchKernel;
import planar.match.separation.Separator;
import planar.match.steps.AroundHubs;
import planar.match.steps.ByComponent;
import planar.match.steps.Cheapest;
import planar.match.steps.Complement;
import planar.match.steps.Component;
import planar.match.steps.ConditionTests;
import planar.match.steps.Conversion;
import planar.match.steps.CountPieces;
import planar.match.steps.CutProduct;
import planar.match.steps.HashJoin;
import planar.match.steps.IfAny;
import planar.match.steps.JoinKeys;
import planar.match.steps.ListPieces;
import planar.match.steps.OverlapCount;
import planar.match.steps.Overlaps;
import planar.match.steps.Pieces;
import planar.match.steps.Pieces.Shortcut;
import planar.match.steps.Pieces.Start;
import planar.match.steps.Product;
import planar.match.steps.Race;
import planar.match.steps.Sampled;
import planar.match.steps.Step;
import planar.match.steps.Subplanner;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.pattern.condition.Constraint;

/** Chooses the steps that place the nodes of one pattern, and give each occurrence once. */
public final class PatternPlanner {
    /** Smaller patterns ask about a node too seldom to pay for a table of labels. */
    private static final int LEAST_TABULATED_SIZE = 4;

    private final Call call;
    private final @Nullable Separator separator;
    private final OptionalDouble failureProbability;

    public PatternPlanner(Call call, @Nullable Separator separator, OptionalDouble failureProbability) {
        this.call = call;
        this.separator = separator;
        this.failureProbability = failureProbability;
    }

    /** The {@link Subplanner} for patterns that need not separate. */
    private static Step<Tally> mappings(Call call, Pattern pattern, int[] credited) {
        return mappings(call, null, pattern, credited);
    }

    private static Step<Tally> mappings(Call call, @Nullable Separator separator, Pattern pattern, int[] credited) {
        PatternPlanner planner = new PatternPlanner(call, separator, OptionalDouble.empty());
        return Conversion.mappings(
                planner.count(pattern, new Counting(null, credited), String::valueOf),
                planner.symmetries(pattern).count());
    }

    /** Along the order in which the steps place the nodes, so that their rows are canonical. */
    Symmetries symmetries(Pattern pattern) {
        return pattern.isConnected() ? prepare(pattern).plan.symmetries() : Symmetries.of(pattern, call.job);
    }

    private Prepared prepare(Pattern connected) {
        return prepare(connected, connected.size());
    }

    private Prepared prepare(Pattern connected, int shortest) {
        return Prepared.of(call, connected, shortest, () -> Estimates.of(call, connected));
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
            Step<Tally> count = countConnected(prepare(pattern), counting, names);
            return isLarge(pattern) ? new IfAny(list(pattern, Wanted.ONE, names), count) : count;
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
     * Counts a {@link Ring} together with those down to {@code shortest} nodes, in one walk. {@code oneByOne} counts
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
        Prepared prepared = prepare(ring, shortest);
        if (!Ring.goesRound(prepared.plan.order())) {
            return null;
        }
        Start start = startsAtBoundNodes(prepared)
                ? Start.BOUND_NODES
                : Hubs.anyLeads(call.graph) ? Start.CLUSTERS : Start.ALL_NODES;
        CountPieces walk = countPieces(prepared, start, Counting.PLAIN, names);
        return solvers(prepared).dp() ? new Cheapest(walk, OtherWay.INSTEAD_OF_DP, oneByOne) : walk;
    }

    /** Near a few bound nodes and without hubs, one search is quicker than planning several counts. */
    private boolean subtractsEdges(Pattern pattern) {
        return Complement.suits(pattern)
                && (call.settings.boundSets().isEmpty() || call.graph.maxDegree() > Hubs.LOOKUP_DEGREE);
    }

    private Step<Tally> countConnected(Prepared prepared, Counting counting, IntFunction<String> names) {
        Function<Start, CountPieces> from = start -> countPieces(prepared, start, counting, names);
        if (startsAtBoundNodes(prepared)) {
            return from.apply(Start.BOUND_NODES);
        }
        Solvers solvers = solvers(prepared);
        // Without hubs, clustering takes longer than most searches, so it waits until the DP may be wanted.
        boolean direct = solvers.search() && !Hubs.anyLeads(call.graph);
        if (solvers != Solvers.BOTH) {
            return from.apply(direct ? Start.ALL_NODES : Start.CLUSTERS);
        }
        CountPieces clustered = from.apply(Start.CLUSTERS);
        int[] hubs =
                separator == null && counting.weights() == null ? AroundHubs.hubsFor(call, prepared.plan) : new int[0];
        Step<Tally> thorough = clustered;
        if (hubs.length > 0) {
            AroundHubs around = new AroundHubs(call, prepared.plan, hubs, counting, PatternPlanner::mappings);
            thorough = new Cheapest(clustered, around::cost, around);
        }
        return direct ? new Cheapest(from.apply(Start.ALL_NODES), OtherWay.INSTEAD_OF_DP, thorough) : thorough;
    }

    private CountPieces countPieces(Prepared prepared, Start start, Counting counting, IntFunction<String> names) {
        PatternPlan plan = prepared.plan;
        Set<Shortcut> shortcuts = shortcuts(prepared);
        if (start != Start.BOUND_NODES
                && plan.size() >= LEAST_TABULATED_SIZE
                && ConditionTests.canTabulate(plan.pattern())) {
            shortcuts.add(Shortcut.TABULATE_LABELS);
        }
        // It takes a pass over the graph, which an anchor with a condition of its own may be too rare to pay for.
        if (prepared.search.commonEdgeKind > 0
                && separator == null
                && plan.size() >= 3
                && plan.pattern().conditions(plan.anchor()).isEmpty()) {
            shortcuts.add(Shortcut.DROP_FAILING_EDGES);
        }
        SearchKernel kernel = kernel(prepared, counting, shortcuts);
        return new CountPieces(
                call, new Pieces(prepared, start, shortcuts, kernel, solvers(prepared), separator, names), counting);
    }

    private SearchKernel kernel(Prepared prepared, Counting counting, Set<Shortcut> shortcuts) {
        if (separator != null || !counting.isPlain()) {
            return SearchKernel.PLACE_ALL;
        }
        Pattern pattern = prepared.plan.pattern();
        boolean onlyShape = !pattern.hasNodeConditions()
                && pattern.wide().isEmpty()
                && (prepared.plan.edgeConditions().size() == 1 || shortcuts.contains(Shortcut.DROP_FAILING_EDGES));
        if (onlyShape && prepared.search.suitsWedges) {
            return SearchKernel.WEDGES;
        }
        if (onlyShape && prepared.search.suitsHalfCycles) {
            return SearchKernel.HALF_CYCLES;
        }
        return prepared.search.countedLeaves() > 0 ? SearchKernel.LEAVES : SearchKernel.PLACE_ALL;
    }

    public Step<Rows> list(Pattern pattern, Wanted wanted, IntFunction<String> names) {
        List<Constraint> across = pattern.acrossComponents();
        if (!across.isEmpty()) {
            return listTied(pattern, across, names);
        }
        if (pattern.isConnected() && failureProbability.isEmpty()) {
            Pieces pieces = listedPieces(pattern, separator, names);
            return isLarge(pattern) ? new Race(call, pieces, wanted) : new ListPieces(call, pieces, wanted);
        }
        Symmetries symmetries = Symmetries.of(pattern, call.job);
        List<Component> components = components(pattern, symmetries, wanted, names);
        if (failureProbability.isPresent()) {
            return new Sampled(call, components, symmetries, separator, failureProbability.getAsDouble(), wanted);
        }
        Overlaps count = OverlapCount.suits(pattern, call)
                ? new Overlaps(call, pattern, symmetries, Counting.PLAIN, PatternPlanner::mappings)
                : null;
        Step<Rows> product = call.components == null
                ? new Product(call, components, separator, count)
                : new ByComponent(call, call.components, components, separator, count);
        return separator == null ? product : new CutProduct(call, components, symmetries, separator, product);
    }

    /** For components that constraints tie together. */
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

    private List<Component> components(
            Pattern pattern, Symmetries symmetries, Wanted wanted, IntFunction<String> names) {
        int[] classes = symmetries.classes();
        // One of several components must give all its occurrences, whether they separate or not.
        boolean alone = pattern.isConnected();
        List<Component> components = new ArrayList<>();
        for (int[] nodes : pattern.components()) {
            Pieces pieces =
                    listedPieces(pattern.restrictTo(nodes), alone ? separator : null, node -> names.apply(nodes[node]));
            ListPieces step = new ListPieces(call, pieces, alone ? wanted : Wanted.ALL);
            components.add(new Component(
                    nodes, Arrays.stream(nodes).map(node -> classes[node]).min().orElseThrow(), step));
        }
        return components;
    }

    private Pieces listedPieces(Pattern connected, @Nullable Separator own, IntFunction<String> names) {
        Prepared prepared = prepare(connected);
        Start start = failureProbability.isPresent()
                ? Start.SAMPLED_CLUSTERS
                : startsAtBoundNodes(prepared) ? Start.BOUND_NODES : Start.CLUSTERS;
        return new Pieces(prepared, start, shortcuts(prepared), SearchKernel.PLACE_ALL, solvers(prepared), own, names);
    }

    private boolean isLarge(Pattern pattern) {
        return pattern.size() >= call.tuning.largePattern()
                && call.settings.solvers().search();
    }

    private boolean startsAtBoundNodes(Prepared prepared) {
        int[] anchors = prepared.boundAnchors(call);
        return anchors != null && Pieces.isLocal(call, anchors.length);
    }

    /** Those that suit a listing as well as a count. */
    private Set<Shortcut> shortcuts(Prepared prepared) {
        Set<Shortcut> shortcuts = EnumSet.noneOf(Shortcut.class);
        boolean local = startsAtBoundNodes(prepared);
        if (prepared.search.hasLongCycle() && !local) {
            shortcuts.add(Shortcut.STRONG_COMPONENTS);
        }
        // It reads every value once for each graph, which a local search repays only among hubs.
        if (!prepared.bounds.variables().isEmpty()
                && failureProbability.isEmpty()
                && (!local || call.graph.maxDegree() >= Math.min(Hubs.SPLIT_DEGREE, call.tuning.giantDegree()))) {
            shortcuts.add(Shortcut.IMPLIED_BOUNDS);
        }
        return shortcuts;
    }

    /** Where the caller has forced the DP, it has already refused a pattern that does not suit it. */
    private Solvers solvers(Prepared prepared) {
        return prepared.suitsDp() && !isLarge(prepared.plan.pattern()) ? call.settings.solvers() : Solvers.SEARCH;
    }
}
