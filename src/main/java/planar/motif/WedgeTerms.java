package planar.motif;

import static planar.motif.WideSums.pairs;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * Sums the terms over cycles and over pairs of nodes with common neighbours. A visit lists the <em>wedges</em> from the
 * top through a lower node to a lower <em>end</em>, grouped by their end. Two wedges with one end are a cycle of four,
 * and two with adjacent ends are a cycle of five, possibly degenerate.
 *
 * <p>A hub has too many pairs of neighbours to list, but those wedges all have a middle that is higher than both ends.
 * So the triples of common neighbours of two nodes are counted in two ways:
 *
 * <ul> <li>If one of the three is below the higher node of the pair, the pair is a top and an end. Its other common
 * neighbours are among the few higher neighbours of the end. <li>If not, the two highest of the triple are a top and an
 * end, and the pair are the middles of two of their wedges. </ul>
 */
final class WedgeTerms extends Pass {
    private static final int NONE = -1;
    // The fields of a wedge: its two darts, and the index of the previous wedge with the same end.
    private static final int FIRST = 0;
    private static final int SECOND = 1;
    private static final int PREVIOUS = 2;
    private static final int WEDGE = 3;

    private final int[] triangles;
    private final boolean fiveNodes;
    private final Arena arena;
    private final Neighbors ofTop;
    /** For each end, the number of its wedges, which is 0 between visits, and the index of the last. */
    private final int[] wedgeCount;

    private final int[] lastWedge;
    /** A count for each node, all 0 between uses. */
    private final int[] tally;

    private int[] wedges = {};
    private int[] ends = {};
    /** The common neighbours of the top and one end, those above the top first. */
    private final int[] common;

    private int endCount;

    WedgeTerms(Ranked graph, int[] triangles, int size, int maxDegree, Arena arena) {
        super(graph, Term.COUNT, arena.job());
        this.triangles = triangles;
        this.arena = arena;
        fiveNodes = size == Motif.MAX_SIZE;
        ofTop = new Neighbors(graph, arena);
        wedgeCount = arena.ints(graph.size());
        lastWedge = arena.ints(graph.size());
        tally = arena.ints(graph.size());
        common = arena.ints(maxDegree);
    }

    @Override
    void visit(int top) {
        int filled = listWedges(top);
        if (filled == 0) {
            return;
        }
        ofTop.moveTo(top);
        for (int i = 0; i < endCount; i++) {
            step();
            int end = ends[i];
            if (wedgeCount[end] > 1) {
                addSquares(top, end);
            }
            if (fiveNodes) {
                addFiveNodes(top, end);
            }
        }
        // A wedge that ends at the middle of another makes a walk that goes back on a step.
        long folded = 0;
        for (int wedge = 0; wedge < filled; wedge += WEDGE) {
            folded += wedgeCount[targets[wedges[wedge + FIRST]]];
        }
        sums.add(Term.PENTAGONS, -folded);
        while (endCount > 0) {
            wedgeCount[ends[--endCount]] = 0;
        }
    }

    /** Lists the wedges from {@code top} in {@code wedges}, and returns the index after the last. */
    private int listWedges(int top) {
        int filled = 0;
        for (int first = offsets[top]; first < firstHigher[top]; first++) {
            step();
            int middle = targets[first];
            if (filled + (long) WEDGE * degree(middle) > wedges.length) {
                wedges = arena.grow(wedges, filled + (long) WEDGE * degree(middle));
                ends = arena.grow(ends, wedges.length / WEDGE);
            }
            for (int second = offsets[middle]; targets[second] < top; second++) {
                int end = targets[second];
                if (wedgeCount[end]++ == 0) {
                    ends[endCount++] = end;
                    lastWedge[end] = NONE;
                }
                wedges[filled + FIRST] = first;
                wedges[filled + SECOND] = second;
                wedges[filled + PREVIOUS] = lastWedge[end];
                lastWedge[end] = filled;
                filled += WEDGE;
            }
        }
        return filled;
    }

    private void addSquares(int top, int end) {
        long count = wedgeCount[end];
        long tails = 0;
        long roofs = 0;
        for (int wedge = lastWedge[end]; wedge != NONE; wedge = wedges[wedge + PREVIOUS]) {
            tails += degree(targets[wedges[wedge + FIRST]]) - 2;
            roofs += (long) triangles[wedges[wedge + FIRST]] + triangles[wedges[wedge + SECOND]];
        }
        sums.add(Term.SQUARES, pairs(count));
        sums.addProduct(Term.BANNERS, pairs(count), (long) degree(top) + degree(end) - 4);
        sums.add(Term.BANNERS, (count - 1) * tails);
        sums.add(Term.HOUSES, (count - 1) * roofs);
    }

    private void addFiveNodes(int top, int end) {
        long onward = 0;
        int high = 0;
        for (int dart = firstHigher[end], last = offsets[end + 1]; dart < last; dart++) {
            int next = targets[dart];
            if (next < top) {
                onward += wedgeCount[next];
            } else if (ofTop.has(next)) {
                common[high++] = next;
            }
        }
        sums.add(Term.PENTAGONS, wedgeCount[end] * onward);
        if (wedgeCount[end] == 1 && high < 2) {
            return;
        }
        int count = high;
        for (int wedge = lastWedge[end]; wedge != NONE; wedge = wedges[wedge + PREVIOUS]) {
            common[count++] = targets[wedges[wedge + FIRST]];
        }
        addTriples(count, 1);
        addTriples(high, -1);
        if (count - high > 1) {
            addHighTriples(end, high, count);
        }
    }

    /** Adds or subtracts, by {@code sign}, the triples among the first {@code count} common neighbours. */
    private void addTriples(int count, int sign) {
        if (count < 3) {
            return;
        }
        // A member's tally is one more than its neighbours among the others.
        for (int i = 0; i < count; i++) {
            tally[common[i]] = 1;
        }
        long edges = 0;
        for (int i = 0; i < count; i++) {
            step();
            int node = common[i];
            for (int dart = firstHigher[node], last = offsets[node + 1]; dart < last; dart++) {
                if (tally[targets[dart]] > 0) {
                    tally[targets[dart]]++;
                    tally[node]++;
                    edges++;
                }
            }
        }
        long paths = 0;
        for (int i = 0; i < count; i++) {
            paths += pairs(tally[common[i]] - 1);
            tally[common[i]] = 0;
        }
        sums.addProduct(Term.BICLIQUES, pairs(count), sign * (count - 2L));
        sums.add(Term.CHORDS, sign * edges * (count - 2));
        sums.add(Term.SPOKE_PAIRS, sign * paths);
    }

    /** Adds the triples of the top, the end and a lower third node, each with every pair of middles below them. */
    private void addHighTriples(int end, int from, int to) {
        for (int i = from; i < to; i++) {
            step();
            for (int dart = firstHigher[common[i]]; targets[dart] < end; dart++) {
                tally[targets[dart]]++;
            }
        }
        for (int i = from; i < to; i++) {
            for (int dart = firstHigher[common[i]]; targets[dart] < end; dart++) {
                int third = targets[dart];
                if (tally[third] > 1) {
                    step();
                    long pairs = pairs(tally[third]);
                    boolean joined = Arrays.binarySearch(targets, firstHigher[third], offsets[third + 1], end) >= 0;
                    int edges = (ofTop.has(end) ? 1 : 0) + (ofTop.has(third) ? 1 : 0) + (joined ? 1 : 0);
                    sums.add(Term.BICLIQUES, 3 * pairs);
                    sums.add(Term.CHORDS, edges * pairs);
                    sums.add(Term.SPOKE_PAIRS, pairs(edges) * pairs);
                }
                tally[third] = 0;
            }
        }
    }
}
