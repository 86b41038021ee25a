package planar.geometry.linework;

import planar.geometry.Places;
import planar.geometry.faces.PlaneMap;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A map whose vertices are its nodes and whose segments are its edges, so that nothing has to be copied. */
record StraightLinework(Graph segments, Places places) implements Linework {
    @Override
    public Edge edge(int from, int to) {
        return new Edge(segments.dart(Math.min(from, to), Math.max(from, to)), from, to, Courses.ANY_ROW);
    }

    @Override
    public boolean shareAnEnd(Edge one, Edge other) {
        return one.touches(other, node -> node);
    }

    @Override
    public Linework withoutCrossings(Arena arena) {
        return new StraightLinework(PlaneMap.withoutCrossings(segments, places, arena), places);
    }

    @Override
    public Linework split(Arena arena) {
        return Crossings.first(segments, places, arena.job()) == null
                ? this
                : Linework.of(Courses.straight(segments, places, arena), arena).split(arena);
    }

    @Override
    public Boundary boundary(int[] walk, Arena arena) {
        return Boundary.along(walk, arena);
    }

    @Override
    public int[] neighbors(int node, Graph graph, PlaneMap map, Job job) {
        return map.embedding().neighbors(node);
    }
}
