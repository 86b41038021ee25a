package planar.motif;

import java.math.BigInteger;

/**
 * Derives the count of each undirected motif from the sums. Most terms also count degenerate copies in which two nodes
 * coincide. Those are smaller motifs, so each formula subtracts them.
 */
record Formulas(WideSums sums) {
    BigInteger count(Motif motif) {
        return switch (motif) {
            case PATH_3 -> sums.get(Term.WEDGES);
            case TRIANGLE -> share(Term.CORNERS, 3);
            case CLAW -> share(Term.CLAWS, 3);
            case PATH_4 -> share(Term.THREE_STEPS, 2).subtract(times(3, Motif.TRIANGLE));
            case PAW -> sums.get(Term.PAWS);
            case CYCLE_4 -> sums.get(Term.SQUARES);
            case DIAMOND -> sums.get(Term.DIAMONDS);
            case CLIQUE_4 -> share(Term.TIPS, 4);
            case STAR -> share(Term.STARS, 6);
            case FORK -> less(Term.FORKS, 2, Motif.PAW);
            case PATH_5 ->
                share(Term.FOUR_STEPS, 2)
                        .subtract(times(4, Motif.CYCLE_4))
                        .subtract(times(2, Motif.PAW))
                        .subtract(times(3, Motif.TRIANGLE));
            case CRICKET -> sums.get(Term.CRICKETS);
            case TADPOLE ->
                less(Term.TADPOLES, 4, Motif.DIAMOND)
                        .subtract(times(2, Motif.PAW))
                        .subtract(times(6, Motif.TRIANGLE));
            case BULL -> less(Term.BULLS, 2, Motif.DIAMOND);
            case BANNER -> less(Term.BANNERS, 2, Motif.DIAMOND);
            case CYCLE_5 ->
                sums.get(Term.PENTAGONS).subtract(sums.get(Term.HIGH_TAILS)).add(count(Motif.TRIANGLE));
            case BOWTIE -> less(Term.TRIANGLE_PAIRS, 2, Motif.DIAMOND);
            case KITE -> less(Term.KITES, 12, Motif.CLIQUE_4);
            case DART -> sums.get(Term.DARTS);
            case HOUSE -> less(Term.HOUSES, 4, Motif.DIAMOND);
            case BICLIQUE -> share(Term.BICLIQUES, 3);
            case BOOK -> share(Term.BOOKS, 3);
            case LOLLIPOP -> share(Term.LOLLIPOPS, 3);
            case GEM -> less(Term.GEMS, 12, Motif.CLIQUE_4);
            case CHORDED_BICLIQUE -> sums.get(Term.CHORDS);
            case HATTED_CLIQUE -> share(Term.HATTED_CLIQUES, 2);
            case WHEEL -> share(Term.SPOKE_PAIRS, 2);
            case BIPYRAMID -> sums.get(Term.TIP_PAIRS);
            case CLIQUE_5 -> sums.get(Term.FIVE_CLIQUES);
            default -> throw new IllegalArgumentException(motif + " is directed");
        };
    }

    /** Divides a term by the number of times that it counts each occurrence. */
    private BigInteger share(Term term, int times) {
        return sums.get(term).divide(BigInteger.valueOf(times));
    }

    private BigInteger times(int factor, Motif motif) {
        return count(motif).multiply(BigInteger.valueOf(factor));
    }

    private BigInteger less(Term term, int factor, Motif folded) {
        return sums.get(term).subtract(times(factor, folded));
    }
}
