package planar.graph;

/**
 * Disjoint sets in an array that the caller owns, where each entry points toward its set's root and a root points to
 * itself. Callers link roots as they need to, since most keep sums at the root. Path halving makes an operation take
 * amortised logarithmic time.
 */
public final class UnionFind {
    private UnionFind() {}

    public static int root(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Puts the set of {@code a} under the root of {@code b}. Returns false if they were one set already. */
    public static boolean unite(int[] parent, int a, int b) {
        int from = root(parent, a);
        int to = root(parent, b);
        parent[from] = to;
        return from != to;
    }
}
