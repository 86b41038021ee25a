package planar.match.steps.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import planar.graph.ComponentIndex;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.match.core.Call;
import planar.match.core.Tally;
import planar.pattern.NormalForms;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;

/**
 * Counts the mappings of a disconnected pattern without listing them. A mapping of one component and one of the rest
 * either keep apart, or are a mapping of a pattern in which the nodes that they share are glued together. For an
 * induced pattern they may also touch, which adds edges. So the answer is the product of the two counts, less the
 * counts of all these near placements, each of which has fewer components.
 *
 * <p>Where an occurrence must lie in one component of the graph, the same holds for each of those, so all counts are
 * kept by component.
 */
public final class OverlapCount {
    private static final int MAX_PATTERNS = 200_000;
    /** In a graph less than this many times the pattern's size, listing is quicker. */
    private static final int CRAMPED = 3;
    /** The memory of a cached pattern, for each of its nodes. */
    private static final long PATTERN_BYTES = 512;

    private final Call call;
    private final Subplanner subplanner;
    private final boolean induced;
    private final NormalForms forms = new NormalForms();
    private final Map<Pattern, ComponentCounts> known = new HashMap<>();

    OverlapCount(Call call, Subplanner subplanner) {
        this.call = call;
        this.subplanner = subplanner;
        induced = call.settings.induced();
    }

    /** Returns whether a disconnected pattern has few enough overlaps for this to be quicker than listing. */
    public static boolean suits(Pattern pattern, Call call) {
        Graph graph = call.graph;
        boolean induced = call.settings.induced();
        double pairs = (double) graph.nodeCount() * graph.nodeCount();
        return patterns(pattern, induced) <= (induced ? Math.min(MAX_PATTERNS, pairs) : MAX_PATTERNS)
                && graph.nodeCount() >= CRAMPED * pattern.size()
                && !combinesSeldom(pattern, call);
    }

    /**
     * Returns whether the graph's components are so small that a node is in fewer combinations than there are overlaps.
     */
    private static boolean combinesSeldom(Pattern pattern, Call call) {
        ComponentIndex index = call.components;
        if (index == null || call.graph.maxDegree() >= Math.min(Hubs.SPLIT_DEGREE, call.tuning.giantDegree())) {
            return false;
        }
        int parts = pattern.components().size();
        return index.tuples(parts) / call.graph.nodeCount()
                <= Math.pow(patterns(pattern, call.settings.induced()), parts - 1.0);
    }

    /** Returns how many ways the smallest component has to lie beside the rest. */
    static double patterns(Pattern pattern, boolean induced) {
        int own = smallestComponent(pattern).length;
        int rest = pattern.size() - own;
        double patterns = 0;
        double gluings = 1;
        for (int shared = 0; shared <= own; shared++) {
            patterns += Math.scalb(gluings, induced ? (own - shared) * (rest - shared) : 0);
            gluings *= (double) (own - shared) * (rest - shared) / (shared + 1);
        }
        return patterns;
    }

    private static int[] smallestComponent(Pattern pattern) {
        return Collections.min(pattern.components(), Comparator.comparingInt(nodes -> nodes.length));
    }

    ComponentCounts mappings(Pattern pattern) {
        call.job.check();
        if (pattern.size() == 0) {
            return ComponentCounts.everywhere(BigInteger.ONE);
        }
        if (IntStream.range(0, pattern.size()).anyMatch(node -> pattern.degree(node) > call.graph.maxDegree())) {
            return ComponentCounts.ZERO;
        }
        Pattern form = forms.of(Credits.unmarked(pattern));
        ComponentCounts count = known.get(form);
        if (count == null) {
            count = compute(form);
            call.arena.reserve(PATTERN_BYTES * form.size() + count.bytes());
            known.put(form, count);
        }
        return count;
    }

    private ComponentCounts compute(Pattern pattern) {
        ComponentIndex index = call.components;
        if (!splits(pattern)) {
            return index == null
                    ? ComponentCounts.everywhere(whole(pattern, new int[0]).total())
                    : ComponentCounts.of(whole(Credits.marking(pattern, 0), new int[] {0}), index);
        }
        NearPlacements parts = new NearPlacements(pattern);
        ComponentCounts count = mappings(parts.first);
        count = count.isZero() ? count : count.times(mappings(parts.rest));
        // Isomorphic placements share one object, so each different count is gone through once.
        Map<ComponentCounts, Long> near = new IdentityHashMap<>();
        if (!count.isZero()) {
            parts.forEach(placement -> near.merge(mappings(placement), 1L, Long::sum));
        }
        for (Map.Entry<ComponentCounts, Long> same : near.entrySet()) {
            call.job.check();
            count = count.plus(same.getKey().times(-same.getValue()));
        }
        return count;
    }

    private boolean splits(Pattern pattern) {
        return !pattern.isConnected() && suits(pattern, call);
    }

    private Tally whole(Pattern pattern, int[] credited) {
        return call.work.asSubpattern(
                () -> subplanner.mappings(call, pattern, credited).run());
    }

    /**
     * Returns the sum of some patterns' numbers of mappings, each times its factor. A pattern with a marked node adds
     * to the count of that node's image instead; see {@link Credits}.
     */
    Tally sum(Map<Pattern, BigInteger> patterns) {
        Tally sum = new Tally(call.job);
        Map<Pattern, ComponentCounts> marked = new LinkedHashMap<>();
        patterns.forEach((pattern, times) -> {
            if (Credits.marked(pattern).length == 0) {
                sum.add(mappings(pattern).total().multiply(times));
            } else {
                expand(pattern, ComponentCounts.everywhere(times), marked);
            }
        });
        ComponentIndex index = call.components;
        marked.forEach((pattern, times) -> sum.absorbByNode(
                whole(pattern, Credits.marked(pattern)),
                node -> index == null ? times.common() : times.in(index.componentOf(node))));
        return sum;
    }

    /**
     * Adds a marked pattern as a sum of patterns that need no splitting, so that each of those is counted by node once.
     */
    private void expand(Pattern pattern, ComponentCounts times, Map<Pattern, ComponentCounts> sum) {
        call.job.check();
        if (!splits(pattern)) {
            int known = sum.size();
            sum.merge(forms.of(pattern), times, ComponentCounts::plus);
            call.arena.reserve(sum.size() > known ? PATTERN_BYTES * pattern.size() + times.bytes() : 0);
        } else if (!mappings(pattern).isZero()) {
            NearPlacements parts = new NearPlacements(pattern);
            boolean inFirst = Credits.marked(parts.first).length > 0;
            expand(inFirst ? parts.first : parts.rest, times.times(mappings(inFirst ? parts.rest : parts.first)), sum);
            ComponentCounts negated = times.times(-1);
            parts.forEach(placement -> expand(placement, negated, sum));
        }
    }

    /** The near placements of a component beside the rest, whose nodes keep their numbers. */
    private final class NearPlacements {
        private final Pattern first;
        private final Pattern rest;
        /** The number that each node of the component has in the glued pattern. */
        private final int[] number;

        NearPlacements(Pattern pattern) {
            int[] own = smallestComponent(pattern);
            first = pattern.restrictTo(own);
            rest = pattern.restrictTo(IntStream.range(0, pattern.size())
                    .filter(node -> Arrays.binarySearch(own, node) < 0)
                    .toArray());
            number = new int[first.size()];
        }

        void forEach(Consumer<Pattern> action) {
            glued(0, rest.size(), action);
        }

        /**
         * Tries every way to glue the component's nodes from {@code decided} on. {@code size} is the next free number.
         */
        private void glued(int decided, int size, Consumer<Pattern> action) {
            if (decided == number.length) {
                Pattern glued = new Pattern.Builder(size)
                        .include(rest, IntStream.range(0, rest.size()).toArray())
                        .include(first, number)
                        .build();
                touching(glued, induced ? rest.size() : size, size < first.size() + rest.size(), action);
                return;
            }
            number[decided] = size;
            glued(decided + 1, size + 1, action);
            for (int node = 0; node < rest.size(); node++) {
                number[decided] = node;
                if (IntStream.range(0, decided).allMatch(earlier -> agree(earlier, decided))) {
                    glued(decided + 1, size, action);
                }
            }
        }

        private boolean agree(int a, int b) {
            return number[a] != number[b]
                    && (!induced
                            || number[a] >= rest.size()
                            || first.adjacent(a, b) == rest.adjacent(number[a], number[b]));
        }

        /**
         * Tries every set of further edges from the rest's unshared nodes to the nodes from {@code next} on.
         * {@code near} says whether the two parts share a node or an edge so far.
         */
        private void touching(Pattern pattern, int next, boolean near, Consumer<Pattern> action) {
            if (next == pattern.size()) {
                if (near) {
                    action.accept(pattern);
                }
                return;
            }
            // Most choices of further edges never occur. If the nodes whose edges are settled have no mapping,
            // no choice for the remaining nodes can have one either.
            if (near
                    && mappings(pattern.restrictTo(IntStream.range(0, next).toArray()))
                            .isZero()) {
                return;
            }
            int[] unshared = IntStream.range(0, rest.size())
                    .filter(node -> Arrays.stream(number).noneMatch(own -> own == node))
                    .toArray();
            for (int set = 0; set < 1 << unshared.length; set++) {
                Pattern.Builder builder = pattern.toBuilder();
                for (int bits = set; bits != 0; bits &= bits - 1) {
                    builder.connect(next, unshared[Integer.numberOfTrailingZeros(bits)], RelationshipCondition.ANY);
                }
                touching(builder.build(), next + 1, near || set != 0, action);
            }
        }
    }
}
