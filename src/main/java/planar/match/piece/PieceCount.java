package planar.match.piece;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.search.Search;
import planar.match.search.Slice;

/** Counts the occurrences that one piece owns. If the search gives up, the DP counts the whole piece. */
public final class PieceCount {
    private final Pipeline pipeline;
    private final Call call;
    private final List<Slice> slices;
    /** The searches that have begun and not ended. */
    private final @Nullable Search[] paused;

    private final boolean[] done;
    private final Tally tally;
    /** The kernels that have done work. That is recorded only for a finished piece, where timing cannot change it. */
    private final Set<StepName> used = ConcurrentHashMap.newKeySet();

    private final AtomicLong spent = new AtomicLong();
    /** The steps of the last slice's last run, which {@link #spent} leaves out; {@link #finishes} says why. */
    private volatile long lastSteps;

    private final AtomicLong anchorsDone = new AtomicLong();

    private PieceCount(Pipeline pipeline, Piece piece) {
        this.pipeline = pipeline;
        call = pipeline.call();
        slices = pipeline.slices(piece);
        paused = new Search[slices.size()];
        done = new boolean[slices.size()];
        tally = new Tally(call.job);
    }

    public static Tally of(Pipeline pipeline, Piece piece) {
        return Objects.requireNonNull(unless(Alternative.NONE, pipeline, piece));
    }

    /** Counts a piece, or returns null if the alternative turns out to be cheaper. */
    public static @Nullable Tally unless(Alternative alternative, Pipeline pipeline, Piece piece) {
        pipeline.count(Measure.PIECES, 1);
        if (!pipeline.solvers().search()) {
            pipeline.count(Measure.PIECES_SOLVED_BY_DP, 1);
            try (PieceWindows windows = PieceWindows.of(pipeline, piece)) {
                return new PieceDp(pipeline, piece, windows).count(piece.size());
            }
        }
        pipeline.ran(StepName.SEARCH);
        PieceCount search = new PieceCount(pipeline, piece);
        try (Handover handover = new Handover(pipeline, piece, alternative)) {
            while (!search.finishes(handover.budget())) {
                Handover.Next next = handover.decide();
                if (next == Handover.Next.ALTERNATIVE) {
                    search.tally.discard();
                    pipeline.count(Measure.PIECES, -1);
                    return null;
                }
                if (next == Handover.Next.DP) {
                    search.tally.discard();
                    pipeline.count(Measure.PIECES_SOLVED_BY_DP, 1);
                    return new PieceDp(pipeline, piece, handover.windows())
                            .count(piece.size() - search.anchorsDone.get());
                }
            }
        } finally {
            search.close();
        }
        pipeline.count(Measure.PIECES_SEARCHED, 1);
        search.used.forEach(pipeline::ran);
        return search.tally;
    }

    /**
     * Searches on until the budget is spent, and returns whether the piece is finished within it. One thread checks the
     * budget before each run, so it finishes exactly if all runs but the very last fit. Several threads may overshoot
     * and finish anyway, but are held to the same rule, so that the hand-over does not depend on their timing.
     */
    private boolean finishes(long budget) {
        call.job.forEach(slices.size(), i -> {
            if (!done[i] && isWithin(budget)) {
                advance(i, budget);
            }
        });
        return isWithin(budget);
    }

    private boolean isWithin(long budget) {
        return spent.get() <= budget;
    }

    private void advance(int index, long budget) {
        Slice slice = slices.get(index);
        Search begun = paused[index];
        Search search = begun != null ? begun : pipeline.search(slice);
        while (!search.isDone() && isWithin(budget)) {
            call.job.check();
            long before = search.steps();
            search.count(call.tuning.quantum());
            if (search.isDone() && index == slices.size() - 1) {
                lastSteps = search.steps() - before;
            } else {
                spent.addAndGet(search.steps() - before);
            }
        }
        paused[index] = search.isDone() ? null : search;
        if (search.isDone()) {
            done[index] = true;
            tally.absorb(search.tally());
            pipeline.kernels().stream().filter(search::hasUsed).forEach(kernel -> used.add(kernel.name()));
            search.close();
            anchorsDone.addAndGet(slice.anchors());
            pipeline.advance(slice.anchors());
        }
    }

    private void close() {
        call.work.add(Measure.SEARCH_STEPS, spent.get() + lastSteps);
        for (Search search : paused) {
            if (search != null) {
                search.close();
            }
        }
    }
}
