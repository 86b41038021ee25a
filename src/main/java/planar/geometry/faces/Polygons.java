package planar.geometry.faces;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import planar.geometry.Places;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.graph.PairKey;
import planar.planarity.Embedding;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * Writes the inner faces of a {@link PlaneMap} as valid polygons in WKT, with the shell anticlockwise and the holes
 * clockwise.
 *
 * <p>A walk is cut into simple rings wherever it comes back to a vertex. Dead ends and causeways then fall away, one
 * ring is the shell, and the others are holes. More holes come from <em>islands</em>, the components that lie in the
 * face. One sweep finds the segment below each component's westernmost vertex. The component lies in the face above
 * that segment, and if that is the outside of another island, then in the same face as that one.
 */
public final class Polygons {
    private static final int NONE = -1;
    /** The memory of an entry in the map of islands, while its table doubles. */
    private static final long ENTRY_BYTES = 64;
    /** The memory of two numbers of up to 25 characters: in a builder that doubles, the string, and the copy sent. */
    private static final long POINT_BYTES = 50 * 4;
    /** With more points, the text might not fit into a string. */
    private static final long MOST_POINTS = 20_000_000;

    private final Embedding embedding;
    private final Places places;
    private final Job job;
    private final Arena arena;
    /** The bytes that are reserved for the text of the last polygon. */
    private long textBytes;

    /** For a step of a walk, the root of the first island above it. The others follow through {@code nextIsland}. */
    private final LongIntHashMap firstIsland = new LongIntHashMap();

    private final int[] nextIsland;
    /** The vertices that are not yet in a ring, and for each vertex one more than its index among them, or 0. */
    private final int[] open;

    private final int[] placeInOpen;

    Polygons(Embedding embedding, Places places, int[] roots, Arena arena) {
        this.embedding = embedding;
        this.places = places;
        job = arena.job();
        this.arena = arena;
        Graph graph = embedding.graph();
        open = arena.ints(graph.nodeCount());
        placeInOpen = arena.ints(graph.nodeCount());
        nextIsland = arena.ints(graph.nodeCount());
        boolean[] isRoot = arena.booleans(graph.nodeCount());
        Arrays.stream(roots).forEach(root -> isRoot[root] = true);
        if (Arrays.stream(roots).filter(root -> graph.degree(root) > 0).count() > 1) {
            Crossings.visitEdgesBelow(graph, places, job, (vertex, west, east) -> {
                if (isRoot[vertex]) {
                    arena.reserve(ENTRY_BYTES);
                    nextIsland[vertex] = firstIsland.getOrDefault(PairKey.ordered(east, west), NONE);
                    firstIsland.put(PairKey.ordered(east, west), vertex);
                }
            });
        }
    }

    /** Returns the WKT for the walk of an inner face. The text stays reserved in the arena until the next call. */
    public String of(int[] walk) {
        arena.release(textBytes);
        textBytes = 0;
        StringBuilder shell = new StringBuilder("POLYGON (");
        StringBuilder holes = new StringBuilder();
        IntArrayList islands = new IntArrayList(0);
        cutIntoRings(walk, shell, holes, islands);
        while (!islands.isEmpty()) {
            cutIntoRings(outerWalk(islands.removeLast()), shell, holes, islands);
        }
        return shell.append(holes).append(')').toString();
    }

    private int[] outerWalk(int root) {
        IntArrayList walk = new IntArrayList();
        int first = embedding.graph().start(root);
        int dart = first;
        do {
            job.tick();
            walk.add(embedding.tail(dart));
            dart = embedding.nextInFace(dart);
        } while (dart != first);
        return walk.toArray();
    }

    private void cutIntoRings(int[] walk, StringBuilder shell, StringBuilder holes, IntArrayList islands) {
        if (textBytes / POINT_BYTES + walk.length > MOST_POINTS) {
            throw new PlanarException("Too large: the `wkt` of a face would have more than 20,000,000 points");
        }
        arena.reserve(POINT_BYTES * (walk.length + 1));
        textBytes += POINT_BYTES * (walk.length + 1);
        int size = 0;
        for (int i = 0; i <= walk.length; i++) {
            job.tick();
            int vertex = walk[i % walk.length];
            int first = placeInOpen[vertex] - 1;
            if (first < 0) {
                open[size++] = vertex;
                placeInOpen[vertex] = size;
            } else {
                if (size - first > 2) {
                    write(first, size, isClockwise(first, size) ? shell : holes.append(", "));
                }
                while (size > first + 1) {
                    placeInOpen[open[--size]] = 0;
                }
            }
            int island = i == 0 ? NONE : firstIsland.getOrDefault(PairKey.ordered(walk[i - 1], vertex), NONE);
            for (; island != NONE; island = nextIsland[island]) {
                islands.add(island);
            }
        }
        placeInOpen[walk[0]] = 0;
    }

    /** Finds the orientation of a simple ring from the turn at its westernmost vertex. */
    private boolean isClockwise(int from, int to) {
        int west = from;
        for (int i = from + 1; i < to; i++) {
            west = places.compare(open[i], open[west]) < 0 ? i : west;
        }
        return places.turn(open[west == from ? to - 1 : west - 1], open[west], open[west + 1 == to ? from : west + 1])
                < 0;
    }

    /** Writes a ring in reverse, since a walk goes clockwise around its face. */
    private void write(int from, int to, StringBuilder text) {
        int start = text.append('(').length();
        writePoint(open[from], text);
        String first = text.substring(start);
        for (int i = to - 1; i > from; i--) {
            job.tick();
            writePoint(open[i], text.append(", "));
        }
        text.append(", ").append(first).append(')');
    }

    private void writePoint(int vertex, StringBuilder text) {
        writeNumber(places.x()[vertex], text);
        writeNumber(places.y()[vertex], text.append(' '));
    }

    /** Writes a number with all the digits that are needed to read the same double back. */
    private static void writeNumber(double value, StringBuilder text) {
        if (value == (int) value) {
            text.append((int) value);
        } else {
            text.append(value);
        }
    }
}
