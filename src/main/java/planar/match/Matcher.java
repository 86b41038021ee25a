package planar.match;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Solvers;
import planar.match.core.Tuning;
import planar.match.core.Work;
import planar.match.dp.StateCode;
import planar.match.separation.Separator;
import planar.match.steps.Finders;
import planar.match.steps.LengthsFinder;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.condition.Evaluation;
import planar.pattern.condition.Failure;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Finds, counts and lists the occurrences of one query. The job pays for its memory and can cancel it. */
public final class Matcher {
    private final Target target;
    private final Query query;
    private final Strategy strategy;
    /** The distinct bound sets, smallest first, and the written nodes of each. */
    private final Map<int[], List<Integer>> bound =
            new TreeMap<>(Comparator.<int[]>comparingInt(set -> set.length).thenComparing(Arrays::compare));

    private final Call call;

    public Matcher(Target target, Query query, Strategy strategy, Job job) {
        this(target, query, strategy, job, Tuning.DEFAULT);
    }

    Matcher(Target target, Query query, Strategy strategy, Job job, Tuning tuning) {
        this.target = target;
        this.query = query;
        this.strategy = strategy;
        if (query.written().longest().size() == 0) {
            throw new PlanarException("The pattern has no node");
        }
        if (strategy.engine() == Strategy.Engine.DP) {
            query.written().forms().forEach(this::requireDp);
        }
        query.bind()
                .forEach((node, set) -> bound.computeIfAbsent(ascending(set), key -> new ArrayList<>())
                        .add(node));
        call = call(true, tuning, job);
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
        Arrays.sort(sorted);
        int count = 0;
        for (int node : sorted) {
            if (count == 0 || sorted[count - 1] != node) {
                sorted[count++] = node;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private Call call(boolean failuresPass, Tuning tuning, Job job) {
        Solvers solvers = new Solvers(
                strategy.engine() != Strategy.Engine.DP,
                strategy.engine() != Strategy.Engine.SEARCH,
                strategy.schedule() == Strategy.Schedule.SHORTCUT);
        Evaluation evaluation = new Evaluation(target.attributes().facts(), failuresPass, job);
        return new Call(
                target.graph(),
                target.attributes(),
                evaluation,
                target.cache(),
                solvers,
                strategy.seed(),
                tuning,
                List.copyOf(bound.keySet()),
                new Work(),
                job);
    }

    public BigInteger count() {
        return sound(LengthsFinder::count, count -> count);
    }

    /** With a {@code role}, only where a node stands at that written node or at one symmetric to it. */
    public NodeCounts countByNode(@Nullable Integer role) {
        if (role != null
                && (query.options().contains(Option.MAPPINGS) || query.options().contains(Option.DISTINCT))) {
            throw new PlanarException(
                    "`role` counts by the symmetries of the pattern, which `mappings` and `distinct` set aside: use it without them");
        }
        return new NodeCounts(sound(
                finder -> finder.countByNode(role),
                tally -> Arrays.stream(tally.nodes()).mapToObj(tally::of).reduce(BigInteger.ZERO, BigInteger::add)));
    }

    /**
     * A count never sees its occurrences, so it cannot check that no term fails in them. If one failed anywhere, the
     * count is made again without the mappings in which that happens, and must be the same.
     */
    private <T> T sound(Function<LengthsFinder, T> counting, Function<T, BigInteger> sum) {
        T count = counting.apply(finder(call));
        Failure failure = call.evaluation.failure();
        if (failure != null
                && !sum.apply(count).equals(sum.apply(counting.apply(finder(call(false, call.tuning, call.job)))))) {
            throw failure.toException();
        }
        return count;
    }

    /** The nodes of one occurrence, or null if there is none. */
    public int @Nullable [] first() {
        Occurrence first = first(false);
        return first == null ? null : first.nodes();
    }

    public @Nullable Occurrence first(boolean withLinks) {
        try (Listing listing = new Listing(query.written().forms(), finder(call).rows(true, withLinks))) {
            return listing.next();
        }
    }

    public Listing list(boolean withLinks) {
        return new Listing(
                query.written().forms(), new RowChain(1, first -> finder(call).rows(false, withLinks)));
    }

    /** Its numbers are those of the greatest lengths. */
    public Explanation explain() {
        LengthsFinder finder = finder(call);
        Form longest = query.written().longest();
        return new Explanation(
                longest.size(),
                finder.symmetries(longest),
                query.pattern().diameter(),
                finder.describe(query.separation() != null));
    }

    public Stats stats() {
        boolean exact = strategy.cover() == Strategy.Cover.EXACT;
        return new Stats(
                exact,
                call.work.clusters.get(),
                call.work.pieces.get(),
                call.work.piecesSearched.get(),
                call.work.piecesSolvedByDp.get(),
                call.work.effort.maxWidth(),
                call.work.effort.states(),
                exact ? 1 : call.work.rounds.get(),
                call.work.effort.depth(),
                call.work.searchSteps.get());
    }

    private LengthsFinder finder(Call within) {
        OptionalDouble sampling = strategy.cover() == Strategy.Cover.EXACT
                ? OptionalDouble.empty()
                : OptionalDouble.of(strategy.failureProbability());
        Finders finders = new Finders(within, query.induced(), sampling);
        return new LengthsFinder(
                finders, query.written(), query.options(), List.copyOf(bound.values()), this::separator);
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
