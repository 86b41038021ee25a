package planar.motif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.connectivity.network.Directions;
import planar.graph.Graph;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Strategy;
import planar.match.Target;
import planar.motif.Census.MotifCount;
import planar.runtime.Cache;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.testing.CancellingHost;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.HashedAttributes;
import planar.testing.Multigraph;
import planar.testing.PatternText;
import planar.testing.Seeds;

class CensusTest {
    private final Job job = Job.standalone(2);

    @Test
    void theMotifsAreAllConnectedShapesAndEachComesBeforeThoseThatHoldIt() {
        List<List<Motif>> kinds =
                List.of(Motif.of(3, false), Motif.of(4, false), Motif.of(5, false), Motif.of(3, true));
        assertThat(kinds).map(List::size).containsExactly(2, 6, 21, 13);
        for (List<Motif> motifs : kinds) {
            for (int i = 0; i < motifs.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    assertThat(motifs.get(i).copiesIn(motifs.get(j))).isEqualTo(i == j ? 1 : 0);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5})
    void agreesWithTryingEveryMapping(int size) {
        Random random = new Random(size);
        for (int round = 0; round < 120 * Seeds.TRIALS; round++) {
            int nodes = random.nextInt(11);
            Graph graph = nodes < 2
                    ? new Graphs.Builder().build(nodes)
                    : Graphs.random(nodes, random.nextInt(nodes * nodes), round);
            boolean[][] joined = new boolean[nodes][nodes];
            Graphs.edges(graph).forEach(edge -> {
                joined[edge[0]][edge[1]] = true;
                joined[edge[1]][edge[0]] = true;
            });

            assertThat(Census.of(graph, size, job))
                    .as("round %d", round)
                    .isEqualTo(bruteForce(Motif.of(size, false), joined));
        }
    }

    @Test
    void triadsAgreeWithTryingEveryMapping() {
        Random random = new Random(1);
        for (int round = 0; round < 200 * Seeds.TRIALS; round++) {
            int nodes = 2 + random.nextInt(12);
            Multigraph graph = Multigraph.over(Graphs.random(nodes, random.nextInt(nodes * nodes), round), random);
            boolean[][] arrows = new boolean[nodes][nodes];
            graph.rows().forEach(row -> arrows[row.start()][row.end()] = row.start() != row.end());

            assertThat(triads(graph, job)).as("round %d", round).isEqualTo(bruteForce(Motif.of(3, true), arrows));
        }
    }

    @Test
    void agreesWithTheMatcherOnLargerGraphs() {
        List<Graph> graphs = List.of(
                Graphs.apollonian(150, 1),
                Graphs.quadrangulation(100, 1),
                Graphs.mesh(40, 40, 0.8, 1),
                Graphs.random(40, 260, 1),
                HardGraphs.completeBipartite(4, 12));
        for (Graph graph : graphs) {
            Target target = new Target(graph, new HashedAttributes(1), new Cache());
            for (MotifCount row : Census.of(graph, 5, job)) {
                Query query = new Query(PatternText.read(row.motif().pattern(), Map.of()), Map.of(), Set.of(), null);
                assertThat(row.count())
                        .as(row.motif().title())
                        .isEqualTo(new Matcher(target, query, Strategy.DEFAULT, job).count());
            }
        }
    }

    @Test
    void twoThreadsGiveWhatOneDoes() {
        Graph graph = HardGraphs.varied(Graphs.apollonian(20_000, 1), 0, 3000, new Random(1));
        Multigraph arrows = Multigraph.over(graph, new Random(1));
        assertThat(Census.of(graph, 5, job)).isEqualTo(Census.of(graph, 5, Job.standalone(1)));
        assertThat(triads(arrows, job)).isEqualTo(triads(arrows, Job.standalone(1)));
    }

    @Test
    void countsPast64BitsOnHubs() {
        int others = 200_000;
        BigInteger stars = choose(others, 4).shiftLeft(1);
        assertThat(stars.bitLength()).isGreaterThan(Long.SIZE);

        assertThat(Census.of(HardGraphs.completeBipartite(2, others), 5, job))
                .filteredOn(row -> row.inducedCount().signum() != 0)
                .containsExactly(
                        new MotifCount(Motif.STAR, stars, stars),
                        new MotifCount(Motif.BICLIQUE, choose(others, 3), choose(others, 3)));
        // A hub and four nodes of the rim, no two of them adjacent.
        BigInteger apart = choose(others - 4, 4).add(choose(others - 5, 3)).shiftLeft(1);
        assertThat(Census.of(Graphs.bipyramid(others), 5, job).get(0).inducedCount())
                .isEqualTo(apart);
    }

    @Test
    void sumsCarryAndBorrow() {
        Random random = new Random(1);
        WideSums total = new WideSums(Term.COUNT);
        BigInteger expected = BigInteger.ZERO;
        for (int round = 0; round < 1000 * Seeds.TRIALS; round++) {
            long a = random.nextLong();
            long b = random.nextLong() >> (8 + random.nextInt(56));
            WideSums part = new WideSums(Term.COUNT);
            part.add(Term.STARS, a);
            part.addProduct(Term.STARS, a, b);
            total.addAll(part);
            expected = expected.add(BigInteger.valueOf(a).multiply(BigInteger.valueOf(b + 1)));
            assertThat(total.get(Term.STARS)).isEqualTo(expected);
        }
    }

    @Test
    void countsItsMemoryAndStopsAtAnyStage() {
        Graph graph = Graphs.bipyramid(20_000);
        MemoryBudget budget = new MemoryBudget("a test", 1 << 26);
        AtomicInteger checks = new AtomicInteger();
        Census.of(graph, 5, new Job(1, new CancellingHost(() -> checks.incrementAndGet() < 0), budget));
        assertThat(budget.used()).isZero();
        assertThat(checks).hasValueGreaterThan(100);

        for (int tenth = 0; tenth < 10; tenth++) {
            AtomicInteger left = new AtomicInteger(checks.get() * tenth / 10);
            Job cancelled = new Job(1, new CancellingHost(() -> left.decrementAndGet() < 0), budget);
            assertThatThrownBy(() -> Census.of(graph, 5, cancelled)).hasMessage(CancellingHost.MESSAGE);
        }
        assertThatThrownBy(() -> Census.of(graph, 5, new Job(2, Host.NONE, new MemoryBudget("a test", 1 << 20))))
                .isInstanceOf(MemoryLimitException.class);
    }

    private static List<MotifCount> triads(Multigraph graph, Job job) {
        var lines = graph.lines(true);
        return Census.ofTriads(lines.graph(), lines.following(Directions.ARROWS).arrows(job.arena("a test")), job);
    }

    private static BigInteger choose(int count, int chosen) {
        BigInteger ways = BigInteger.ONE;
        for (int i = 0; i < chosen; i++) {
            ways = ways.multiply(BigInteger.valueOf(count - i)).divide(BigInteger.valueOf(i + 1));
        }
        return ways;
    }

    /** The mappings of each motif, as its text reads, divided by those onto itself. */
    private static List<MotifCount> bruteForce(List<Motif> motifs, boolean[][] graph) {
        List<MotifCount> rows = new ArrayList<>();
        for (Motif motif : motifs) {
            boolean[][] shape = read(motif.pattern());
            long symmetries = mappings(shape, shape, true, new int[shape.length], 0);
            rows.add(new MotifCount(
                    motif,
                    BigInteger.valueOf(mappings(shape, graph, false, new int[shape.length], 0) / symmetries),
                    BigInteger.valueOf(mappings(shape, graph, true, new int[shape.length], 0) / symmetries)));
        }
        return rows;
    }

    private static boolean[][] read(String pattern) {
        int size = 1 + pattern.chars().max().orElseThrow() - 'a';
        boolean[][] shape = new boolean[size][size];
        for (char a = 'a'; a < 'a' + size; a++) {
            for (char b = 'a'; b < 'a' + size; b++) {
                shape[a - 'a'][b - 'a'] = pattern.contains(a + ")-->(" + b)
                        || pattern.contains(a + ")--(" + b)
                        || pattern.contains(b + ")--(" + a);
            }
        }
        return shape;
    }

    private static long mappings(boolean[][] shape, boolean[][] graph, boolean induced, int[] image, int next) {
        if (next == shape.length) {
            return 1;
        }
        long count = 0;
        for (int node = 0; node < graph.length; node++) {
            image[next] = node;
            boolean fits = true;
            for (int i = 0; i < next; i++) {
                fits &= image[i] != node
                        && (shape[i][next] ? graph[image[i]][node] : !induced || !graph[image[i]][node])
                        && (shape[next][i] ? graph[node][image[i]] : !induced || !graph[node][image[i]]);
            }
            count += fits ? mappings(shape, graph, induced, image, next + 1) : 0;
        }
        return count;
    }
}
