package planar.match.piece;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import planar.cover.Piece;
import planar.cover.Window;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.core.Wanted;

/**
 * Finds by search the occurrences that one window of a piece owns, where the DP cannot take it. They are those within
 * the window, less those that lie wholly past its own levels. Rows are on the cover's nodes.
 */
final class WindowSearch {
    private final Pipeline pipeline;
    private final Piece piece;
    private final int[] all;
    /** The nodes past the window's own levels. */
    private final int[] borrowed;

    WindowSearch(Pipeline pipeline, Piece piece, Window window) {
        this.pipeline = pipeline;
        this.piece = piece;
        all = sortedNodes(window, 0);
        borrowed = sortedNodes(window, window.ownedEnd());
    }

    private static int[] sortedNodes(Window window, int from) {
        return Arrays.stream(window.nodes(), from, window.nodes().length)
                .filter(node -> node != Window.MERGED)
                .sorted()
                .toArray();
    }

    Tally count() {
        return PieceCount.of(within(all), anchorsAmong(all))
                .absorb(
                        PieceCount.of(within(borrowed), anchorsAmong(borrowed)),
                        BigInteger.ONE.negate(),
                        IntUnaryOperator.identity());
    }

    Rows rows(Wanted wanted) {
        return RowChain.map(
                new PieceRows(within(all), anchorsAmong(all), wanted),
                row -> Arrays.stream(row).allMatch(node -> Arrays.binarySearch(borrowed, node) >= 0) ? null : row);
    }

    private Pipeline within(int[] nodes) {
        return pipeline.searchWithin(node -> Arrays.binarySearch(nodes, node) >= 0);
    }

    private Piece anchorsAmong(int[] nodes) {
        return new Piece(
                piece.from(),
                piece.to(),
                Arrays.stream(nodes)
                        .filter(node -> node >= piece.from() && node < piece.to())
                        .toArray());
    }
}
