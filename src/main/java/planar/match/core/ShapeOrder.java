package planar.match.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import planar.pattern.Pattern;
import planar.runtime.Job;

/**
 * Orders the nodes of a connected pattern so that a search fails early: rare nodes first, then cycles closed as soon as
 * possible, and leaves last, where they can be counted by formula.
 */
public final class ShapeOrder {
    /** The order for a pattern whose unbound nodes all have about as many candidates. */
    public static final Order PLAIN = new Hints(List.of(), false);

    /** A node of this rarity is worth visiting out of turn. */
    private static final int RARE = 4;
    /** Where a step along an edge comes to this degree on average, any node but a bound one is likely to be a hub. */
    private static final int HUB_DEGREE = 64;

    private final Pattern pattern;
    private final Hints hints;
    /** Each node's place in the order, or -1. */
    private final int[] place;

    /** A node of rarity {@code r} has about one place for every 2^r graph nodes. Without rarities, all have 0. */
    private record Hints(List<Integer> rarities, boolean amongHubs) implements Order {
        @Override
        public int[] of(Pattern pattern, Job job) {
            ShapeOrder chooser = new ShapeOrder(pattern, this);
            int[] order = new int[pattern.size()];
            for (int i = 0; i < order.length; i++) {
                job.check();
                order[i] = i == 0 ? chooser.best(node -> true, chooser::anchorMerits) : chooser.next();
                chooser.place[order[i]] = i;
            }
            return order;
        }
    }

    private ShapeOrder(Pattern pattern, Hints hints) {
        this.pattern = pattern;
        this.hints = hints;
        place = new int[pattern.size()];
        Arrays.fill(place, -1);
    }

    /** Returns the order for a pattern of whose places nothing is known. */
    public static Order on(Call call) {
        return new Hints(
                List.of(), !call.settings.boundSets().isEmpty() && call.graph.degreeOfNeighbors() > HUB_DEGREE);
    }

    /** Returns the order for the sizes of some candidates. They are rounded, so that similar graphs share a plan. */
    public static Order on(Candidates candidates) {
        return new Hints(
                Arrays.stream(candidates.places)
                        .map(own ->
                                own == null ? 0 : Math.getExponent(candidates.nodeCount() / (own.size() + 0.01) + 0.5))
                        .toList(),
                false);
    }

    private int rarity(int node) {
        return isBound(node) ? Integer.SIZE : hints.rarities.isEmpty() ? 0 : hints.rarities.get(node);
    }

    private boolean isBound(int node) {
        return PatternPlan.boundSet(pattern, node) != PatternPlan.NOT_BOUND;
    }

    private int next() {
        int[] ties = new int[place.length];
        Arrays.setAll(ties, node -> place[node] < 0 ? ties(node) : 0);
        int most = Arrays.stream(ties).max().orElseThrow();
        return best(node -> ties[node] == most, this::merits);
    }

    /** Returns a node's placed neighbours. Among hubs, a bound one outweighs another, whose step would cost far more. */
    private int ties(int node) {
        boolean besideBound = hints.amongHubs
                && Arrays.stream(pattern.neighbors(node)).anyMatch(other -> place[other] >= 0 && isBound(other));
        return 2 * placedNeighbors(node) + (besideBound ? 1 : 0);
    }

    /** Returns the first unplaced node whose merits are lexicographically greatest. */
    private int best(IntPredicate eligible, IntFunction<double[]> merits) {
        int best = -1;
        double[] record = {};
        for (int node = 0; node < place.length; node++) {
            if (place[node] < 0 && eligible.test(node)) {
                double[] own = merits.apply(node);
                if (Arrays.compare(own, record) > 0) {
                    best = node;
                    record = own;
                }
            }
        }
        return best;
    }

    private double[] anchorMerits(int node) {
        return new double[] {
            -PatternPlan.boundSet(pattern, node),
            rarity(node) >= RARE ? rarity(node) : 0,
            -shortestWayBack(node),
            pattern.degree(node),
            rarity(node),
            -pattern.eccentricity(node)
        };
    }

    private double[] merits(int node) {
        int twins = 0;
        int latestNeighbor = -1;
        for (int other = 0; other < place.length; other++) {
            twins += PatternPlan.areTwins(pattern, node, other) ? 1 : 0;
            latestNeighbor = pattern.adjacent(node, other) ? Math.max(latestNeighbor, place[other]) : latestNeighbor;
        }
        boolean finished = placedNeighbors(node) == pattern.degree(node);
        return new double[] {
            twins == 1 && rarity(node) >= RARE ? 1 : 0,
            finished ? -twins : 0,
            -shortestWayBack(node),
            pattern.degree(node),
            rarity(node),
            latestNeighbor
        };
    }

    private int placedNeighbors(int node) {
        int count = 0;
        for (int other : pattern.neighbors(node)) {
            count += place[other] >= 0 ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns how many more nodes must be placed after this one to close a cycle; the pattern's size if none can be.
     */
    private int shortestWayBack(int source) {
        int[] distance = new int[place.length];
        int[] branch = new int[place.length];
        int[] queue = new int[place.length];
        int tail = 0;
        int shortest = place.length;
        for (int next : pattern.neighbors(source)) {
            if (place[next] < 0) {
                distance[next] = 1;
                branch[next] = next;
                queue[tail++] = next;
            }
        }
        for (int head = 0; head < tail && distance[queue[head]] < shortest; head++) {
            int node = queue[head];
            for (int next : pattern.neighbors(node)) {
                if (place[next] >= 0) {
                    shortest = Math.min(shortest, distance[node]);
                } else if (next != source && distance[next] == 0) {
                    distance[next] = distance[node] + 1;
                    branch[next] = branch[node];
                    queue[tail++] = next;
                } else if (next != source && branch[next] != branch[node]) {
                    shortest = Math.min(shortest, distance[node] + distance[next]);
                }
            }
        }
        return shortest;
    }
}
