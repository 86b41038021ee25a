package planar.match.core;

import java.util.function.Consumer;
import planar.decomposition.TreeDecomposition;
import planar.graph.Hubs;

/**
 * The pipeline's constants. None of them changes an answer; tests shrink them to get many clusters, windows and
 * hand-overs out of small graphs. Immutable.
 */
public final class Tuning implements Cloneable {
    public static final Tuning DEFAULT = new Tuning();

    private double shiftPerRadius = 8;
    private int pieceSize = 4096;
    private int sliceSize = 1024;
    private long quantum = 1 << 17;
    private double dpPrice = 1;
    private int narrowWidth = 4;
    private int maxWidth = TreeDecomposition.MAX_WIDTH;
    private int listedRows = 4096;
    private int countBits = 63;
    private int giantDegree = Hubs.GIANT_DEGREE;

    private int largePattern = 17;
    private int smallJoin = 4096;
    private int probeSteps = 4096;

    private Tuning() {}

    /** Returns the clustering's mean shift for each step of the pattern's radius. */
    public double shiftPerRadius() {
        return shiftPerRadius;
    }

    public Tuning withShiftPerRadius(double value) {
        return with(copy -> copy.shiftPerRadius = value);
    }

    /** Returns the number of nodes up to which clusters are batched into one piece. */
    public int pieceSize() {
        return pieceSize;
    }

    public Tuning withPieceSize(int value) {
        return with(copy -> copy.pieceSize = value);
    }

    /** Returns the anchors in one unit of search. */
    public int sliceSize() {
        return sliceSize;
    }

    public Tuning withSliceSize(int value) {
        return with(copy -> copy.sliceSize = value);
    }

    /** Returns the search steps between two looks at the budget. */
    public long quantum() {
        return quantum;
    }

    public Tuning withQuantum(long value) {
        return with(copy -> copy.quantum = value);
    }

    /** Returns a factor on the estimated cost of the DP, and of counting around hubs. */
    public double dpPrice() {
        return dpPrice;
    }

    public Tuning withDpPrice(double value) {
        return with(copy -> copy.dpPrice = value);
    }

    /** Returns the width up to which a piece is not cut into windows. If it is negative, every piece is cut. */
    public int narrowWidth() {
        return narrowWidth;
    }

    public Tuning withNarrowWidth(int value) {
        return with(copy -> copy.narrowWidth = value);
    }

    /** Returns the greatest width of a window that may go to the DP. */
    public int maxWidth() {
        return maxWidth;
    }

    public Tuning withMaxWidth(int value) {
        return with(copy -> copy.maxWidth = value);
    }

    /** Returns how many occurrences of a pattern's component are kept, to spare finding them again. */
    public int listedRows() {
        return listedRows;
    }

    public Tuning withListedRows(int value) {
        return with(copy -> copy.listedRows = value);
    }

    /** Returns the number of bits beyond which a count becomes a big integer. */
    public int countBits() {
        return countBits;
    }

    public Tuning withCountBits(int value) {
        return with(copy -> copy.countBits = value);
    }

    /** Returns the degree from which a hub is numbered first in a cover, and may be counted around. */
    public int giantDegree() {
        return giantDegree;
    }

    public Tuning withGiantDegree(int value) {
        return with(copy -> copy.giantDegree = value);
    }

    /** Returns the pattern size from which a second search competes with the first, in place of the DP. */
    public int largePattern() {
        return largePattern;
    }

    public Tuning withLargePattern(int value) {
        return with(copy -> copy.largePattern = value);
    }

    /** Returns the number of arcs up to which a reduction always joins an edge. */
    public int smallJoin() {
        return smallJoin;
    }

    public Tuning withSmallJoin(int value) {
        return with(copy -> copy.smallJoin = value);
    }

    /** Returns the search steps that a local count may take on the unreduced graph. */
    public int probeSteps() {
        return probeSteps;
    }

    public Tuning withProbeSteps(int value) {
        return with(copy -> copy.probeSteps = value);
    }

    private Tuning with(Consumer<Tuning> change) {
        try {
            Tuning copy = (Tuning) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
