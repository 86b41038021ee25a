package planar.projection.columns;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import planar.pattern.condition.CypherValues;
import planar.runtime.Arena;

/** The projected properties of all nodes, or of all relationships, as {@link CypherValues#plain} gives them. */
public record PropertyColumns(Map<String, ValueColumn<Object>> columns) {

    public long bytes() {
        return columns.values().stream().mapToLong(ValueColumn::bytes).sum();
    }

    /** See {@link ValueColumn#patched}. */
    public PropertyColumns patched(Splice splice, int[] written, IntFunction<Map<String, Object>> given, Arena arena) {
        Map<String, ValueColumn<Object>> patched = new HashMap<>();
        columns.forEach((key, column) -> patched.put(
                key, column.patched(splice, written, i -> given.apply(i).get(key), arena)));
        return new PropertyColumns(Map.copyOf(patched));
    }

    public static @Nullable Object read(Entity entity, String key) {
        return CypherValues.plain(entity.getProperty(key, null));
    }

    /** Fills the columns from the properties of stored entities. */
    public static final class Builder {
        private final Map<String, ValueColumn.Builder<Object>> columns = new HashMap<>();

        public Builder(Set<String> keys, Arena arena) {
            keys.forEach(key -> columns.put(key, new ValueColumn.Builder<>(arena)));
        }

        public void set(int row, Entity entity) {
            if (!columns.isEmpty()) {
                columns.forEach((key, column) -> column.set(row, read(entity, key)));
            }
        }

        public PropertyColumns build(int size, IntUnaryOperator order, Arena arena) {
            Map<String, ValueColumn<Object>> built = new HashMap<>();
            columns.forEach((key, column) -> built.put(key, column.build(size, order, arena)));
            return new PropertyColumns(Map.copyOf(built));
        }
    }
}
