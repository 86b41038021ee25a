package planar.drawing;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import planar.geometry.linework.Courses;
import planar.graph.PairKey;
import planar.graph.Subgraph;
import planar.runtime.Arena;

/** The nodes and edges that a picture marks, each in a numbered group. A later mark overrides an earlier one. */
public final class Highlights {
    /** The group of unmarked nodes and edges. */
    static final int PLAIN = -1;

    private static final int FIELDS = 4;

    private final Arena arena;
    /** Two nodes, a row and a group for each mark. A node's mark has that node twice, and no row. */
    private int[] marks = {};

    private int length;
    private int groupCount;

    /** The group of each drawn node and course, or {@link #PLAIN}. */
    record GroupAssignment(int count, int[] ofNode, int[] ofCourse) {}

    public Highlights(Arena arena) {
        this.arena = arena;
    }

    /** Returns the number of the new group. */
    public int addGroup() {
        arena.job().tick();
        return groupCount++;
    }

    public int groupCount() {
        return groupCount;
    }

    public void addNode(int node, int group) {
        addEdge(node, node, Courses.ANY_ROW, group);
    }

    /** Marks an edge, or with {@link Courses#ANY_ROW} all courses between the two nodes. */
    public void addEdge(int a, int b, int row, int group) {
        arena.job().tick();
        marks = arena.grow(marks, (long) length + FIELDS);
        marks[length++] = a;
        marks[length++] = b;
        marks[length++] = row;
        marks[length++] = group;
    }

    /** Returns the marked nodes and the ends of the marked edges, with repeats. */
    public int[] touchedNodes(Arena owner) {
        int[] nodes = owner.ints(length / FIELDS * 2L);
        Arrays.setAll(nodes, i -> marks[i / 2 * FIELDS + i % 2]);
        return nodes;
    }

    /** Resolves the marks on a part, which must contain them all. Of equal courses, the first gets the mark. */
    GroupAssignment on(Subgraph part, Courses courses, int[] firstEqual, Arena owner) {
        GroupAssignment groups = new GroupAssignment(
                groupCount, owner.ints(part.nodes().length, PLAIN), owner.ints(courses.count(), PLAIN));
        owner.reserve(PairKey.ENTRY_BYTES * length / FIELDS);
        LongIntHashMap lastMark = new LongIntHashMap();
        for (int i = 0; i < length; i += FIELDS) {
            owner.job().tick();
            int a = Arrays.binarySearch(part.nodes(), marks[i]);
            int b = Arrays.binarySearch(part.nodes(), marks[i + 1]);
            if (a == b && marks[i + 2] == Courses.ANY_ROW) {
                groups.ofNode[a] = marks[i + 3];
            } else {
                lastMark.put(key(a, b, marks[i + 2]), i);
            }
        }
        // The index of each course's last mark, until it is replaced by that mark's group.
        int[] marked = groups.ofCourse;
        for (int course = 0; course < courses.count() && !lastMark.isEmpty(); course++) {
            owner.job().tick();
            for (int row : new int[] {Courses.ANY_ROW, courses.row(course)}) {
                int mark = lastMark.getOrDefault(key(courses.tail(2 * course), courses.head(2 * course), row), PLAIN);
                marked[firstEqual[course]] = Math.max(marked[firstEqual[course]], mark);
            }
        }
        Arrays.setAll(marked, course -> marked[course] == PLAIN ? PLAIN : marks[marked[course] + 3]);
        return groups;
    }

    private static long key(int a, int b, int row) {
        return row == Courses.ANY_ROW ? PairKey.unordered(a, b) : ~row;
    }
}
