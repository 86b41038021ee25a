package planar.match.piece;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.plan.Call;
import planar.match.plan.Plan;
import planar.match.plan.RowChain;
import planar.match.plan.Rows;
import planar.match.search.Search;
import planar.match.search.Slice;
import planar.runtime.Arena;

/**
 * Lists the occurrences that one piece owns, in an order that does not depend on the number of threads.
 *
 * <p>The search runs in waves, inside {@link #next}: each of the first few slices makes one <em>batch</em> of rows, and
 * they are handed out slice by slice. Only batches that were handed out count against the budget, so a hand-over falls
 * at the same row every time. The DP then takes the anchors that are not finished, and skips the rows up to the last
 * one given, which the search's lexicographic order makes easy to tell.
 */
public final class PieceRows implements Rows {
    private static final int BATCH_ROWS = 1024;
    private static final int SLICES_PER_THREAD = 4;
    private static final int MAX_WAITING_BATCHES = 256;
    /** Steps that a row pays for: a search that yields at this rate is never handed over. */
    private static final int STEPS_PER_ROW = 2000;

    private final Pipeline pipeline;
    private final Call call;
    private final Piece piece;
    private final boolean oneSuffices;
    private final Handover handover;
    private final List<Slice> slices;
    private final Arena arena;
    private final List<Cursor> active = new ArrayList<>();
    private int nextSlice;
    private int waveSize = 1;
    private long unpaidSteps;
    /** The index of the first anchor with rows still to come, once the current batch is used up. */
    private int anchor;

    private Iterator<int[]> batch = Collections.emptyIterator();
    private int @Nullable [] lastRow;
    private @Nullable Rows dp;

    private record Batch(List<int[]> rows, long steps, int anchor, boolean last) {}

    public PieceRows(Pipeline pipeline, Piece piece, boolean oneSuffices) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.oneSuffices = oneSuffices;
        call = pipeline.call();
        arena = call.job.arena("rows that wait to be taken");
        handover = new Handover(pipeline, piece, false);
        slices = pipeline.slices(piece);
        pipeline.count(call.pieces, 1);
        if (!pipeline.solvers().search()) {
            startDp(piece, PieceWindows.of(pipeline, piece));
        } else {
            pipeline.count(call.piecesSearched, 1);
        }
    }

    @Override
    public int @Nullable [] next() {
        while (dp == null && !batch.hasNext()) {
            if (active.isEmpty() && nextSlice == slices.size()) {
                return null;
            }
            if (unpaidSteps > handover.budget() && !handover.extend()) {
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

    private void takeBatch() {
        if (active.isEmpty() || active.get(0).batches.isEmpty()) {
            while (active.size() < waveSize && nextSlice < slices.size()) {
                active.add(new Cursor(slices.get(nextSlice++)));
            }
            call.job.forEach(active.size(), i -> active.get(i).advance());
            waveSize = Math.min(
                    2 * waveSize, call.job.concurrency() == 1 ? 1 : SLICES_PER_THREAD * call.job.concurrency());
        }
        Cursor head = active.get(0);
        Batch taken = head.take();
        batch = taken.rows().iterator();
        call.searchSteps.addAndGet(taken.steps());
        unpaidSteps += taken.steps()
                - (long) (call.tuning.dpPrice() * STEPS_PER_ROW * taken.rows().size());
        anchor = taken.anchor();
        if (taken.last()) {
            active.remove(0).search.close();
            pipeline.advance(head.slice.anchors());
            // The next slice may be another part of the same hub.
            anchor = head.slice.anchors() == 0 ? head.slice.from() : head.slice.to();
        }
    }

    private void handOver() {
        pipeline.count(call.piecesSearched, -1);
        closeSearches();
        startDp(piece.rest(anchor), handover.windows());
    }

    private void startDp(Piece rest, PieceWindows windows) {
        pipeline.count(call.piecesSolvedByDp, 1);
        Plan plan = pipeline.prepared().plan;
        Rows rows = new PieceDp(pipeline, rest, windows).rows(oneSuffices && lastRow == null);
        dp = RowChain.map(RowChain.closing(rows, windows::close), row -> {
            int[] canonical = plan.symmetries().canonical(row);
            return wasGiven(canonical, plan.order()) ? null : canonical;
        });
    }

    private boolean wasGiven(int[] row, int[] order) {
        int[] last = lastRow;
        if (last == null) {
            return false;
        }
        for (int node : order) {
            if (row[node] != last[node]) {
                return row[node] < last[node];
            }
        }
        return true;
    }

    private void closeSearches() {
        active.forEach(cursor -> cursor.search.close());
        active.clear();
        arena.close();
    }

    @Override
    public void close() {
        closeSearches();
        handover.close();
        if (dp != null) {
            dp.close();
        }
    }

    /** A slice's search and the batches that it has made ahead. */
    private final class Cursor {
        final Slice slice;
        final Search search;
        final Queue<Batch> batches = new ArrayDeque<>();
        private int waitingRows;

        Cursor(Slice slice) {
            this.slice = slice;
            search = pipeline.search(slice);
        }

        void advance() {
            int maxRows = oneSuffices ? 1 : BATCH_ROWS;
            if (!search.isDone() && waitingRows < maxRows && batches.size() < MAX_WAITING_BATCHES) {
                List<int[]> rows = new ArrayList<>();
                long before = search.steps();
                search.list(call.tuning.quantum(), rows, maxRows);
                arena.reserve(bytes(rows));
                waitingRows += rows.size();
                batches.add(new Batch(rows, search.steps() - before, search.currentAnchor(), search.isDone()));
            }
        }

        Batch take() {
            Batch first = batches.remove();
            waitingRows -= first.rows().size();
            arena.release(bytes(first.rows()));
            return first;
        }

        private long bytes(List<int[]> rows) {
            return rows.size()
                    * (24 + (long) Integer.BYTES * pipeline.prepared().plan.size());
        }
    }
}
