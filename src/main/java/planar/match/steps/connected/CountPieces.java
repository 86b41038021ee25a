package planar.match.steps.connected;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.match.core.Counting;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.piece.Alternative;
import planar.match.piece.PieceCount;
import planar.match.steps.Step;

/** Counts a connected pattern, with the pieces in parallel. */
public final class CountPieces extends Step<Tally> {
    private final Pieces pieces;
    private final Counting counting;

    public CountPieces(Pieces pieces, Counting counting) {
        super(pieces.call, StepName.PIECES);
        this.pieces = pieces;
        this.counting = counting;
    }

    @Override
    protected Tally execute() {
        return Objects.requireNonNull(runUnless(Alternative.NONE));
    }

    /**
     * Runs the count, or returns null if the alternative turns out to be cheaper. That choice covers the whole graph,
     * so it is then one piece.
     */
    @Nullable
    Tally runUnless(Alternative alternative) {
        require(
                alternative.replacesDp() || !pieces.solvers.dp() || !pieces.prepared.search.countsShorterRings(),
                "a rival in place of the DP, which counts rings of one length only");
        begin();
        Pieces.Opened opened = pieces.open(Region.ALL, counting);
        List<Piece> parts = alternative == Alternative.NONE ? opened.pieces() : opened.asOne();
        call.job.progress().begin("counting", Piece.totalSize(parts));
        Tally total = new Tally(call.job);
        AtomicBoolean givenUp = new AtomicBoolean();
        call.job.forEach(parts.size(), i -> {
            Tally own = PieceCount.unless(alternative, opened.pipeline(), parts.get(i));
            if (own == null) {
                givenUp.set(true);
            } else {
                total.absorb(own, BigInteger.ONE, opened::original);
            }
        });
        return givenUp.get() ? null : total;
    }

    @Override
    public Outline outline() {
        return pieces.outline();
    }
}
