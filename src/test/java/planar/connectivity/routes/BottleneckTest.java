package planar.connectivity.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;
import planar.connectivity.PlainFailures;
import planar.connectivity.network.Fallible;
import planar.connectivity.routes.Bottleneck.Prices;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;
import planar.testing.Seeds;

class BottleneckTest {
    /** Whole prices with ties, with zeros, and with sums that only exact arithmetic over many digits tells apart. */
    private static final Number[][] PRICES = {
        {1},
        {1, 2, 3},
        {0, 0, 1, 2.5},
        {0.1, 0.2, 0.3, 0.7, 1234.5},
        {1e-40, 3e-40, 1.0, 1e30, 1e30},
        {Long.MAX_VALUE, Long.MAX_VALUE - 1, 1L}
    };

    private final Job job = Job.standalone(1);

    @Test
    void agreesWithTryingEverySet() {
        Random random = new Random(1);
        int blocked = 0;
        for (int round = 0; round < 1000 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(4 + random.nextInt(5), random);
            graph = random.nextBoolean() ? graph : graph.withRandomDirections(random);
            PlainFailures plain = new PlainFailures(graph, random);
            int[] ends = random.ints(0, graph.size())
                    .distinct()
                    .limit(2 + random.nextInt(2))
                    .toArray();
            int split = 1 + random.nextInt(ends.length - 1);
            int[] sources = Arrays.copyOf(ends, split);
            int[] targets = Arrays.copyOfRange(ends, split, ends.length);
            List<Integer> members = plain.members();
            members.removeAll(IntStream.of(ends).boxed().toList());
            if (members.size() > 10) {
                continue;
            }
            Number[] choices = PRICES[random.nextInt(PRICES.length)];
            Prices prices = new Prices(
                    draw(choices, graph.size(), random),
                    draw(choices, graph.rows().size(), random));

            Bottleneck found = Bottleneck.between(plain.lines(), sources, targets, plain.fallible(), prices, job);

            long from = PlainFailures.bits(sources);
            long to = PlainFailures.bits(targets);
            assertThat(found == null).as("round %d", round).isEqualTo((plain.reached(from, members) & to) != 0);
            if (found != null) {
                List<Integer> cut = plain.membersOf(found.failure());
                assertThat(members.containsAll(cut) && (plain.reached(from, cut) & to) == 0)
                        .isTrue();
                assertThat(found.capacity()).isEqualTo(total(cut, plain, prices).doubleValue());
                assertThat(subsets(members))
                        .as("round %d: a better failure than %s", round, cut)
                        .noneMatch(other ->
                                (plain.reached(from, other) & to) == 0 && isBetter(other, cut, plain, prices, from));
                blocked += cut.size() > 1 ? 1 : 0;
            }
        }
        assertThat(blocked).isGreaterThan(80);
    }

    /** Tests for a failure that is cheaper, a part of the cut, or as cheap and somewhere nearer to the targets. */
    private static boolean isBetter(
            List<Integer> other, List<Integer> cut, PlainFailures plain, Prices prices, long from) {
        int byPrice = total(other, plain, prices).compareTo(total(cut, plain, prices));
        boolean nearer = (plain.reached(from, other) & ~plain.reached(from, cut)) != 0;
        return byPrice < 0 || (other.size() < cut.size() && cut.containsAll(other)) || (byPrice == 0 && nearer);
    }

    private static IntFunction<Number> draw(Number[] choices, int count, Random random) {
        int[] drawn = random.ints(count, 0, choices.length).toArray();
        return entity -> choices[drawn[entity]];
    }

    private static List<List<Integer>> subsets(List<Integer> members) {
        List<List<Integer>> subsets = new ArrayList<>(List.of(List.of()));
        for (int member : members) {
            for (int i = subsets.size() - 1; i >= 0; i--) {
                subsets.add(new ArrayList<>(subsets.get(i)));
                subsets.get(subsets.size() - 1).add(member);
            }
        }
        return subsets;
    }

    private static BigDecimal total(List<Integer> members, PlainFailures plain, Prices prices) {
        return members.stream()
                .map(member -> member >= 0
                        ? exact(prices.ofNode().apply(member))
                        : plain.rowsOf(member)
                                .mapToObj(row -> exact(prices.ofRow().apply(row)))
                                .reduce(BigDecimal.ZERO, BigDecimal::max))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal exact(Number price) {
        return price instanceof Double real ? new BigDecimal(real) : BigDecimal.valueOf(price.longValue());
    }

    /** The tail behind the target has every label, so no gap shows that the source's side is cut off. */
    @Test
    void findsTheWeakestLinkOfALongChain() {
        int size = 50_000;
        int weakest = size - 100;
        Multigraph chain = Multigraph.of(Graphs.path(2 * size), 1);

        Bottleneck found = Bottleneck.between(
                chain.lines(false),
                new int[] {weakest - 500},
                new int[] {size},
                PlainFailures.ALL_LINES,
                new Prices(node -> 1, row -> row == weakest ? 0.1 : 7),
                job);

        assertThat(found.capacity()).isEqualTo(0.1);
        assertThat(found.failure().rows()).containsExactly(weakest);
    }

    @Test
    void equalsTheMaximumFlowOfJGraphT() {
        Random random = new Random(2);
        for (int round = 0; round < 20 * Seeds.TRIALS; round++) {
            int side = 10 + random.nextInt(15);
            Multigraph graph = Multigraph.of(
                            round % 2 == 0
                                    ? Graphs.mesh(side, side, 0.8, round)
                                    : Graphs.random(side * side, 3 * side * side, round),
                            1 + random.nextInt(2))
                    .withRandomDirections(random);
            double[] ofRow = random.doubles(graph.rows().size(), 0, 100).toArray();
            double[] ofNode = random.doubles(graph.size(), 0, 300).toArray();
            int[] sources = IntStream.range(0, side).toArray();
            int[] targets = IntStream.range(graph.size() - side, graph.size()).toArray();

            // A node's entry is its number, and its exit the complement. Two more vertices gather the sides.
            var copy = new DirectedWeightedPseudograph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            for (int i = 0; i < side; i++) {
                org.jgrapht.Graphs.addEdgeWithVertices(copy, Integer.MIN_VALUE, ~sources[i], 1e5);
                org.jgrapht.Graphs.addEdgeWithVertices(copy, targets[i], Integer.MAX_VALUE, 1e5);
            }
            for (int node = 0; node < graph.size(); node++) {
                org.jgrapht.Graphs.addEdgeWithVertices(copy, node, ~node, node % 3 == 0 ? ofNode[node] : 1e5);
            }
            for (int i = 0; i < ofRow.length; i++) {
                Row row = graph.rows().get(i);
                for (int[] ends : new int[][] {{row.start(), row.end()}, {row.end(), row.start()}}) {
                    if (graph.leads(i, ends[0], ends[1])) {
                        org.jgrapht.Graphs.addEdgeWithVertices(copy, ~ends[0], ends[1], ofRow[i]);
                    }
                }
            }

            Bottleneck found = Bottleneck.between(
                    graph.lines(false),
                    sources,
                    targets,
                    new Fallible(node -> node % 3 == 0, row -> true),
                    new Prices(node -> ofNode[node], row -> ofRow[row]),
                    job);

            assertThat(found.capacity())
                    .as("round %d", round)
                    .isCloseTo(
                            new PushRelabelMFImpl<>(copy).getMaximumFlowValue(Integer.MIN_VALUE, Integer.MAX_VALUE),
                            within(1e-6));
        }
    }
}
