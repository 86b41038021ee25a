package planar.pattern.condition;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What conditions can ask of a graph. Relationships are <em>rows</em>, and those from one node to another are
 * consecutive. A projection may also have edges that are <em>not stored</em>: they have a row, but no relationship in
 * the database. Thread-safe.
 */
public interface Facts {
    /** The facts of a graph that has only edges: no labels, properties or rows. */
    Facts NONE = new Facts() {};

    /** Returns a test of whether a node has the label, or any label at all if {@code label} is null. */
    default IntPredicate hasLabel(@Nullable String label) {
        return node -> false;
    }

    default IntFunction<@Nullable Object> nodeValues(String key) {
        return node -> null;
    }

    default IntFunction<@Nullable Object> rowValues(String key) {
        return row -> null;
    }

    /** Returns the type of a relationship, or null for an edge that is not stored. */
    default @Nullable String type(int row) {
        return null;
    }

    default boolean isStored(int row) {
        return false;
    }

    default int rowCount() {
        return 0;
    }

    /** Returns the node at which a row starts. It may take a binary search. */
    default int start(int row) {
        throw new IndexOutOfBoundsException(row);
    }

    default int end(int row) {
        throw new IndexOutOfBoundsException(row);
    }

    /** Returns the number of other nodes that a node has a row to or from. */
    default int degree(int node) {
        return 0;
    }

    /** Returns a neighbour of a node, by an index below its {@link #degree}. */
    default int neighbor(int node, int index) {
        throw new IndexOutOfBoundsException(index);
    }

    /** Returns the first row from one node to another, if they have any. */
    default int firstRow(int from, int to) {
        return 0;
    }

    /** Returns the row after the last from one node to another, given the first. */
    default int endRow(int from, int to, int first) {
        return 0;
    }
}
