package planar.match.find;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.match.plan.Call;
import planar.pattern.NormalForms;
import planar.pattern.Pattern;

/**
 * Counts the mappings of a disconnected pattern without listing them. A mapping of one component and one of the rest
 * either share no node, or are a mapping of the pattern in which the nodes that they share are glued together. So the
 * answer is the product of the two counts, less the counts of all gluings, each of which has fewer components.
 */
final class OverlapCount {
    private static final int MAX_GLUINGS = 200_000;
    /** In a graph less than this many times the pattern's size, listing is quicker. */
    private static final int CRAMPED = 3;

    private final Call call;
    private final NormalForms forms = new NormalForms();
    private final Map<Pattern, BigInteger> known = new HashMap<>();

    OverlapCount(Call call) {
        this.call = call;
    }

    static boolean suits(Pattern pattern, Graph graph) {
        int own = smallestComponent(pattern).length;
        int rest = pattern.size() - own;
        double gluings = 0;
        double ways = 1;
        for (int shared = 1; shared <= own; shared++) {
            ways *= (double) (own - shared + 1) * (rest - shared + 1) / shared;
            gluings += ways;
        }
        return gluings <= MAX_GLUINGS && graph.nodeCount() >= CRAMPED * pattern.size();
    }

    private static int[] smallestComponent(Pattern pattern) {
        return Collections.min(pattern.components(), Comparator.comparingInt(nodes -> nodes.length));
    }

    BigInteger mappings(Pattern pattern) {
        call.job.check();
        Pattern form = forms.of(pattern);
        BigInteger count = known.get(form);
        if (count == null) {
            count = compute(form);
            call.arena.reserve(512L * form.size());
            known.put(form, count);
        }
        return count;
    }

    private BigInteger compute(Pattern pattern) {
        int[] own = smallestComponent(pattern);
        if (own.length == pattern.size()) {
            ConnectedFinder finder = new ConnectedFinder(call, pattern, false, null);
            return finder.count(null).multiply(finder.prepared.plan.symmetries().count());
        }
        if (!suits(pattern, call.graph)) {
            DisconnectedFinder finder = new DisconnectedFinder(call, pattern, false, null);
            return finder.count(null).multiply(finder.symmetries.count());
        }
        Pattern first = pattern.restrictTo(own);
        Pattern rest = pattern.restrictTo(IntStream.range(0, pattern.size())
                .filter(node -> Arrays.binarySearch(own, node) < 0)
                .toArray());
        BigInteger product = mappings(first);
        product = product.signum() == 0 ? product : product.multiply(mappings(rest));
        return product.signum() == 0
                ? product
                : product.subtract(glued(first, rest, new int[own.length], 0, rest.size()));
    }

    /**
     * The mappings of all gluings that put the first {@code decided} nodes where {@code number} says. The nodes of
     * {@code rest} keep their numbers, and {@code size} is the next one free.
     */
    private BigInteger glued(Pattern first, Pattern rest, int[] number, int decided, int size) {
        if (decided == number.length) {
            return size == first.size() + rest.size()
                    ? BigInteger.ZERO
                    : mappings(new Pattern.Builder(size)
                            .include(rest, IntStream.range(0, rest.size()).toArray())
                            .include(first, number)
                            .build());
        }
        number[decided] = size;
        BigInteger sum = glued(first, rest, number, decided + 1, size + 1);
        for (int node = 0; node < rest.size(); node++) {
            int onto = node;
            if (Arrays.stream(number, 0, decided).noneMatch(earlier -> earlier == onto)) {
                number[decided] = node;
                sum = sum.add(glued(first, rest, number, decided + 1, size));
            }
        }
        return sum;
    }
}
