package planar.motif;

import static planar.motif.WideSums.pairs;

import planar.runtime.Job;

/** Sums the terms over nodes and over edges, which need only degrees and the triangles on each edge. */
final class DegreeTerms extends Pass {
    private final int[] triangles;

    DegreeTerms(Ranked graph, int[] triangles, Job job) {
        super(graph, Term.COUNT, job);
        this.triangles = triangles;
    }

    @Override
    void visit(int top) {
        long degree = degree(top);
        long twoSteps = 0;
        long sameStart = 0;
        long sides = 0;
        for (int dart = offsets[top], end = offsets[top + 1]; dart < end; dart++) {
            long other = degree(targets[dart]);
            long onEdge = triangles[dart];
            twoSteps += other - 1;
            sameStart += (other - 1) * (other - 1);
            sides += onEdge;
            if (onEdge > 0 && targets[dart] < top) {
                sums.add(Term.DIAMONDS, pairs(onEdge));
                sums.addProduct(Term.BOOKS, pairs(onEdge), onEdge - 2);
                sums.addProduct(Term.BULLS, onEdge, (degree - 2) * (other - 2));
                sums.addProduct(Term.DARTS, pairs(onEdge), degree + other - 6);
            }
        }
        sums.add(Term.WEDGES, pairs(degree));
        sums.addProduct(Term.CLAWS, pairs(degree), degree - 2);
        sums.addProduct(Term.STARS, pairs(degree), pairs(degree - 2));
        sums.addProduct(Term.THREE_STEPS, twoSteps, degree - 1);
        sums.addProduct(Term.FORKS, twoSteps, pairs(degree - 1));
        sums.add(Term.FOUR_STEPS, twoSteps * twoSteps - sameStart);
        long onNode = sides / 2;
        if (onNode > 0) {
            sums.add(Term.CORNERS, onNode);
            sums.add(Term.PAWS, onNode * (degree - 2));
            sums.addProduct(Term.CRICKETS, onNode, pairs(degree - 2));
            sums.add(Term.TRIANGLE_PAIRS, pairs(onNode));
            sums.add(Term.TADPOLES, onNode * twoSteps);
        }
    }
}
