package planar.match.piece;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Call;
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
    private final AtomicLong spent = new AtomicLong();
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
        return Objects.requireNonNull(unless(OtherWay.NONE, pipeline, piece));
    }

    /** Null if the other way turns out to be better. */
    public static @Nullable Tally unless(OtherWay otherWay, Pipeline pipeline, Piece piece) {
        Call call = pipeline.call();
        pipeline.count(call.work.pieces, 1);
        if (!pipeline.solvers().search()) {
            pipeline.count(call.work.piecesSolvedByDp, 1);
            try (PieceWindows windows = PieceWindows.of(pipeline, piece)) {
                return new PieceDp(pipeline, piece, windows).count(piece.size());
            }
        }
        PieceCount search = new PieceCount(pipeline, piece);
        try (Handover handover = new Handover(pipeline, piece, true, otherWay)) {
            while (!search.finishes(handover.budget())) {
                Handover.Next next = handover.decide();
                if (next == Handover.Next.OTHER_WAY) {
                    search.tally.discard();
                    pipeline.count(call.work.pieces, -1);
                    return null;
                }
                if (next == Handover.Next.DP) {
                    search.tally.discard();
                    pipeline.count(call.work.piecesSolvedByDp, 1);
                    return new PieceDp(pipeline, piece, handover.windows())
                            .count(piece.size() - search.anchorsDone.get());
                }
            }
        } finally {
            search.close();
        }
        pipeline.count(call.work.piecesSearched, 1);
        return search.tally;
    }

    private boolean finishes(long budget) {
        call.job.forEach(slices.size(), i -> {
            if (!done[i] && spent.get() <= budget) {
                advance(i, budget);
            }
        });
        return IntStream.range(0, done.length).allMatch(i -> done[i]);
    }

    private void advance(int index, long budget) {
        Slice slice = slices.get(index);
        Search begun = paused[index];
        Search search = begun != null ? begun : pipeline.search(slice);
        while (!search.isDone() && spent.get() <= budget) {
            call.job.check();
            long before = search.steps();
            search.count(call.tuning.quantum());
            spent.addAndGet(search.steps() - before);
        }
        paused[index] = search.isDone() ? null : search;
        if (search.isDone()) {
            done[index] = true;
            tally.absorb(search.tally());
            search.close();
            anchorsDone.addAndGet(slice.anchors());
            pipeline.advance(slice.anchors());
        }
    }

    private void close() {
        call.work.searchSteps.addAndGet(spent.get());
        for (Search search : paused) {
            if (search != null) {
                search.close();
            }
        }
    }
}
