package planar.motif;

/**
 * The sums that a census gathers, from which {@link Formulas} derives the counts. Here d is a node's degree, and t the
 * number of triangles on a node or an edge. Most count a shape together with its degenerate copies, in which nodes
 * coincide.
 */
enum Term {
    /** Over nodes: C(d, 2). */
    WEDGES,
    /** Over nodes: 3 C(d, 3). */
    CLAWS,
    /** Over nodes: 6 C(d, 4). */
    STARS,
    /** Over nodes: t. */
    CORNERS,
    /** Over nodes: t (d - 2). */
    PAWS,
    /** Over nodes: t C(d - 2, 2). */
    CRICKETS,
    /** Over nodes: C(t, 2). */
    TRIANGLE_PAIRS,
    /** Over nodes: the paths of two steps from the node, times d - 1. */
    THREE_STEPS,
    /** Over nodes: those paths times C(d - 1, 2). */
    FORKS,
    /** Over nodes: those paths times t. */
    TADPOLES,
    /** Over nodes: the ordered pairs of those paths that start differently. */
    FOUR_STEPS,

    /** Over edges: C(t, 2). */
    DIAMONDS,
    /** Over edges: 3 C(t, 3). */
    BOOKS,
    /** Over edges: t times the product of d - 2 at both ends. */
    BULLS,
    /** Over edges: C(t, 2) times the sum of d - 3 at both ends. */
    DARTS,

    /** Over each corner of each triangle: d - 2 times the other triangles on the opposite edge. */
    KITES,
    /** Over each corner of each triangle: the product of the other triangles on its two edges. */
    GEMS,
    /** Over each corner of each triangle: its neighbours that are higher than all three corners. */
    HIGH_TAILS,
    /** Over triangles: the tips, which are the nodes that are adjacent to all three corners. */
    TIPS,
    /** Over triangles: the pairs of tips. */
    TIP_PAIRS,
    /** Over triangles: the tips times the sum of d - 3 at the corners. */
    LOLLIPOPS,
    /** Over triangles: the tips times the sum of t - 2 on the edges. */
    HATTED_CLIQUES,
    /** The cliques of five nodes. */
    FIVE_CLIQUES,

    /** The cycles of four nodes. */
    SQUARES,
    /** Over those cycles: the sum of d - 2 at the nodes. */
    BANNERS,
    /** Over those cycles: the sum of t on the edges. */
    HOUSES,
    /**
     * Pairs of wedges from one top with adjacent ends, minus those in which one ends at the middle of the other.
     * Besides the cycles of five that leaves the pairs with one middle, which are the high tails. A triangle is
     * subtracted twice.
     */
    PENTAGONS,
    /** Over pairs of nodes: three times the triples of common neighbours. */
    BICLIQUES,
    /** Over those triples: their edges. */
    CHORDS,
    /** Over those triples: their paths of two edges. */
    SPOKE_PAIRS;

    static final int COUNT = values().length;
}
