package planar.connectivity.failures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.connectivity.PlainFailures;
import planar.connectivity.failures.WorstFailures.Loss;
import planar.connectivity.failures.WorstFailures.Query;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;
import planar.testing.Seeds;

class WorstFailuresTest {
    private static final Fallible NODES = new Fallible(node -> true, row -> false);

    private final Job job = Job.standalone(1);

    /** The size of a failure, and the nodes that it loses as bits. */
    private record Area(int size, long lost) {
        boolean outdoes(Area other) {
            return size <= other.size && (other.lost & ~lost) == 0 && !equals(other);
        }
    }

    @Test
    void agreesWithTryingEverySet() {
        Random random = new Random(1);
        int triples = 0;
        for (int round = 0; round < 400 * Seeds.TRIALS; round++) {
            Multigraph graph = graph(round, random);
            PlainFailures plain = new PlainFailures(graph, random);
            long supply = PlainFailures.bits(
                    round % 3 == 0
                            ? new int[] {0, 1, 2}
                            : random.ints(1 + random.nextInt(4), 0, graph.size())
                                    .toArray());
            int maxSize = Math.min(3, 1 + random.nextInt(6));
            int[] weights = random.ints(graph.size(), -3, 6).toArray();
            Loads loads = Loads.of(weights.length, node -> weights[node] / 4.0, job.arena("a test"));

            List<Loss> rows = list(
                    plain.lines(),
                    new Query(node -> (supply >> node & 1) == 1, plain.fallible(), maxSize, loads, true));

            List<Area> found = new ArrayList<>();
            for (Loss row : rows) {
                List<Integer> members = plain.membersOf(row.failure());
                found.add(new Area(members.size(), PlainFailures.bits(row.lost())));
                assertThat(jointArea(plain, supply, members))
                        .as("round %d", round)
                        .isEqualTo(found.get(found.size() - 1));
                assertThat(row.lostCount()).isEqualTo(row.lost().length);
                assertThat(row.lostLoad())
                        .isEqualTo(IntStream.of(row.lost())
                                        .map(node -> weights[node])
                                        .sum()
                                / 4.0);
                triples += members.size() / 3;
            }
            assertThat(found).as("round %d", round).containsExactlyInAnyOrderElementsOf(worst(plain, supply, maxSize));
            assertThat(rows)
                    .isSortedAccordingTo(Comparator.comparingDouble(Loss::lostLoad)
                            .thenComparingInt(Loss::lostCount)
                            .reversed());
        }
        assertThat(triples).isGreaterThan(200);
    }

    /** Every third graph is one-way, and most of its nodes are fed by two earlier ones, so pairs feed pairs. */
    private static Multigraph graph(int round, Random random) {
        int size = 6 + random.nextInt(round % 50 < 3 ? 25 : 9);
        if (round % 3 > 0) {
            Multigraph graph = Multigraph.random(size, random);
            return round % 3 == 1 ? graph : graph.withRandomDirections(random);
        }
        List<Row> rows = new ArrayList<>();
        for (int node = 3; node < size; node++) {
            for (int left = random.nextInt(4) == 0 ? 1 + random.nextInt(3) : 2; left > 0; left--) {
                rows.add(new Row(random.nextInt(random.nextInt(6) == 0 ? size : node), node, true));
            }
        }
        return new Multigraph(size, rows).directed();
    }

    private static List<Area> worst(PlainFailures plain, long supply, int maxSize) {
        Set<Area> joint = new HashSet<>();
        addJoint(plain, supply, new ArrayList<>(), plain.members(), maxSize, joint);
        return joint.stream()
                .filter(area -> joint.stream().noneMatch(other -> other.outdoes(area)))
                .toList();
    }

    private static void addJoint(
            PlainFailures plain, long supply, List<Integer> failed, List<Integer> more, int room, Set<Area> joint) {
        for (int i = 0; i < more.size() && room > 0; i++) {
            failed.add(more.get(i));
            Area area = jointArea(plain, supply, failed);
            if (area != null) {
                joint.add(area);
            }
            addJoint(plain, supply, failed, more.subList(i + 1, more.size()), room - 1, joint);
            failed.remove(failed.size() - 1);
        }
    }

    /** Returns what a failure loses, or null if it is not joint. */
    private static Area jointArea(PlainFailures plain, long supply, List<Integer> failed) {
        long left = plain.reached(supply, failed);
        long onlyTogether = ~left;
        for (int i = failed.size() - 1; i >= 0 && onlyTogether != 0; i--) {
            List<Integer> fewer = new ArrayList<>(failed);
            fewer.remove(i);
            onlyTogether &= plain.reached(supply, fewer);
        }
        return onlyTogether == 0 ? null : new Area(failed.size(), plain.reached(supply, List.of()) & ~left);
    }

    @Test
    void aLongRingIsOneArea() {
        Lines ring = Multigraph.of(Graphs.cycle(50_000), 1).lines(false);

        assertThat(triples(ring, node -> node == 0, PlainFailures.ALL_LINES))
                .extracting(Loss::lostCount)
                .containsExactly(49_999);
    }

    /** Each spoke and the two rim edges beside it lose one node, which has to be found without crossing the hub. */
    @Test
    void aWheelHasAnAreaForEachSpoke() {
        int rim = 20_000;
        Lines wheel = Multigraph.of(HardGraphs.wheel(rim), 1).lines(false);

        assertThat(triples(wheel, node -> wheel.graph().degree(node) == rim, PlainFailures.ALL_LINES))
                .hasSize(rim)
                .allMatch(row -> row.lostCount() == 1 && row.failure().rows().length == 3);
    }

    @Test
    void thePiecesBehindTwoHubsAreOneArea() {
        Lines hubs = Multigraph.of(HardGraphs.completeBipartite(2, 20_000), 1).lines(false);

        List<Loss> rows = triples(hubs, node -> node < 2, NODES);

        assertThat(rows).hasSize(20_003);
        assertThat(rows.get(0).failure().nodes()).containsExactly(0, 1);
        assertThat(rows.get(0).lostCount()).isEqualTo(20_002);
    }

    /** An inner node has two lines in, and each inner line joins two such nodes, which three lines feed. */
    @Test
    void aOneWayGridHasAnAreaForEachInnerNodeAndLine() {
        int inner = 100;
        int side = inner + 1;
        Lines grid = Multigraph.of(Graphs.grid(side, side), 1).directed().lines(false);

        assertThat(triples(grid, node -> node < side || node % side == 0, PlainFailures.ALL_LINES))
                .hasSize(inner * inner + 2 * inner * (inner - 1))
                .allMatch(row -> row.lostCount() == row.failure().rows().length - 1);
    }

    /** The hub outdoes its two feeders in every triple, which has to be found without trying all its pairs. */
    @Test
    void aHubFailsInPlaceOfItsFeeders() {
        int leaves = 20_000;
        List<Row> rows = new ArrayList<>(List.of(new Row(0, 1, true), new Row(0, 1, true)));
        for (int leaf = 2; leaf < 2 + leaves; leaf++) {
            rows.addAll(List.of(new Row(0, leaf, true), new Row(1, leaf, true)));
        }
        Lines lines = new Multigraph(2 + leaves, rows).directed().lines(false);

        assertThat(triples(lines, node -> node == 0, new Fallible(node -> node == 1, row -> true)))
                .hasSize(1 + leaves)
                .allMatch(row ->
                        row.failure().nodes().length == 1 && row.failure().rows().length == row.lostCount() - 1);
    }

    private List<Loss> triples(Lines lines, IntPredicate supply, Fallible fallible) {
        return list(lines, new Query(supply, fallible, 3, Loads.NONE, false));
    }

    private List<Loss> list(Lines lines, Query query) {
        List<Loss> rows = new ArrayList<>();
        WorstFailures.of(lines, query, job).forEachRemaining(rows::add);
        return rows;
    }
}
