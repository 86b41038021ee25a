package planar.connectivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.testing.Graphs;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;

/** The lines of a multigraph by their definition, and what is left without some of them. */
public final class LineFailures {
    private final Multigraph graph;
    private final int[] lineOfRow;

    public LineFailures(Multigraph graph, boolean merged) {
        this.graph = graph;
        lineOfRow = graph.lineOfRow(merged);
    }

    public List<Integer> lines() {
        return IntStream.of(lineOfRow)
                .filter(line -> line >= 0)
                .distinct()
                .boxed()
                .toList();
    }

    public int lineOf(int row) {
        return lineOfRow[row];
    }

    /** The lines of a cut, which must list each of their stored rows, and one row for those that are not stored. */
    public Set<Integer> linesOf(int[] cut) {
        Set<Integer> lines = IntStream.of(cut).mapToObj(this::lineOf).collect(Collectors.toSet());
        List<Integer> all = IntStream.range(0, lineOfRow.length)
                .filter(row -> lines.contains(lineOfRow[row]))
                .boxed()
                .toList();
        long unstored = all.stream()
                .filter(row -> !graph.rows().get(row).stored())
                .map(this::lineOf)
                .distinct()
                .count();
        List<Integer> stored =
                all.stream().filter(row -> graph.rows().get(row).stored()).toList();
        assertThat(lines).doesNotContain(-1);
        assertThat(IntStream.of(cut).boxed().toList().containsAll(stored)).isTrue();
        assertThat(cut).hasSize(stored.size() + (int) unstored);
        return lines;
    }

    /** The nodes to which a path leads from a start, in the directions that the graph allows. */
    public Set<Integer> reached(IntPredicate starts, Set<Integer> lostNodes, Set<Integer> lostLines) {
        Set<Integer> reached = new HashSet<>();
        IntStream.range(0, graph.size()).filter(starts).forEach(reached::add);
        reached.removeAll(lostNodes);
        for (int before = -1; before < reached.size(); ) {
            before = reached.size();
            for (int i = 0; i < lineOfRow.length; i++) {
                int[] ends = {graph.rows().get(i).start(), graph.rows().get(i).end()};
                for (int way = 0; way < 2 && !lostLines.contains(lineOfRow[i]); way++) {
                    int to = ends[1 - way];
                    if (reached.contains(ends[way]) && graph.leads(i, ends[way], to) && !lostNodes.contains(to)) {
                        reached.add(to);
                    }
                }
            }
        }
        return reached;
    }

    public Graph without(Set<Integer> lost) {
        Graphs.Builder builder = new Graphs.Builder();
        for (int i = 0; i < lineOfRow.length; i++) {
            Row row = graph.rows().get(i);
            if (!lost.contains(lineOfRow[i])) {
                builder.add(row.start(), row.end());
            }
        }
        return builder.build(graph.size());
    }
}
