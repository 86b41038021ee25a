package planar.match.core;

/**
 * What is expected of one pattern node on one graph.
 *
 * @param share of the graph's nodes that it may land on
 * @param degree of its image when a search reaches that along an edge, which is what stepping on from there costs.
 *     Hubs weigh in with their many edges.
 * @param leastDegree of any of its images
 */
public record NodeEstimate(double share, double degree, double leastDegree) {
    /** For a node without conditions, on a graph without hubs. */
    public static final NodeEstimate ANYWHERE = new NodeEstimate(1, 1, 1);
}
