package planar.match.reduce;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.List;
import planar.graph.Arcs;
import planar.graph.Hubs;
import planar.graph.NodeSet;
import planar.match.core.Candidates;
import planar.match.core.Order;
import planar.match.core.PatternPlan;
import planar.pattern.Pattern;
import planar.runtime.Job;

/**
 * Orders a pattern's nodes by the sizes of their candidates. From each of several anchors it takes next the node that
 * multiplies the partial mappings least, and it keeps the order with the least work. Leaves wait until the end, where
 * formulas count them.
 */
final class CostOrder {
    /** A larger pattern is tried only from the nodes with the fewest places. */
    private static final int ALL_ANCHORS = 10;

    private static final int FEW_ANCHORS = 3;
    /** Real graphs close far more cycles than random ones, so an edge is not trusted to pass fewer than this share. */
    private static final double LEAST_PASSING = 0.05;
    /** The cost of a level beyond its candidates, in search steps. */
    private static final int LEVEL_STEPS = 10;

    private final Pattern pattern;
    private final double[] sizes;
    /** By pattern node and the index of a neighbour: the pairs on that edge, and those from one place of the node. */
    private final double[][] pairs;

    private final double[][] fans;

    private record Given(List<Integer> nodes) implements Order {
        @Override
        public int[] of(Pattern pattern, Job job) {
            return nodes.stream().mapToInt(Integer::intValue).toArray();
        }
    }

    private CostOrder(Candidates candidates, List<PairList> joins) {
        pattern = candidates.pattern;
        sizes = new double[pattern.size()];
        pairs = new double[sizes.length][];
        fans = new double[sizes.length][];
        Arrays.setAll(pairs, node -> new double[pattern.degree(node)]);
        Arrays.setAll(fans, node -> new double[pattern.degree(node)]);
        for (PairList join : joins) {
            pairs[join.from][Arrays.binarySearch(pattern.neighbors(join.from), join.to)] = join.size;
            pairs[join.to][Arrays.binarySearch(pattern.neighbors(join.to), join.from)] = join.size;
        }
        for (int node = 0; node < sizes.length; node++) {
            NodeSet places = candidates.places[node];
            sizes[node] = places == null ? candidates.nodeCount() : places.size();
            for (int i = 0; i < pattern.degree(node); i++) {
                Arcs arcs = candidates.arcs(node, pattern.neighbors(node)[i]);
                pairs[node][i] =
                        pairs[node][i] > 0 ? pairs[node][i] : places == null ? arcs.size() : arcs.degreeSum(places);
                fans[node][i] = pairs[node][i]
                        / sizes[node]
                        * (places == null || arcs.maxDegree() <= Hubs.LEAST_LEADING_DEGREE ? 1 : skew(arcs, places));
            }
        }
    }

    /** Returns how much more often than their number a search comes to the hubs among some places. */
    private static double skew(Arcs arcs, NodeSet places) {
        double sum = 0;
        double squares = 0;
        for (int node : places.members()) {
            sum += arcs.degree(node);
            squares += (double) arcs.degree(node) * arcs.degree(node);
        }
        return sum == 0 ? 1 : squares * places.size() / (sum * sum);
    }

    static Order of(Candidates candidates, List<PairList> joins) {
        CostOrder chooser = new CostOrder(candidates, joins);
        int size = candidates.pattern.size();
        int[] anchors = IndirectSort.mergesort(0, size, (a, b) -> Double.compare(chooser.sizes[a], chooser.sizes[b]));
        int[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < (size <= ALL_ANCHORS ? size : FEW_ANCHORS); i++) {
            candidates.arena.job().tick((long) size * size);
            int[] order = new int[size];
            double cost = chooser.fill(anchors[i], order);
            if (i == 0 || cost < least) {
                best = order;
                least = cost;
            }
        }
        return new Given(Arrays.stream(best).boxed().toList());
    }

    /** Writes the order from an anchor, and returns its estimated steps. */
    private double fill(int anchor, int[] order) {
        // By node, given its placed neighbours: their number, the fewest candidates from one, and those that pass all.
        int[] ties = new int[order.length];
        double[] scanned = new double[order.length];
        double[] passing = new double[order.length];
        boolean[] placed = new boolean[order.length];
        double mappings = sizes[anchor];
        double cost = mappings;
        for (int level = 0, node = anchor; node >= 0; node = next(node, ties, passing, placed)) {
            if (level > 0) {
                cost += mappings * (scanned[node] + LEVEL_STEPS * ties[node]);
                mappings *= isLeaf(node, ties) ? 1 : passing[node];
            }
            order[level++] = node;
            placed[node] = true;
            for (int i = 0; i < pattern.degree(node); i++) {
                int other = pattern.neighbors(node)[i];
                double fan = level == 1 ? pairs[node][i] / sizes[node] : fans[node][i];
                if (ties[other]++ == 0) {
                    scanned[other] = fan;
                    passing[other] = fan;
                } else {
                    passing[other] = Math.min(passing[other], fan)
                            * Math.min(1, Math.max(LEAST_PASSING, Math.max(passing[other], fan) / sizes[other]));
                    scanned[other] = Math.min(scanned[other], fan);
                }
            }
        }
        return cost;
    }

    private boolean isLeaf(int node, int[] ties) {
        return pattern.degree(node) == 1 && ties[node] == 1 && !pattern.isConstrained(node);
    }

    /** Twins follow each other, so that one formula counts them. Returns -1 at the end. */
    private int next(int last, int[] ties, double[] passing, boolean[] placed) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < ties.length; node++) {
            if (placed[node] || ties[node] == 0) {
                continue;
            }
            if (isLeaf(last, ties) && PatternPlan.areTwins(pattern, last, node)) {
                return node;
            }
            double growth = passing[node] + (isLeaf(node, ties) ? Integer.MAX_VALUE : 0);
            if (best < 0 || growth < least) {
                best = node;
                least = growth;
            }
        }
        return best;
    }
}
