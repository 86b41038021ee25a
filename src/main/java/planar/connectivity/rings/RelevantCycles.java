package planar.connectivity.rings;

import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * Lazily lists the cycles of one {@link Core} that are not a sum of shorter ones. There may be
 * exponentially many. They have the lengths that a minimum basis has, so the stages are run again over those lengths,
 * and each root lists its {@link Families}. The lengths of the core must be integers, so that ties are exact.
 */
final class RelevantCycles {
    private final Core core;
    private final MinimumBasis basis;
    private final FingerprintTable fingerprints;
    private final ShortestPaths tree;
    private final Arena stageArena;
    private final Arena rootArena;

    /** How many cycles of the basis have the lengths of the stages so far. */
    private int covered;

    private @Nullable SearchStage stage;
    private int nextRoot;
    private @Nullable Families families;
    private @Nullable Family family;

    /** Prepares the listing for a core, which must be more than one ring. */
    RelevantCycles(Core core, Arena arena) {
        this.core = core;
        basis = new MinimumBasis(core, arena);
        fingerprints = new FingerprintTable(core.graph.edgeCount(), arena);
        tree = new ShortestPaths(core, arena);
        stageArena = arena.job().arena("the relevant cycles");
        rootArena = arena.job().arena("the relevant cycles");
    }

    /** Returns the arcs of the next cycle in order, or null after the last. */
    int @Nullable [] next() {
        while (true) {
            int[] cycle = family == null ? null : family.next();
            if (cycle != null) {
                return cycle;
            }
            int[] middle = families == null ? null : families.nextMiddle();
            if (families != null && middle != null) {
                family = new Family(core.graph, families, middle);
            } else if (!advanceRoot()) {
                return null;
            }
        }
    }

    private boolean advanceRoot() {
        rootArena.close();
        rootArena.job().tick();
        while (stage == null || nextRoot == stage.roots.length) {
            stageArena.close();
            if (covered == basis.cycles.size()) {
                return false;
            }
            basis.span.fill(fingerprints, covered);
            covered = basis.countShorterThan(basis.cycles.get(covered).length() * SearchStage.GROWTH);
            stage = new SearchStage(
                    core, fingerprints, basis.cycles.get(covered - 1).length(), stageArena);
            nextRoot = 0;
        }
        tree.grow(stage, stage.roots[nextRoot++]);
        families = new Families(core, basis, stage, tree, rootArena);
        return true;
    }
}
