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
import planar.match.piece.OtherWay;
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
        return Objects.requireNonNull(runUnless(OtherWay.NONE));
    }

    /** Null if the other way turns out to be better. That is a choice for all of the graph, so it is one piece. */
    @Nullable
    Tally runUnless(OtherWay otherWay) {
        require(
                otherWay.replacesDp() || !pieces.solvers.dp() || !pieces.prepared.search.countsShorterRings(),
                "a rival in place of the DP, which counts rings of one length only");
        begin();
        Pieces.Opened opened = pieces.open(Region.ALL, counting);
        List<Piece> parts = otherWay == OtherWay.NONE ? opened.pieces() : opened.asOne();
        call.job.progress().begin("counting", Piece.totalSize(parts));
        Tally total = new Tally(call.job);
        AtomicBoolean givenUp = new AtomicBoolean();
        call.job.forEach(parts.size(), i -> {
            Tally own = PieceCount.unless(otherWay, opened.pipeline(), parts.get(i));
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
