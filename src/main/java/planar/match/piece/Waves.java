package planar.match.piece;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import planar.cover.Piece;
import planar.match.core.Call;
import planar.match.core.Wanted;
import planar.match.search.Search;
import planar.match.search.Slice;
import planar.runtime.Arena;

/**
 * The rows of a piece's search, in batches whose order does not depend on the number of threads. In a <em>wave</em>,
 * the first few unfinished slices run in parallel and each queues one batch; batches are returned slice by slice.
 */
final class Waves implements AutoCloseable {
    private static final int BATCH_ROWS = 1024;
    private static final int SLICES_PER_THREAD = 4;
    private static final int MAX_WAITING_BATCHES = 256;

    private final Pipeline pipeline;
    private final Call call;
    private final int batchRows;
    private final Iterator<Slice> slices;
    private final Arena arena;
    private final List<Cursor> active = new ArrayList<>();
    /** The slices in a wave. It starts at one and doubles, so that a caller who wants few rows pays for little. */
    private int waveSize = 1;

    /**
     * @param steps what the search spent on these rows
     * @param nextAnchor the index of the first anchor that may have rows in a later batch
     */
    record Batch(List<int[]> rows, long steps, int nextAnchor) {}

    Waves(Pipeline pipeline, Piece piece, Wanted wanted) {
        this.pipeline = pipeline;
        call = pipeline.call();
        batchRows = wanted == Wanted.ONE ? 1 : BATCH_ROWS;
        slices = pipeline.slices(piece).iterator();
        arena = call.job.arena("rows that wait to be taken");
    }

    boolean hasNext() {
        return !active.isEmpty() || slices.hasNext();
    }

    Batch next() {
        if (active.isEmpty() || active.get(0).batches.isEmpty()) {
            runWave();
        }
        Cursor head = active.get(0);
        Batch batch = head.take();
        if (head.search.isDone() && head.batches.isEmpty()) {
            active.remove(0).search.close();
            pipeline.advance(head.slice.anchors());
        }
        return batch;
    }

    private void runWave() {
        while (active.size() < waveSize && slices.hasNext()) {
            active.add(new Cursor(slices.next()));
        }
        call.job.forEach(active.size(), i -> active.get(i).advance());
        int threads = call.job.concurrency();
        waveSize = Math.min(2 * waveSize, threads == 1 ? 1 : SLICES_PER_THREAD * threads);
    }

    @Override
    public void close() {
        active.forEach(cursor -> cursor.search.close());
        active.clear();
        arena.close();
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
            if (!search.isDone() && waitingRows < batchRows && batches.size() < MAX_WAITING_BATCHES) {
                List<int[]> rows = new ArrayList<>();
                long before = search.steps();
                search.list(call.tuning.quantum(), rows, batchRows);
                arena.reserve(bytes(rows));
                waitingRows += rows.size();
                batches.add(new Batch(rows, search.steps() - before, nextAnchor()));
            }
        }

        private int nextAnchor() {
            if (!search.isDone()) {
                return search.currentAnchor();
            }
            // The next slice may be another part of the same hub.
            return slice.anchors() == 0 ? slice.from() : slice.to();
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
