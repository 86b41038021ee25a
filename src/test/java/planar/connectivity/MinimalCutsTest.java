package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import planar.connectivity.branching.BranchedCuts;
import planar.connectivity.cycles.DualCuts;
import planar.connectivity.cycles.NodeFaceCuts;
import planar.connectivity.network.BlockCuts;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.connectivity.nodes.BlockCopies;
import planar.connectivity.nodes.CutNodes;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Face;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;
import planar.testing.Seeds;

/** Cuts of up to five members against trying every set, and the two methods against each other. */
class MinimalCutsTest {
    private final Job job = Job.standalone(1);

    @Test
    void cutsOfNodesAreThoseOfTheDefinition() {
        Random random = new Random(1);
        int[] bySize = new int[CutQuery.MAX_SIZE + 1];
        for (int round = 0; round < 500 * Seeds.TRIALS; round++) {
            Graph graph = graph(4 + random.nextInt(round % 10 < 2 ? 20 : 11), round, random);
            Question question = new Question(graph, random);
            question.assertCuts(
                    question.plain.ofNodes(question.query.maxSize()),
                    MinimalCuts.ofNodes(graph, question.query, job),
                    MinimalCutsTest::bits,
                    bySize);
        }
        assertThat(Arrays.stream(bySize).skip(1)).allMatch(count -> count > 50);
    }

    @Test
    void cutsOfLinesAreThoseOfTheDefinition() {
        Random random = new Random(2);
        int[] bySize = new int[CutQuery.MAX_SIZE + 1];
        for (int round = 0; round < 300 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.over(graph(4 + random.nextInt(6), round, random), random);
            boolean merged = random.nextInt(3) == 0;
            LineFailures failures = new LineFailures(graph, merged);
            List<Integer> lines = failures.lines();
            if (lines.size() <= 27) {
                Question question = new Question(graph.lines(merged).graph(), random);
                question.assertCuts(
                        question.plain.ofLines(
                                lines.stream().map(graph.rows()::get).toList(), question.query.maxSize()),
                        MinimalCuts.ofLines(graph.lines(merged), question.query, job),
                        rows -> bits(failures.linesOf(rows).stream()
                                .mapToInt(lines::indexOf)
                                .toArray()),
                        bySize);
            }
        }
        assertThat(Arrays.stream(bySize).skip(1)).allMatch(count -> count > 20);
    }

    /** Is 3-connected and planar in even rounds, but for what hangs from it. */
    private static Graph graph(int size, int round, Random random) {
        Graph graph = switch (round % 8) {
            case 1 -> Graphs.random(size, size + random.nextInt(2 * size), random.nextLong());
            case 3 -> HardGraphs.varied(HardGraphs.polyhedron(size, random), random.nextInt(3), 2, random);
            case 5 -> HardGraphs.planar(size, random);
            case 7 -> withChains(Graphs.random(size / 2 + 2, size + 2, random.nextLong()), random);
            default -> HardGraphs.polyhedron(size, random);
        };
        Graphs.Builder builder = new Graphs.Builder().addAll(graph, 0);
        int count = graph.nodeCount();
        for (int leaves = random.nextInt(6) - 3; leaves > 0; leaves--) {
            builder.add(random.nextInt(count), count++);
        }
        return HardGraphs.varied(builder.build(count), 0, 0, random);
    }

    private static Graph withChains(Graph graph, Random random) {
        Graphs.Builder builder = new Graphs.Builder();
        int count = graph.nodeCount();
        for (int[] edge : Graphs.edges(graph)) {
            int last = edge[0];
            while (random.nextInt(5) < 2 && count < 22) {
                builder.add(last, count);
                last = count++;
            }
            builder.add(last, edge[1]);
        }
        return builder.build(count);
    }

    private static long bits(int[] members) {
        return IntStream.of(members).mapToLong(member -> 1L << member).sum();
    }

    /** Random options, with loads that are distinct powers of two. */
    private final class Question {
        final PlainCuts plain;
        final CutQuery query;

        Question(Graph graph, Random random) {
            int size = graph.nodeCount();
            List<Long> loads = new ArrayList<>(LongStream.range(0, size)
                    .mapToObj(node -> (random.nextInt(4) == 0 ? -1L : 1L) << node)
                    .toList());
            Collections.shuffle(loads, random);
            long supply = bits(random.ints(Math.max(0, random.nextInt(7) - 3), 0, size)
                    .distinct()
                    .toArray());
            plain = new PlainCuts(
                    graph, supply, loads.stream().mapToLong(Long::longValue).toArray());
            query = new CutQuery(
                    3 + Math.min(2, random.nextInt(4)),
                    random.nextInt(3) > 0 ? 1 : 1 + random.nextInt(size / 2),
                    random.nextInt(3) > 0 ? Integer.MAX_VALUE : random.nextInt(4),
                    supply == 0 ? null : node -> (supply >> node & 1) == 1,
                    Loads.of(size, loads::get, job.arena("a test")));
        }

        void assertCuts(Map<Long, Long> expected, Iterator<Cut> cuts, ToLongFunction<int[]> members, int[] bySize) {
            expected.values().removeIf(separated -> Long.bitCount(separated) < query.minSeparated());
            cuts.forEachRemaining(cut -> {
                long set = members.applyAsLong(cut.cut());
                Long separated = expected.remove(set);
                assertThat(separated).as(() -> Arrays.toString(cut.cut())).isNotNull();
                assertThat(cut.separatedCount()).isEqualTo(Long.bitCount(separated));
                assertThat(cut.separatedLoad()).isEqualTo(plain.load(separated));
                assertThat(Long.bitCount(bits(cut.separated()) & separated))
                        .isEqualTo(cut.separated().length)
                        .isEqualTo(Math.min(query.sampleSize(), cut.separatedCount()));
                bySize[Long.bitCount(set)]++;
            });
            assertThat(expected).isEmpty();
        }
    }

    /** These are too large for trying every set, and have several large faces with hubs on them. */
    @Test
    void cyclesAndBranchingAgreeOnLargerPolyhedra() {
        Random random = new Random(3);
        Arena arena = job.arena("a test");
        for (int round = 0; round < 20 * Seeds.TRIALS; round++) {
            Forest forest =
                    Forest.of(withFans(HardGraphs.polyhedron(15 + random.nextInt(40), random), random), null, arena);
            WeightedBlock block =
                    new BlockCopies(forest, new CutNodes(forest, Loads.NONE, arena), 2, 1, arena).next(arena);
            Embedding embedding = Planarity.embed(block.graph(), arena);
            IntBinaryOperator lineCount = (a, b) -> 1 + Math.max(0, (a + b) % 7 - 4);
            assertThat(sorted(new NodeFaceCuts(block, embedding, 5, arena)))
                    .isNotEmpty()
                    .isEqualTo(sorted(BranchedCuts.ofNodes(block, upTo(5), arena)));
            assertThat(sorted(new DualCuts(block, embedding, lineCount, 5, arena)))
                    .isEqualTo(sorted(BranchedCuts.ofLines(block, lineCount, upTo(5), arena)));
        }
    }

    /** Stacks eight nodes on an edge in some of the small faces, which makes hubs of its ends. */
    private Graph withFans(Graph graph, Random random) {
        Graphs.Builder builder = new Graphs.Builder().addAll(graph, 0);
        int count = graph.nodeCount();
        for (Iterator<Face> faces = Planarity.embed(graph, job).faces(job); faces.hasNext(); ) {
            int[] face = faces.next().nodes();
            int stacked = face.length < 7 && random.nextInt(4) == 0 ? 8 : 0;
            for (int i = 0; i < stacked; i++, count++) {
                builder.add(count, face[0]).add(count, face[1]).add(count, i == 0 ? face[2] : count - 1);
            }
        }
        return builder.build(count);
    }

    private List<String> sorted(BlockCuts cuts) {
        Split split = new Split(Loads.NONE, job.arena("a test"));
        List<String> texts = new ArrayList<>();
        while (cuts.next(split)) {
            texts.add(Arrays.toString(IntStream.of(split.cut()).sorted().toArray()) + split.separatedCount());
        }
        Collections.sort(texts);
        return texts;
    }

    @Test
    void theOrderDoesNotDependOnThreads() {
        for (Graph graph : List.of(Graphs.mesh(30, 30, 0.7, 1), Graphs.apollonian(3000, 1))) {
            Lines lines = Multigraph.of(graph, 1).lines(false);
            for (Function<Job, Iterator<Cut>> call : List.<Function<Job, Iterator<Cut>>>of(
                    own -> MinimalCuts.ofNodes(graph, upTo(4), own), own -> MinimalCuts.ofLines(lines, upTo(4), own))) {
                assertThat(texts(call.apply(Job.standalone(4))))
                        .hasSizeGreaterThan(500)
                        .isEqualTo(texts(call.apply(job)));
            }
        }
    }

    @Test
    void yieldsTheFirstOfBillions() {
        // Any two nodes of the rim that are apart, with the hubs; and any place in each of four long chains.
        assertThat(MinimalCuts.ofNodes(Graphs.bipyramid(50_000), upTo(4), job)
                        .next()
                        .cut())
                .hasSize(4)
                .contains(50_000, 50_001);
        Graph chains = HardGraphs.subdivided(Graphs.complete(5), 10_000);
        CutQuery halves = new CutQuery(4, 20_000, 0, null, Loads.NONE);
        assertThat(MinimalCuts.ofNodes(chains, halves, job).next().separatedCount())
                .isGreaterThanOrEqualTo(20_000);
    }

    @Test
    void aCutMayLeaveManyParts() {
        Iterator<Cut> cuts = MinimalCuts.ofNodes(HardGraphs.completeBipartite(3, 20_000), upTo(5), job);
        assertThat(cuts).toIterable().extracting(Cut::separatedCount).containsExactly(19_999L);
    }

    private static CutQuery upTo(int maxSize) {
        return new CutQuery(maxSize, 1, 2, null, Loads.NONE);
    }

    private static List<String> texts(Iterator<Cut> cuts) {
        List<String> texts = new ArrayList<>();
        cuts.forEachRemaining(cut -> texts.add(Arrays.toString(cut.cut()) + Arrays.toString(cut.separated())));
        return texts;
    }
}
