package planar.connectivity.routes;

/**
 * A path from a source to a target that meets no other source or target, and no node twice.
 *
 * @param rows for each step, the row of the relationship that joins a node to the next
 * @param cost the sum of their weights, or their number if there are no weights
 */
public record Route(int[] nodes, int[] rows, double cost) {
    /** The estimated memory of the record, the headers of its arrays and its slot in a list. */
    static final long OVERHEAD_BYTES = 80;
}
