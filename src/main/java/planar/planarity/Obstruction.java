package planar.planarity;

/**
 * A subgraph that is exactly a subdivision of K5 or K3,3, which by Kuratowski's theorem every non-planar graph has.
 * The arrays are read only.
 *
 * @param kind "K5" or "K3,3"
 * @param nodes the five or six branch nodes, then the nodes of the paths between them
 * @param edges two entries for each edge
 */
public record Obstruction(String kind, int[] nodes, int[] edges) {
    long bytes() {
        return Integer.BYTES * ((long) nodes.length + edges.length);
    }
}
