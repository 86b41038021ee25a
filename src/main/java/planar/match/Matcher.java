package planar.match;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import planar.match.dp.StateCode;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Finds, counts and lists the occurrences of one query. The job pays for its memory and can cancel it. */
public final class Matcher {
    private final Query query;
    private final Call call;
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
        call = new Call(target, strategy, tuning, sets, job);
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
                pattern.size(), symmetries().count(), pattern.diameter(), PlanText.of(call, query, pattern, names));
    }

    public Stats stats() {
        return call.stats();
    }

    private Symmetries symmetries() {
        return pattern.isConnected()
                ? Prepared.of(call, pattern, query.induced()).plan.symmetries()
                : Symmetries.of(pattern, call.job);
    }

    private Finder finder() {
        Separator separator = query.separation() == null ? null : new Separator(call, query.separation());
        if (call.strategy.cover() == Strategy.Cover.SAMPLED) {
            return new SampledFinder(call, pattern, query.induced(), separator);
        }
        return pattern.isConnected()
                ? new ConnectedFinder(call, pattern, query.induced(), separator)
                : new DisconnectedFinder(call, pattern, query.induced(), separator);
    }
}
