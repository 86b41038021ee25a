package planar.match.steps;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.cover.Halo;
import planar.cover.Piece;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Wanted;
import planar.match.piece.PieceRows;
import planar.match.piece.Pipeline;
import planar.match.search.SearchKernel;
import planar.runtime.Arena;

/** Lists a connected pattern, piece by piece. The steps that combine components run it many times, on some nodes. */
public final class ListPieces extends Step<Rows> {
    private final Pieces pieces;
    private final Wanted wanted;
    private @Nullable Cover ownCover;

    public ListPieces(Call call, Pieces pieces, Wanted wanted) {
        super(call, StepName.PIECES);
        require(pieces.kernel() == SearchKernel.PLACE_ALL, "a search that places every node");
        this.pieces = pieces;
        this.wanted = wanted;
    }

    @Override
    Rows execute() {
        return rows(null);
    }

    /** The occurrences on the nodes that pass {@code allowed}, or on all. */
    Rows rows(@Nullable IntPredicate allowed) {
        ownCover = ownCover != null ? ownCover : pieces.cover(call);
        return rows(ownCover, allowed);
    }

    /** As {@link #rows(IntPredicate)}, in one component of the graph, and in a time that grows only with that one. */
    Rows rowsIn(ComponentIndex components, int component, @Nullable IntPredicate allowed) {
        int size = components.size(component);
        int[] bound = pieces.prepared().boundAnchors(call);
        if (Pieces.isLocal(call, size) && (bound == null || bound.length > size)) {
            return rows(Cover.around(call.graph, components.nodes(component)), allowed);
        }
        IntPredicate inside = node -> components.componentOf(node) == component;
        return rows(allowed == null ? inside : inside.and(allowed));
    }

    /** As {@link #rows(IntPredicate)}, of those that another cover holds. */
    Rows rows(Cover cover, @Nullable IntPredicate allowed) {
        begin();
        Pipeline pipeline = pieces.pipeline(call, cover, allowed, Counting.PLAIN, call.arena);
        List<Piece> parts = pieces.pieces(cover);
        call.job.progress().begin("matching", Piece.totalSize(parts));
        Rows rows = new RowChain(parts.size(), i -> new PieceRows(pipeline, parts.get(i), wanted));
        return onOriginalNodes(rows, cover);
    }

    static Rows onOriginalNodes(Rows rows, Cover cover) {
        return RowChain.map(rows, row -> {
            Arrays.setAll(row, i -> cover.original(row[i]));
            return row;
        });
    }

    /** As {@link #rows(IntPredicate)}, of those that have one of some nodes, which are in ascending order. */
    Rows rowsThrough(int[] nodes, IntPredicate allowed) {
        try (Arena arena = call.job.arena("a halo")) {
            Piece centre = new Piece(0, call.graph.nodeCount(), nodes);
            int radius = pieces.prepared().plan.radius();
            int[] anchors =
                    Halo.around(call.graph, centre, allowed, allowed, radius, Long.MAX_VALUE, call.scratch, arena);
            Arrays.sort(anchors);
            return anchors.length == 0
                    ? RowChain.EMPTY
                    : RowChain.map(
                            rows(Cover.around(call.graph, anchors), allowed),
                            row -> Arrays.stream(row).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)
                                    ? row
                                    : null);
        }
    }

    @Override
    public Outline outline() {
        return outline(pieces.text(call), pieces.solverOutlines());
    }
}
