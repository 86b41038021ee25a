package planar.geometry.linework;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.IntUnaryOperator;
import planar.geometry.PlaceList;
import planar.geometry.Places;
import planar.graph.ArcGraph;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.PairKey;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The edges of a map with their bends. A <em>course</em> runs from a node through its bends to a node, which may be
 * the same. As in an {@link ArcGraph}, course c is the arc 2c, and 2c + 1 is its reverse.
 */
public final class Courses {
    /** The row of a course that stands for whichever relationship joins its ends. */
    public static final int ANY_ROW = -1;

    private static final double[] STRAIGHT = {};

    private final int nodeCount;
    private final int count;
    /** The places of the nodes, and then those of the bends. */
    private final Places places;

    private final int[] tails;
    private final int[] rows;
    private final int[] firstBend;

    private Courses(Builder built, Places places) {
        nodeCount = built.nodes.count();
        count = built.count;
        this.places = places;
        tails = built.tails;
        rows = built.rows;
        firstBend = built.firstBend;
    }

    /** Returns one straight course for each edge of the graph. */
    public static Courses straight(Graph graph, Places places, Arena arena) {
        Builder builder = new Builder(places, arena);
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (node < graph.target(dart)) {
                    builder.add(node, graph.target(dart), ANY_ROW, STRAIGHT, 0);
                }
            }
        }
        return builder.build();
    }

    /** Collects courses. The result is reserved in the arena. */
    public static final class Builder {
        private final Places nodes;
        private final Arena arena;
        private final Arena scratch;
        private final PlaceList points;
        private int[] tails = {};
        private int[] rows = {};
        private int[] firstBend;
        private int count;

        public Builder(Places nodes, Arena arena) {
            this.nodes = nodes;
            this.arena = arena;
            scratch = arena.job().arena("the courses of the edges");
            points = new PlaceList(scratch).addAll(nodes);
            firstBend = arena.ints(1, nodes.count());
        }

        /** Adds a course. Its points run from start to end, or in either direction if they include both ends. */
        void add(int start, int end, int row, double[] xy, int pointCount) {
            arena.job().tick();
            int last = 2 * pointCount - 2;
            boolean backwards = last > 0 && isAt(xy, 0, end) && isAt(xy, last, start) && !isAt(xy, 0, start);
            for (int i = 0; i <= last; i += 2) {
                int from = backwards ? last - i : i;
                points.add(xy[from], xy[from + 1]);
            }
            tails = arena.grow(tails, 2L * count + 2);
            rows = arena.grow(rows, count + 1L);
            firstBend = arena.grow(firstBend, count + 2L);
            tails[2 * count] = start;
            tails[2 * count + 1] = end;
            rows[count++] = row;
            firstBend[count] = points.count();
        }

        private boolean isAt(double[] xy, int index, int node) {
            return xy[index] == nodes.x()[node] && xy[index + 1] == nodes.y()[node];
        }

        public Courses build() {
            try (scratch) {
                return new Courses(this, points.build(nodes.geographic(), arena));
            }
        }
    }

    public int nodeCount() {
        return nodeCount;
    }

    public int count() {
        return count;
    }

    public Places places() {
        return places;
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return tails[ArcGraph.opposite(arc)];
    }

    public int row(int course) {
        return rows[course];
    }

    public int bendCount(int course) {
        return firstBend[course + 1] - firstBend[course];
    }

    /** Returns the place number of a course's point. Index 0 is its start, and {@code bendCount + 1} its end. */
    public int point(int course, int index) {
        return index == 0
                ? tails[2 * course]
                : index > bendCount(course) ? tails[2 * course + 1] : firstBend[course] + index - 1;
    }

    /** Returns the graph whose nodes are all the places, bends included, and whose edges are the segments. */
    public Graph joins(Arena arena) {
        EdgeList segments = new EdgeList(count + places.count() - nodeCount, arena);
        for (int course = 0; course < count; course++) {
            for (int i = 0; i <= bendCount(course); i++) {
                segments.add(point(course, i), point(course, i + 1));
            }
        }
        return segments.toGraph(places.count(), arena);
    }

    /** Drops each bend that coincides with the point before it or the end. Places must not change afterwards. */
    public void dropRepeatedPoints(Job job) {
        int kept = nodeCount;
        for (int course = 0; course < count; course++) {
            job.tick();
            int first = kept;
            for (int bend = firstBend[course]; bend < firstBend[course + 1]; bend++) {
                job.tick();
                if (places.compare(bend, kept == first ? tail(2 * course) : kept - 1) != 0) {
                    places.x()[kept] = places.x()[bend];
                    places.y()[kept++] = places.y()[bend];
                }
            }
            kept -= kept > first && places.compare(kept - 1, head(2 * course)) == 0 ? 1 : 0;
            firstBend[course] = first;
        }
        firstBend[count] = kept;
    }

    /**
     * Returns, for each course, the first that is equal to it in either direction. Ends count as equal if {@code endOf}
     * gives them the same number.
     */
    public int[] firstEquals(IntUnaryOperator endOf, Arena result) {
        int[] first = result.ints(count);
        try (Arena scratch = result.job().arena("the courses of the edges")) {
            scratch.reserve(PairKey.ENTRY_BYTES * count);
            LongIntHashMap seen = new LongIntHashMap(count);
            for (int course = 0; course < count; course++) {
                scratch.job().tick();
                first[course] = -1;
                for (long key = hash(course, endOf, scratch.job()); first[course] < 0; key++) {
                    int known = seen.putIfAbsent(key, course) ? course : seen.get(key);
                    if (areEqual(course, 2 * known, endOf) || areEqual(course, 2 * known + 1, endOf)) {
                        first[course] = known;
                    }
                }
            }
        }
        return first;
    }

    /** Hashes a course as a sum over its segments, so that both directions give the same value. */
    private long hash(int course, IntUnaryOperator endOf, Job job) {
        long sum = 0;
        long previous = BitMixer.mix64(endOf.applyAsInt(tail(2 * course)) + 1L);
        for (int bend = firstBend[course]; bend < firstBend[course + 1]; bend++) {
            job.tick();
            // Adding zero turns -0.0 into 0.0.
            long point = BitMixer.mix64(Double.doubleToLongBits(places.x()[bend] + 0.0)
                    + BitMixer.mix64(Double.doubleToLongBits(places.y()[bend] + 0.0)));
            sum += BitMixer.mix64(previous + point);
            previous = point;
        }
        return sum + BitMixer.mix64(previous + BitMixer.mix64(endOf.applyAsInt(head(2 * course)) + 1L));
    }

    private boolean areEqual(int course, int arc, IntUnaryOperator endOf) {
        int other = ArcGraph.edge(arc);
        int bends = bendCount(course);
        boolean equal = bends == bendCount(other)
                && endOf.applyAsInt(tail(2 * course)) == endOf.applyAsInt(tail(arc))
                && endOf.applyAsInt(head(2 * course)) == endOf.applyAsInt(head(arc));
        for (int i = 1; equal && i <= bends; i++) {
            equal = places.compare(point(course, i), point(other, arc % 2 == 0 ? i : bends + 1 - i)) == 0;
        }
        return equal;
    }
}
