package planar.connectivity.failures;

import java.util.function.IntPredicate;
import planar.connectivity.routes.FlowNetwork;
import planar.graph.CountingSort;
import planar.runtime.Arena;

/**
 * The open arcs of a {@link FlowNetwork}, listed by head and by tail, with the areas found so far contracted. Vertices
 * keep their numbers, and one that has been merged into another has no arcs.
 *
 * <p>A contracted area is one vertex, whose <em>rank</em> is the size of its failure. It has just that many arcs in: a
 * member of the failure, or an endless arc from the area of rank 1 that the member enters. The arcs out of an area of
 * rank 1 are endless, since it would lose more to fail the area's own member. Any other vertex has rank {@link #PLAIN}.
 */
final class SupplyNetwork {
    /** The member of an arc that cannot fail. */
    static final int ENDLESS = -1;

    static final int PLAIN = 0;
    /** Stands for no vertex. */
    static final int NONE = -1;

    /** The arcs into vertex v are numbered from {@code starts[v]} up to {@code starts[v + 1]}. */
    final int[] starts;

    final int[] tails;
    final int[] heads;
    /** For each arc, the arc of the flow network that would fail, or {@link #ENDLESS}. */
    final int[] members;

    final int[] successorStarts;
    final int[] successors;
    final byte[] ranks;

    /** Collects the arcs of a network. */
    static final class Builder implements AutoCloseable {
        private final Arena scratch;
        private final int[] tails;
        private final int[] heads;
        private final int[] members;
        private int count;

        Builder(long mostArcs, Arena arena) {
            scratch = arena.job().arena("the network of the supply");
            tails = scratch.ints(mostArcs);
            heads = scratch.ints(mostArcs);
            members = scratch.ints(mostArcs);
        }

        void add(int tail, int head, int member) {
            scratch.job().tickAt(count);
            tails[count] = tail;
            heads[count] = head;
            members[count++] = member;
        }

        /** Returns the network, in which arcs with the same head keep their order. */
        SupplyNetwork build(byte[] ranks, Arena arena) {
            return new SupplyNetwork(this, ranks, arena);
        }

        @Override
        public void close() {
            scratch.close();
        }
    }

    private SupplyNetwork(Builder arcs, byte[] ranks, Arena arena) {
        this.ranks = ranks;
        starts = arena.ints(ranks.length + 1L);
        int[] order = CountingSort.sort(arcs.heads, null, arcs.count, starts, arcs.scratch);
        tails = arena.ints(order.length);
        heads = arena.ints(order.length);
        members = arena.ints(order.length);
        for (int arc = 0; arc < order.length; arc++) {
            tails[arc] = arcs.tails[order[arc]];
            heads[arc] = arcs.heads[order[arc]];
            members[arc] = arcs.members[order[arc]];
        }
        successorStarts = arena.ints(ranks.length + 1L);
        successors = CountingSort.sort(tails, heads, order.length, successorStarts, arena);
    }

    /** Copies the open arcs of a network, except those into the supply, which no path needs. */
    static SupplyNetwork of(FlowNetwork network, IntPredicate canFail, boolean[] supply, Arena arena) {
        try (Builder arcs = new Builder(network.arcCount(), arena)) {
            for (int arc = 0; arc < network.arcCount(); arc++) {
                if (network.isOpen(arc) && !supply[network.head(arc)]) {
                    arcs.add(network.tail(arc), network.head(arc), canFail.test(arc) ? arc : ENDLESS);
                }
            }
            return arcs.build(arena.bytes(network.vertexCount()), arena);
        }
    }

    int vertexCount() {
        return ranks.length;
    }

    int arcCount() {
        return tails.length;
    }

    /**
     * Returns the network in which the areas of failures of one size are contracted.
     *
     * @param merged for each vertex, the one that it becomes, or {@link #NONE} to drop it
     * @param isArea tests whether a vertex that remains stands for one of those areas
     */
    SupplyNetwork contracted(int[] merged, IntPredicate isArea, int size, Arena arena) {
        byte[] newRanks = arena.bytes(vertexCount());
        for (int vertex = 0; vertex < newRanks.length; vertex++) {
            newRanks[vertex] = isArea.test(vertex) ? (byte) size : ranks[vertex];
        }
        try (Builder arcs = new Builder(arcCount(), arena)) {
            int[] feeder = arcs.scratch.ints(vertexCount(), NONE);
            int[] lastEndless = arcs.scratch.ints(vertexCount(), NONE);
            for (int arc = 0; arc < arcCount(); arc++) {
                int tail = merged[tails[arc]];
                if (tail != NONE && newRanks[heads[arc]] == 1 && tail != heads[arc]) {
                    feeder[heads[arc]] = tail;
                }
            }
            // Taking the arcs by their new heads brings those that have become parallel together.
            for (int arc : byMergedHead(merged, arcs.scratch)) {
                int tail = merged[tails[arc]];
                int head = merged[heads[arc]];
                if (tail == NONE || tail == head || feeder[tail] == head || lastEndless[tail] == head) {
                    continue;
                }
                int member = newRanks[tail] == 1 ? ENDLESS : members[arc];
                lastEndless[tail] = member == ENDLESS ? head : NONE;
                arcs.add(tail, head, member);
            }
            return arcs.build(newRanks, arena);
        }
    }

    private int[] byMergedHead(int[] merged, Arena scratch) {
        int[] keys = scratch.ints(arcCount());
        for (int arc = 0; arc < keys.length; arc++) {
            keys[arc] = merged[heads[arc]] - NONE;
        }
        return CountingSort.sort(keys, null, keys.length, scratch.ints(vertexCount() + 2L), scratch);
    }
}
