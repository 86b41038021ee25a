package planar.connectivity.rings;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import planar.connectivity.rings.CandidateCycles.Cycle;
import planar.runtime.Arena;

/**
 * A minimum cycle basis of one {@link Core}, chosen greedily in stages of growing length. Each stage takes its
 * {@link CandidateCycles} from the shortest on, and keeps those that the {@link CycleSpan} does not contain yet.
 * Afterwards all cycles up to its limit are spanned. Most are short, so the long searches start from few roots.
 */
final class MinimumBasis {
    /** The memory of a cycle: its record, the header of its array, and its entry in the list. */
    private static final long CYCLE_BYTES = 56;

    final CycleSpan span;
    /** The basis, the shortest cycle first. Cycle i is row i of the span. */
    final List<Cycle> cycles = new ArrayList<>();

    private final Core core;
    private final Arena arena;
    private final FingerprintTable fingerprints;
    private final Queue<ShortestPaths> trees = new ConcurrentLinkedQueue<>();
    /** Every cycle that is shorter than this is spanned. */
    private double floor;

    /** Computes the basis of a core, which must be more than one ring. */
    MinimumBasis(Core core, Arena arena) {
        this.core = core;
        this.arena = arena;
        span = new CycleSpan(core, arena);
        fingerprints = new FingerprintTable(core.graph.edgeCount(), arena);
        span.fill(fingerprints, 0);
        for (double limit = 3 * core.shortestEdge; span.size() < core.rank(); ) {
            try (Arena stageArena = arena.job().arena("the candidates for the cycle basis")) {
                limit = runStage(new SearchStage(core, fingerprints, limit, stageArena), stageArena);
            }
        }
    }

    /** Adds the cycles of one stage to the basis, and returns the length limit for the next stage. */
    private double runStage(SearchStage stage, Arena stageArena) {
        CandidateCycles candidates = new CandidateCycles(core, stage, this::borrowTree, trees::add, stageArena);
        List<Cycle> found = candidates.sorted();
        if (candidates.areComplete()) {
            accept(found, stage.limit);
            floor = Math.nextUp(stage.limit);
            return Math.max(stage.limit * SearchStage.GROWTH, candidates.nextLimit());
        }
        // Roots that were not searched may have shorter cycles, so only those that nothing can undercut are safe.
        if (found.get(0).length() <= floor) {
            accept(found, floor);
            return stage.limit;
        }
        return Math.nextDown(found.get(found.size() / 2).length());
    }

    int countShorterThan(double length) {
        int low = 0;
        for (int high = cycles.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (cycles.get(middle).length() < length) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private ShortestPaths borrowTree() {
        ShortestPaths tree = trees.poll();
        return tree != null ? tree : new ShortestPaths(core, arena);
    }

    private void accept(List<Cycle> found, double longest) {
        int before = span.size();
        for (int i = 0; i < found.size() && found.get(i).length() <= longest && span.size() < core.rank(); i++) {
            arena.job().tick();
            if (span.add(found.get(i).arcs())) {
                arena.reserve(CYCLE_BYTES + (long) Integer.BYTES * found.get(i).arcs().length);
                cycles.add(found.get(i));
            }
        }
        arena.job().progress().advance(span.size() - before);
        if (span.size() > before && span.size() < core.rank()) {
            span.fill(fingerprints, span.size());
        }
    }
}
