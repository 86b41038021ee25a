package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Multigraph;
import planar.testing.Seeds;

/** Components and chains, by their definitions. */
class PartsTest {
    private final Job job = Job.standalone(1);

    @Test
    void componentsAreTheNodesThatReachEachOther() {
        Random random = new Random(1);
        for (int round = 0; round < 400 * Seeds.TRIALS; round++) {
            Multigraph both = Multigraph.random(1 + random.nextInt(20), random);
            Multigraph graph = round % 2 == 0 ? both : both.withRandomDirections(random);
            LineFailures plain = new LineFailures(graph, false);
            IntPredicate supply = round % 3 == 0 ? null : BruteForce.someNodes(graph.size(), random);
            List<Set<Integer>> reach = IntStream.range(0, graph.size())
                    .mapToObj(node -> plain.reached(start -> start == node, Set.of(), Set.of()))
                    .toList();
            List<ComponentListing.ListedComponent> found = new ArrayList<>();

            ComponentListing.of(graph.lines(false), supply, new Cache(), job).forEachRemaining(found::add);

            assertThat(found.stream().mapToInt(part -> part.nodes().length).sum())
                    .isEqualTo(graph.size());
            assertThat(found.stream().map(part -> part.nodes()[0])).doesNotHaveDuplicates();
            assertThat(found).isSortedAccordingTo(Comparator.comparingInt(part -> -part.nodes().length));
            for (ComponentListing.ListedComponent part : found) {
                int first = part.nodes()[0];
                assertThat(part.nodes())
                        .containsExactly(IntStream.range(0, graph.size())
                                .filter(node -> reach.get(first).contains(node)
                                        && reach.get(node).contains(first))
                                .toArray());
                assertThat(part.supplied())
                        .isEqualTo(
                                supply == null
                                        ? null
                                        : plain.reached(supply, Set.of(), Set.of())
                                                .contains(first));
            }
        }
    }

    @Test
    void chainsHoldEachLineOnceAndCannotBeMadeLonger() {
        Random random = new Random(2);
        int rings = 0;
        for (int round = 0; round < 600 * Seeds.TRIALS; round++) {
            Multigraph graph = Multigraph.random(1 + random.nextInt(16), random);
            boolean merged = random.nextBoolean();
            LineFailures plain = new LineFailures(graph, merged);
            IntPredicate kept = round % 2 == 0 ? node -> false : BruteForce.someNodes(graph.size(), random);
            int[] degree = new int[graph.size()];
            for (int line : plain.lines()) {
                degree[graph.rows().get(line).start()]++;
                degree[graph.rows().get(line).end()]++;
            }
            IntPredicate inner = node -> degree[node] == 2 && !kept.test(node);
            List<Integer> used = new ArrayList<>();

            for (var chains = Chains.of(graph.lines(merged), kept, job); chains.hasNext(); ) {
                Chains.Chain chain = chains.next();
                int[] nodes = chain.nodes();
                int last = nodes.length - 1;
                for (int step = 0; step < last; step++) {
                    assertThat(graph.leads(chain.rows()[step], nodes[step], nodes[step + 1]))
                            .isTrue();
                    used.add(plain.lineOf(chain.rows()[step]));
                }
                assertThat(Arrays.stream(nodes, 1, last).allMatch(inner)).isTrue();
                assertThat(nodes[0] == nodes[last] || !(inner.test(nodes[0]) || inner.test(nodes[last])))
                        .isTrue();
                rings += nodes[0] == nodes[last] ? 1 : 0;
            }

            assertThat(used).containsExactlyInAnyOrderElementsOf(plain.lines());
        }
        assertThat(rings).isGreaterThan(30);
    }
}
