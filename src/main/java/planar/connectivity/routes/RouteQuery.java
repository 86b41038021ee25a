package planar.connectivity.routes;

import org.jspecify.annotations.Nullable;

/**
 * Which routes to find. A node that is given twice on one side counts once.
 *
 * @param sharesNodes whether routes may meet at nodes, as long as they share no line
 * @param most the greatest number of routes to return
 * @param weights a finite, non-negative weight for each row, or null. With weights, the routes returned have the least
 *     possible total.
 */
public record RouteQuery(int[] sources, int[] targets, boolean sharesNodes, int most, double @Nullable [] weights) {}
