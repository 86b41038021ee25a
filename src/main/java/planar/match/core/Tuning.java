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

    /** The clustering's mean shift for each step of the pattern's radius. */
    public double shiftPerRadius() {
        return shiftPerRadius;
    }

    public Tuning withShiftPerRadius(double value) {
        return with(copy -> copy.shiftPerRadius = value);
    }

    /** Clusters are batched into one piece until it has this many nodes. */
    public int pieceSize() {
        return pieceSize;
    }

    public Tuning withPieceSize(int value) {
        return with(copy -> copy.pieceSize = value);
    }

    /** The anchors in one unit of search. */
    public int sliceSize() {
        return sliceSize;
    }

    public Tuning withSliceSize(int value) {
        return with(copy -> copy.sliceSize = value);
    }

    /** The search steps between two looks at the budget. */
    public long quantum() {
        return quantum;
    }

    public Tuning withQuantum(long value) {
        return with(copy -> copy.quantum = value);
    }

    /** A factor on the estimated cost of the DP, and of counting around hubs. */
    public double dpPrice() {
        return dpPrice;
    }

    public Tuning withDpPrice(double value) {
        return with(copy -> copy.dpPrice = value);
    }

    /** A piece this narrow is not cut into windows. If it is negative, every piece is. */
    public int narrowWidth() {
        return narrowWidth;
    }

    public Tuning withNarrowWidth(int value) {
        return with(copy -> copy.narrowWidth = value);
    }

    /** No wider window goes to the DP. */
    public int maxWidth() {
        return maxWidth;
    }

    public Tuning withMaxWidth(int value) {
        return with(copy -> copy.maxWidth = value);
    }

    /** How many occurrences of a pattern's component are kept, to spare finding them again. */
    public int listedRows() {
        return listedRows;
    }

    public Tuning withListedRows(int value) {
        return with(copy -> copy.listedRows = value);
    }

    /** A count that needs more bits than this is carried on as a big integer. */
    public int countBits() {
        return countBits;
    }

    public Tuning withCountBits(int value) {
        return with(copy -> copy.countBits = value);
    }

    /** Nodes of this degree lead a cover, whatever their clusters, and may be counted around. */
    public int giantDegree() {
        return giantDegree;
    }

    public Tuning withGiantDegree(int value) {
        return with(copy -> copy.giantDegree = value);
    }

    /** A pattern of this many nodes is past the DP, and gets a second search as its rival instead. */
    public int largePattern() {
        return largePattern;
    }

    public Tuning withLargePattern(int value) {
        return with(copy -> copy.largePattern = value);
    }

    /** A reduction makes a join over this many arcs whether or not it looks worth its cost. */
    public int smallJoin() {
        return smallJoin;
    }

    public Tuning withSmallJoin(int value) {
        return with(copy -> copy.smallJoin = value);
    }

    /** The search steps that a local count may take on the unreduced graph. */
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
