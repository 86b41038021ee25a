package planar.geometry.linework;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.geometry.linework.Linework.Edge;
import planar.geometry.near.Gaps;
import planar.geometry.near.Gaps.Gap;
import planar.geometry.sweep.Crossing;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.graph.PairKey;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists each pair of edges that meet, once and lazily. With a tolerance it then lists the near misses: the other pairs
 * without a common end that come that close, each at its narrowest gap. Those are all found when the first is
 * requested. Listed pairs are stored, unless the edges are straight and there is no tolerance.
 */
public final class Meetings extends LazyResults<Meetings.Meeting> {
    /** The memory of a pair in the hash set, while its table doubles. */
    private static final long PAIR_BYTES = 40;
    /** The memory of a near miss, with its edges and its entry in the map. */
    private static final long MISS_BYTES = 256;

    /**
     * Two edges that meet or nearly do.
     *
     * @param distance 0 only if they meet
     * @param location gives the x and y of a point on both, or midway between them
     */
    public record Meeting(Edge one, Edge other, double distance, Supplier<double[]> location) {}

    private final Linework map;
    private final double tolerance;
    private final Crossings crossings;
    private final LongHashSet met = new LongHashSet();
    private @Nullable Iterator<Meeting> nearMisses;

    public Meetings(Linework map, double tolerance, Job job) {
        super(job, "the pairs of edges that meet");
        this.map = map;
        this.tolerance = tolerance;
        crossings = new Crossings(map.segments(), map.places(), job);
    }

    @Override
    protected @Nullable Meeting find(Arena row) {
        while (nearMisses == null && crossings.hasNext()) {
            Crossing crossing = crossings.next();
            Edge one = map.edge(crossing.a(), crossing.b());
            Edge other = map.edge(crossing.c(), crossing.d());
            if (one.id() != other.id() && isNew(one, other)) {
                return new Meeting(one, other, 0, () -> crossing.location(map.places()));
            }
        }
        if (nearMisses == null) {
            nearMisses = tolerance > 0 ? findNearMisses() : Collections.emptyIterator();
        }
        return nearMisses.hasNext() ? nearMisses.next() : null;
    }

    private boolean isNew(Edge one, Edge other) {
        if (tolerance == 0 && map instanceof StraightLinework) {
            return true;
        }
        boolean added = met.add(pair(one, other));
        arena.reserve(added ? PAIR_BYTES : 0);
        return added;
    }

    /** Returns a key for two edges. The odd factor keeps keys distinct, and spreads their {@link Long#hashCode}. */
    private static long pair(Edge one, Edge other) {
        return PairKey.unordered(one.id(), other.id()) * 0x9E3779B97F4A7C15L;
    }

    private Iterator<Meeting> findNearMisses() {
        Graph graph = map.segments();
        Map<Long, Meeting> narrowest = new LinkedHashMap<>();
        job.progress().begin("finding near misses", graph.nodeCount());
        try (Arena scratch = job.arena("the search for near misses")) {
            Gaps gaps = new Gaps(graph, map.places(), tolerance, scratch);
            for (int vertex = 0; vertex < graph.nodeCount(); vertex++) {
                gaps.visitFrom(vertex, gap -> note(gap, narrowest));
                job.progress().advance(1);
            }
        }
        return narrowest.values().iterator();
    }

    private void note(Gap gap, Map<Long, Meeting> narrowest) {
        Graph graph = map.segments();
        Edge other = map.edge(gap.a(), gap.b());
        // A gap below the rounding error may be measured as 0, but that value is reserved for edges that meet.
        double distance = Math.max(gap.width(), Double.MIN_VALUE);
        for (int dart = graph.start(gap.vertex()); dart < graph.end(gap.vertex()); dart++) {
            job.tick();
            Edge one = map.edge(gap.vertex(), graph.target(dart));
            long pair = pair(one, other);
            if (map.shareAnEnd(one, other) || met.contains(pair)) {
                continue;
            }
            Meeting known = narrowest.get(pair);
            arena.reserve(known == null ? MISS_BYTES : 0);
            if (known == null || distance < known.distance()) {
                narrowest.put(
                        pair,
                        new Meeting(one, other, distance, () -> map.places().location(gap.x(), gap.y())));
            }
        }
    }
}
