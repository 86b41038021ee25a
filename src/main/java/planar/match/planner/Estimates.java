package planar.match.planner;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.NodeEstimate;
import planar.match.core.PatternPlan;
import planar.match.steps.ConditionTests;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;

/**
 * Estimates where a pattern's nodes will land, from a fixed sample of the graph and from its largest hubs, which a
 * sample would miss. A term that fails here is not held against the call, which may never come near that node.
 */
final class Estimates {
    private static final int SAMPLES = 256;
    private static final int LISTED_HUBS = 64;
    private static final int SAMPLED_EDGES = 61;

    private final Graph graph;
    private final Call call;
    private final Pattern pattern;
    /** In ascending order; none if the graph has no hubs. */
    private final int[] hubs;

    private int[] sample = {};
    private @Nullable Call aside;

    private record HubsKey() {}

    private Estimates(Call call, Pattern pattern) {
        this.call = call;
        this.pattern = pattern;
        graph = call.graph;
        hubs = graph.maxDegree() > Math.min(Hubs.LOOKUP_DEGREE, call.tuning.giantDegree()) ? findHubs() : new int[0];
    }

    static List<NodeEstimate> of(Call call, Pattern pattern) {
        Estimates estimates = new Estimates(call, pattern);
        return IntStream.range(0, pattern.size()).mapToObj(estimates::of).toList();
    }

    private NodeEstimate of(int node) {
        if (PatternPlan.boundSet(pattern, node) != PatternPlan.NOT_BOUND) {
            // The plan is kept for any bound nodes, so they count as rare and as ordinary.
            return withDegrees(0, other -> graph.degree(other) <= Hubs.LOOKUP_DEGREE);
        }
        if (graph.nodeCount() == 0
                || (hubs.length == 0 && pattern.conditions(node).isEmpty())) {
            return NodeEstimate.ANYWHERE;
        }
        aside = aside != null ? aside : call.strict();
        IntPredicate test = Objects.requireNonNullElse(ConditionTests.nodeTest(aside, pattern, node), any -> true);
        double share = (double) Arrays.stream(sample()).filter(test).count() / sample().length;
        return withDegrees(share, hubs.length == 0 ? test : test.and(hasEdgesFor(node, aside)));
    }

    /** Whether a graph node has the edges that a pattern node asks for, as far as a few of them show. */
    private IntPredicate hasEdgesFor(int node, Call within) {
        List<PairPredicate> tests = Arrays.stream(pattern.neighbors(node))
                .mapToObj(other -> pattern.conditions(node, other))
                .distinct()
                .filter(edge -> !edge.equals(Set.of(RelationshipCondition.ANY)))
                .map(edge -> ConditionTests.plainEdgeTest(within, edge))
                .toList();
        return target -> graph.degree(target) >= pattern.degree(node)
                && tests.stream().allMatch(test -> someEdgePasses(target, test));
    }

    private boolean someEdgePasses(int node, PairPredicate test) {
        int stride = 1 + graph.degree(node) / SAMPLED_EDGES;
        for (int dart = graph.start(node); dart < graph.end(node); dart += stride) {
            if (test.test(node, graph.target(dart))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Degrees matter only where there are hubs. They are rounded to powers of two, so that graphs which differ little
     * share a plan.
     */
    private NodeEstimate withDegrees(double share, IntPredicate fits) {
        if (hubs.length == 0) {
            return new NodeEstimate(share, 1, 1);
        }
        int least = graph.maxDegree();
        double edges = 0;
        double squares = 0;
        for (int[] nodes : List.of(sample(), hubs)) {
            for (int node : nodes) {
                boolean listed = Arrays.binarySearch(hubs, node) >= 0;
                if (listed == (nodes == hubs) && fits.test(node)) {
                    double weight = listed ? 1 : (double) graph.nodeCount() / nodes.length;
                    least = Math.min(least, Math.max(1, graph.degree(node)));
                    edges += weight * graph.degree(node);
                    squares += weight * graph.degree(node) * graph.degree(node);
                }
            }
        }
        return edges == 0
                ? new NodeEstimate(share, 1, 1)
                : new NodeEstimate(share, Long.highestOneBit((long) (squares / edges)), Integer.highestOneBit(least));
    }

    private int[] sample() {
        if (sample.length == 0) {
            int size = graph.nodeCount();
            sample = (size <= SAMPLES ? IntStream.range(0, size) : new SplittableRandom(0).ints(SAMPLES, 0, size))
                    .toArray();
        }
        return sample;
    }

    private int[] findHubs() {
        return call.cache.get(
                new HubsKey(),
                int[].class,
                call.job,
                () -> Arrays.stream(Hubs.highest(graph, LISTED_HUBS)).sorted().toArray(),
                kept -> (long) Integer.BYTES * kept.length);
    }
}
