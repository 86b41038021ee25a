package planar.connectivity.supply;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Steps;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists each node, or each line, without which some node has no directed path from a supply node. Both are read from
 * the {@link Dominators}, in near-linear time plus the output. There are no pairs.
 *
 * <p>A node separates the rest of its subtree. A line separates the subtree of a node if it is the only entrance to
 * that subtree. A line that is open in both directions needs no special case: it can be the only entrance in one at
 * most.
 */
public final class DirectedCuts extends LazyResults<Cut> {
    private final Lines lines;
    private final CutQuery query;
    private final Failing failing;
    private final Dominators tree;
    private final Loads subtreeLoads;
    private final Load load;
    private int next = 1;

    private enum Failing {
        NODES,
        LINES
    }

    private DirectedCuts(Lines lines, CutQuery query, Failing failing, Job job) {
        super(job, "the search for small cuts");
        if (query.pairs()) {
            throw new IllegalArgumentException("Directed cuts have one member");
        }
        this.lines = lines;
        this.query = query;
        this.failing = failing;
        job.progress().begin("looking for dominators", 0);
        tree = Dominators.of(lines, Objects.requireNonNull(query.supply()), arena);
        subtreeLoads = tree.subtreeLoads(query.loads(), arena);
        load = new Load(subtreeLoads);
    }

    /** Lists the cuts of one node. The query must have a supply. */
    public static Iterator<Cut> ofNodes(Lines lines, CutQuery query, Job job) {
        return new DirectedCuts(lines, query, Failing.NODES, job);
    }

    /** Lists the cuts of one line, each as rows of {@code lines}. The query must have a supply. */
    public static Iterator<Cut> ofLines(Lines lines, CutQuery query, Job job) {
        return new DirectedCuts(lines, query, Failing.LINES, job);
    }

    @Override
    protected @Nullable Cut find(Arena row) {
        int failedNodes = failing == Failing.NODES ? 1 : 0;
        while (next < tree.size()) {
            int v = next++;
            job.tick();
            int count = tree.subtreeSize(v) - failedNodes;
            int[] cut = count < query.minSeparated() ? null : cutAt(v, row);
            if (cut != null) {
                load.clear().plus(subtreeLoads, v);
                if (failing == Failing.NODES) {
                    load.minus(query.loads(), tree.node(v));
                }
                int[] sample = tree.copySubtree(v, failedNodes, row.ints(Math.min(query.sampleSize(), count)));
                return new Cut(cut, count, sample, load.value());
            }
        }
        return null;
    }

    private int @Nullable [] cutAt(int v, Arena row) {
        int to = tree.node(v);
        if (failing == Failing.NODES) {
            return new int[] {to};
        }
        int from = tree.onlyEntrance(v);
        if (from < 0) {
            return null;
        }
        Steps steps = new Steps(lines, null);
        int line = steps.best(from, to, any -> true);
        boolean alone = steps.best(from, to, other -> !lines.failTogether(line, other)) == Lines.NONE;
        return alone ? lines.rowsOfLines(new int[] {lines.facing(line, from, to)}, row) : null;
    }
}
