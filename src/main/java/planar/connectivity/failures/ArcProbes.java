package planar.connectivity.failures;

import java.util.function.IntConsumer;
import planar.runtime.Arena;

/**
 * Extra vertices that reveal the failures of three whose areas hold only vertices that smaller failures lose too. Such
 * an area holds both ends of an arc between two areas of rank 2, which are common where all links are one-way.
 *
 * <p>For such an arc, a <em>probe</em> has an endless arc from its tail and one from a vertex that it feeds, so it is
 * lost only if both are. No failure of two does that. Once all probes of an arc are settled, no area that is still to
 * be found needs both of its ends, so the arc may as well start at the supply. That keeps later searches local.
 */
final class ArcProbes {
    /** The given network with the probes. Its vertices and arcs keep their numbers. */
    final SupplyNetwork network;
    /** The probes of an arc are the vertices from {@code starts[arc]} up to {@code starts[arc + 1]}. */
    private final int[] starts;

    ArcProbes(SupplyNetwork plain, Arena arena) {
        starts = arena.ints(plain.arcCount() + 1L);
        starts[0] = plain.vertexCount();
        for (int arc = 0; arc < plain.arcCount(); arc++) {
            arena.job().tickAt(arc);
            starts[arc + 1] = Math.addExact(starts[arc], probeCount(plain, arc));
        }
        network = starts[plain.arcCount()] == starts[0] ? plain : extended(plain, arena);
    }

    private static int probeCount(SupplyNetwork plain, int arc) {
        int head = plain.heads[arc];
        if (plain.ranks[plain.tails[arc]] != 2 || plain.ranks[head] == SupplyNetwork.PLAIN) {
            return 0;
        }
        if (plain.ranks[head] == 2) {
            return 1;
        }
        for (int place = plain.successorStarts[head]; place < plain.successorStarts[head + 1]; place++) {
            if (plain.ranks[plain.successors[place]] == 2) {
                return plain.successorStarts[head + 1] - plain.successorStarts[head];
            }
        }
        return 0;
    }

    private SupplyNetwork extended(SupplyNetwork plain, Arena arena) {
        byte[] ranks = arena.bytes(starts[plain.arcCount()]);
        System.arraycopy(plain.ranks, 0, ranks, 0, plain.vertexCount());
        long arcCount = plain.arcCount() + 2L * (ranks.length - plain.vertexCount());
        try (SupplyNetwork.Builder arcs = new SupplyNetwork.Builder(arcCount, arena)) {
            for (int arc = 0; arc < plain.arcCount(); arc++) {
                int head = plain.heads[arc];
                arcs.add(plain.tails[arc], head, plain.members[arc]);
                for (int probe = starts[arc]; probe < starts[arc + 1]; probe++) {
                    int fed = ranks[head] == 2
                            ? head
                            : plain.successors[plain.successorStarts[head] + probe - starts[arc]];
                    arcs.add(plain.tails[arc], probe, SupplyNetwork.ENDLESS);
                    arcs.add(fed, probe, SupplyNetwork.ENDLESS);
                }
            }
            return arcs.build(ranks, arena);
        }
    }

    /** Returns the number of arcs that were there before the probes. */
    int plainArcCount() {
        return starts.length - 1;
    }

    boolean isProbe(int vertex) {
        return vertex >= starts[0];
    }

    /** Visits the probes of an arc, and returns whether it has any. */
    boolean forEachOf(int arc, IntConsumer visitor) {
        for (int probe = starts[arc]; probe < starts[arc + 1]; probe++) {
            visitor.accept(probe);
        }
        return starts[arc] < starts[arc + 1];
    }
}
