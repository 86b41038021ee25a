package planar.match.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import planar.pattern.Pattern;
import planar.runtime.Job;

/**
 * Orders the nodes of a connected pattern so that a search fails early: rare nodes first, then cycles closed as soon as
 * possible, and leaves last, where they can be counted by formula. It never steps out of a likely hub, such as a supply
 * rail, while some node can be reached from a far smaller neighbourhood.
 */
final class MatchingOrder {
    /** A node whose conditions pass less than this share of the graph is worth visiting out of turn. */
    private static final double RARE = 0.05;

    /** A node waits while reaching it is expected to cost this many times as much as reaching some other. */
    private static final double COSTLY = 16;

    private final Pattern pattern;
    private final List<NodeEstimate> estimates;
    /** Each node's place in the order, or -1. */
    private final int[] place;

    private MatchingOrder(Pattern pattern, List<NodeEstimate> estimates) {
        this.pattern = pattern;
        this.estimates = estimates;
        place = new int[pattern.size()];
        Arrays.fill(place, -1);
    }

    static int[] of(Pattern pattern, List<NodeEstimate> estimates, Job job) {
        MatchingOrder chooser = new MatchingOrder(pattern, estimates);
        int[] order = new int[pattern.size()];
        for (int i = 0; i < order.length; i++) {
            job.check();
            order[i] = i == 0 ? chooser.best(node -> true, chooser::anchorMerits) : chooser.next();
            chooser.place[order[i]] = i;
        }
        return order;
    }

    private int next() {
        double[] costs = new double[place.length];
        Arrays.setAll(costs, node -> place[node] < 0 ? costToReach(node) : Double.POSITIVE_INFINITY);
        double limit = COSTLY * Arrays.stream(costs).min().orElseThrow();
        int most = 0;
        for (int node = 0; node < place.length; node++) {
            most = costs[node] < limit ? Math.max(most, placedNeighbors(node)) : most;
        }
        int wanted = most;
        return best(node -> costs[node] < limit && placedNeighbors(node) == wanted, this::merits);
    }

    /**
     * The candidates to go through, which are the neighbours of the sparsest placed neighbour. Several of those are
     * seldom hubs all at once, unless they have to be.
     */
    private double costToReach(int node) {
        boolean several = placedNeighbors(node) > 1;
        double least = Double.POSITIVE_INFINITY;
        for (int other : pattern.neighbors(node)) {
            NodeEstimate own = estimates.get(other);
            least = place[other] < 0 ? least : Math.min(least, several ? own.leastDegree() : own.degree());
        }
        return least;
    }

    /** The first unplaced node whose merits are lexicographically greatest. */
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
            -Math.min(RARE, estimates.get(node).share()),
            -shortestWayBack(node),
            pattern.degree(node),
            -estimates.get(node).share(),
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
            twins == 1 && estimates.get(node).share() < RARE ? 1 : 0,
            finished ? -twins : 0,
            -shortestWayBack(node),
            pattern.degree(node),
            -estimates.get(node).share(),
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

    /** How many more nodes must be placed after this one to close a cycle; the pattern's size if none can be. */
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
