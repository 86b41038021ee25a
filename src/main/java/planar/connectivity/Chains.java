package planar.connectivity;

import java.util.Iterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.ChainPartition;
import planar.connectivity.network.LineList;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.graph.ArcGraph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/** Lists the maximal paths whose inner nodes have exactly two lines and are not kept. Every line is in one. */
public final class Chains extends LazyResults<Chains.Chain> {
    /**
     * One path. A ring has the same node at both ends.
     *
     * @param rows the row of {@link Lines} for each step
     */
    public record Chain(int[] nodes, int[] rows) {}

    private final LineList lines;
    private final ArcGraph graph;
    private final ChainPartition chains;
    private int next;

    private Chains(Lines given, IntPredicate kept, Job job) {
        super(job, "the chains");
        job.progress().begin("looking for chains", 0);
        lines = LineList.of(new Steps(given, null), arena);
        graph = new ArcGraph(given.graph().nodeCount(), lines.ends(), 2 * lines.count(), arena);
        chains = new ChainPartition(graph, kept, arena);
    }

    public static Iterator<Chain> of(Lines lines, IntPredicate kept, Job job) {
        return new Chains(lines, kept, job);
    }

    @Override
    protected @Nullable Chain find(Arena row) {
        if (next == chains.count()) {
            return null;
        }
        int chain = next++;
        int[] rows = row.ints(chains.length(chain));
        int[] nodes = row.ints(rows.length + 1L);
        nodes[0] = chains.source(chain);
        for (int step = 0; step < rows.length; step++) {
            int arc = chains.arc(chain, step);
            rows[step] = lines.rows()[ArcGraph.edge(arc)];
            nodes[step + 1] = graph.head(arc);
        }
        return new Chain(nodes, rows);
    }
}
