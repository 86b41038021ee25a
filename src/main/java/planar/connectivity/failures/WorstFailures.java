package planar.connectivity.failures;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Iterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Steps;
import planar.connectivity.routes.FlowNetwork;
import planar.connectivity.routes.MixedCut;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists the worst failures of up to three nodes and lines, one for each area, in descending order of the lost load and
 * then of the number of lost nodes.
 *
 * <p>A failure <em>loses</em> each node that had a path from the supply and has none now, its own nodes included. It is
 * <em>joint</em> if it loses a node that no smaller part of it does. A joint failure is listed unless another
 * <em>outdoes</em> it, by losing the same nodes and more with no more members, or the same nodes with fewer. Of those
 * that lose the same nodes, one is listed. All are important cuts in the sense of Marx (2006), which {@link Stages}
 * finds in O(m log n) expected time. Only the lists of lost nodes are computed lazily.
 */
public final class WorstFailures extends LazyResults<WorstFailures.Loss> {
    /**
     * Which failures to list.
     *
     * @param maxSize the most members of a failure, from 1 to {@link #LARGEST_SIZE}
     * @param listsLost whether to fill {@link Loss#lost}
     */
    public record Query(IntPredicate supply, Fallible fallible, int maxSize, Loads loads, boolean listsLost) {}

    /**
     * A failure and what it loses.
     *
     * @param lost the nodes in ascending order, or none if they were not asked for
     */
    public record Loss(MixedCut failure, int lostCount, double lostLoad, int[] lost) {}

    public static final int LARGEST_SIZE = Areas.MOST_MEMBERS;

    private final boolean listsLost;
    private final FlowNetwork network;
    private final Areas areas;
    private final LostNodes lost;
    private final Rivals rivals;
    private final double[] loads;
    private final int[] ranking;
    private int next;

    private WorstFailures(Lines lines, Query query, Job job) {
        super(job, "the search for the worst failures");
        listsLost = query.listsLost;
        network = new FlowNetwork(new Steps(lines, null), query.fallible.nodes(), arena);
        boolean[] supply = arena.booleans(network.vertexCount());
        for (int node = 0; node < lines.graph().nodeCount(); node++) {
            job.tickAt(node);
            supply[network.entry(node)] = query.supply.test(node);
        }
        areas = Stages.findAreas(network, network.fallibleArcs(query.fallible, arena), supply, query.maxSize, arena);
        job.progress().begin("ranking the failures", 0);
        lost = new LostNodes(areas, network, arena);
        rivals = new Rivals(areas, lost, network, arena);
        loads = lost.totals(query.loads, arena);
        // The sort makes the ranking and a copy of it.
        arena.reserve(2L * Integer.BYTES * areas.count());
        ranking = IndirectSort.mergesort(0, areas.count(), this::compare);
    }

    public static Iterator<Loss> of(Lines lines, Query query, Job job) {
        return new WorstFailures(lines, query, job);
    }

    /** Puts the worse failure first. Areas are numbered by the size of their failures, which settles ties. */
    private int compare(int area, int other) {
        job.tick();
        if (loads[area] != loads[other]) {
            return loads[area] > loads[other] ? -1 : 1;
        }
        int byCount = Integer.compare(lost.count(other), lost.count(area));
        return byCount != 0 ? byCount : Integer.compare(area, other);
    }

    @Override
    protected @Nullable Loss find(Arena row) {
        while (next < ranking.length) {
            job.tick();
            int area = ranking[next++];
            if (!rivals.isOutdone(area)) {
                return new Loss(
                        MixedCut.of(network, areas.members(area), row),
                        lost.count(area),
                        loads[area],
                        listsLost ? lost.nodes(area, row) : new int[0]);
            }
        }
        return null;
    }
}
