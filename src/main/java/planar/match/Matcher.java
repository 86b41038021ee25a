package planar.match;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import planar.match.dp.StateCode;
import planar.match.find.Finder;
import planar.match.find.Finders;
import planar.match.find.Separator;
import planar.match.plan.Call;
import planar.match.plan.RowChain;
import planar.match.plan.Rows;
import planar.match.plan.Solvers;
import planar.match.plan.Tuning;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Finds, counts and lists the occurrences of one query. The job pays for its memory and can cancel it. */
public final class Matcher {
    private final Query query;
    private final Call call;
    private final Finders finders;
    private final boolean exact;
    /** The query's pattern, with a condition for each bound node, so that symmetries respect them. */
    private final Pattern pattern;

    public Matcher(Target target, Query query, Strategy strategy, Job job) {
        this(target, query, strategy, job, Tuning.DEFAULT);
    }

    Matcher(Target target, Query query, Strategy strategy, Job job, Tuning tuning) {
        int size = query.pattern().size();
        if (size == 0) {
            throw new PlanarException("The pattern has no node");
        }
        if (strategy.engine() == Strategy.Engine.DP && size > StateCode.MAX_NODES) {
            throw new PlanarException(
                    "The DP takes patterns of at most %d nodes, and this one has %d. Use engine 'auto' or 'search'."
                            .formatted(StateCode.MAX_NODES, size));
        }
        this.query = query;
        List<int[]> sets = new ArrayList<>();
        Binding binding = new Binding(query.pattern(), groupBound(query, sets));
        pattern = sets.isEmpty()
                ? query.pattern()
                : target.cache().get(binding, Pattern.class, job, binding::mark, Pattern::bytes);
        Solvers solvers = new Solvers(
                strategy.engine() != Strategy.Engine.DP,
                strategy.engine() != Strategy.Engine.SEARCH,
                strategy.schedule() == Strategy.Schedule.SHORTCUT);
        call = new Call(
                target.graph(), target.attributes(), target.cache(), solvers, strategy.seed(), tuning, sets, job);
        exact = strategy.cover() == Strategy.Cover.EXACT;
        finders = new Finders(
                call,
                query.induced(),
                exact ? OptionalDouble.empty() : OptionalDouble.of(strategy.failureProbability()));
    }

    /** Fills {@code sets} with the distinct bound sets, smallest first, and returns the pattern nodes of each. */
    private static List<List<Integer>> groupBound(Query query, List<int[]> sets) {
        Map<int[], List<Integer>> nodesBySet =
                new TreeMap<>(Comparator.<int[]>comparingInt(set -> set.length).thenComparing(Arrays::compare));
        query.bind()
                .forEach((node, set) -> nodesBySet
                        .computeIfAbsent(ascending(set), key -> new ArrayList<>())
                        .add(node));
        sets.addAll(nodesBySet.keySet());
        return List.copyOf(nodesBySet.values());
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

    /** A pattern and which of its nodes share a bound set. A call for each row asks for the same one every time. */
    private record Binding(Pattern pattern, List<List<Integer>> groups) {
        Pattern mark() {
            Pattern.Builder builder = pattern.toBuilder();
            for (int set = 0; set < groups.size(); set++) {
                for (int node : groups.get(set)) {
                    builder.require(node, new NodeCondition.Bound(set));
                }
            }
            return builder.build();
        }
    }

    public BigInteger count() {
        BigInteger occurrences = finder().count();
        return query.mappings() ? occurrences.multiply(symmetries().count()) : occurrences;
    }

    /** One occurrence, or null if there is none. */
    public int @Nullable [] first() {
        try (Rows rows = finder().rows(true)) {
            return rows.next();
        }
    }

    public Rows rows() {
        Rows occurrences = new RowChain(1, first -> finder().rows(false));
        if (!query.mappings()) {
            return occurrences;
        }
        Symmetries symmetries = symmetries();
        return RowChain.closing(
                new Rows() {
                    private Iterator<int[]> variants = Collections.emptyIterator();

                    @Override
                    public int @Nullable [] next() {
                        call.job.check();
                        if (!variants.hasNext()) {
                            int[] row = occurrences.next();
                            if (row == null) {
                                return null;
                            }
                            variants = symmetries.variants(row);
                        }
                        return variants.next();
                    }
                },
                occurrences::close);
    }

    /** {@code names} has a name for each pattern node. */
    public Explanation explain(List<String> names) {
        return new Explanation(
                pattern.size(),
                symmetries().count(),
                pattern.diameter(),
                finders.describe(pattern, query.separation() != null, names));
    }

    public Stats stats() {
        return new Stats(
                exact,
                call.clusters.get(),
                call.pieces.get(),
                call.piecesSearched.get(),
                call.piecesSolvedByDp.get(),
                call.effort.maxWidth(),
                call.effort.states(),
                exact ? 1 : call.rounds.get(),
                call.effort.depth(),
                call.searchSteps.get());
    }

    private Symmetries symmetries() {
        return finders.symmetries(pattern);
    }

    private Finder finder() {
        return finders.of(pattern, separator());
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
