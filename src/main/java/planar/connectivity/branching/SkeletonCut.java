package planar.connectivity.branching;

import java.util.List;
import planar.connectivity.network.Load;

/**
 * A minimal cut of a {@link Skeleton}. If a link is among its members, it leaves just two parts.
 *
 * @param startsInFirst a bit for each member, set for a link whose chain starts in the first part
 */
record SkeletonCut(int[] members, int startsInFirst, List<Part> parts) {
    /** A component that the cut leaves, with one of its nodes. */
    record Part(int seed, int weight, Load load) {}

    /** Returns about the memory of a cut with this many parts. */
    static long bytes(int parts, Skeleton skeleton) {
        return 96 + parts * (80 + skeleton.loads.bytes() / skeleton.graph.nodeCount());
    }
}
