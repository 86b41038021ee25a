package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.routes.MixedCut;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;

/**
 * A multigraph of at most 64 nodes with a random choice of what can fail, and what a failure leaves by the definition.
 * A <em>member</em> is a node, or the complement of a line's first row. Sets of nodes are bits.
 */
public final class PlainFailures {
    public static final Fallible ALL_LINES = new Fallible(node -> false, row -> true);

    private final Multigraph graph;
    private final boolean merged;
    private final LineFailures lines;
    private final Fallible fallible;
    /** The start, end and line of each direction in which a row is open. */
    private final List<int[]> arcs = new ArrayList<>();

    public PlainFailures(Multigraph graph, Random random) {
        this.graph = graph;
        merged = random.nextInt(3) == 0;
        lines = new LineFailures(graph, merged);
        double[][] shares = {{0, 1}, {1, 0}, {1, 1}, {0.5, 0.9}, {0.8, 0.5}, {0, 0.7}};
        double[] share = shares[random.nextInt(shares.length)];
        double[] nodeDraws = random.doubles(graph.size()).toArray();
        double[] rowDraws = random.doubles(graph.rows().size()).toArray();
        fallible = new Fallible(node -> nodeDraws[node] < share[0], row -> rowDraws[row] < share[1]);
        for (int i = 0; i < rowDraws.length; i++) {
            Row row = graph.rows().get(i);
            for (int[] ends : new int[][] {{row.start(), row.end()}, {row.end(), row.start()}}) {
                if (ends[0] != ends[1] && graph.leads(i, ends[0], ends[1])) {
                    arcs.add(new int[] {ends[0], ends[1], lines.lineOf(i)});
                }
            }
        }
    }

    public Lines lines() {
        return graph.lines(merged);
    }

    public Fallible fallible() {
        return fallible;
    }

    /** Returns the members that can fail. */
    public List<Integer> members() {
        List<Integer> members = new ArrayList<>();
        IntStream.range(0, graph.size()).filter(fallible.nodes()).forEach(members::add);
        lines.lines().stream()
                .filter(line -> rowsOf(~line).allMatch(fallible.rows()))
                .forEach(line -> members.add(~line));
        return members;
    }

    public IntStream rowsOf(int member) {
        return IntStream.range(0, graph.rows().size()).filter(row -> lines.lineOf(row) == ~member);
    }

    /** Returns the members of a failure, which must be able to fail and must list all rows of their lines. */
    public List<Integer> membersOf(MixedCut failure) {
        List<Integer> members =
                new ArrayList<>(IntStream.of(failure.nodes()).boxed().toList());
        lines.linesOf(failure.rows()).forEach(line -> members.add(~line));
        assertThat(members().containsAll(members)).as("%s can fail", members).isTrue();
        return members;
    }

    /** Returns the nodes to which a path leads from a start. */
    public long reached(long starts, List<Integer> failed) {
        long working = -1;
        boolean[] failedLines = new boolean[graph.rows().size()];
        for (int member : failed) {
            if (member < 0) {
                failedLines[~member] = true;
            } else {
                working &= ~(1L << member);
            }
        }
        long[] successors = new long[graph.size()];
        for (int[] arc : arcs) {
            successors[arc[0]] |= failedLines[arc[2]] ? 0 : 1L << arc[1];
        }
        long reached = starts & working;
        for (long expanded = 0; expanded != reached; ) {
            int node = Long.numberOfTrailingZeros(reached & ~expanded);
            expanded |= 1L << node;
            reached |= successors[node] & working;
        }
        return reached;
    }

    public static long bits(int[] nodes) {
        return IntStream.of(nodes).mapToLong(node -> 1L << node).reduce(0, (a, b) -> a | b);
    }
}
