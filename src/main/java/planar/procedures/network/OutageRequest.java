package planar.procedures.network;

import com.carrotsearch.hppc.cursors.IntCursor;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.supply.Failures;
import planar.connectivity.supply.Outage;
import planar.graph.Terminals;
import planar.match.EntitySet;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.identity.Entities;
import planar.projection.identity.GivenEntities;
import planar.runtime.Arena;

/**
 * The arguments of {@code planar.connectivity.outage}. Where it can, it treats {@code without} as earlier failures on
 * the whole graph, since a copy without them would cost a call for each row a pass over the graph.
 */
record OutageRequest(GivenEntities failed, GivenEntities without, LossOptions loss, ParallelOption parallel) {
    static final String FAILED = "failed";

    /** An outage, with the entities that its node numbers stand for. */
    record Answer(Outage outage, Entities entities) {}

    Answer answer(ProcedureCall call, @Nullable Object graph) {
        OpenedGraph whole = call.openWhole(graph, loss.contents().and(parallel.contents()), null);
        EntitySet absent = whole.entities().numbers(without);
        if (!absent.isEmpty() && !loss.direction().directed()) {
            Outage local = locally(new OpenedNetwork(call, graph, whole, parallel), absent);
            if (local != null) {
                return new Answer(local, whole.entities());
            }
        }
        OpenedNetwork network = new OpenedNetwork(call, graph, whole.without(absent, call.job()), parallel);
        Outage outage = Outage.of(
                loss.direction().lines(network),
                failures(network),
                supply(network),
                loss.load().loads(network),
                network.cache(),
                call.job().arena("the outage"));
        return new Answer(outage, network.entities);
    }

    /** Returns null if it takes the graph without {@code absent} to give the answer, or the right error. */
    private @Nullable Outage locally(OpenedNetwork network, EntitySet absent) {
        Arena arena = network.call.job().arena("the outage");
        Failures failures = failures(network);
        Terminals supply = supply(network);
        if (overlap(absent.nodes(), failures.nodes(), arena)
                || overlap(absent.rows(), failures.rows(), arena)
                || overlap(absent.nodes(), ends(failures.rows(), network.lines, arena), arena)
                || (supply != null && lacksSupply(supply, absent.nodes()))) {
            return null;
        }
        Loads loads = loss.load().loadsIfAllValid(network);
        return loads == null
                ? null
                : Outage.after(
                        new Failures(absent.nodes(), new int[0], absent.rows()),
                        network.lines,
                        failures,
                        supply,
                        loads,
                        network.cache(),
                        arena);
    }

    /** Returns whether the absent nodes may include a listed supply node, or all that have the supply's label. */
    private boolean lacksSupply(Terminals supply, int[] absent) {
        long lacking = IntStream.of(absent).filter(supply.test()).count();
        if (lacking == 0 || Objects.requireNonNull(loss.supply()).label() == null) {
            return lacking > 0;
        }
        for (Iterator<IntCursor> counts = supply.counts().values().iterator(); lacking >= 0 && counts.hasNext(); ) {
            lacking -= counts.next().value;
        }
        return lacking >= 0;
    }

    private static int[] ends(int[] rows, Lines lines, Arena arena) {
        int[] ends = arena.ints(2L * rows.length);
        Arrays.setAll(ends, i -> i % 2 == 0 ? lines.start(rows[i / 2]) : lines.end(rows[i / 2]));
        return ends;
    }

    private static boolean overlap(int[] some, int[] others, Arena arena) {
        int[] sorted = arena.ints(others.length);
        System.arraycopy(others, 0, sorted, 0, others.length);
        Arrays.sort(sorted);
        return IntStream.of(some).anyMatch(number -> Arrays.binarySearch(sorted, number) >= 0);
    }

    private Failures failures(OpenedNetwork network) {
        return new Failures(network.numbers(FAILED, failed.nodes()), network.rows(FAILED, failed.relationships()));
    }

    private @Nullable Terminals supply(OpenedNetwork network) {
        return loss.supply() == null ? null : loss.supply().terminals(network);
    }
}
