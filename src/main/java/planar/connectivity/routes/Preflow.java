package planar.connectivity.routes;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The residual capacities and excesses of a flow in a {@link FlowNetwork}, in which a vertex may receive more than it
 * passes on. All arcs out of the sources are saturated. Once no excess can reach a target, it shows a minimum cut.
 *
 * <p>Capacities may have any precision, since they are given one digit at a time, the highest first (Gabow 1985). Once
 * the flow for the digits so far is maximal, the lower digits can add less than one unit for each line or node. A
 * residual capacity or an excess that is too large for a long is therefore never used up, and is kept as
 * {@link #ENDLESS}.
 */
final class Preflow {
    /** Exceeds the total of any one digit of all finite capacities. Twice as much still fits a long. */
    static final long ENDLESS = Long.MAX_VALUE / 2;

    final FlowNetwork network;
    final int[] targets;
    private final Job job;
    private final long[] room;
    private final long[] excess;

    /** Starts without any capacity. The sources and targets must not be split. */
    Preflow(FlowNetwork network, Sides sides, Arena arena) {
        this.network = network;
        job = arena.job();
        room = arena.longs(network.arcCount());
        excess = arena.longs(network.vertexCount());
        targets = arena.ints(sides.targets.length);
        Arrays.setAll(targets, i -> network.entry(sides.targets[i]));
        for (int source : sides.sources) {
            excess[network.exit(source)] = ENDLESS;
        }
    }

    /** Appends a digit of so many bits to the capacity of each open arc. Returns false if the flow is endless. */
    boolean appendDigit(int bits, IntToLongFunction digitOfArc) {
        for (int arc = 0; arc < room.length; arc++) {
            job.tickAt(arc);
            room[arc] = sum(shifted(room[arc], bits), network.isOpen(arc) ? digitOfArc.applyAsLong(arc) : 0);
        }
        Arrays.setAll(excess, vertex -> shifted(excess[vertex], bits));
        for (int target : targets) {
            // What has arrived must not come to look like a source.
            excess[target] = 0;
        }
        return saturateSources();
    }

    private static long shifted(long amount, int bits) {
        return amount > ENDLESS >> bits ? ENDLESS : amount << bits;
    }

    private static long sum(long amount, long more) {
        return Math.min(ENDLESS, amount + more);
    }

    /**
     * Treats all that an endless excess reaches along endless arcs as sources, and fills the arcs that leave them.
     * Returns false if a target is among them.
     */
    private boolean saturateSources() {
        try (Arena scratch = job.arena("the sources of the flow")) {
            ReachedRegion sources = new ReachedRegion(
                    network, vertex -> excess[vertex] == ENDLESS, arc -> room[arc] == ENDLESS, scratch);
            sources.forEachArcOut(arc -> send(arc, room[arc]));
            return Arrays.stream(targets).noneMatch(sources::contains);
        }
    }

    boolean hasRoom(int arc) {
        return room[arc] > 0;
    }

    boolean hasExcess(int vertex) {
        return excess[vertex] > 0;
    }

    /** Sends as much of the excess at an arc's tail as the arc takes. */
    void push(int arc) {
        int tail = network.tail(arc);
        long amount = Math.min(excess[tail], room[arc]);
        excess[tail] -= amount;
        send(arc, amount);
    }

    private void send(int arc, long amount) {
        room[arc] -= amount;
        room[arc ^ 1] = sum(room[arc ^ 1], amount);
        excess[network.head(arc)] = sum(excess[network.head(arc)], amount);
    }
}
