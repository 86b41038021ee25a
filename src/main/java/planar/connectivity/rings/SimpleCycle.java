package planar.connectivity.rings;

/**
 * A cycle that passes each of its nodes once.
 *
 * @param rows the row that joins each node to the next, or the last to the first
 * @param length the total cost of the rows
 */
public record SimpleCycle(int[] nodes, int[] rows, double length) {
    /** The memory of the record, the headers of its arrays, and the references to it. */
    static final long OVERHEAD_BYTES = 80;
}
