package planar.procedures.call;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.condition.CypherValues;
import planar.projection.identity.GivenEntities;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** A config map, checked against the declarations of its keys. Keys ignore letter case, and null means the default. */
public final class Config {
    public static final ConfigKey<Integer> CONCURRENCY =
            ConfigKey.count("concurrency", 1, null, "sets the most threads that the call may use");
    public static final ConfigKey<Long> LIMIT =
            ConfigKey.integer("limit", 0, null, "stops the call after this many rows");

    /** Completes "`name` takes ..." for an argument or key that gives stored entities. */
    public static final String ENTITIES = "a node, a relationship or a list of both";

    public static final ConfigKey<GivenEntities> WITHOUT =
            ConfigKey.entities("without", "answers as if these had not been projected");

    private final Map<String, @Nullable Object> values = new HashMap<>();

    public Config(@Nullable Map<?, ?> given, List<ConfigKey<?>> keys) {
        this(given, keys, keys);
    }

    /** The error for an unknown key lists only {@code offered}. The caller refuses the other keys with advice. */
    public Config(@Nullable Map<?, ?> given, List<ConfigKey<?>> keys, List<ConfigKey<?>> offered) {
        if (given == null) {
            return;
        }
        given.forEach((written, value) -> {
            ConfigKey<?> key = lookUp(String.valueOf(written), keys, offered);
            if (values.containsKey(key.name())) {
                throw new PlanarException("The key `" + key.name() + "` is given twice; keys ignore letter case");
            }
            values.put(key.name(), value == null ? null : key.read(asList(value)));
        });
    }

    /** Returns the config of a call that takes none from its caller. */
    public static Config onThreads(int concurrency) {
        return new Config(Map.of(CONCURRENCY.name(), concurrency), List.of(CONCURRENCY));
    }

    private static ConfigKey<?> lookUp(String written, List<ConfigKey<?>> keys, List<ConfigKey<?>> offered) {
        for (ConfigKey<?> key : keys) {
            if (key.name().equalsIgnoreCase(written)) {
                return key;
            }
        }
        List<String> names = offered.stream().map(ConfigKey::name).toList();
        String hint = GdsHints.forKey(written, names);
        throw new PlanarException("Unknown key %s.%s The keys here are: %s."
                .formatted(
                        Spelling.quote(written),
                        hint.isEmpty() ? Spelling.suggestion(written, names) : hint,
                        String.join(", ", names)));
    }

    /** Returns the value that the caller gave, or null. */
    @SuppressWarnings("unchecked") // The key's own parser made the value.
    public <T> @Nullable T given(ConfigKey<T> key) {
        return (T) values.get(key.name());
    }

    public boolean has(ConfigKey<?> key) {
        return given(key) != null;
    }

    /** Returns the value of a key that has a fixed default. */
    public <T> T get(ConfigKey<T> key) {
        return get(key, Objects.requireNonNull(key.byDefault()));
    }

    public <T> T get(ConfigKey<T> key, T otherwise) {
        return Objects.requireNonNullElse(given(key), otherwise);
    }

    /** Refuses null for a key where it is more likely a missing value than a wish for the default. */
    public void refuseNull(ConfigKey<?> key) {
        if (values.containsKey(key.name()) && !has(key)) {
            throw key.wrong(null);
        }
    }

    public GivenEntities without() {
        return get(WITHOUT, GivenEntities.NONE);
    }

    public int concurrency() {
        return get(CONCURRENCY, Plugin.CORES);
    }

    public long limit() {
        return get(LIMIT, Long.MAX_VALUE);
    }

    /** Refuses {@code key} if it is given without {@code needed}. */
    public void requireFor(ConfigKey<?> key, ConfigKey<?> needed) {
        if (has(key) && !has(needed)) {
            throw new PlanarException(
                    "`%s` needs `%s`, which %s".formatted(key.name(), needed.name(), needed.meaning()));
        }
    }

    /** Returns the items of a list, or a single value as a list of one. */
    public static <T> List<T> items(String name, String takes, @Nullable Object value, Class<T> type) {
        if (type.isInstance(value)) {
            return List.of(type.cast(value));
        }
        if (!(asList(value) instanceof List<?> items)) {
            throw wrong(name, takes, value);
        }
        for (Object item : items) {
            if (!type.isInstance(item)) {
                throw new PlanarException(
                        "`%s` takes %s, but its list holds %s".formatted(name, takes, describe(item)));
            }
        }
        return items.stream().map(type::cast).toList();
    }

    /**
     * Converts an array, which is how a list from a stored property arrives, to a list. Returns other values as they
     * are.
     */
    public static @Nullable Object asList(@Nullable Object value) {
        return value != null && value.getClass().isArray() ? CypherValues.plain(value) : value;
    }

    public static PlanarException wrong(String name, String takes, @Nullable Object value) {
        return new PlanarException("`%s` takes %s, not %s".formatted(name, takes, describe(value)));
    }

    /** Describes a value for an error message. */
    public static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return "the string " + Spelling.quote(text);
        }
        if (asList(value) instanceof Collection<?> list) {
            return list.isEmpty() ? "an empty list" : "a list";
        }
        if (value instanceof Map) {
            return "a map";
        }
        if (value instanceof Node || value instanceof Relationship) {
            return value instanceof Node ? "a node" : "a relationship";
        }
        return value == null || value instanceof Number || value instanceof Boolean
                ? String.valueOf(value)
                : "a value of another type";
    }
}
