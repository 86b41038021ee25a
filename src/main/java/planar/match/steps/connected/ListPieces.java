package planar.match.steps.connected;

import java.util.List;
import planar.cover.Piece;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Wanted;
import planar.match.piece.PieceRows;

/** Lists a connected pattern, piece by piece. */
public final class ListPieces extends Lister {
    private final Pieces pieces;
    private final Wanted wanted;

    public ListPieces(Pieces pieces, Wanted wanted) {
        super(pieces.call, StepName.PIECES);
        this.pieces = pieces;
        this.wanted = wanted;
    }

    @Override
    public Rows rows(Region region) {
        begin();
        Pieces.Opened opened = pieces.open(region, Counting.PLAIN);
        List<Piece> parts = opened.pieces();
        call.job.progress().begin("matching", Piece.totalSize(parts));
        return opened.onOriginalNodes(
                new RowChain(parts.size(), i -> new PieceRows(opened.pipeline(), parts.get(i), wanted)));
    }

    @Override
    public Outline outline() {
        return pieces.outline();
    }
}
