package planar.connectivity.rings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import planar.runtime.Arena;

/**
 * Finds, in parallel, the cycles that the roots of one {@link SearchStage} offer for the basis: for each nonzero
 * fingerprint, the shortest cycle that an arc closes in a tree of shortest paths. As Horton (1987) showed, any cycle
 * through a root is a sum of such cycles that are no longer than it is.
 *
 * <p>A dense graph has far more of them than a basis needs. So the search stops once it has a few for each edge. Where
 * it stops depends on the graph alone, and not on the threads.
 */
final class CandidateCycles {
    private static final int ROOTS_IN_A_BATCH = 32;
    private static final int MOST_FOR_EACH_EDGE = 4;
    /** The memory of a cycle: its fingerprint, the header of its array, and its entries in a map and a list. */
    private static final long CYCLE_BYTES = 160;

    /** A cycle of the core, as its arcs in order. */
    record Cycle(int[] arcs, double length) {}

    private final SearchStage stage;
    private final Arena arena;
    private final long most;
    private final List<Map<FingerprintTable.Fingerprint, Cycle>> batches;

    // These four fields are guarded by this object's lock.
    private long foundCount;
    private int highestFinished;
    private int lastNeeded = Integer.MAX_VALUE;
    private double nextLimit;

    /** Runs the search. {@code trees} lends each thread a tree, and {@code giveBack} returns it. */
    CandidateCycles(
            Core core,
            SearchStage stage,
            Supplier<ShortestPaths> trees,
            Consumer<ShortestPaths> giveBack,
            Arena arena) {
        this.stage = stage;
        this.arena = arena;
        most = (long) MOST_FOR_EACH_EDGE * core.graph.edgeCount();
        nextLimit = stage.shortestLeftOut;
        int count = (stage.roots.length + ROOTS_IN_A_BATCH - 1) / ROOTS_IN_A_BATCH;
        batches = new ArrayList<>(Collections.nCopies(count, Map.of()));
        arena.job().forEach(count, batch -> {
            if (isNeeded(batch)) {
                ShortestPaths tree = trees.get();
                search(batch, tree);
                giveBack.accept(tree);
            }
        });
    }

    private synchronized boolean isNeeded(int batch) {
        return batch <= lastNeeded;
    }

    private void search(int batch, ShortestPaths tree) {
        Map<FingerprintTable.Fingerprint, Cycle> found = new LinkedHashMap<>();
        double beyond = Double.POSITIVE_INFINITY;
        int end = Math.min(stage.roots.length, (batch + 1) * ROOTS_IN_A_BATCH);
        for (int i = batch * ROOTS_IN_A_BATCH; i < end && found.size() <= most; i++) {
            tree.grow(stage, stage.roots[i]);
            beyond = Math.min(beyond, tree.nextLimit());
            for (int index = 0; index < tree.closerCount(); index++) {
                arena.job().tick();
                offer(tree, tree.closer(index), found);
            }
        }
        finish(batch, found, beyond);
    }

    /** Records the cycle that an arc closes. If its two paths overlap, the shorter cycle is left to a later root. */
    private void offer(ShortestPaths tree, int closer, Map<FingerprintTable.Fingerprint, Cycle> found) {
        FingerprintTable.Fingerprint fingerprint = tree.closedFingerprint(closer, stage.fingerprints);
        if (fingerprint.isZero() || !tree.closesCycle(closer)) {
            return;
        }
        Cycle known = found.get(fingerprint);
        if (known == null || tree.closedLength(closer) < known.length()) {
            int[] arcs = tree.closedWalk(closer);
            arena.reserve(known == null ? CYCLE_BYTES + (long) Integer.BYTES * arcs.length : growth(known, arcs));
            found.put(fingerprint, new Cycle(arcs, tree.closedLength(closer)));
        }
    }

    private static long growth(Cycle known, int[] arcs) {
        return (long) Integer.BYTES * Math.max(0, arcs.length - known.arcs().length);
    }

    private synchronized void finish(int batch, Map<FingerprintTable.Fingerprint, Cycle> found, double beyond) {
        batches.set(batch, found);
        nextLimit = Math.min(nextLimit, beyond);
        foundCount += found.size();
        highestFinished = Math.max(highestFinished, batch);
        if (foundCount > most) {
            lastNeeded = Math.min(lastNeeded, highestFinished);
        }
    }

    /** Returns whether all roots were searched. */
    synchronized boolean areComplete() {
        return foundCount <= most;
    }

    /** Returns the least length limit that could find more cycles, provided that the search was complete. */
    synchronized double nextLimit() {
        return nextLimit;
    }

    /** Returns the cycles that were found, the shortest first. */
    synchronized List<Cycle> sorted() {
        Map<FingerprintTable.Fingerprint, Cycle> all = new LinkedHashMap<>();
        long taken = 0;
        for (int batch = 0; batch < batches.size() && taken <= most; batch++) {
            arena.job().check();
            taken += batches.get(batch).size();
            batches.get(batch)
                    .forEach((fingerprint, cycle) ->
                            all.merge(fingerprint, cycle, (a, b) -> b.length() < a.length() ? b : a));
        }
        List<Cycle> cycles = new ArrayList<>(all.values());
        cycles.sort(Comparator.comparingDouble(Cycle::length));
        return cycles;
    }
}
