package planar.connectivity.rings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.LineList;
import planar.connectivity.network.Steps;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Finds the independent rings (cycles) of any graph. Two parallel lines are a ring, and a loop is not. The graph is
 * split into its blocks and their chains are contracted, so the search sees only nodes of three edges or more.
 *
 * <p>Independence is decided exactly. Minimality rests on random {@link FingerprintTable}, which collide for any two
 * cycles with probability 2^-128.
 */
public final class CycleBasis {
    private static final int[] THE_ONE_RING = {0};

    private CycleBasis() {}

    /** Returns a basis of the least total cost, the shortest rings first. Blocks are searched in parallel. */
    public static List<SimpleCycle> minimum(Steps steps, Arena result) {
        Job job = result.job();
        List<SimpleCycle> rings = new ArrayList<>();
        try (Arena arena = job.arena("the cycle basis")) {
            LineList lines = LineList.of(steps, arena);
            RingBlocks blocks = new RingBlocks(steps, lines, LineLengths.plain(steps, lines, arena), arena);
            job.progress().begin("finding the shortest rings", blocks.rank());
            arena.reserve(SimpleCycle.OVERHEAD_BYTES * blocks.count());
            List<List<SimpleCycle>> byBlock = new ArrayList<>(Collections.nCopies(blocks.count(), List.of()));
            job.forEach(blocks.count(), index -> byBlock.set(index, ofBlock(blocks, index, result)));
            byBlock.forEach(rings::addAll);
        }
        rings.sort(Comparator.comparingDouble(SimpleCycle::length));
        return rings;
    }

    private static List<SimpleCycle> ofBlock(RingBlocks blocks, int index, Arena result) {
        try (Arena arena = result.job().arena("the cycle basis")) {
            RingBlocks.ContractedBlock block = blocks.open(index, arena);
            if (block.core.isOneRing()) {
                result.job().progress().advance(1);
                return List.of(block.expand(THE_ONE_RING, result));
            }
            return new MinimumBasis(block.core, arena)
                    .cycles.stream()
                            .map(cycle -> block.expand(cycle.arcs(), result))
                            .toList();
        }
    }

    /** Lists every ring that is not a sum of shorter ones, lazily and block by block. Costs must be positive. */
    public static Iterator<SimpleCycle> relevant(Steps steps, Job job) {
        return new Relevant(steps, job);
    }

    private static final class Relevant extends LazyResults<SimpleCycle> {
        private final RingBlocks blocks;
        private final Arena blockArena;
        private int nextBlock;
        private RingBlocks.@Nullable ContractedBlock block;
        private @Nullable RelevantCycles cycles;

        Relevant(Steps steps, Job job) {
            super(job, "the relevant cycles");
            LineList lines = LineList.of(steps, arena);
            blocks = new RingBlocks(steps, lines, LineLengths.whole(steps, lines, arena), arena);
            blockArena = job.arena("the relevant cycles");
            job.progress().begin("finding the relevant rings", blocks.rank());
        }

        @Override
        protected @Nullable SimpleCycle find(Arena row) {
            while (true) {
                int[] cycle = cycles == null ? null : cycles.next();
                if (block != null && cycle != null) {
                    return block.expand(cycle, row);
                }
                cycles = null;
                blockArena.close();
                if (nextBlock == blocks.count()) {
                    return null;
                }
                block = blocks.open(nextBlock++, blockArena);
                if (block.core.isOneRing()) {
                    job.progress().advance(1);
                    return block.expand(THE_ONE_RING, row);
                }
                cycles = new RelevantCycles(block.core, blockArena);
            }
        }
    }
}
