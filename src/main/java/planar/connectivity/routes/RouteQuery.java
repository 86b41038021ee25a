package planar.connectivity.routes;

import org.jspecify.annotations.Nullable;

/**
 * Which routes to find. A node that is given twice on one side counts once.
 *
 * @param sharesNodes whether routes may meet at nodes, as long as they share no line
 * @param directed whether they follow the arrows
 * @param most how many of them to give
 * @param weights of each row of the lines, finite and not negative; with them, the total is the least possible
 */
public record RouteQuery(
        int[] sources, int[] targets, boolean sharesNodes, boolean directed, int most, double @Nullable [] weights) {}
