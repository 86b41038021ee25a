package planar.match.steps.algebra;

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
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.steps.Step;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.NormalForms;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Facts;
import planar.runtime.Arena;
import planar.runtime.Cache;

/**
 * Counts a connected pattern around a few giant hubs, which put everything within a few steps of everything else, and
 * leave neither solver anything local. For each way to put pattern nodes on hubs, the rest of the pattern is counted in
 * the rest of the graph, with its edges to the hubs as conditions on its nodes.
 */
public final class AroundHubs extends Step<Tally> {
    /** Stands for a hub on which no pattern node is put. */
    private static final int FREE = -1;

    private static final int MAX_HUBS = 6;
    private static final int MAX_PLACEMENTS = 20_000;
    /**
     * The cost of counting one connected pattern for each graph node, in search steps, as measured on tubes with hubs.
     */
    private static final double STEPS = 300;

    private final PatternPlan plan;
    private final int[] hubs;
    private final int[] credited;
    private final Subplanner subplanner;
    private final NormalForms forms = new NormalForms();
    private double cost = Double.NaN;

    public AroundHubs(Call call, PatternPlan plan, int[] hubs, Counting counting, Subplanner subplanner) {
        super(call, StepName.AROUND_HUBS);
        require(plan.pattern().wide().isEmpty(), "a pattern without wide constraints, which would be lost on a hub");
        require(counting.weights() == null, "each mapping to count once, since the edges to hubs lose their weights");
        this.plan = plan;
        this.hubs = hubs;
        this.subplanner = subplanner;
        credited = counting.credited();
    }

    /**
     * Returns the graph's {@link Hubs#dominant} hubs; none if there are too many ways to put the pattern's nodes on
     * them.
     */
    public static int[] hubsFor(Call call, PatternPlan plan) {
        int giant = call.tuning.giantDegree();
        if (plan.size() < 3 || call.graph.maxDegree() < giant) {
            return new int[0];
        }
        int[] hubs = call.cache.get(
                List.of(Hubs.class, giant),
                int[].class,
                call.job,
                () -> Hubs.dominant(call.graph, giant, MAX_HUBS),
                kept -> 0);
        return Math.pow(plan.size() + 1, hubs.length) > MAX_PLACEMENTS ? new int[0] : hubs;
    }

    @Override
    public Outline outline() {
        return outline(("For each way to put pattern nodes on the %d giant hub(s), the rest is counted in the graph "
                        + "without them. Each rest is planned when it is reached.")
                .formatted(hubs.length));
    }

    /**
     * Returns the estimated cost in search steps, which is infinite if some remaining pattern would have to be listed.
     */
    public double cost() {
        cost = Double.isNaN(cost) ? estimate() : cost;
        return cost;
    }

    private double estimate() {
        double patterns = 0;
        for (Pattern rest : rests(plan.pattern()).get(0).keySet()) {
            if (rest.components().size() > 1 && !OverlapCount.suits(rest, call)) {
                return Double.POSITIVE_INFINITY;
            }
            patterns += rest.components().size() > 1
                    ? OverlapCount.patterns(rest, plan.induced())
                            * (rest.components().size() - 1)
                    : 1;
        }
        return STEPS * patterns * call.graph.nodeCount();
    }

    @Override
    protected Tally execute() {
        try (Arena arena = call.job.arena("the graph without its hubs");
                Cache cache = new Cache()) {
            Graph others = call.graph.keeping((a, b) -> !isHub(a) && !isHub(b), arena);
            OverlapCount counts = new OverlapCount(call.on(others, new HubTests(arena), cache), subplanner);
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
     * Returns the patterns that remain when some nodes are put on hubs, each with the number of placements that leave
     * it. Entry 0 has the placements with the marked node on no hub, and entry {@code i + 1} those with it on hub
     * {@code i}.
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

    /**
     * Tries every placement on the hubs from {@code hub} on. {@code on} has the pattern node on each hub, or
     * {@link #FREE}.
     */
    private void place(Pattern pattern, int[] on, int hub, Consumer<int[]> action) {
        call.job.check();
        if (hub == hubs.length) {
            action.accept(on);
            return;
        }
        for (on[hub] = FREE; on[hub] < pattern.size(); on[hub]++) {
            if (on[hub] == FREE || fits(pattern, on, hub)) {
                place(pattern, on, hub + 1, action);
            }
        }
    }

    private boolean fits(Pattern pattern, int[] on, int hub) {
        for (int other = 0; other < hub; other++) {
            if (on[other] == FREE) {
                continue;
            }
            boolean adjacent = call.graph.adjacent(hubs[other], hubs[hub]);
            Set<RelationshipCondition> edge = pattern.conditions(on[other], on[hub]);
            PairPredicate joins = Conditions.edgeTest(call, edge);
            if (on[other] == on[hub]
                    || (edge.isEmpty()
                            ? adjacent && plan.induced()
                            : !adjacent || (joins != null && !joins.test(hubs[other], hubs[hub])))) {
                return false;
            }
        }
        IntPredicate test = Conditions.nodeTest(call, pattern.conditions(on[hub]));
        return test == null || test.test(hubs[hub]);
    }

    private Pattern rest(Pattern pattern, int[] on) {
        Pattern.Builder builder = pattern.toBuilder();
        int[] left = IntStream.range(0, pattern.size())
                .filter(node -> Arrays.stream(on).noneMatch(taken -> taken == node))
                .toArray();
        for (int hub = 0; hub < hubs.length; hub++) {
            for (int node : on[hub] == FREE ? new int[0] : left) {
                if (plan.induced() || pattern.adjacent(on[hub], node)) {
                    builder.require(node, new NodeCondition.Beside(hubs[hub], pattern.conditions(on[hub], node)));
                }
            }
        }
        return builder.build().restrictTo(left);
    }

    /** The call's tests, and those of a node's edge to a hub. */
    private final class HubTests implements Attributes {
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
                return call.attributes.nodeTest(condition);
            }
            boolean[] adjacent = Objects.requireNonNull(neighbors.get(beside.hub()));
            if (beside.edge().isEmpty()) {
                return node -> !adjacent[node];
            }
            PairPredicate edge = Conditions.edgeTest(call, beside.edge());
            return node -> adjacent[node] && (edge == null || edge.test(beside.hub(), node));
        }

        @Override
        public PairPredicate relationshipTest(RelationshipCondition condition) {
            return call.attributes.relationshipTest(condition);
        }

        @Override
        public Facts facts() {
            return call.attributes.facts();
        }
    }
}
