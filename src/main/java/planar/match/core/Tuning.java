package planar.match.core;

import planar.decomposition.TreeDecomposition;

/**
 * The pipeline's constants. None of them changes an answer; tests shrink them to get many clusters, windows and
 * hand-overs out of small graphs.
 *
 * @param shiftPerRadius the clustering's mean shift for each step of the pattern's radius
 * @param pieceSize clusters are batched until they have this many nodes
 * @param sliceSize anchors in one unit of search
 * @param quantum search steps between looks at the budget
 * @param dpPrice a factor on the estimated cost of the DP, and of counting around hubs
 * @param narrowWidth a piece this narrow is not cut into windows; if negative, every piece is
 * @param maxWidth no wider window goes to the DP
 * @param listedRows how many occurrences of a pattern's component are kept, to spare finding them again
 * @param countBits a count that needs more bits leaves the arithmetic of longs
 * @param giantDegree nodes of this degree lead a cover, whatever their clusters, and may be counted around
 */
public record Tuning(
        double shiftPerRadius,
        int pieceSize,
        int sliceSize,
        long quantum,
        double dpPrice,
        int narrowWidth,
        int maxWidth,
        int listedRows,
        int countBits,
        int giantDegree) {
    public static final Tuning DEFAULT =
            new Tuning(8, 4096, 1024, 1 << 17, 1, 4, TreeDecomposition.MAX_WIDTH, 4096, 63, 256);
}
