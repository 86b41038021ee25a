package planar.motif;

import planar.runtime.Arena;

/**
 * Sums the terms over triangles. Each triangle is met once, as its top, middle and bottom node. A node is the bottom of
 * few triangles, so each may read all edges of its bottom to find its tips.
 */
final class TriangleTerms extends Pass {
    private final int[] triangles;
    private final boolean fiveCliques;
    private final Neighbors ofTop;
    private final Neighbors ofMiddle;
    private final Neighbors ofBottom;

    TriangleTerms(Ranked graph, int[] triangles, int size, Arena arena) {
        super(graph, Term.COUNT, arena.job());
        this.triangles = triangles;
        fiveCliques = size == Motif.MAX_SIZE;
        ofTop = new Neighbors(graph, arena);
        ofMiddle = new Neighbors(graph, arena);
        ofBottom = new Neighbors(graph, arena);
    }

    @Override
    void visit(int top) {
        ofTop.moveTo(top);
        for (int down = offsets[top]; down < firstHigher[top]; down++) {
            step();
            if (triangles[down] == 0) {
                continue;
            }
            int middle = targets[down];
            ofMiddle.moveTo(middle);
            for (int dart = offsets[middle]; dart < firstHigher[middle]; dart++) {
                if (ofTop.has(targets[dart])) {
                    step();
                    addTriangle(top, middle, targets[dart]);
                }
            }
        }
    }

    private void addTriangle(int top, int middle, int bottom) {
        // The other triangles on the edge opposite each corner.
        long atTop = triangles[ofMiddle.dartTo(bottom)] - 1;
        long atMiddle = triangles[ofTop.dartTo(bottom)] - 1;
        long atBottom = triangles[ofTop.dartTo(middle)] - 1;
        sums.add(
                Term.KITES,
                atTop * (degree(top) - 2) + atMiddle * (degree(middle) - 2) + atBottom * (degree(bottom) - 2));
        sums.add(Term.GEMS, atTop * atMiddle + atTop * atBottom + atMiddle * atBottom);
        sums.add(Term.HIGH_TAILS, offsets[top + 1] - firstHigher[top] + above(middle, top) + above(bottom, top));
        if (atTop == 0 || atMiddle == 0 || atBottom == 0) {
            return;
        }
        int tips = 0;
        int lowTips = 0;
        for (int dart = offsets[bottom], end = offsets[bottom + 1]; dart < end; dart++) {
            if (ofTop.has(targets[dart]) && ofMiddle.has(targets[dart])) {
                tips++;
                lowTips += dart < firstHigher[bottom] ? 1 : 0;
            }
        }
        if (tips > 0) {
            sums.add(Term.TIPS, tips);
            sums.add(Term.TIP_PAIRS, WideSums.pairs(tips));
            sums.add(Term.LOLLIPOPS, tips * ((long) degree(top) + degree(middle) + degree(bottom) - 9));
            sums.add(Term.HATTED_CLIQUES, tips * (atTop + atMiddle + atBottom - 3));
        }
        if (lowTips > 1 && fiveCliques) {
            addFiveCliques(bottom);
        }
    }

    /** Counts the neighbours of a node that are higher than {@code top}, which must be a neighbour too. */
    private long above(int node, int top) {
        int dart = offsets[node + 1];
        while (targets[dart - 1] > top) {
            dart--;
        }
        return offsets[node + 1] - dart;
    }

    /** Counts the 5-cliques whose three highest nodes are the current triangle: the edges between its low tips. */
    private void addFiveCliques(int bottom) {
        ofBottom.moveTo(bottom);
        long cliques = 0;
        for (int down = offsets[bottom]; down < firstHigher[bottom]; down++) {
            int tip = targets[down];
            if (ofTop.has(tip) && ofMiddle.has(tip)) {
                step();
                for (int dart = firstHigher[tip]; targets[dart] < bottom; dart++) {
                    int other = targets[dart];
                    cliques += ofBottom.has(other) && ofMiddle.has(other) && ofTop.has(other) ? 1 : 0;
                }
            }
        }
        sums.add(Term.FIVE_CLIQUES, cliques);
    }
}
