package planar.match.search;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.match.core.Problem;
import planar.pattern.Pattern;
import planar.runtime.Lease;

/**
 * The neighbours of hubs that meet the conditions of a pattern's edge and of the node at its end. A search comes to a
 * hub again and again, and where few of its neighbours fit, as when all arrows point into it, going through all of them
 * each time would take quadratic time for no result. For one thread.
 */
final class HubNeighbors implements AutoCloseable {
    /** Marks a hub that the search has come to once. A list is made only at the second visit. */
    private static final int[] VISITED = new int[0];
    /** No more neighbours are kept than this, which is 4 MiB. */
    private static final int MAX_KEPT = 1 << 20;

    private static final long ENTRY_BYTES = 64;

    private final Problem problem;
    private final Lease lease;
    private volatile LongObjectHashMap<int[]> lists = new LongObjectHashMap<>(0);
    private long kept;
    private boolean atFirstVisit;

    HubNeighbors(Problem problem) {
        this.problem = problem;
        lease = problem.job().lease(() -> lists = new LongObjectHashMap<>(0));
    }

    /** For an estimate, in which each visit stands for many. */
    void listAtFirstVisit() {
        atFirstVisit = true;
    }

    /**
     * Where the pattern node {@code to} may land if its neighbour {@code from} is on the hub, in ascending order. Null
     * if the caller must go through all of the hub's neighbours.
     */
    int @Nullable [] fitting(int from, int to, int hub) {
        long key = ((long) from * Pattern.MAX_NODES + to) << Integer.SIZE | hub;
        int[] known = lists.get(key);
        if (known != null && known != VISITED) {
            return known;
        }
        boolean listsNow = known != null || atFirstVisit;
        long bytes =
                ENTRY_BYTES + (listsNow ? (long) Integer.BYTES * problem.graph().degree(hub) : 0);
        if (kept >= MAX_KEPT || !lease.tryReserve(bytes)) {
            return null;
        }
        int[] list = listsNow ? find(from, to, hub) : null;
        lists.put(key, list == null ? VISITED : list);
        kept += list == null ? ENTRY_BYTES / Integer.BYTES : list.length;
        return list;
    }

    private int[] find(int from, int to, int hub) {
        Graph graph = problem.graph();
        int[] all = new int[graph.degree(hub)];
        int count = 0;
        for (int dart = graph.start(hub); dart < graph.end(hub); dart++) {
            int node = graph.target(dart);
            all[count] = node;
            count += problem.fits(to, node) && problem.edgeFits(from, to, hub, node) ? 1 : 0;
        }
        return Arrays.copyOf(all, count);
    }

    @Override
    public void close() {
        lease.close();
    }
}
