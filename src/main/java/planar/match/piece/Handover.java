package planar.match.piece;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.plan.Tuning;
import planar.match.search.Search;
import planar.match.search.Slice;
import planar.runtime.MemoryLimitException;

/**
 * Decides when the search gives a piece up to the DP. It counts steps, not time, so runs repeat.
 *
 * <p>The search first gets a fraction of the least that the DP could cost. If that is not enough, its whole cost is
 * estimated by sampling, and it goes on while the DP's estimate is higher. A search that outruns its estimate is taken
 * to be half done. So it never spends more than a few times the DP's estimate, and the piece is decomposed only if
 * that could pay.
 */
final class Handover implements AutoCloseable {
    private static final int FIRST_STEPS_PER_ANCHOR = 100;
    /** A few milliseconds. A small piece that needs more is often a dense core, which takes as long to decompose. */
    private static final long LEAST_FIRST_STEPS = 1_000_000;

    private static final int DESCENTS = 4;

    private final Pipeline pipeline;
    private final Piece piece;
    private final boolean counting;
    private long budget;
    private double estimate = -1;
    private @Nullable PieceWindows windows;

    Handover(Pipeline pipeline, Piece piece, boolean counting) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.counting = counting;
        Tuning tuning = pipeline.call().tuning;
        long firstSteps = Math.max(LEAST_FIRST_STEPS, (long) FIRST_STEPS_PER_ANCHOR * piece.size());
        budget = !pipeline.solvers().dp() ? Long.MAX_VALUE : tuning.quantum() + (long) (tuning.dpPrice() * firstSteps);
    }

    /** The steps that the search may take in all. */
    long budget() {
        return budget;
    }

    /** For a search that is past its budget: raises it, or returns false if the DP should take over. */
    boolean extend() {
        if (estimate < 0) {
            estimate = estimateSearch();
        }
        double ahead = Math.max(estimate - budget, budget);
        double affordable = ahead / pipeline.call().tuning.dpPrice();
        if (windows == null) {
            try {
                windows = PieceWindows.within(pipeline, piece, affordable);
            } catch (MemoryLimitException e) {
                budget = Long.MAX_VALUE;
                return true;
            }
        }
        if (windows != null && windows.cost(budget + ahead) < affordable) {
            return false;
        }
        budget = (long) (budget + 1.5 * ahead);
        return true;
    }

    /** The decomposed piece, once {@link #extend} has returned false. */
    PieceWindows windows() {
        return Objects.requireNonNull(windows);
    }

    private double estimateSearch() {
        List<Slice> slices =
                Slice.of(piece, pipeline.cover().graph(), pipeline.call().tuning.sliceSize(), false);
        int descents = Math.max(DESCENTS, 16 * DESCENTS / slices.size());
        double[] steps = new double[slices.size()];
        pipeline.call().job.forEach(steps.length, i -> {
            try (Search search = pipeline.search(slices.get(i))) {
                steps[i] = search.estimateSteps(descents, counting, new SplittableRandom(i));
            }
        });
        return Arrays.stream(steps).sum();
    }

    @Override
    public void close() {
        if (windows != null) {
            windows.close();
        }
    }
}
