package planar.match.core;

/**
 * Which solvers may take a piece. With both, the search starts and hands over where the DP is cheaper.
 *
 * @param shortcuts whether the DP runs on the shortcut schedule
 */
public record Solvers(boolean search, boolean dp, boolean shortcuts) {
    public static final Solvers SEARCH = new Solvers(true, false, false);
}
