package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import com.carrotsearch.hppc.BitMixer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.graph.Graph;
import planar.match.core.RowDetail;
import planar.match.core.Tuning;
import planar.pattern.NodeCondition;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HashedAttributes;
import planar.testing.PlainPatterns;

/** A random graph, query and tuning, with the answer by brute force. */
final class Trial {
    private static final int MAX_MAPPINGS = 6000;

    final Random random;
    final Target target;
    final Query query;
    final Tuning tuning;

    private final long seed;
    private final Set<List<Integer>> expected;

    /** How a trial differs from the usual one, a connected pattern that need not separate. */
    enum Trait {
        DISCONNECTED,
        SEPARATING;

        Set<Trait> onlyIf(boolean wanted) {
            return wanted ? Set.of(this) : Set.of();
        }
    }

    private Trial(long seed, int maxGraph, int maxPattern, Set<Trait> traits) {
        boolean connected = !traits.contains(Trait.DISCONNECTED);
        boolean separating = traits.contains(Trait.SEPARATING);
        this.seed = seed;
        random = new Random(BitMixer.mix64(seed));
        Graph graph = graph(4 + random.nextInt(maxGraph - 3));
        target = new Target(graph, new HashedAttributes(seed), new Cache());
        Pattern pattern = pattern(
                connected
                        ? 1 + Math.max(random.nextInt(maxPattern), random.nextInt(maxPattern))
                        : 2 + random.nextInt(maxPattern - 1),
                connected);
        Map<Integer, int[]> bind = new HashMap<>();
        int[] set = nodes(graph);
        while (random.nextInt(5) == 0) {
            bind.put(random.nextInt(pattern.size()), random.nextBoolean() ? set : nodes(graph));
        }
        int[] terminals = random.nextBoolean()
                ? nodes(graph)
                : IntStream.range(0, graph.nodeCount()).toArray();
        Separation separation = !separating
                ? null
                : seed % 2 == 0
                        ? new Separation.Listed(terminals)
                        : new Separation.Named(
                                "some", node -> Arrays.stream(terminals).anyMatch(other -> other == node));
        query = Query.of(pattern, PlainPatterns.induced(random.nextInt(3) == 0))
                .binding(bind)
                .separating(separation);
        tuning = random.nextInt(6) == 0
                ? Tuning.DEFAULT
                : Tuning.DEFAULT
                        .withShiftPerRadius(0.3 + random.nextDouble())
                        .withPieceSize(1 + random.nextInt(20))
                        .withSliceSize(1 + random.nextInt(8))
                        .withQuantum(1 + random.nextInt(300))
                        .withDpPrice(random.nextInt(3) * 0.001)
                        .withNarrowWidth(random.nextInt(4) * 2 - 1)
                        .withListedRows(1 + random.nextInt(40))
                        .withSmallJoin(seed % 5 == 0 ? 4096 : (int) (seed % 5) * 8)
                        .withProbeSteps((int) (seed % 11) * 20)
                        .withCountBits(1 + (int) (seed % 7))
                        .withGiantDegree(seed % 3 == 0 ? 4 + (int) (seed % 17) : 256);
        expected = BruteForce.mappings(target, query, MAX_MAPPINGS);
    }

    /** The trials of these many seeds that brute force can afford. */
    static Stream<Trial> many(int seeds, int maxGraph, int maxPattern) {
        return many(seeds, maxGraph, maxPattern, Set.of());
    }

    static Stream<Trial> many(int seeds, int maxGraph, int maxPattern, Set<Trait> traits) {
        return IntStream.range(0, seeds * TRIALS)
                .mapToObj(seed -> new Trial(seed, maxGraph, maxPattern, traits))
                .filter(trial -> trial.expected != null);
    }

    private Graph graph(int size) {
        int rows = 2 + random.nextInt((int) Math.sqrt(size));
        return switch (random.nextInt(7)) {
            case 0 -> Graphs.apollonian(size, seed);
            case 1 -> Graphs.quadrangulation(size, seed);
            case 2 -> Graphs.random(Math.min(size, 50), Math.min(size, 50) * (2 + random.nextInt(3)) / 2, seed);
            case 3 -> Graphs.tube(Math.max(3, size / rows), 1 + random.nextInt(2) * random.nextInt(rows));
            case 4 -> Graphs.bipyramid(size);
            default -> Graphs.mesh(rows, Math.max(2, size / rows), 0.4 + 0.7 * random.nextDouble(), seed);
        };
    }

    private Pattern pattern(int size, boolean connected) {
        Pattern.Builder builder = new Pattern.Builder(size);
        boolean plain = random.nextBoolean();
        boolean ring = connected && size > 2 && random.nextInt(4) == 0;
        int gap = connected ? 0 : 1 + random.nextInt(size - 1);
        for (int node = 0, start = 0; node < size; node++) {
            start = node == gap || (!connected && random.nextInt(5) == 0) ? node : start;
            for (int other = start, parent = ring || node == start ? node - 1 : start + random.nextInt(node - start);
                    other < node;
                    other++) {
                if (other == parent || (ring ? other == 0 && node == size - 1 : random.nextInt(5) == 0)) {
                    builder.connect(other, node, plain ? RelationshipCondition.ANY : relationship());
                }
            }
            if (!plain && random.nextInt(4) == 0) {
                builder.require(node, new NodeCondition.Label(random.nextBoolean() ? "A" : "B"));
            }
        }
        return builder.build();
    }

    private RelationshipCondition relationship() {
        RelationshipCondition.Direction direction =
                RelationshipCondition.Direction.values()[random.nextBoolean() ? 0 : random.nextInt(3)];
        return new RelationshipCondition(direction, random.nextInt(5) == 0 ? Set.of("X") : Set.of());
    }

    private int[] nodes(Graph graph) {
        return random.ints(1 + random.nextInt(random.nextBoolean() ? 4 : graph.nodeCount()), 0, graph.nodeCount())
                .toArray();
    }

    boolean occurs() {
        return !expected.isEmpty();
    }

    Stats check(Strategy strategy) {
        return check(strategy, tuning);
    }

    /** Holds count, first and rows against brute force, and returns the statistics of the listing. */
    Stats check(Strategy base, Tuning used) {
        Strategy strategy = new Strategy(
                base.engine(), base.cover(), base.failureProbability(), base.schedule(), random.nextInt(100));
        String what = "seed %d, %s, %s, %s".formatted(seed, strategy, used, query);
        List<List<Integer>> symmetries = BruteForce.symmetries(query);
        Matcher lister = matcher(query, strategy, used, 1);
        List<List<Integer>> rows = Plans.followed(lister, Goal.STREAM, null, Trial::list);
        List<List<Integer>> all = rows.stream()
                .flatMap(row -> symmetries.stream()
                        .map(symmetry -> symmetry.stream().map(row::get).toList()))
                .toList();
        assertThat(all.size()).as(what).isEqualTo(expected.size());
        assertThat(new HashSet<>(all).equals(expected)).as(what).isTrue();
        assertThat(list(matcher(query, strategy, used, 2 + random.nextInt(3))))
                .as("order: " + what)
                .isEqualTo(rows);
        Matcher counter = matcher(query, strategy, used, 1 + random.nextInt(3));
        assertThat(Plans.followed(counter, Goal.COUNT, null, Matcher::count))
                .as(what)
                .isEqualTo(rows.size());
        Target fresh = new Target(target.graph(), target.attributes(), new Cache());
        Matcher again = new Matcher(fresh, query, strategy, Job.standalone(2), used);
        again.count();
        assertThat(again.stats().plan())
                .as("the plan with nothing cached: " + what)
                .isEqualTo(counter.stats().plan());
        Integer role =
                random.nextBoolean() ? null : random.nextInt(query.pattern().size());
        Map<Integer, BigInteger> byNode = new HashMap<>();
        for (List<Integer> row : rows) {
            (role == null
                            ? row.stream()
                            : symmetries.stream()
                                    .map(symmetry -> row.get(symmetry.get(role)))
                                    .distinct())
                    .forEach(node -> byNode.merge(node, BigInteger.ONE, BigInteger::add));
        }
        NodeCounts counts = Plans.followed(
                matcher(query, strategy, used, 2), Goal.COUNT_BY_NODE, role, matcher -> matcher.countByNode(role));
        assertThat(Arrays.stream(counts.nodes()).boxed().collect(Collectors.toMap(node -> node, counts::of)))
                .as("by node: " + what)
                .isEqualTo(byNode);
        int[] first = Plans.followed(
                matcher(query, strategy, used, 1 + random.nextInt(3)), Goal.EXISTS, null, Matcher::first);
        assertThat(first == null ? expected.isEmpty() : expected.contains(boxed(first)))
                .as("first: " + what)
                .isTrue();
        if (random.nextInt(4) == 0) {
            Query every = Query.of(
                            query.pattern(),
                            query.induced()
                                    ? new Option[] {Option.INDUCED, Option.MAPPINGS}
                                    : new Option[] {Option.MAPPINGS})
                    .binding(query.bind())
                    .separating(query.separation());
            List<List<Integer>> mappings = list(matcher(every, strategy, used, 2));
            assertThat(mappings.size() == expected.size() && new HashSet<>(mappings).equals(expected))
                    .as("mappings: " + what)
                    .isTrue();
            assertThat(matcher(every, strategy, used, 2).count()).as(what).isEqualTo(expected.size());
        }
        return lister.stats();
    }

    private Matcher matcher(Query asked, Strategy strategy, Tuning used, int threads) {
        return new Matcher(target, asked, strategy, Job.standalone(threads), used);
    }

    static List<List<Integer>> list(Matcher matcher) {
        List<List<Integer>> all = new ArrayList<>();
        try (Listing rows = matcher.list(RowDetail.NODES)) {
            for (Occurrence row = rows.next(); row != null; row = rows.next()) {
                all.add(boxed(row.nodes()));
            }
        }
        return all;
    }

    private static List<Integer> boxed(int[] row) {
        return Arrays.stream(row).boxed().toList();
    }
}
