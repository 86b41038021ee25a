package planar.match.piece;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.plan.Call;
import planar.match.search.Search;
import planar.match.search.Slice;

/** Counts the occurrences that one piece owns. If the search gives up, the DP counts the whole piece. */
public final class PieceCount {
    private final Pipeline pipeline;
    private final Call call;
    private final List<Slice> slices;
    /** The searches that have begun and not ended. */
    private final @Nullable Search[] paused;

    private final @Nullable BigInteger[] counts;
    private final AtomicLong spent = new AtomicLong();
    private final AtomicLong anchorsDone = new AtomicLong();

    private PieceCount(Pipeline pipeline, Piece piece) {
        this.pipeline = pipeline;
        call = pipeline.call();
        slices = pipeline.slices(piece);
        paused = new Search[slices.size()];
        counts = new BigInteger[slices.size()];
    }

    public static BigInteger of(Pipeline pipeline, Piece piece) {
        Call call = pipeline.call();
        pipeline.count(call.pieces, 1);
        if (!pipeline.solvers().search()) {
            pipeline.count(call.piecesSolvedByDp, 1);
            try (PieceWindows windows = PieceWindows.of(pipeline, piece)) {
                return new PieceDp(pipeline, piece, windows).count(piece.size());
            }
        }
        PieceCount search = new PieceCount(pipeline, piece);
        try (Handover handover = new Handover(pipeline, piece, true)) {
            while (!search.finishes(handover.budget())) {
                if (!handover.extend()) {
                    pipeline.count(call.piecesSolvedByDp, 1);
                    return new PieceDp(pipeline, piece, handover.windows())
                            .count(piece.size() - search.anchorsDone.get());
                }
            }
        } finally {
            search.close();
        }
        pipeline.count(call.piecesSearched, 1);
        return Arrays.stream(search.counts).reduce(BigInteger.ZERO, BigInteger::add);
    }

    private boolean finishes(long budget) {
        call.job.forEach(slices.size(), i -> {
            if (counts[i] == null && spent.get() <= budget) {
                advance(i, budget);
            }
        });
        return Arrays.stream(counts).allMatch(Objects::nonNull);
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
            counts[index] = search.total();
            search.close();
            anchorsDone.addAndGet(slice.anchors());
            pipeline.advance(slice.anchors());
        }
    }

    private void close() {
        call.searchSteps.addAndGet(spent.get());
        for (Search search : paused) {
            if (search != null) {
                search.close();
            }
        }
    }
}
