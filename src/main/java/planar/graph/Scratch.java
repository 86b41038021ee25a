package planar.graph;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/**
 * A pool of zeroed arrays with an int for each node, so that a local search need not allocate one. A borrower zeroes
 * what it wrote before returning an array, and on failure just drops it. A few are cached with the graph.
 */
public final class Scratch {
    private static final int KEPT = 2;

    private final int nodeCount;
    private final Arena arena;
    private final Shelf shelf;
    private final Queue<int[]> own = new ConcurrentLinkedQueue<>();

    private record Shelf(Queue<int[]> arrays) {}

    public Scratch(int nodeCount, Cache cache, Job job) {
        this.nodeCount = nodeCount;
        arena = job.arena("marks on the nodes");
        shelf = cache.get(
                Shelf.class,
                Shelf.class,
                job,
                () -> new Shelf(new LinkedBlockingQueue<>(KEPT)),
                kept -> (long) KEPT * Integer.BYTES * nodeCount);
    }

    public int[] borrow() {
        int[] array = own.poll();
        array = array != null ? array : shelf.arrays().poll();
        return array != null ? array : arena.ints(nodeCount);
    }

    public void giveBack(int[] array) {
        if (!shelf.arrays().offer(array)) {
            own.add(array);
        }
    }
}
