package planar.planarity;

/**
 * One boundary walk of a component.
 *
 * @param componentId components are numbered from 0 by their lowest node, those without an edge included
 * @param faceId numbered from 0 across the whole graph
 * @param nodes in walking order; a cut node may appear more than once
 */
public record Face(int componentId, int faceId, int[] nodes) {}
