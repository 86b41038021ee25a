package planar.match;

/** Some nodes and relationship rows of a graph, in any order and perhaps with repeats. */
public record EntitySet(int[] nodes, int[] rows) {
    public static final EntitySet EMPTY = new EntitySet(new int[0], new int[0]);

    public boolean isEmpty() {
        return nodes.length == 0 && rows.length == 0;
    }
}
