package planar.match;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
import planar.match.steps.ranking.Ranking;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.Warnings;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Finds, counts and lists the occurrences of one query. The job is charged for its memory, and can cancel it. */
public final class Matcher {
    private final Query query;
    private final Strategy strategy;
    private final Call call;
    private final Planner planner;
    private final Bindings bindings;
    /** The pattern with the terms that the bindings add. */
    private final WrittenPattern written;

    public Matcher(Target target, Query query, Strategy strategy, Job job) {
        this(target, query, strategy, job, Tuning.DEFAULT);
    }

    Matcher(Target target, Query query, Strategy strategy, Job job, Tuning tuning) {
        this.query = query;
        this.strategy = strategy;
        if (query.written().longest().size() == 0) {
            throw new PlanarException("The pattern has no node");
        }
        if (strategy.engine() == Strategy.Engine.DP) {
            query.written().forms().forEach(this::requireDp);
        }
        bindings = new Bindings(query, target.attributes().facts(), job);
        written = query.written().restricted(bindings.restriction, job);
        Call.Settings settings = new Call.Settings(
                strategy.solvers(),
                query.induced(),
                bindings.boundSets(),
                bindings.given,
                strategy.seed(),
                tuning,
                written.cache());
        Call whole = new Call(target.graph(), target.attributes(), target.cache(), settings, job);
        // A connected pattern lies in one component anyway.
        call = query.options().contains(Option.SAME_COMPONENT)
                        && (query.separation() != null || !query.pattern().isConnected())
                ? whole.withinComponents()
                : whole;
        planner = new Planner(
                call,
                new Planner.Question(
                        written,
                        query.options(),
                        bindings.boundNodes(),
                        bindings.through,
                        separator(),
                        strategy.sampling()));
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

    /** An occurrence in the mapping and with the relationships that give it its highest score. */
    public record Scored(Occurrence occurrence, Number score) {}

    /** Returns the occurrences with the highest scores, the highest first. {@code scores} has one for each form. */
    public Iterator<Scored> top(List<Expression> scores, int limit) {
        return planTop(scores, limit).run().stream()
                .map(ranked -> new Scored(new Occurrence(query.written().forms(), ranked.row()), ranked.score()))
                .iterator();
    }

    private Step<List<Ranking.Ranked>> planTop(List<Expression> scores, int limit) {
        return planner.top(scores.stream().map(bindings.restriction::applyTo).toList(), limit);
    }

    /** Returns the plan that a call with this goal runs. The numbers are those of the greatest lengths. */
    public Explanation explain(Goal goal, @Nullable Integer role) {
        Step<?> step = switch (goal) {
            case COUNT -> planner.count();
            case COUNT_BY_NODE -> planByNode(role);
            case STREAM -> planner.list(Wanted.ALL, RowDetail.RELATIONSHIPS);
            case EXISTS -> planner.list(Wanted.ONE, RowDetail.RELATIONSHIPS);
            // The score changes nothing in how occurrences are found.
            case TOP -> planTop(List.of(), 0);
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
                longest.size(),
                planner.symmetries(written.longest()),
                query.pattern().diameter(),
                text.toString());
    }

    /** Returns the ways in which the answer may surprise someone who knows Cypher, as sentences. */
    public List<String> warnings() {
        return Warnings.of(written, query.options(), bindings.groups(), call.job);
    }

    public Stats stats() {
        return Stats.of(call.work, strategy.cover());
    }

    private @Nullable Separator separator() {
        Separation separation = query.separation();
        if (separation instanceof Separation.Listed listed) {
            return Separator.listed(call, listed.nodes().toArray(), listed.terminals());
        }
        return separation instanceof Separation.Named named
                ? Separator.named(call, named.name(), named.terminals())
                : null;
    }
}
