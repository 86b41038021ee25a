package planar.projection;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Facts;

/** Adapts a projection to the interface through which conditions read a graph. */
record ProjectedFacts(Projection projection, NodeTable nodes, RelationshipTable rows) implements Facts {
    @Override
    public IntPredicate hasLabel(@Nullable String label) {
        return label == null ? nodes::hasAnyLabel : nodes.hasLabel(label);
    }

    @Override
    public IntFunction<@Nullable Object> nodeValues(String key) {
        return projection.nodeValues(key, Projection.PATTERN_TESTS);
    }

    @Override
    public IntFunction<@Nullable Object> rowValues(String key) {
        return projection.relationshipValues(key, Projection.PATTERN_TESTS);
    }

    @Override
    public @Nullable String type(int row) {
        return rows.type(row);
    }

    @Override
    public boolean isStored(int row) {
        return rows.isStored(row);
    }

    @Override
    public int rowCount() {
        return rows.size();
    }

    @Override
    public int start(int row) {
        return rows.start(row);
    }

    @Override
    public int end(int row) {
        return rows.end(row);
    }

    @Override
    public int degree(int node) {
        return projection.graph().degree(node);
    }

    @Override
    public int neighbor(int node, int index) {
        return projection.graph().target(projection.graph().start(node) + index);
    }

    @Override
    public int firstRow(int from, int to) {
        return rows.firstRow(from, to);
    }

    @Override
    public int endRow(int from, int to, int first) {
        int row = first;
        while (row < rows.starts()[from + 1] && rows.end(row) == to) {
            row++;
        }
        return row;
    }
}
