package planar.match.piece;

import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.PacedRows;
import planar.match.core.PatternPlan;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Wanted;

/**
 * Lists the occurrences that one piece owns, in an order that does not depend on the number of threads.
 *
 * <p>The search goes first. Only batches that were returned count against its budget, so a hand-over falls at the same
 * row every time. The DP then takes the anchors that are not finished, and skips the rows up to the last one given,
 * which the search's lexicographic order makes easy to tell.
 */
public final class PieceRows implements PacedRows {
    /** Each row earns the search this many steps of budget, so one that yields at this rate is never handed over. */
    private static final int STEPS_PER_ROW = 2000;

    private final Pipeline pipeline;
    private final Call call;
    private final Piece piece;
    private final Wanted wanted;
    private final Handover handover;
    private final Waves waves;

    /** The search's steps so far, less those that its rows have earned. */
    private long unpaidSteps;
    /** The index of the first anchor with rows still to come, once the current batch is used up. */
    private int anchor;

    private Iterator<int[]> batch = Collections.emptyIterator();
    private int @Nullable [] lastRow;
    private @Nullable Rows dp;

    public PieceRows(Pipeline pipeline, Piece piece, Wanted wanted) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.wanted = wanted;
        call = pipeline.call();
        waves = new Waves(pipeline, piece, wanted);
        handover = new Handover(pipeline, piece, Alternative.NONE);
        pipeline.count(Measure.PIECES, 1);
        if (!pipeline.solvers().search()) {
            startDp(piece, PieceWindows.of(pipeline, piece));
        } else {
            pipeline.ran(StepName.SEARCH);
            pipeline.count(Measure.PIECES_SEARCHED, 1);
        }
    }

    @Override
    public int @Nullable [] next() {
        while (dp == null && !batch.hasNext()) {
            if (!waves.hasNext()) {
                return null;
            }
            if (unpaidSteps > handover.budget() && handover.decide() == Handover.Next.DP) {
                handOver();
            } else {
                takeBatch();
            }
        }
        if (dp != null) {
            return dp.next();
        }
        int[] row = batch.next();
        if (!batch.hasNext()) {
            lastRow = row.clone();
        }
        return row;
    }

    @Override
    public boolean isReadyWithin(long steps) {
        long start = unpaidSteps;
        while (!batch.hasNext() && waves.hasNext() && unpaidSteps - start < steps) {
            takeBatch();
        }
        return batch.hasNext() || !waves.hasNext();
    }

    private void takeBatch() {
        Waves.Batch taken = waves.next();
        batch = taken.rows().iterator();
        call.work.add(Measure.SEARCH_STEPS, taken.steps());
        unpaidSteps += taken.steps()
                - (long) (call.tuning.dpPrice() * STEPS_PER_ROW * taken.rows().size());
        anchor = taken.nextAnchor();
    }

    private void handOver() {
        pipeline.count(Measure.PIECES_SEARCHED, -1);
        waves.close();
        startDp(piece.rest(anchor), handover.windows());
    }

    private void startDp(Piece rest, PieceWindows windows) {
        pipeline.count(Measure.PIECES_SOLVED_BY_DP, 1);
        PatternPlan plan = pipeline.prepared().plan;
        Rows rows = new PieceDp(pipeline, rest, windows).rows(lastRow == null ? wanted : Wanted.ALL);
        dp = RowChain.map(RowChain.closing(rows, windows::close), row -> {
            int[] canonical = plan.symmetries().canonical(row);
            return plan.isUpTo(canonical, lastRow) ? null : canonical;
        });
    }

    @Override
    public void close() {
        waves.close();
        handover.close();
        if (dp != null) {
            dp.close();
        }
    }
}
