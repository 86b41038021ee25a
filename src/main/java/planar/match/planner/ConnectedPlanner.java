package planar.match.planner;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.match.core.Call;
import planar.match.core.Candidates;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.Solvers;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.piece.Alternative;
import planar.match.piece.Prepared;
import planar.match.reduce.Reduced;
import planar.match.reduce.Reduction;
import planar.match.search.Kernel;
import planar.match.search.SearchPlan;
import planar.match.separation.Separator;
import planar.match.steps.Step;
import planar.match.steps.algebra.AroundHubs;
import planar.match.steps.connected.Cheapest;
import planar.match.steps.connected.CountPieces;
import planar.match.steps.connected.CountReduced;
import planar.match.steps.connected.CountUnreduced;
import planar.match.steps.connected.IfAny;
import planar.match.steps.connected.ListPieces;
import planar.match.steps.connected.ListReduced;
import planar.match.steps.connected.Lister;
import planar.match.steps.connected.Pieces;
import planar.match.steps.connected.Pieces.Start;
import planar.match.steps.connected.Race;
import planar.match.steps.connected.Sums;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;

/** Chooses the steps for one connected pattern: its reduction, and then by the candidates its cover, solvers and kernels. */
final class ConnectedPlanner {
    private final Call call;
    private final Pattern pattern;
    /** See {@link SearchPlan#shortest}. */
    private final int shortest;

    private final @Nullable Separator separator;
    private final IntFunction<String> names;
    private final int[] bound;
    /** Whether there is nothing to reduce by. */
    private final boolean isBare;

    /** The role of a listing in the plan. */
    enum Use {
        ALONE,
        /** It lists one component of a product, and is run many times on parts of the graph. */
        COMPONENT,
        SAMPLED
    }

    ConnectedPlanner(
            Call call, Pattern pattern, int shortest, @Nullable Separator separator, IntFunction<String> names) {
        this.call = call;
        this.pattern = pattern;
        this.shortest = shortest;
        this.separator = separator;
        this.names = names;
        bound = PatternPlan.boundNodes(pattern);
        isBare = !Reduction.suits(pattern);
    }

    private Reduction reduction() {
        return new Reduction(call, pattern, new Reduction.Needs(shortest, separator != null));
    }

    private Pieces.Setup setup(Reduced reduced, Solvers allowed, boolean mayUseRanges) {
        Candidates candidates = Objects.requireNonNull(reduced.candidates());
        Prepared prepared = Prepared.of(call, pattern, shortest, reduced.order());
        if (!reduced.isWhole() && !prepared.plan.symmetries().count().equals(BigInteger.ONE)) {
            candidates.share(prepared.plan.symmetries().classes());
        }
        // Ranges read every value once for each graph, which a local search repays only among hubs.
        boolean usesRanges = mayUseRanges
                && !prepared.bounds.variables().isEmpty()
                && (bound.length == 0
                        || candidates.maxDegree() >= Math.min(Hubs.SPLIT_DEGREE, call.tuning.giantDegree()));
        // Where the caller has forced the DP, it has already refused a pattern that does not suit it.
        Solvers solvers = prepared.suitsDp() && !isLarge() ? allowed : Solvers.SEARCH;
        return new Pieces.Setup(call, prepared, candidates, solvers, usesRanges, separator, names);
    }

    private boolean isLarge() {
        return pattern.size() >= call.tuning.largePattern()
                && call.settings.solvers().search();
    }

    Step<Tally> count(Counting counting) {
        Function<Reduced, Step<Tally>> plan = reduced -> {
            Pieces.Setup setup = setup(reduced, call.settings.solvers(), true);
            Step<Tally> count = count(setup, counting);
            count = isLarge() ? new IfAny(lister(setup, Wanted.ONE, Use.ALONE), count) : count;
            return !reduced.isWhole() && Sums.suits(setup, counting) ? new Sums(setup, count) : count;
        };
        return isBare
                ? plan.apply(Reduced.whole(call, pattern))
                : probed(new CountReduced(call, this::reduction, plan, names), counting);
    }

    /** Puts a short search of the unreduced graph before a count from a few bound nodes. */
    private Step<Tally> probed(Step<Tally> count, Counting counting) {
        if (bound.length == 0 || !call.settings.solvers().search()) {
            return count;
        }
        Pieces.Setup setup = setup(Reduced.whole(call, pattern), Solvers.SEARCH, false);
        int[] anchors = setup.anchors();
        return anchors == null || anchors.length > CountUnreduced.MAX_ANCHORS || !suitsRings(setup)
                ? count
                : new CountUnreduced(new Pieces(setup, Start.PLACES, kernels(setup, counting)), counting, count);
    }

    private List<Kernel> kernels(Pieces.Setup setup, Counting counting) {
        return separator == null && counting.isPlain()
                ? Kernel.suiting(setup.prepared().plan, setup.prepared().search, setup.candidates())
                : List.of();
    }

    private Step<Tally> count(Pieces.Setup setup, Counting counting) {
        List<Kernel> kernels = kernels(setup, counting);
        Function<Start, CountPieces> from = start -> new CountPieces(new Pieces(setup, start, kernels), counting);
        boolean isLocal = isLocal(setup);
        if (isLocal && bound.length > 0) {
            return from.apply(Start.PLACES);
        }
        // Unless hubs must lead, clustering takes longer than most searches, so it waits until the DP may be wanted.
        boolean direct = setup.solvers().search() && !hubsMustLead(setup);
        if (setup.solvers() != Solvers.BOTH) {
            return from.apply(direct ? Start.PLACES : Start.CLUSTERS);
        }
        PatternPlan plan = setup.prepared().plan;
        boolean aroundHubs = separator == null
                && counting.weights() == null
                && setup.candidates().maxDegree() >= call.tuning.giantDegree();
        int[] hubs = aroundHubs ? AroundHubs.hubsFor(call, plan) : new int[0];
        if (direct && isLocal && hubs.length == 0) {
            return from.apply(Start.PLACES);
        }
        CountPieces clustered = from.apply(Start.CLUSTERS);
        Step<Tally> thorough = clustered;
        if (hubs.length > 0) {
            AroundHubs around = new AroundHubs(call, plan, hubs, counting, PatternPlanner::mappings);
            thorough = new Cheapest(clustered, around::cost, around);
        }
        return direct ? new Cheapest(from.apply(Start.SEARCH_ALONE), Alternative.INSTEAD_OF_DP, thorough) : thorough;
    }

    private boolean isLocal(Pieces.Setup setup) {
        int[] anchors = setup.anchors();
        return anchors != null && Pieces.isLocal(call, anchors.length);
    }

    /**
     * Returns whether the search needs a cover. That numbers hubs first, so a search whose anchor is its lowest node
     * soon leaves them behind. Tests for separation cost far more than clustering does.
     */
    private boolean hubsMustLead(Pieces.Setup setup) {
        return Hubs.anyLeads(call.graph)
                && (isBare
                        || separator != null
                        || (setup.prepared().plan.anchorOrbit().length > 1
                                && setup.candidates().maxDegree() >= Hubs.leadingDegree(call.graph)));
    }

    private boolean suitsRings(Pieces.Setup setup) {
        return shortest == pattern.size()
                || RingPattern.goesRound(setup.prepared().plan.order());
    }

    /** Counts a {@link RingPattern} of all lengths in one walk, or by {@code oneByOne} where that may be cheaper. */
    Step<Tally> countRings(Step<Tally> oneByOne) {
        Function<Reduced, Step<Tally>> plan = reduced -> {
            Pieces.Setup setup = setup(reduced, call.settings.solvers(), true);
            if (!suitsRings(setup)) {
                return oneByOne;
            }
            Start start = !isLocal(setup) && hubsMustLead(setup) ? Start.CLUSTERS : Start.SEARCH_ALONE;
            CountPieces walk =
                    new CountPieces(new Pieces(setup, start, kernels(setup, Counting.PLAIN)), Counting.PLAIN);
            return setup.solvers().dp() ? new Cheapest(walk, Alternative.INSTEAD_OF_DP, oneByOne) : walk;
        };
        if (isBare) {
            return plan.apply(Reduced.whole(call, pattern));
        }
        // All lengths share only what holds on the whole graph. From a pinned node, growing each may save far more.
        boolean isPinned = bound.length > 0 || (!pattern.nodesAreAlike() && hasConstraint(pattern.conditions(0)));
        boolean growthPays = call.graph.maxDegree() > Hubs.LOOKUP_DEGREE
                || hasConstraint(pattern.conditions(1))
                || pattern.conditions(0, 1).stream().anyMatch(edge -> edge.constraint() != null);
        return probed(
                isPinned && growthPays ? oneByOne : new CountReduced(call, this::reduction, plan, names),
                Counting.PLAIN);
    }

    private static boolean hasConstraint(Set<NodeCondition> conditions) {
        return conditions.stream().anyMatch(NodeCondition.Holds.class::isInstance);
    }

    Lister list(Wanted wanted, Use use) {
        Function<Reduced, Lister> plan =
                reduced -> lister(setup(reduced, call.settings.solvers(), use != Use.SAMPLED), wanted, use);
        if (isBare) {
            return plan.apply(Reduced.whole(call, pattern));
        }
        Supplier<Pieces> unreduced =
                () -> new Pieces(setup(Reduced.whole(call, pattern), Solvers.SEARCH, false), Start.PLACES, List.of());
        boolean probes = use != Use.SAMPLED && call.settings.solvers().search();
        return new ListReduced(
                call, pattern, this::reduction, plan, probes ? unreduced : null, use == Use.ALONE, names);
    }

    /**
     * Plans a listing. It uses the cached cover of the whole graph, but clusters a reduced graph only where it must.
     */
    private Lister lister(Pieces.Setup setup, Wanted wanted, Use use) {
        boolean direct = (bound.length > 0 && isLocal(setup))
                || (!isBare && setup.solvers().search() && !hubsMustLead(setup));
        Pieces pieces = new Pieces(
                setup, use == Use.SAMPLED ? Start.SAMPLED_CLUSTERS : direct ? Start.PLACES : Start.CLUSTERS, List.of());
        return use == Use.ALONE && isLarge() ? new Race(pieces, wanted) : new ListPieces(pieces, wanted);
    }
}
