package planar.connectivity.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.api.Test;
import planar.connectivity.LineFailures;
import planar.connectivity.network.Lines;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;
import planar.testing.Seeds;

class RoutesTest {
    private final Job job = Job.standalone(1);

    /**
     * Valid routes and a valid cut of the same size prove each other optimal. Costs are compared with
     * {@link PlainFlow}.
     */
    @Test
    void routesAndCutsProveEachOtherAndTheCostIsTheLeast() {
        Random random = new Random(1);
        int rerouted = 0;
        for (int round = 0; round < 3000 * Seeds.TRIALS; round++) {
            Multigraph plainGraph = round % 2 == 0
                    ? Multigraph.random(6 + random.nextInt(20), random)
                    : Multigraph.over(Graphs.mesh(3 + random.nextInt(4), 6, 0.9, round), random);
            int[] chosen = random.ints(0, plainGraph.size())
                    .distinct()
                    .limit(Math.min(plainGraph.size(), 2 + random.nextInt(5)))
                    .toArray();
            int split = 1 + random.nextInt(chosen.length - 1);
            boolean merged = random.nextInt(3) == 0;
            RouteQuery query = new RouteQuery(
                    Arrays.copyOf(chosen, split),
                    Arrays.copyOfRange(chosen, split, chosen.length),
                    random.nextBoolean(),
                    random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(3),
                    weights(plainGraph.rows().size(), random));
            Multigraph graph = random.nextBoolean() ? plainGraph : plainGraph.withRandomDirections(random);
            LineFailures failures = new LineFailures(graph, merged || !query.sharesNodes());

            Routes found = Routes.between(graph.lines(merged), query, job);

            assertThat(found.routes()).as("round %d", round).hasSize(Math.min(query.most(), found.connectivity()));
            assertDisjointRoutes(graph, failures, query, found);
            assertCut(graph, failures, query, found);
            PlainFlow plain = new PlainFlow(graph, failures, query);
            assertThat(found.connectivity())
                    .as("round %d", round)
                    .isEqualTo(plain.costs().size() - 1);
            if (query.weights() != null && !found.routes().isEmpty()) {
                assertThat(found.cost())
                        .as("round %d", round)
                        .isCloseTo(plain.costs().get(found.routes().size()), within(1e-9));
                rerouted += found.routes().get(0).cost() > plain.costs().get(1) + 1e-9 ? 1 : 0;
            }
        }
        assertThat(rerouted)
                .as("cases in which the shortest path is not among the best")
                .isGreaterThan(50);
    }

    /** Compares two paths only: for three, JGraphT can report less than any flow costs. */
    @Test
    void costsWhatSuurballesPathsDo() {
        Random random = new Random(2);
        for (int round = 0; round < 20 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.of(Graphs.torus(20), 1).directed();
            // JGraphT fails on sums that are rounded.
            double[] weights =
                    random.ints(graph.rows().size(), 0, 100).asDoubleStream().toArray();
            var copy = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            for (int i = 0; i < weights.length; i++) {
                Row row = graph.rows().get(i);
                org.jgrapht.Graphs.addEdgeWithVertices(copy, row.start(), row.end(), weights[i]);
            }
            double expected = new SuurballeKDisjointShortestPaths<>(copy)
                    .getPaths(21, 315, 2).stream()
                            .mapToDouble(path -> path.getWeight())
                            .sum();

            RouteQuery two = new RouteQuery(new int[] {21}, new int[] {315}, true, 2, weights);
            RouteQuery three = new RouteQuery(two.sources(), two.targets(), true, 3, weights);

            assertThat(Routes.between(graph.lines(false), two, job).cost()).isEqualTo(expected);
            assertThat(Routes.between(graph.lines(false), three, job).cost())
                    .isEqualTo(new PlainFlow(graph, new LineFailures(graph, false), three)
                            .costs()
                            .get(3));
        }
    }

    @Test
    void findsManyCheapRoutesAndLongOnes() {
        int rim = 30_000;
        Lines hubs = Multigraph.of(Graphs.bipyramid(rim), 1).lines(false);
        Lines ring = Multigraph.of(Graphs.cycle(100_000), 1).lines(false);
        double[] weights = new Random(3).doubles(hubs.rowCount()).toArray();
        double spokes = IntStream.range(0, weights.length)
                .filter(row -> hubs.end(row) >= rim)
                .mapToDouble(row -> weights[row])
                .sum();
        for (boolean sharesNodes : new boolean[] {false, true}) {
            Routes many = Routes.between(
                    hubs, new RouteQuery(new int[] {rim}, new int[] {rim + 1}, sharesNodes, rim, weights), job);
            Routes free = Routes.between(
                    ring, new RouteQuery(new int[] {0}, new int[] {50_000}, sharesNodes, 2, new double[100_000]), job);

            assertThat(many.routes()).hasSize(rim);
            assertThat(many.cost()).isCloseTo(spokes, within(1e-6));
            assertThat(free.routes()).extracting(route -> route.rows().length).containsExactly(50_000, 50_000);
        }
    }

    /** Draws weights: none, mostly zeros, small whole numbers or fractions. */
    private static double[] weights(int count, Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> null;
            case 1 ->
                random.ints(count, -3, 3)
                        .mapToDouble(value -> Math.max(0, value))
                        .toArray();
            case 2 -> random.ints(count, 0, 10).asDoubleStream().toArray();
            default -> random.doubles(count).toArray();
        };
    }

    private static void assertDisjointRoutes(Multigraph graph, LineFailures failures, RouteQuery query, Routes found) {
        Set<Integer> sources = set(query.sources());
        Set<Integer> targets = set(query.targets());
        List<Integer> lines = new ArrayList<>();
        List<Integer> inner = new ArrayList<>();
        for (Route route : found.routes()) {
            int[] nodes = route.nodes();
            assertThat(nodes).doesNotHaveDuplicates().hasSize(route.rows().length + 1);
            assertThat(sources.contains(nodes[0]) && targets.contains(nodes[nodes.length - 1]))
                    .isTrue();
            double cost = 0;
            for (int i = 0; i < route.rows().length; i++) {
                assertThat(graph.leads(route.rows()[i], nodes[i], nodes[i + 1])).isTrue();
                lines.add(failures.lineOf(route.rows()[i]));
                cost += query.weights() == null ? 1 : query.weights()[route.rows()[i]];
            }
            assertThat(route.cost()).isEqualTo(cost);
            Arrays.stream(nodes, 1, nodes.length - 1).forEach(inner::add);
        }
        assertThat(new HashSet<>(lines)).hasSameSizeAs(lines);
        assertThat(inner).noneMatch(node -> sources.contains(node) || targets.contains(node));
        assertThat(query.sharesNodes() || new HashSet<>(inner).size() == inner.size())
                .isTrue();
    }

    private static void assertCut(Multigraph graph, LineFailures failures, RouteQuery query, Routes found) {
        Set<Integer> sources = set(query.sources());
        Set<Integer> targets = set(query.targets());
        boolean adjacent = IntStream.range(0, graph.rows().size())
                .anyMatch(row ->
                        sources.stream().anyMatch(from -> targets.stream().anyMatch(to -> graph.leads(row, from, to))));
        if (adjacent && !query.sharesNodes()) {
            assertThat(found.cut()).isNull();
            return;
        }
        Set<Integer> lostLines = query.sharesNodes() ? failures.linesOf(found.cut()) : Set.of();
        Set<Integer> lostNodes = query.sharesNodes() ? Set.of() : set(found.cut());
        assertThat(lostLines.size() + lostNodes.size()).isEqualTo(found.connectivity());
        assertThat(lostNodes).noneMatch(node -> sources.contains(node) || targets.contains(node));
        Set<Integer> reached = failures.reached(sources::contains, lostNodes, lostLines);
        assertThat(reached).noneMatch(targets::contains);
    }

    private static Set<Integer> set(int[] nodes) {
        return IntStream.of(nodes).boxed().collect(Collectors.toSet());
    }
}
