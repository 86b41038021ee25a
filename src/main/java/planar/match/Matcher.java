package planar.match;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.RowDetail;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.core.Tuning;
import planar.match.core.Wanted;
import planar.match.dp.StateCode;
import planar.match.planner.PlanText;
import planar.match.planner.Planner;
import planar.match.separation.Separator;
import planar.match.steps.Step;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.Warnings;
import planar.pattern.WrittenPattern;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Finds, counts and lists the occurrences of one query. The job is charged for its memory, and can cancel it. */
public final class Matcher {
    private static final Comparator<int[]> SMALLEST_FIRST =
            Comparator.<int[]>comparingInt(set -> set.length).thenComparing(Arrays::compare);

    private final Query query;
    private final Strategy strategy;
    private final Call call;
    private final Planner planner;
    /** For each bound set, the written nodes that must land in it. */
    private final List<List<Integer>> boundNodes;

    public Matcher(Target target, Query query, Strategy strategy, Job job) {
        this(target, query, strategy, job, Tuning.DEFAULT);
    }

    Matcher(Target target, Query query, Strategy strategy, Job job, Tuning tuning) {
        this.query = query;
        this.strategy = strategy;
        WrittenPattern written = query.written();
        if (written.longest().size() == 0) {
            throw new PlanarException("The pattern has no node");
        }
        if (strategy.engine() == Strategy.Engine.DP) {
            written.forms().forEach(this::requireDp);
        }
        // Nodes that are bound to the same set may still be exchanged by a symmetry.
        Map<int[], List<Integer>> bound = new TreeMap<>(SMALLEST_FIRST);
        query.bind()
                .forEach((node, set) -> bound.computeIfAbsent(ascending(set), key -> new ArrayList<>())
                        .add(node));
        Call.Settings settings = new Call.Settings(
                strategy.solvers(),
                query.induced(),
                new ArrayList<>(bound.keySet()),
                strategy.seed(),
                tuning,
                written.cache());
        Call whole = new Call(target.graph(), target.attributes(), target.cache(), settings, job);
        // A connected pattern lies in one component anyway.
        call = query.options().contains(Option.SAME_COMPONENT)
                        && (query.separation() != null || !query.pattern().isConnected())
                ? whole.withinComponents()
                : whole;
        boundNodes = new ArrayList<>(bound.values());
        planner = new Planner(
                call, new Planner.Question(written, query.options(), boundNodes, separator(), strategy.sampling()));
    }

    private void requireDp(Form form) {
        int size = query.written().longest().size();
        if (size > StateCode.MAX_NODES) {
            throw new PlanarException(
                    "The DP takes patterns of at most %d nodes, and this one has %d. Use engine 'auto' or 'search'."
                            .formatted(StateCode.MAX_NODES, size));
        }
        List<String> wide = form.wideTerms(query.options());
        if (!wide.isEmpty()) {
            throw new PlanarException("The DP takes terms on one node, or on one relationship and its ends, and not "
                    + wide.get(0) + ". Use engine 'auto' or 'search'.");
        }
    }

    private static int[] ascending(int[] set) {
        int[] sorted = set.clone();
        return Arrays.copyOf(sorted, NodeSet.sortDistinct(sorted, sorted.length));
    }

    public BigInteger count() {
        return planner.count().run().total();
    }

    /**
     * Counts the occurrences at each node. With a {@code role}, a node counts only as the image of that written node
     * or of one symmetric to it.
     */
    public NodeCounts countByNode(@Nullable Integer role) {
        return new NodeCounts(planByNode(role).run());
    }

    private Step<Tally> planByNode(@Nullable Integer role) {
        if (role != null
                && (query.options().contains(Option.MAPPINGS) || query.options().contains(Option.DISTINCT))) {
            throw new PlanarException(
                    "`role` counts by the symmetries of the pattern, which `mappings` and `distinct` set aside: use it without them");
        }
        return planner.countByNode(role);
    }

    /** Returns the nodes of one occurrence, or null if there is none. */
    public int @Nullable [] first() {
        Occurrence first = first(RowDetail.NODES);
        return first == null ? null : first.nodes();
    }

    public @Nullable Occurrence first(RowDetail detail) {
        try (Listing listing = listing(Wanted.ONE, detail)) {
            return listing.next();
        }
    }

    public Listing list(RowDetail detail) {
        return listing(Wanted.ALL, detail);
    }

    /** Returns a listing that plans and runs nothing until its first row is requested. */
    private Listing listing(Wanted wanted, RowDetail detail) {
        return new Listing(
                query.written().forms(),
                new RowChain(1, only -> planner.list(wanted, detail).run()));
    }

    /** Returns the plan that a call with this goal runs. The numbers are those of the greatest lengths. */
    public Explanation explain(Goal goal, @Nullable Integer role) {
        Step<?> step = switch (goal) {
            case COUNT -> planner.count();
            case COUNT_BY_NODE -> planByNode(role);
            case STREAM -> planner.list(Wanted.ALL, RowDetail.RELATIONSHIPS);
            case EXISTS -> planner.list(Wanted.ONE, RowDetail.RELATIONSHIPS);
        };
        Step.Outline plan = step.outline();
        StringBuilder text = new StringBuilder(PlanText.of(plan));
        Form longest = query.written().longest();
        if (PlanText.mentions(plan, StepName.SEARCH)) {
            for (String term : longest.wideTerms(query.options())) {
                text.append("\nThe term ")
                        .append(term)
                        .append(" forces the search: it is not on one node, or on one relationship and its ends.");
            }
        }
        return new Explanation(
                longest.size(), planner.symmetries(longest), query.pattern().diameter(), text.toString());
    }

    /** Returns the ways in which the answer may surprise someone who knows Cypher, as sentences. */
    public List<String> warnings() {
        List<Warnings.BoundGroup> bound = IntStream.range(0, boundNodes.size())
                .mapToObj(set -> new Warnings.BoundGroup(
                        boundNodes.get(set), call.settings.boundSets().get(set).length > 1))
                .toList();
        return Warnings.of(query.written(), query.options(), bound, call.job);
    }

    public Stats stats() {
        return Stats.of(call.work, strategy.cover());
    }

    private @Nullable Separator separator() {
        Separation separation = query.separation();
        if (separation instanceof Separation.Listed listed) {
            return Separator.listed(call, listed.nodes().toArray(), listed.terminals());
        }
        if (separation instanceof Separation.Named named) {
            return Separator.named(call, named.name(), named.terminals());
        }
        return separation instanceof Separation.Tested tested
                ? Separator.tested(call, tested.terminals(), tested.test())
                : null;
    }
}
