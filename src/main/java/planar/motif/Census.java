package planar.motif;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Counts every connected shape of three, four or five nodes, exactly and on any graph, without listing the occurrences.
 * As in ESCAPE (Pinar, Seshadhri and Vishal, 2017), formulas give most of them from degrees, triangles and cycles of
 * four, and induced counts follow from the others by a triangular system.
 *
 * <p>With m edges and degeneracy k the time is O(km) for three nodes, O(k^2 m) for four and O(k^3 m) for five. A planar
 * graph has k at most 5, so there it is linear, hubs or not. Labels, types and properties play no part.
 */
public final class Census {
    private Census() {}

    /** The number of occurrences of a motif, and of those that are induced. */
    public record MotifCount(Motif motif, BigInteger count, BigInteger inducedCount) {}

    public static List<MotifCount> of(Graph graph, int size, Job job) {
        List<Motif> motifs = Motif.of(size, false);
        if (motifs.isEmpty()) {
            throw new IllegalArgumentException("No census of " + size + " nodes");
        }
        Formulas formulas = new Formulas(gather(graph, size, job));
        BigInteger[] counts = motifs.stream().map(formulas::count).toArray(BigInteger[]::new);
        BigInteger[] induced = new BigInteger[counts.length];
        for (int i = counts.length - 1; i >= 0; i--) {
            induced[i] = counts[i].subtract(withinDenser(motifs, i, induced));
        }
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new MotifCount(motifs.get(i), counts[i], induced[i]))
                .toList();
    }

    /** Counts directed triads. {@code arrows} marks the darts with a relationship; each edge needs at least one. */
    public static List<MotifCount> ofTriads(Graph graph, boolean[] arrows, Job job) {
        List<Motif> triads = Motif.of(Motif.MIN_SIZE, true);
        try (Arena arena = job.arena("the census")) {
            WideSums sums = Triads.count(graph, arrows, arena);
            BigInteger[] induced = triads.stream().map(sums::get).toArray(BigInteger[]::new);
            return IntStream.range(0, induced.length)
                    .mapToObj(i ->
                            new MotifCount(triads.get(i), induced[i].add(withinDenser(triads, i, induced)), induced[i]))
                    .toList();
        }
    }

    private static WideSums gather(Graph graph, int size, Job job) {
        WideSums sums = new WideSums(Term.COUNT);
        try (Arena arena = job.arena("the census")) {
            Ranked ranked = Ranked.of(graph, arena);
            int[] triangles = TrianglesOnEdges.count(ranked, arena);
            Pass.run("counting stars and paths", ranked, sums, job, own -> new DegreeTerms(ranked, triangles, job));
            if (size > Motif.MIN_SIZE) {
                Pass.run("counting cliques", ranked, sums, job, own -> new TriangleTerms(ranked, triangles, size, own));
                Pass.run(
                        "counting cycles",
                        ranked,
                        sums,
                        job,
                        own -> new WedgeTerms(ranked, triangles, size, graph.maxDegree(), own));
            }
        }
        return sums;
    }

    /** Counts the occurrences of a motif that are not induced. The nodes of each induce a later, denser motif. */
    private static BigInteger withinDenser(List<Motif> motifs, int index, BigInteger[] induced) {
        BigInteger total = BigInteger.ZERO;
        for (int denser = index + 1; denser < motifs.size(); denser++) {
            int copies = motifs.get(index).copiesIn(motifs.get(denser));
            total = total.add(induced[denser].multiply(BigInteger.valueOf(copies)));
        }
        return total;
    }
}
