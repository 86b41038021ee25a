package planar.match.piece;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.graph.Hubs;
import planar.match.core.Measure;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.search.Kernel;
import planar.match.search.Search;
import planar.match.search.Slice;

/**
 * A search on one thread that can be run in very small doses, and whose start costs nothing in the size of the graph.
 * It gives canonical mappings in lexicographic order.
 */
public final class TrialSearch implements AutoCloseable {
    private final Pipeline pipeline;
    private final Piece piece;
    private final boolean givesUpAtHubs;
    private Search search;
    private int sliceEnd;
    private long earlierSteps;

    public TrialSearch(Pipeline pipeline, Piece piece, boolean givesUpAtHubs) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.givesUpAtHubs = givesUpAtHubs;
        search = nextSlice();
        pipeline.ran(StepName.SEARCH);
        pipeline.count(Measure.PIECES, 1);
        pipeline.count(Measure.PIECES_SEARCHED, 1);
    }

    private Search nextSlice() {
        int from = sliceEnd;
        sliceEnd = Math.min(piece.size(), from + Math.max(Hubs.LOOKUP_DEGREE, from));
        Search next = pipeline.search(new Slice(piece, from, sliceEnd, 0, 1));
        if (givesUpAtHubs) {
            next.giveUpAtHubs();
        }
        return next;
    }

    public boolean isDone() {
        return search.isDone() && !search.hasGivenUp() && sliceEnd == piece.size();
    }

    public long steps() {
        return earlierSteps + (search.hasGivenUp() ? 0 : search.steps());
    }

    /** Returns the count if it takes no more than about this many steps, and else null. */
    public @Nullable Tally count(long limit) {
        Tally tally = new Tally(pipeline.call().job);
        Set<StepName> used = EnumSet.noneOf(StepName.class);
        do {
            advanceSlice();
            search.count(limit - steps());
            tally.absorb(search.tally());
            for (Kernel kernel : pipeline.kernels()) {
                if (search.hasUsed(kernel)) {
                    used.add(kernel.name());
                }
            }
        } while (search.isDone() && !search.hasGivenUp() && !isDone() && steps() < limit);
        if (!isDone()) {
            tally.discard();
            return null;
        }
        used.forEach(pipeline::ran);
        return tally;
    }

    /** Returns the next row, or null if none comes within about this many steps. */
    public int @Nullable [] next(long steps) {
        List<int[]> rows = new ArrayList<>(1);
        advanceSlice();
        search.list(steps, rows, 1);
        return rows.isEmpty() ? null : rows.get(0);
    }

    private void advanceSlice() {
        if (search.isDone() && sliceEnd < piece.size()) {
            earlierSteps += search.steps();
            search.close();
            search = nextSlice();
        }
    }

    @Override
    public void close() {
        pipeline.count(Measure.SEARCH_STEPS, steps());
        search.close();
    }
}
