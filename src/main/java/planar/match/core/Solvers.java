package planar.match.core;

/** Which solvers may take a piece. */
public enum Solvers {
    /** The search starts, and hands over where the DP is cheaper. */
    BOTH,
    SEARCH,
    DP,
    /** The DP on the paper's shortcut schedule. */
    SHORTCUT_DP;

    public boolean search() {
        return this == BOTH || this == SEARCH;
    }

    public boolean dp() {
        return this != SEARCH;
    }
}
