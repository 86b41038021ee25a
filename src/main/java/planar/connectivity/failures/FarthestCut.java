package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;
import static planar.connectivity.failures.SupplyNetwork.PLAIN;

import java.util.function.IntConsumer;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Tests whether a vertex has more than {@code size} disjoint paths from the <em>settled</em> vertices, which stand in
 * for the supply. If not, it finds the cut of that size that is farthest from the vertex, and what lies inside.
 *
 * <p>Every search runs backwards through the residual network, breadth first, and stops at the first settled vertex.
 * One that finds none has visited only vertices inside the cut. The cut is moved outward by searching from the tail of
 * each of its arcs, so the time depends on the area and on the distance to settled vertices, not on the graph.
 */
final class FarthestCut {
    // The states of a vertex. Only SETTLED outlasts a test.
    private static final byte UNSEEN = 0;
    private static final byte SEEN = 1;
    private static final byte INSIDE = 2;
    /** Has a residual path from a settled vertex, and so is outside the cut. */
    private static final byte OUTSIDE = 3;

    private static final byte SETTLED = 4;

    /** The capacity of an endless arc, which exceeds any flow here. */
    private static final byte PLENTY = Byte.MAX_VALUE;

    private final SupplyNetwork network;
    private final int size;
    private final Arena arena;
    private final Job job;
    private final byte[] state;
    private final byte[] room;
    /** The vertices inside the cut, and after them those that the current search has seen. */
    private final int[] queue;
    /** The arc that leads on from each vertex toward the start of the search, or its complement if that cancels flow. */
    private final int[] onward;

    // The arcs that have been given flow, linked by their tails, so that a search need not read all arcs out of a hub.
    private final int[] firstUsed;
    private int[] usedArcs = {};
    private int[] nextUsed = {};
    private int usedCount;

    private int[] outside = {};
    private int outsideCount;
    private int insideCount;
    private int seenEnd;

    FarthestCut(SupplyNetwork network, int size, Arena arena) {
        this.network = network;
        this.size = size;
        this.arena = arena;
        job = arena.job();
        state = arena.bytes(network.vertexCount());
        queue = arena.ints(state.length);
        onward = arena.ints(state.length);
        firstUsed = arena.ints(state.length, NONE);
        room = arena.bytes(network.arcCount());
        for (int arc = 0; arc < room.length; arc++) {
            room[arc] = capacity(arc);
        }
    }

    private byte capacity(int arc) {
        return network.members[arc] == SupplyNetwork.ENDLESS ? PLENTY : 1;
    }

    boolean isSettled(int vertex) {
        return state[vertex] == SETTLED;
    }

    void settle(int vertex) {
        state[vertex] = SETTLED;
    }

    /**
     * Tests a vertex that no smaller cut separates from the supply. Returns true and writes the arcs to {@code cut} if
     * there is one. Either way {@link #finish} must follow.
     */
    boolean find(int vertex, int[] cut) {
        for (int units = 0; ; units++) {
            int found = search(vertex);
            if (found == NONE) {
                break;
            }
            if (units == size) {
                return false;
            }
            augment(found, vertex);
        }
        int cutSize = 0;
        for (int i = 0; i < insideCount; i++) {
            for (int arc = network.starts[queue[i]]; arc < network.starts[queue[i] + 1]; arc++) {
                if (room[arc] == 0 && !isInside(network.tails[arc])) {
                    cut[cutSize++] = arc;
                }
            }
        }
        // What is lost further downstream. Shared vertices are skipped, since a hub among them may be in many cuts.
        for (int i = 0; i < insideCount; i++) {
            if (!isShared(queue[i])) {
                int end = network.successorStarts[queue[i] + 1];
                for (int place = network.successorStarts[queue[i]]; place < end; place++) {
                    isInside(network.successors[place]);
                }
            }
        }
        return true;
    }

    /**
     * Visits the vertices inside the cut that no smaller part of it loses. Where the cut loses several pieces that only
     * shared vertices join, these are the tested vertex's piece.
     */
    void forEachOwn(IntConsumer visitor) {
        for (int i = 0; i < insideCount; i++) {
            if (!isShared(queue[i])) {
                visitor.accept(queue[i]);
            }
        }
    }

    /** Settles the tested vertex and the plain vertices inside its cut, and takes the flow away. */
    void finish(int vertex) {
        for (int i = 0; i < insideCount; i++) {
            state[queue[i]] = network.ranks[queue[i]] == PLAIN ? SETTLED : UNSEEN;
        }
        insideCount = 0;
        while (outsideCount > 0) {
            state[outside[--outsideCount]] = UNSEEN;
        }
        while (usedCount > 0) {
            int arc = usedArcs[--usedCount];
            room[arc] = capacity(arc);
            firstUsed[network.tails[arc]] = NONE;
        }
        settle(vertex);
    }

    /** Returns whether a vertex inside the cut is a contracted area that a smaller part of the cut loses. */
    private boolean isShared(int vertex) {
        int first = network.starts[vertex];
        return switch (network.ranks[vertex]) {
            case 1 -> isCut(first) || (network.ranks[network.tails[first]] == 2 && isShared(network.tails[first]));
            case 2 -> hasFailed(first) && hasFailed(first + 1);
            default -> false;
        };
    }

    /** Returns whether the member behind an arc into an area of rank 2 is in the cut. */
    private boolean hasFailed(int arc) {
        int tail = network.tails[arc];
        return isCut(network.ranks[tail] == 1 ? network.starts[tail] : arc);
    }

    private boolean isCut(int arc) {
        return state[network.tails[arc]] != INSIDE;
    }

    /** Decides on which side of the farthest cut a vertex lies, once the flow is maximal. */
    private boolean isInside(int vertex) {
        job.tick();
        if (state[vertex] == UNSEEN) {
            int found = search(vertex);
            for (int at = found; found != NONE && at != vertex; ) {
                at = next(at);
                state[at] = OUTSIDE;
                outside = arena.grow(outside, outsideCount + 1L);
                outside[outsideCount++] = at;
            }
        }
        return state[vertex] == INSIDE;
    }

    /**
     * Returns a vertex outside the cut that has a residual path to {@code start}. If there is none, returns NONE, and
     * all that the search has seen is inside.
     */
    private int search(int start) {
        seenEnd = insideCount;
        queue[seenEnd++] = start;
        state[start] = SEEN;
        int found = NONE;
        for (int next = insideCount; next < seenEnd && found == NONE; next++) {
            found = expand(queue[next]);
        }
        byte outcome = found == NONE ? INSIDE : UNSEEN;
        for (int i = insideCount; i < seenEnd; i++) {
            state[queue[i]] = outcome;
        }
        job.tick(seenEnd - insideCount);
        insideCount = found == NONE ? seenEnd : insideCount;
        return found;
    }

    private int expand(int vertex) {
        for (int arc = network.starts[vertex], end = network.starts[vertex + 1]; arc < end; arc++) {
            if (room[arc] > 0 && reach(network.tails[arc], arc)) {
                return network.tails[arc];
            }
        }
        for (int used = firstUsed[vertex]; used != NONE; used = nextUsed[used]) {
            int arc = usedArcs[used];
            if (room[arc] < capacity(arc) && reach(network.heads[arc], ~arc)) {
                return network.heads[arc];
            }
        }
        return NONE;
    }

    /** Queues a vertex if it is new, and returns whether it ends the search. */
    private boolean reach(int vertex, int step) {
        byte known = state[vertex];
        if (known == SEEN || known == INSIDE) {
            return false;
        }
        onward[vertex] = step;
        if (known == UNSEEN) {
            state[vertex] = SEEN;
            queue[seenEnd++] = vertex;
        }
        return known != UNSEEN;
    }

    private int next(int vertex) {
        return onward[vertex] >= 0 ? network.heads[onward[vertex]] : network.tails[~onward[vertex]];
    }

    private void augment(int from, int to) {
        for (int vertex = from; vertex != to; vertex = next(vertex)) {
            int arc = onward[vertex];
            if (arc < 0) {
                room[~arc]++;
                continue;
            }
            room[arc]--;
            usedArcs = arena.grow(usedArcs, usedCount + 1L);
            nextUsed = arena.grow(nextUsed, usedCount + 1L);
            usedArcs[usedCount] = arc;
            nextUsed[usedCount] = firstUsed[vertex];
            firstUsed[vertex] = usedCount++;
        }
    }
}
