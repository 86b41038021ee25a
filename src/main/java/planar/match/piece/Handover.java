package planar.match.piece;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Tuning;
import planar.match.search.Search;
import planar.match.search.Slice;
import planar.runtime.MemoryLimitException;

/**
 * Decides when the search gives a piece up. It counts steps, not time, so runs repeat.
 *
 * <p>The search first gets a fraction of the least that the DP could cost. If that is not enough, its whole cost is
 * estimated by sampling, and it goes on while the DP's estimate is higher. A search that outruns its estimate is taken
 * to be half done. So it never spends more than a few times the DP's estimate, and the piece is decomposed only if
 * that could pay.
 */
final class Handover implements AutoCloseable {
    /** Under {@link CostModel}'s fixed price of a DP step, so the trial costs less than any DP would. */
    private static final int FIRST_STEPS_PER_ANCHOR = 100;
    /**
     * A few milliseconds. A small piece that needs more is often a dense core, which takes as long to decompose. Chosen
     * on the benchmark's rows for power-pegase9241.
     */
    private static final long LEAST_FIRST_STEPS = 1_000_000;
    /** For each slice. A judgement, not a measurement: the estimate only has to be right within the margin below. */
    private static final int DESCENTS = 4;
    /** The search gets this many times its estimate before it is asked again, so that it seldom is. */
    private static final double MARGIN = 1.5;

    private final Pipeline pipeline;
    private final Piece piece;
    private final OtherWay otherWay;
    private long budget;
    private double estimate = -1;
    private @Nullable PieceWindows windows;
    private boolean outOfMemory;

    /** Who goes on with a piece. */
    enum Next {
        SEARCH,
        DP,
        OTHER_WAY
    }

    Handover(Pipeline pipeline, Piece piece, OtherWay otherWay) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.otherWay = otherWay;
        Tuning tuning = pipeline.call().tuning;
        long firstSteps = Math.max(LEAST_FIRST_STEPS, (long) FIRST_STEPS_PER_ANCHOR * piece.size());
        budget = pipeline.solvers().dp() ? tuning.quantum() + (long) (tuning.dpPrice() * firstSteps) : Long.MAX_VALUE;
    }

    /** The steps that the search may take in all. */
    long budget() {
        return budget;
    }

    /** For a search that is past its budget, which is raised if it should go on. */
    Next decide() {
        if (estimate < 0) {
            estimate = estimateSearch();
        }
        double ahead = Math.max(estimate - budget, budget);
        double affordable = ahead / pipeline.call().tuning.dpPrice();
        double other = otherWay.cost();
        other *= Double.isInfinite(other) ? 1 : pipeline.call().tuning.dpPrice();
        if (otherWay.replacesDp()) {
            if (PieceWindows.mayPay(pipeline, piece, affordable)) {
                return Next.OTHER_WAY;
            }
        } else if (isDpCheaperThan(Math.min(affordable, other), budget + ahead)) {
            return Next.DP;
        } else if (other < affordable) {
            return Next.OTHER_WAY;
        }
        budget = (long) (budget + MARGIN * ahead);
        return Next.SEARCH;
    }

    private boolean isDpCheaperThan(double steps, double searchSteps) {
        if (windows == null && !outOfMemory) {
            try {
                windows = PieceWindows.within(pipeline, piece, steps);
            } catch (MemoryLimitException e) {
                outOfMemory = true;
            }
        }
        return windows != null && windows.cost(searchSteps) < steps;
    }

    /** The decomposed piece, once it has gone to the DP. */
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
                steps[i] = search.estimateSteps(descents, new SplittableRandom(i));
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
