package planar.match.piece;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Candidates;
import planar.match.core.Tuning;
import planar.match.search.Search;
import planar.match.search.Slice;
import planar.runtime.MemoryLimitException;

/**
 * Decides when the search hands a piece over to the DP or to an {@link Alternative}. It counts steps, not time, so the
 * same call always decides the same way.
 *
 * <p>The search first gets a small budget. If that is not enough, its whole cost is estimated by sampling, and it goes
 * on while the DP's estimate is higher. A search that outruns its estimate is taken to be half done. So past its first
 * budget it never spends more than a few times the DP's estimate, and the piece is decomposed only if that could pay.
 */
final class Handover implements AutoCloseable {
    /**
     * The first budget for each anchor. It is below the least that {@link planar.match.dp.CostModel} charges for a
     * node, so on a large piece trying the search costs less than any DP would.
     */
    private static final int FIRST_STEPS_PER_ANCHOR = 100;
    /**
     * The least first budget, worth a few milliseconds. A small piece that needs more is often a dense core, which
     * takes as long to decompose. Chosen on the benchmark's rows for power-pegase9241.
     */
    private static final long LEAST_FIRST_STEPS = 1_000_000;
    /**
     * The least number of random descents that sample a slice. A judgement, not a measurement: the estimate only has to
     * be right within {@link #MARGIN}.
     */
    private static final int DESCENTS = 4;
    /** A search that goes on gets this many times its estimated remaining steps, so that it seldom runs out again. */
    private static final double MARGIN = 1.5;

    /** The budget grows at most this many times between two decisions. */
    private static final int MAX_GROWTH = 8;

    /**
     * Each later decision samples anew, for about this share of the budget. Where a few descents through hubs hold most
     * of the work, a small sample was seen to fall short a hundred times.
     */
    private static final int SAMPLING_SHARE = 32;

    /** The slices that are sampled between two looks at what sampling has cost. */
    private static final int SAMPLED_AT_ONCE = 16;

    private final Pipeline pipeline;
    private final Piece piece;
    private final Alternative alternative;
    private long budget;
    /** The estimated steps of the first {@link #sampled} slices. */
    private double estimate;

    private int sampled;
    private List<Slice> slices = List.of();
    private int descents = DESCENTS;
    private final AtomicLong samplingSteps = new AtomicLong();
    private @Nullable PieceWindows windows;
    private boolean outOfMemory;

    /** The solver that continues a piece. */
    enum Next {
        SEARCH,
        DP,
        ALTERNATIVE
    }

    Handover(Pipeline pipeline, Piece piece, Alternative alternative) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.alternative = alternative;
        Tuning tuning = pipeline.call().tuning;
        long firstSteps = Math.max(LEAST_FIRST_STEPS, (long) FIRST_STEPS_PER_ANCHOR * piece.size());
        budget = pipeline.solvers().dp() ? tuning.quantum() + (long) (tuning.dpPrice() * firstSteps) : Long.MAX_VALUE;
    }

    /** Returns the steps that the search may take in all. */
    long budget() {
        return budget;
    }

    /** Chooses who goes on after the search has spent its budget. If that is the search, the budget is raised. */
    Next decide() {
        estimateSearch();
        double remaining = Math.max(estimate - budget, budget);
        double dpPrice = pipeline.call().tuning.dpPrice();
        double affordable = remaining / dpPrice;
        double other = alternative.cost();
        other *= Double.isInfinite(other) ? 1 : dpPrice;
        boolean worthALook = affordable > pipeline.problem().candidates().costOfGraph(pipeline.call().graph);
        if (alternative.replacesDp()) {
            if (worthALook && PieceWindows.mayPay(pipeline, piece, affordable)) {
                return Next.ALTERNATIVE;
            }
        } else if (worthALook && isDpCheaperThan(Math.min(affordable, other), budget + remaining)) {
            return Next.DP;
        } else if (other < affordable) {
            return Next.ALTERNATIVE;
        }
        double raised = Math.min(budget + MARGIN * remaining, (double) MAX_GROWTH * budget);
        // A search that has outrun its estimate gets no more than the DP would take.
        double dp = windows == null || estimate > budget ? raised : 1 + dpPrice * windows.cost(budget + remaining);
        budget = (long) Math.min(raised, Math.max(dp, 1.1 * budget + 1));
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

    /** Returns the decomposed piece, once it has gone to the DP. */
    PieceWindows windows() {
        return Objects.requireNonNull(windows);
    }

    /**
     * Samples further slices, for no more steps than the search has had. Where a descent goes through giant hubs,
     * sampling all slices would take quadratic time, and the first few already show that the search is expensive.
     */
    private void estimateSearch() {
        if (slices.isEmpty()) {
            // A hub of any kind of arc is sampled on its own, since one of them may hold most of the work.
            Candidates candidates = pipeline.problem().candidates();
            slices = Slice.of(
                    piece,
                    candidates.arcsAt(pipeline.prepared().plan.anchor()),
                    pipeline.call().tuning.sliceSize(),
                    Slice.HubWork.WHOLE);
        } else if (sampled == slices.size() && samplingSteps.get() < budget / SAMPLING_SHARE) {
            double factor =
                    Math.min(MAX_GROWTH * SAMPLING_SHARE, (double) budget / SAMPLING_SHARE / samplingSteps.get());
            descents = (int) (descents * factor);
            samplingSteps.set(0);
            sampled = 0;
            estimate = 0;
        }
        descents = Math.max(descents, 16 * DESCENTS / slices.size());
        while (sampled < slices.size() && samplingSteps.get() <= budget) {
            double[] steps = new double[Math.min(SAMPLED_AT_ONCE, slices.size() - sampled)];
            pipeline.call().job.forEach(steps.length, i -> {
                try (Search search = pipeline.search(slices.get(sampled + i))) {
                    steps[i] = search.estimateSteps(descents, new SplittableRandom(sampled + i));
                    samplingSteps.addAndGet(descents + search.steps());
                }
            });
            estimate += Arrays.stream(steps).sum();
            sampled += steps.length;
        }
    }

    @Override
    public void close() {
        if (windows != null) {
            windows.close();
        }
    }
}
