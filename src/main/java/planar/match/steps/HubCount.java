package planar.match.steps;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.ConditionTests;
import planar.match.core.PatternPlan;
import planar.match.core.Tally;
import planar.pattern.NodeCondition;
import planar.pattern.NormalForms;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.runtime.Arena;

/**
 * Counts a connected pattern around a few giant hubs, which put everything within a few steps of everything else, and
 * leave neither solver anything local. For each way to put pattern nodes on hubs, the rest of the pattern is counted in
 * the rest of the graph, with its edges to the hubs as conditions on its nodes.
 */
final class HubCount {
    private static final int MAX_HUBS = 6;
    private static final int MAX_PLACEMENTS = 20_000;
    /** Giants have {@link Tuning#giantDegree} over this many times the degree of any other node. */
    private static final int GAP_DIVISOR = 16;
    /** For one connected pattern and each node, on tubes with hubs. */
    private static final double STEPS = 300;

    private final Call call;
    private final PatternPlan plan;

    private final int[] hubs;

    private final NormalForms forms = new NormalForms();
    private double cost = -1;

    private HubCount(Call call, PatternPlan plan, int[] hubs) {
        this.call = call;
        this.plan = plan;
        this.hubs = hubs;
    }

    /** Null unless the graph has such hubs. They lead an exact cover. */
    static @Nullable HubCount of(Call call, PatternPlan plan, Cover cover) {
        Graph graph = cover.graph();
        int giant = call.tuning.giantDegree();
        for (int count = 1;
                count <= MAX_HUBS && count < graph.nodeCount() && graph.degree(count - 1) >= giant;
                count++) {
            if (graph.degree(count - 1) >= (long) graph.degree(count) * giant / GAP_DIVISOR) {
                return plan.size() < 3 || Math.pow(plan.size() + 1, count) > MAX_PLACEMENTS
                        ? null
                        : new HubCount(
                                call,
                                plan,
                                IntStream.range(0, count).map(cover::original).toArray());
            }
        }
        return null;
    }

    /** In search steps. */
    double cost() {
        cost = cost < 0 ? estimate() : cost;
        return cost;
    }

    private double estimate() {
        double patterns = 0;
        for (Pattern rest : rests(plan.pattern()).get(0).keySet()) {
            if (rest.components().size() > 1 && !OverlapCount.suits(rest, plan.induced(), call.graph)) {
                return Double.POSITIVE_INFINITY;
            }
            patterns += rest.components().size() > 1
                    ? OverlapCount.patterns(rest, plan.induced())
                            * (rest.components().size() - 1)
                    : 1;
        }
        return STEPS * patterns * call.graph.nodeCount();
    }

    Tally count(int[] credited) {
        try (Arena arena = call.job.arena("the graph without its hubs")) {
            Graph others = call.graph.keeping((a, b) -> !isHub(a) && !isHub(b), arena);
            OverlapCount counts = new OverlapCount(call.on(others, new HubTests(arena)), plan.induced());
            return Credits.count(
                    plan.pattern(),
                    plan.symmetries(),
                    credited,
                    pattern -> {
                        List<Map<Pattern, BigInteger>> rests = rests(pattern);
                        Tally mappings = counts.sum(rests.get(0));
                        for (int hub = 0; hub < hubs.length && credited.length > 0; hub++) {
                            mappings.credit(
                                    hubs[hub], counts.sum(rests.get(hub + 1)).total());
                        }
                        return mappings;
                    },
                    call.job);
        }
    }

    private boolean isHub(int node) {
        for (int hub : hubs) {
            if (hub == node) {
                return true;
            }
        }
        return false;
    }

    /**
     * What is left of a pattern, and for how many placements: first with no marked node on a hub, then with one on
     * each.
     */
    private List<Map<Pattern, BigInteger>> rests(Pattern pattern) {
        List<Map<Pattern, BigInteger>> rests = Stream.<Map<Pattern, BigInteger>>generate(LinkedHashMap::new)
                .limit(hubs.length + 1L)
                .toList();
        int marked = Arrays.stream(Credits.marked(pattern)).findAny().orElse(pattern.size());
        place(pattern, new int[hubs.length], 0, on -> {
            int hub = IntStream.range(0, on.length)
                    .filter(i -> on[i] == marked)
                    .findAny()
                    .orElse(-1);
            rests.get(hub + 1).merge(forms.of(rest(pattern, on)), BigInteger.ONE, BigInteger::add);
        });
        return rests;
    }

    /** {@code on} has the pattern node of each hub that is decided, or -1. */
    private void place(Pattern pattern, int[] on, int hub, Consumer<int[]> action) {
        call.job.check();
        if (hub == hubs.length) {
            action.accept(on);
            return;
        }
        for (on[hub] = -1; on[hub] < pattern.size(); on[hub]++) {
            if (on[hub] < 0 || fits(pattern, on, hub)) {
                place(pattern, on, hub + 1, action);
            }
        }
    }

    private boolean fits(Pattern pattern, int[] on, int hub) {
        for (int other = 0; other < hub; other++) {
            if (on[other] < 0) {
                continue;
            }
            boolean adjacent = call.graph.adjacent(hubs[other], hubs[hub]);
            Set<RelationshipCondition> edge = pattern.conditions(on[other], on[hub]);
            if (on[other] == on[hub]
                    || (edge.isEmpty()
                            ? adjacent && plan.induced()
                            : !adjacent || !Conditions.plainEdgeTest(call, edge).test(hubs[other], hubs[hub]))) {
                return false;
            }
        }
        IntPredicate test = Conditions.nodeTest(call, pattern, on[hub]);
        return test == null || test.test(hubs[hub]);
    }

    private Pattern rest(Pattern pattern, int[] on) {
        Pattern.Builder builder = pattern.toBuilder();
        int[] left = IntStream.range(0, pattern.size())
                .filter(node -> Arrays.stream(on).noneMatch(taken -> taken == node))
                .toArray();
        for (int hub = 0; hub < hubs.length; hub++) {
            for (int node : on[hub] < 0 ? new int[0] : left) {
                if (plan.induced() || pattern.adjacent(on[hub], node)) {
                    builder.require(node, new NodeCondition.Beside(hubs[hub], pattern.conditions(on[hub], node)));
                }
            }
        }
        return builder.build().restrictTo(left);
    }

    /** The call's tests, and those of a node's edge to a hub. */
    private final class HubTests implements ConditionTests {
        private final Map<Integer, boolean[]> neighbors = new HashMap<>();

        HubTests(Arena arena) {
            for (int hub : hubs) {
                boolean[] adjacent = arena.booleans(call.graph.nodeCount());
                for (int dart = call.graph.start(hub); dart < call.graph.end(hub); dart++) {
                    adjacent[call.graph.target(dart)] = !isHub(call.graph.target(dart));
                }
                neighbors.put(hub, adjacent);
            }
        }

        @Override
        public IntPredicate nodeTest(NodeCondition condition) {
            if (!(condition instanceof NodeCondition.Beside beside && isHub(beside.hub()))) {
                return call.tests.nodeTest(condition);
            }
            boolean[] adjacent = Objects.requireNonNull(neighbors.get(beside.hub()));
            if (beside.edge().isEmpty()) {
                return node -> !adjacent[node];
            }
            PairPredicate edge = Conditions.plainEdgeTest(call, beside.edge());
            return node -> adjacent[node] && edge.test(beside.hub(), node);
        }

        @Override
        public PairPredicate relationshipTest(RelationshipCondition condition) {
            return call.tests.relationshipTest(condition);
        }
    }
}
