package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import planar.runtime.Arena;

/**
 * The failures found so far, numbered from 0, with the areas that they lose.
 *
 * <p>Areas overlap, and many may contain the same large one, so they are not stored vertex by vertex. The vertices form
 * a forest, in which those of a contracted area are nested in its <em>representative</em>, and an area of rank 1 in the
 * vertex that feeds it. An area is a list of <em>parts</em>, each a subtree of that forest.
 */
final class Areas {
    static final int MOST_MEMBERS = 3;

    /** The memory of an entry of {@link #byMembers}, with its key and its value. */
    private static final long ENTRY_BYTES = 88;

    private record Key(int first, int second, int third) {}

    /** Each vertex's parent in the forest, or NONE. */
    final int[] parents;

    private final Arena arena;
    /** The failures of two and three. */
    private final Map<Key, Integer> byMembers = new HashMap<>();
    /** The members of each failure in {@link #MOST_MEMBERS} slots, ascending and then NONE. */
    private int[] members = {};

    private int[] representatives = {};
    private int count;

    private int[] partAreas = {};
    private int[] partVertices = {};
    private int partCount;

    Areas(int vertexCount, Arena arena) {
        this.arena = arena;
        parents = arena.ints(vertexCount, NONE);
    }

    /** Returns the failure with these two or three members, which must be ascending, or NONE. */
    int find(int... given) {
        return byMembers.getOrDefault(key(given), NONE);
    }

    private static Key key(int[] given) {
        return new Key(given[0], given[1], given.length == MOST_MEMBERS ? given[2] : NONE);
    }

    /** Adds a failure, whose members must be ascending. One of three starts with the areas of its pairs. */
    int add(int... given) {
        int area = count++;
        members = arena.grow(members, (long) MOST_MEMBERS * count);
        representatives = arena.grow(representatives, count);
        representatives[area] = NONE;
        for (int i = 0; i < MOST_MEMBERS; i++) {
            members[MOST_MEMBERS * area + i] = i < given.length ? given[i] : NONE;
        }
        if (given.length > 1) {
            arena.reserve(ENTRY_BYTES);
            byMembers.put(key(given), area);
        }
        for (int omitted = 0; given.length == MOST_MEMBERS && omitted < MOST_MEMBERS; omitted++) {
            int pair = find(given[omitted == 0 ? 1 : 0], given[omitted == 2 ? 1 : 2]);
            if (pair != NONE) {
                addShared(area, representatives[pair]);
            }
        }
        return area;
    }

    /** Adds the subtree of a vertex to an area, and leaves the forest as it is. */
    void addShared(int area, int vertex) {
        partAreas = arena.grow(partAreas, partCount + 1L);
        partVertices = arena.grow(partVertices, partCount + 1L);
        partAreas[partCount] = area;
        partVertices[partCount++] = vertex;
    }

    /**
     * Adds a vertex that takes all the members to lose. The first becomes the representative, and the others are nested
     * in it, except in the area of a failure of three, since those can overlap.
     */
    void addOwn(int area, int vertex) {
        if (size(area) == MOST_MEMBERS) {
            addShared(area, vertex);
        } else if (representatives[area] == NONE) {
            representatives[area] = vertex;
            addShared(area, vertex);
        } else {
            parents[vertex] = representatives[area];
        }
    }

    int count() {
        return count;
    }

    /** Returns the number of members of a failure. */
    int size(int area) {
        int size = 1;
        while (size < MOST_MEMBERS && members[MOST_MEMBERS * area + size] != NONE) {
            size++;
        }
        return size;
    }

    /** Returns the arcs of the flow network that fail. */
    int[] members(int area) {
        return Arrays.copyOfRange(members, MOST_MEMBERS * area, MOST_MEMBERS * area + size(area));
    }

    /** Returns the representative of the area of a failure of one or two. */
    int representative(int area) {
        return representatives[area];
    }

    int partCount() {
        return partCount;
    }

    /** Returns the area of each part, in an array that may be longer than needed. */
    int[] partAreas() {
        return partAreas;
    }

    /** Returns the vertex of each part, in an array that may be longer than needed. */
    int[] partVertices() {
        return partVertices;
    }
}
