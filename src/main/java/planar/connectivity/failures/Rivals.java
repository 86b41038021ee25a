package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;

import java.util.Arrays;
import planar.connectivity.routes.FlowNetwork;
import planar.graph.CountingSort;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Tells which of the {@link Areas} another one outdoes. No area lies inside that of a failure with no more members as
 * long as vertices are compared, but a node is lost whether or not its entry is. So a failure can be outdone only if
 * one of its lines enters a node that can fail, and only by a failure that has this node as a member.
 */
final class Rivals {
    private final Areas areas;
    private final LostNodes lost;
    private final FlowNetwork network;
    private final Job job;
    /** The failures of the node with entry v are those from {@code starts[v]} up to {@code starts[v + 1]}. */
    private final int[] starts;

    private final int[] failures;

    Rivals(Areas areas, LostNodes lost, FlowNetwork network, Arena arena) {
        this.areas = areas;
        this.lost = lost;
        this.network = network;
        job = arena.job();
        starts = arena.ints(network.vertexCount() + 1L);
        try (Arena scratch = job.arena("the failures of each node")) {
            int[] entries = {};
            int[] owners = {};
            int count = 0;
            for (int area = 0; area < areas.count(); area++) {
                job.tickAt(area);
                for (int arc : areas.members(area)) {
                    if (network.isThroughNode(arc)) {
                        entries = scratch.grow(entries, count + 1L);
                        owners = scratch.grow(owners, count + 1L);
                        entries[count] = network.tail(arc);
                        owners[count++] = area;
                    }
                }
            }
            failures = CountingSort.sort(entries, owners, count, starts, arena);
        }
    }

    /** Returns whether another failure outdoes this one, or loses the same nodes and has a lower number. */
    boolean isOutdone(int area) {
        int[] members = areas.members(area);
        for (int arc : members) {
            int head = network.head(arc);
            if (starts[head] < starts[head + 1] && outdoes(withNodeForLines(members, head), area)) {
                return true;
            }
            // Areas are numbered by the size of their failures.
            for (int i = starts[head]; i < starts[head + 1] && areas.size(failures[i]) <= members.length; i++) {
                if (outdoes(failures[i], area)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Returns the failure of two or three in which a node fails in place of the lines into its entry, or NONE. That is
     * the likeliest rival, and looking it up saves trying all the failures of a hub for each area behind it.
     */
    private int withNodeForLines(int[] members, int entry) {
        int[] replaced = Arrays.stream(members)
                .map(arc -> network.head(arc) == entry ? network.arcThrough(entry) : arc)
                .sorted()
                .distinct()
                .toArray();
        return replaced.length == 1 ? NONE : areas.find(replaced);
    }

    private boolean outdoes(int rival, int area) {
        job.tick();
        if (rival == NONE) {
            return false;
        }
        int more = lost.count(rival) - lost.count(area);
        return (more > 0 || (more == 0 && rival < area)) && lost.contains(rival, area);
    }
}
