package planar.match.steps.connected;

import java.util.List;
import planar.cover.Piece;
import planar.match.core.Counting;
import planar.match.core.PacedRows;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Wanted;
import planar.match.piece.PieceRows;
import planar.match.piece.Pipeline;
import planar.match.search.DomainSearch;

/**
 * Lists a pattern that is too large for the DP. The plain search is far quicker for each step, and a
 * {@link DomainSearch} is far harder to mislead, so they take turns with growing budgets. The first to find a row, or
 * that there is none, gives all the rows.
 */
public final class Race extends Lister {
    /** The plain search's first turn, for each anchor and at least. It settles the easy pairs of Solnon's meshes. */
    private static final long STEPS_PER_ANCHOR = 200;

    private static final long LEAST_STEPS = 1_000_000;

    /** The cost of finding the domains for each pair of a pattern node and a graph node, in search steps. */
    private static final long STEPS_PER_DOMAIN_ENTRY = 10;

    private final Pieces pieces;
    private final Wanted wanted;

    public Race(Pieces pieces, Wanted wanted) {
        super(pieces.call, StepName.RACE);
        require(!pieces.solvers.dp(), "pieces that only the search takes, since the DP cannot take turns");
        this.pieces = pieces;
        this.wanted = wanted;
    }

    @Override
    public Rows rows(Region region) {
        begin();
        call.work.ran(StepName.PIECES);
        Pieces.Opened opened = pieces.open(region, Counting.PLAIN);
        if (opened.pieces().isEmpty()) {
            return RowChain.EMPTY;
        }
        Piece piece = opened.asOne().get(0);
        call.job.progress().begin("matching", piece.size());
        return opened.onOriginalNodes(
                winner(new PieceRows(opened.pipeline(), piece, wanted), piece, opened.pipeline()));
    }

    private Rows winner(PacedRows plain, Piece piece, Pipeline pipeline) {
        double price = call.tuning.dpPrice();
        double setUp = price
                * STEPS_PER_DOMAIN_ENTRY
                * pipeline.prepared().plan.size()
                * pipeline.problem().candidates().nodeCount();
        long turn = 1 + (long) (price * Math.max(LEAST_STEPS, STEPS_PER_ANCHOR * piece.size()));
        PacedRows rival = null;
        for (; !plain.isReadyWithin(turn); turn += 1 + turn / 2) {
            if (rival == null && turn >= setUp) {
                call.work.ran(StepName.DOMAINS);
                rival = new DomainSearch(pipeline.problem());
            }
            if (rival != null && rival.isReadyWithin(turn)) {
                plain.close();
                return rival;
            }
        }
        if (rival != null) {
            rival.close();
        }
        return plain;
    }

    @Override
    public Outline outline() {
        Outline domains = new Outline(
                StepName.DOMAINS.toString(),
                "Backtracking that places the node with the fewest candidates next, learns from failures and restarts.",
                List.of());
        return outline(
                "Two searches take turns until one finds a row, or that there is none. That one goes on.",
                List.of(pieces.outline(), domains));
    }
}
