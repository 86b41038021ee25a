package planar.connectivity.routes;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import planar.runtime.Arena;
import planar.runtime.Job;

/** The vertices of a {@link FlowNetwork} that some starts reach along some of the arcs. */
final class ReachedRegion {
    private final FlowNetwork network;
    private final Job job;
    private final boolean[] reached;
    private final int[] vertices;
    private int size;

    ReachedRegion(FlowNetwork network, IntPredicate isStart, IntPredicate follows, Arena arena) {
        this.network = network;
        job = arena.job();
        reached = arena.booleans(network.vertexCount());
        vertices = arena.ints(reached.length);
        for (int vertex = 0; vertex < reached.length; vertex++) {
            if (isStart.test(vertex)) {
                add(vertex);
            }
        }
        forEachArcOut(arc -> {
            if (follows.test(arc)) {
                add(network.head(arc));
            }
        });
    }

    private void add(int vertex) {
        reached[vertex] = true;
        vertices[size++] = vertex;
    }

    boolean contains(int vertex) {
        return reached[vertex];
    }

    /** Visits the arcs that lead out of the region, open or not. */
    void forEachArcOut(IntConsumer visitor) {
        for (int i = 0; i < size; i++) {
            job.tickAt(i);
            for (int place = network.start(vertices[i]), end = network.start(vertices[i] + 1); place < end; place++) {
                int arc = network.arc(place);
                if (!reached[network.head(arc)]) {
                    visitor.accept(arc);
                }
            }
        }
    }

    /** Returns the open arcs that lead out of the region. */
    int[] boundary(Arena arena) {
        int[] count = {0};
        forEachArcOut(arc -> count[0] += network.isOpen(arc) ? 1 : 0);
        int[] arcs = arena.ints(count[0]);
        int[] filled = {0};
        forEachArcOut(arc -> {
            if (network.isOpen(arc)) {
                arcs[filled[0]++] = arc;
            }
        });
        return arcs;
    }
}
