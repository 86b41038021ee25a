package planar.match.steps.connected;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.piece.TrialSearch;
import planar.match.reduce.Reduced;
import planar.match.reduce.Reduction;
import planar.pattern.Pattern;
import planar.runtime.MemoryLimitException;

/**
 * Lists a connected pattern on its candidates. The first rows of a common pattern cost far less than a reduction, so a
 * {@link TrialSearch} of the graph as it is takes turns with that, and gives rows until it is finished.
 */
public final class ListReduced extends Lister {
    /** A step of the trial search, which tests conditions, takes as long as the reduction does for this many arcs. */
    private static final int ARCS_PER_STEP = 16;
    /** The reduction's head start, by the number of bound nodes. From one the probe is quick, and between two it is not. */
    private static final int[] HEAD_STARTS = {1, 0, 16};

    private final Supplier<Reduction> reductions;
    private final Function<Reduced, Lister> plan;
    private final @Nullable Supplier<Pieces> unreduced;
    private final IntFunction<String> names;
    private final boolean isAlone;
    private final long headStart;
    /** The steps of all trial searches so far. */
    private long probed;

    private @Nullable Reduction reduction;
    private @Nullable Lister lister;
    private boolean isReduced;

    /**
     * @param unreduced null if there is to be no probe
     * @param isAlone whether it is run only once, so that its memory can be released when the rows are closed
     */
    public ListReduced(
            Call call,
            Pattern pattern,
            Supplier<Reduction> reductions,
            Function<Reduced, Lister> plan,
            @Nullable Supplier<Pieces> unreduced,
            boolean isAlone,
            IntFunction<String> names) {
        super(call, unreduced == null ? StepName.REDUCE : StepName.UNREDUCED);
        this.reductions = reductions;
        this.plan = plan;
        this.unreduced = unreduced;
        this.isAlone = isAlone;
        this.names = names;
        headStart = unreduced == null
                ? Long.MAX_VALUE
                : (long) call.tuning.probeSteps() * HEAD_STARTS[Math.min(2, PatternPlan.boundNodes(pattern).length)];
    }

    /** Lets the reduction spend its credit, and returns whether it is finished. */
    private boolean reduces() {
        long credit = headStart + (probed > call.tuning.probeSteps() / ARCS_PER_STEP ? ARCS_PER_STEP * probed : 0);
        if (!isReduced && credit > 0) {
            reduction = reduction != null ? reduction : reductions.get();
            Reduced reduced = reduction.within(credit);
            isReduced = reduced != null;
            lister = reduced == null || reduced.candidates() == null ? null : plan.apply(reduced);
        }
        return isReduced;
    }

    private Rows reducedRows(Region region) {
        call.work.ran(StepName.REDUCE);
        Lister known = lister;
        try {
            return known == null ? RowChain.EMPTY : known.rows(region);
        } catch (MemoryLimitException shortage) {
            lister = plan.apply(Objects.requireNonNull(reduction).giveUp());
            return lister.rows(region);
        }
    }

    @Override
    public Rows rows(Region region) {
        Rows rows = reduces()
                ? reducedRows(region)
                : probing(Objects.requireNonNull(unreduced).get(), region);
        return !isAlone
                ? rows
                : RowChain.closing(rows, () -> {
                    if (reduction != null) {
                        reduction.close();
                    }
                    reduction = null;
                    isReduced = false;
                });
    }

    private Rows probing(Pieces pieces, Region region) {
        begin();
        call.work.ran(StepName.PIECES);
        Pieces.Opened opened = pieces.open(region, Counting.PLAIN);
        if (opened.pieces().isEmpty()) {
            return RowChain.EMPTY;
        }
        TrialSearch probe = new TrialSearch(opened.pipeline(), opened.pieces().get(0), false);
        int[][] last = new int[1][];
        Rows early = () -> {
            int[] row = null;
            while (row == null && !probe.isDone() && !reduces()) {
                call.job.tick(call.tuning.probeSteps());
                long before = probe.steps();
                row = probe.next(1 + call.tuning.probeSteps() / ARCS_PER_STEP + before / 4);
                probed += probe.steps() - before;
            }
            last[0] = row != null ? row.clone() : last[0];
            return row;
        };
        PatternPlan order = pieces.prepared.plan;
        return new RowChain(
                2,
                part -> part == 0
                        ? RowChain.closing(early, probe::close)
                        : probe.isDone()
                                ? RowChain.EMPTY
                                : RowChain.map(
                                        reducedRows(region),
                                        row -> order.isUpTo(order.symmetries().canonical(row), last[0]) ? null : row));
    }

    @Override
    public Outline outline() {
        try (Reduction own = reductions.get()) {
            Outline reduced = CountReduced.outline(own.run(), plan, names);
            return unreduced == null
                    ? reduced
                    : outline(
                            "The first way tests conditions as it goes, and gives rows until the second is ready.",
                            List.of(unreduced.get().outline(), reduced));
        }
    }
}
