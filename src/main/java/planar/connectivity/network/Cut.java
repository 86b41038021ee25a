package planar.connectivity.network;

/**
 * Nodes or lines whose loss splits a component.
 *
 * @param cut nodes in ascending order, or rows of {@link Lines}
 * @param separatedCount how many nodes it separates from the largest remaining component, or from every supply node
 * @param separated a sample of those
 * @param separatedLoad the total load of all of them
 */
public record Cut(int[] cut, long separatedCount, int[] separated, double separatedLoad) {}
