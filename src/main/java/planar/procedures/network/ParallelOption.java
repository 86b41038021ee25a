package planar.procedures.network;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.LineGroups;
import planar.connectivity.network.Lines;
import planar.pattern.condition.CypherValues;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.OpenedGraph;
import planar.projection.Contents;
import planar.projection.ProjectedLines;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.Spelling;

/**
 * The key {@code parallel}: which of the relationships between two nodes fail together.
 *
 * @param merged whether all of them do
 * @param property if not null, those with equal values of it do
 */
record ParallelOption(boolean merged, @Nullable String property) {
    static final ParallelOption EACH = new ParallelOption(false, null);
    static final ParallelOption MERGE = new ParallelOption(true, null);

    private static final ConfigKey<String> PROPERTY =
            ConfigKey.text("property", "the name of a relationship property", "names each relationship's line");

    static @Nullable ParallelOption parse(ConfigKey<?> key, Object value) {
        if (value instanceof Map<?, ?> map) {
            String property = new Config(map, List.of(PROPERTY)).given(PROPERTY);
            return property == null ? null : new ParallelOption(false, property);
        }
        if (ConfigKey.isWord(value, "each")) {
            return EACH;
        }
        return ConfigKey.isWord(value, "merge") ? MERGE : null;
    }

    Contents contents() {
        return property == null ? Contents.SHAPE : Contents.ofRelationships(Set.of(property));
    }

    /** Returns the graph's lines. Groups are cached with the graph, so that a call for each outage stays local. */
    Lines lines(OpenedGraph opened, Job job) {
        Lines lines = ProjectedLines.of(opened.projection(), merged);
        if (property == null) {
            return lines;
        }
        IntFunction<@Nullable Object> values = opened.projection().relationshipValues(property, "`parallel` names");
        Supplier<LineGroups> group = () -> {
            try (Arena arena = job.arena("the groups of parallel relationships")) {
                return LineGroups.of(lines, row -> key(values.apply(row)), arena);
            }
        };
        return lines.grouping(opened.target().cache().get(this, LineGroups.class, job, group, LineGroups::bytes));
    }

    /** Returns a key that compares as the value does in Cypher, where 1 equals 1.0 and NaN equals nothing. */
    private static @Nullable Object key(@Nullable Object value) {
        Object key = CypherValues.canonical(value);
        List<?> items = key instanceof List<?> list ? list : List.of();
        return Double.valueOf(Double.NaN).equals(key) || items.contains(Double.NaN) ? null : key;
    }

    /** Returns the option as Cypher writes it. */
    @Override
    public String toString() {
        return property == null
                ? Spelling.quote(merged ? "merge" : "each")
                : "{property: " + Spelling.quote(property) + "}";
    }
}
