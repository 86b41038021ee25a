package planar.match.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.match.core.Candidates;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.runtime.Job;

/**
 * Counts the ways to place the <em>leaves</em> without placing them. These are the last nodes of the matching order, on
 * which no later node depends; they need not have degree one. One group of {@code t} twins with {@code c} candidates
 * has C(c, t) placements. Several groups compete for candidates, so their count is a coefficient of a polynomial with a
 * variable for each group: the product, over all candidates, of one plus the variables of the groups that can take it.
 */
final class LeafCounter {
    /** With fewer placements than about this, trying them is quicker than the polynomial. */
    private static final double FEW_PLACEMENTS = 2000;

    /** The first level from which a formula may take over. */
    final int firstLevel;

    private final PartialMapping mapping;
    /** Whether the groups have no place in common, so that their counts just multiply. */
    private final boolean disjoint;

    private final int[] groups;
    private final @Nullable Tail tail;
    private final Job job;
    private final int countBits;

    private LeafCounter(Search search, SearchPlan plan, boolean disjoint) {
        this.disjoint = disjoint;
        mapping = search.mapping;
        job = search.problem.job();
        countBits = search.problem.call().tuning.countBits();
        groups = plan.leafGroups;
        tail = Tail.of(plan, search.problem, mapping);
        firstLevel = plan.levels.length - plan.countedLeaves();
    }

    static @Nullable Kernel ifSuits(SearchPlan plan, Candidates candidates) {
        int[] firsts = new int[plan.leafGroups.length - 1];
        Arrays.setAll(firsts, group -> plan.levels[plan.leafGroups[group]].node);
        boolean disjoint = firsts.length > 1 && candidates.areDisjoint(firsts);
        return plan.countedLeaves() == 0
                ? null
                : new Kernel(
                        StepName.LEAVES,
                        () -> "The last " + plan.countedLeaves() + " node(s) are counted by formula.",
                        false,
                        search -> search.use(new LeafCounter(search, plan, disjoint)));
    }

    /**
     * Adds the ways to place all levels from {@code level} on, given the earlier ones. Returns false, and adds
     * nothing, if the search should place this level itself.
     */
    boolean tryCount(int level, Tally tally) {
        int last = groups.length - 2;
        if (level == groups[last + 1] - 2 && mapping.hasSpokes()) {
            tally.add(mapping.countLastTwo());
            return true;
        }
        if (tail != null && tail.tryCount(level, tally)) {
            return true;
        }
        if (level == groups[last]) {
            addBinomial(mapping.countCandidates(level, level), size(last), countBits, tally);
            return true;
        }
        if (disjoint && level == groups[0] && multiplies(level, tally)) {
            return true;
        }
        if (last > 0 && level == groups[last + 1] - 2 && hasFewCandidates(level) && hasFewCandidates(level + 1)) {
            tally.add(countPairs(level));
            return true;
        }
        if (level != groups[0]) {
            return false;
        }
        double placements = 1;
        for (int group = 0; group < last; group++) {
            placements *= Math.pow(mapping.sourceDegree(groups[group]), size(group));
        }
        boolean many = placements >= Math.min(FEW_PLACEMENTS, 1L << countBits - 1);
        if (many) {
            tally.add(countGroups());
        }
        return many;
    }

    /** Returns false, and adds nothing, if the product might not fit into a long. */
    private boolean multiplies(int level, Tally tally) {
        long ways = 1;
        for (int group = 0; group < groups.length - 1 && ways > 0; group++) {
            int count = mapping.countCandidates(groups[group], level);
            for (int i = 0; i < size(group); i++) {
                if (2 * Long.SIZE - Long.numberOfLeadingZeros(ways) - Long.numberOfLeadingZeros(count) > countBits) {
                    return false;
                }
                ways = ways * (count - i) / (i + 1);
            }
        }
        tally.add(ways);
        return true;
    }

    private boolean hasFewCandidates(int level) {
        return mapping.sourceDegree(level) <= Hubs.LOOKUP_DEGREE;
    }

    /**
     * Counts the last two leaves if they are not twins: all pairs of their candidates, less those of a node with
     * itself.
     */
    private long countPairs(int level) {
        int firstCount = mapping.findCandidates(level);
        int secondCount = firstCount == 0 ? 0 : mapping.findCandidates(level + 1);
        int[] first = mapping.candidates[level];
        int[] second = mapping.candidates[level + 1];
        int pairs = firstCount * secondCount;
        // Merges the two ascending lists without a branch: both move on at a shared node, which is no pair.
        for (int i = 0, j = 0; i < firstCount && j < secondCount; ) {
            int difference = first[i] - second[j];
            int up = (difference - 1) >>> 31;
            int down = (-difference - 1) >>> 31;
            pairs -= up & down;
            i += up;
            j += down;
        }
        mapping.steps += firstCount + secondCount;
        return pairs;
    }

    private int size(int group) {
        return groups[group + 1] - groups[group];
    }

    static void addBinomial(int n, int k, int countBits, Tally tally) {
        if (k == 1 || n < k) {
            tally.add(n < k ? 0 : n);
        } else if ((long) k * (Integer.SIZE - Integer.numberOfLeadingZeros(n)) <= countBits) {
            long ways = 1;
            for (int i = 0; i < k; i++) {
                ways = ways * (n - i) / (i + 1);
            }
            tally.add(ways);
        } else {
            BigInteger ways = BigInteger.ONE;
            for (int i = 0; i < k; i++) {
                ways = nextBinomial(ways, n, i);
            }
            tally.add(ways);
        }
    }

    /** Returns C(n, k + 1), given C(n, k). */
    private static BigInteger nextBinomial(BigInteger binomial, int n, int k) {
        return binomial.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1L));
    }

    private BigInteger countGroups() {
        int groupCount = groups.length - 1;
        // A term's index is its exponents in mixed radix.
        int[] strides = new int[groupCount + 1];
        strides[0] = 1;
        for (int group = 0; group < groupCount; group++) {
            strides[group + 1] = strides[group] * (size(group) + 1);
        }
        BigInteger[] product = zeros(strides[groupCount]);
        product[0] = BigInteger.ONE;
        for (Map.Entry<Integer, Integer> kind : candidatesByTakers(groupCount).entrySet()) {
            BigInteger[] power = product.clone();
            BigInteger binomial = BigInteger.ONE;
            for (int taken = 0; taken < Math.min(kind.getValue(), groups[groupCount] - groups[0]); taken++) {
                job.check();
                power = timesSum(power, kind.getKey(), strides);
                binomial = nextBinomial(binomial, kind.getValue(), taken);
                for (int term = 0; term < product.length; term++) {
                    product[term] = product[term].add(power[term].multiply(binomial));
                }
                mapping.steps += 30L * product.length;
            }
        }
        return product[product.length - 1];
    }

    /** Maps each set of groups, as a bit mask, to the number of nodes that are candidates of exactly those groups. */
    private Map<Integer, Integer> candidatesByTakers(int groupCount) {
        int[] left = new int[groupCount];
        Arrays.setAll(left, group -> mapping.findCandidates(groups[group]));
        Map<Integer, Integer> counts = new HashMap<>();
        while (true) {
            int highest = -1;
            for (int group = 0; group < groupCount; group++) {
                highest = Math.max(highest, highestLeft(group, left));
            }
            if (highest < 0) {
                return counts;
            }
            int takers = 0;
            for (int group = 0; group < groupCount; group++) {
                if (highestLeft(group, left) == highest) {
                    takers |= 1 << group;
                    left[group]--;
                }
            }
            counts.merge(takers, 1, Integer::sum);
            mapping.steps += 10;
        }
    }

    private int highestLeft(int group, int[] left) {
        return left[group] == 0 ? -1 : mapping.candidates[groups[group]][left[group] - 1];
    }

    /** Multiplies by the sum of the variables of {@code takers}, and drops exponents above a group's size. */
    private BigInteger[] timesSum(BigInteger[] polynomial, int takers, int[] strides) {
        BigInteger[] result = zeros(polynomial.length);
        for (int group = 0; group < strides.length - 1; group++) {
            for (int term = 0; (takers >> group & 1) != 0 && term < result.length; term++) {
                if (term % strides[group + 1] >= strides[group]) {
                    result[term] = result[term].add(polynomial[term - strides[group]]);
                }
            }
        }
        return result;
    }

    private static BigInteger[] zeros(int length) {
        BigInteger[] zeros = new BigInteger[length];
        Arrays.fill(zeros, BigInteger.ZERO);
        return zeros;
    }
}
