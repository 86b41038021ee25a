package planar.match;

import planar.graph.Graph;
import planar.pattern.Attributes;
import planar.runtime.Cache;

/** A graph to find patterns in, with its attributes and the structures that are kept between calls. */
public record Target(Graph graph, Attributes attributes, Cache cache) {}
