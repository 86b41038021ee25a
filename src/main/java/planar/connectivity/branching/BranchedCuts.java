package planar.connectivity.branching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.BlockCuts;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.runtime.Arena;

/**
 * Lists the minimal cuts of any block, by a {@link CutSearch} from each node of its {@link Skeleton}. Each thread takes a
 * run of first members and queues a limited number of cuts. Runs are read in order, so the order of the cuts does not
 * depend on the number of threads.
 */
public final class BranchedCuts implements BlockCuts {
    /** The first members in a run, which is then worth a millisecond or more. */
    private static final int RUN_LENGTH = 256;

    private static final int MOST_WAITING = 4096;

    private final Skeleton skeleton;
    private final CutQuery query;
    private final Arena arena;
    /** The unfinished runs, in order. */
    private final List<Run> runs = new ArrayList<>();

    private int nextFirst;
    private @Nullable Expansion expansion;

    private BranchedCuts(Skeleton skeleton, CutQuery query, Arena arena) {
        this.skeleton = skeleton;
        this.query = query;
        this.arena = arena;
        assign(new Run());
        while (runs.size() < arena.job().concurrency() && hasUnassigned() && hasRoomForRun()) {
            assign(new Run());
        }
    }

    public static BlockCuts ofNodes(WeightedBlock block, CutQuery query, Arena arena) {
        return new BranchedCuts(new Skeleton(block, null, arena), query, arena);
    }

    /** {@code lineCount} gives the number of lines between two adjacent nodes of the block. */
    public static BlockCuts ofLines(WeightedBlock block, IntBinaryOperator lineCount, CutQuery query, Arena arena) {
        return new BranchedCuts(new Skeleton(block, lineCount, arena), query, arena);
    }

    private boolean hasUnassigned() {
        return nextFirst < skeleton.graph.nodeCount();
    }

    private boolean hasRoomForRun() {
        return CutSearch.MOST_BYTES_PER_NODE * skeleton.graph.nodeCount() * runs.size()
                < arena.job().spareFrom(arena.job().held());
    }

    private void assign(Run run) {
        run.next = nextFirst;
        nextFirst += Math.min(RUN_LENGTH, skeleton.graph.nodeCount() - nextFirst);
        run.end = nextFirst;
        run.search.start(run.next);
        runs.add(run);
    }

    @Override
    public boolean next(Split split) {
        if (expansion == null) {
            arena.job().progress().begin("looking for larger cuts", skeleton.graph.nodeCount());
        }
        while (expansion == null || !expansion.next(split)) {
            SkeletonCut cut = nextInSkeleton();
            if (cut == null) {
                return false;
            }
            expansion = new Expansion(skeleton, cut, query.minSeparated());
        }
        return true;
    }

    private @Nullable SkeletonCut nextInSkeleton() {
        while (!runs.isEmpty()) {
            Run head = runs.get(0);
            if (!head.waiting.isEmpty()) {
                SkeletonCut cut = head.waiting.remove();
                arena.release(SkeletonCut.bytes(cut.parts().size(), skeleton));
                return cut;
            }
            if (head.next < head.end) {
                arena.job().forEach(runs.size(), i -> runs.get(i).advance());
            } else {
                runs.remove(0);
                if (hasUnassigned()) {
                    assign(head);
                }
            }
        }
        return null;
    }

    /** A search, the first members that it has yet to finish, and the cuts that it has found ahead. */
    private final class Run {
        final CutSearch search = new CutSearch(skeleton, query.maxSize(), arena);
        final Queue<SkeletonCut> waiting = new ArrayDeque<>();
        int next;
        int end;

        void advance() {
            int before = next;
            while (next < end && waiting.size() < MOST_WAITING) {
                SkeletonCut cut = search.next();
                if (cut == null) {
                    if (++next < end) {
                        search.start(next);
                    }
                } else {
                    arena.reserve(SkeletonCut.bytes(cut.parts().size(), skeleton));
                    waiting.add(cut);
                }
            }
            arena.job().progress().advance(next - before);
        }
    }
}
