package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;
import static planar.connectivity.failures.SupplyNetwork.PLAIN;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds the largest areas that failures of two, or of three, lose, in a network whose smaller areas are contracted.
 *
 * <p>No smaller failure loses a plain vertex, so if one of this size does, it is a minimum cut, and there is one that
 * is farthest from the vertex. All plain vertices inside it have the same farthest cut. An area that is still to be
 * found therefore holds no vertex that has been tested or that is in a known area, and all those can stand in for the
 * supply, as in Even's test.
 *
 * <p>Any order of the tests is correct. The heads of random arcs come first, so that hubs are settled early and no
 * vertex is far from a settled one: after i draws a search reads about m / i arcs.
 */
final class AreaSearch {
    /** The seed affects the running time and the order of equal rows, but never the areas. */
    private static final long SEED = 1;

    /** From 4 to 256 the times hardly differ. Without draws, a ladder of 40,000 nodes takes 100 times as long. */
    private static final int ARCS_PER_DRAW = 32;

    private static final int PROGRESS_STEP = 1 << 10;

    private final ArcProbes probes;
    private final SupplyNetwork network;
    private final Areas areas;
    private final FarthestCut test;
    private final IntConsumer testVertex = this::testVertex;
    private final int[] cut;
    private int someSupply = NONE;

    private AreaSearch(SupplyNetwork plain, boolean[] supply, int size, Areas areas, Arena arena) {
        this.areas = areas;
        probes = new ArcProbes(plain, arena);
        network = probes.network;
        test = new FarthestCut(network, size, arena);
        cut = new int[size];
        for (int vertex = 0; vertex < supply.length; vertex++) {
            if (supply[vertex]) {
                test.settle(vertex);
                someSupply = vertex;
            }
        }
    }

    /** Adds the areas of the failures with {@code size} members. */
    static void run(SupplyNetwork network, boolean[] supply, int size, Areas areas, Job job) {
        try (Arena arena = job.arena("the search for the worst failures")) {
            AreaSearch search = new AreaSearch(network, supply, size, areas, arena);
            int arcCount = search.probes.plainArcCount();
            job.progress().begin(size == 2 ? "looking for double failures" : "looking for triple failures", arcCount);
            SplittableRandom random = new SplittableRandom(SEED);
            for (int draw = 0; draw < arcCount / ARCS_PER_DRAW; draw++) {
                search.visit(random.nextInt(arcCount));
            }
            for (int arc = 0; arc < arcCount; arc++) {
                job.tickAt(arc);
                search.visit(arc);
                if (arc % PROGRESS_STEP == PROGRESS_STEP - 1) {
                    job.progress().advance(PROGRESS_STEP);
                }
            }
        }
    }

    private void visit(int arc) {
        if (network.ranks[network.heads[arc]] == PLAIN) {
            testVertex(network.heads[arc]);
        } else if (probes.forEachOf(arc, testVertex)) {
            // With probes the network is a copy, so the caller's is not changed.
            network.tails[arc] = someSupply;
        }
    }

    private void testVertex(int vertex) {
        if (test.isSettled(vertex)) {
            return;
        }
        if (test.find(vertex, cut)) {
            record();
        }
        test.finish(vertex);
    }

    private void record() {
        int[] members = new int[cut.length];
        Arrays.setAll(members, i -> network.members[cut[i]]);
        Arrays.sort(members);
        int area = areas.find(members);
        if (area == NONE) {
            area = areas.add(members);
            for (int arc : cut) {
                if (network.ranks[network.heads[arc]] == 1) {
                    areas.addShared(area, network.heads[arc]);
                }
            }
        }
        int known = area;
        test.forEachOwn(vertex -> {
            // An area of rank 1 is nested in the vertex that feeds it.
            if (network.ranks[vertex] != 1 && !probes.isProbe(vertex)) {
                areas.addOwn(known, vertex);
            }
        });
    }
}
