package planar.motif;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import planar.runtime.Arena;
import planar.runtime.Job;

/** One thread's share of a visit to every node of a {@link Ranked} graph, with its own scratch space and results. */
abstract class Pass {
    /** A thread claims this many nodes at once, or fewer if it would then get under {@link #LEAST_TURNS} batches. */
    private static final int MOST_NODES = 512;

    private static final int LEAST_TURNS = 32;
    /** The least work that is worth starting a thread and allocating its scratch space. */
    private static final int DARTS_PER_THREAD = 1 << 12;

    final int[] offsets;
    final int[] targets;
    final int[] firstHigher;
    final WideSums sums;
    private final Job job;

    Pass(Ranked graph, int sumCount, Job job) {
        sums = new WideSums(sumCount);
        offsets = graph.offsets();
        targets = graph.targets();
        firstHigher = graph.firstHigher();
        this.job = job;
    }

    /** Adds the terms of the subgraphs whose highest node is {@code top}. */
    abstract void visit(int top);

    /** Checks for cancellation. Subclasses call it for each unit of work that reads the edges of a few nodes. */
    final void step() {
        job.tick();
    }

    final int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    /** Visits all nodes in parallel, the highest first, since the hubs are among them and take longest. */
    static void run(String phase, Ranked graph, WideSums total, Job job, Function<Arena, Pass> newShare) {
        job.progress().begin(phase, graph.size());
        int threads = Math.min(job.concurrency(), 1 + graph.targets().length / DARTS_PER_THREAD);
        int grain = Math.min(MOST_NODES, 1 + graph.size() / (threads * LEAST_TURNS));
        AtomicLong left = new AtomicLong(graph.size());
        try (Arena arena = job.arena("the census")) {
            job.forEach(threads, thread -> {
                if (left.get() <= 0) {
                    return;
                }
                Pass share = newShare.apply(arena);
                for (long end = left.getAndAdd(-grain); end > 0; end = left.getAndAdd(-grain)) {
                    job.check();
                    int start = (int) Math.max(0, end - grain);
                    for (int top = (int) end - 1; top >= start; top--) {
                        share.visit(top);
                    }
                    job.progress().advance(end - start);
                }
                total.addAll(share.sums);
            });
        }
    }
}
