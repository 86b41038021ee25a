package planar.procedures.call;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.condition.CypherValues;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** A config map with checked keys and typed values. Keys ignore letter case, and a null value means the default. */
public final class Config {
    public static final String CONCURRENCY = "concurrency";

    private final Map<String, @Nullable Object> values = new HashMap<>();

    public Config(@Nullable Map<?, ?> given, List<String> keys) {
        if (given == null) {
            return;
        }
        given.forEach((written, value) -> {
            String key = known(String.valueOf(written), keys);
            if (values.containsKey(key)) {
                throw new PlanarException("The key `" + key + "` is given twice; keys ignore letter case");
            }
            values.put(key, asList(value));
        });
    }

    private static String known(String written, List<String> keys) {
        for (String key : keys) {
            if (key.equalsIgnoreCase(written)) {
                return key;
            }
        }
        String hint = GdsHints.forKey(written, keys);
        throw new PlanarException("Unknown key %s.%s The keys here are: %s."
                .formatted(
                        Spelling.quote(written),
                        hint.isEmpty() ? Spelling.suggestion(written, keys) : hint,
                        String.join(", ", keys)));
    }

    public @Nullable Object get(String key) {
        return values.get(key);
    }

    public boolean flag(String key) {
        Object value = get(key);
        if (value != null && !(value instanceof Boolean)) {
            throw wrong(key, "a boolean", value);
        }
        return Boolean.TRUE.equals(value);
    }

    /** Refuses a key that has no meaning without another. */
    public void requireFor(String key, String needed) {
        if (get(key) != null && get(needed) == null) {
            throw new PlanarException("`%s` needs `%s`".formatted(key, needed));
        }
    }

    /** Null if it is not given. */
    public @Nullable String text(String key, String takes) {
        Object value = get(key);
        if (value != null && !(value instanceof String)) {
            throw wrong(key, takes, value);
        }
        return (String) value;
    }

    /** A whole float will do, since some drivers send every number as one. */
    public long integer(String key, long least, long otherwise) {
        Object value = get(key);
        if (value == null) {
            return otherwise;
        }
        if (CypherValues.canonical(value) instanceof Long number && number >= least) {
            return number;
        }
        throw wrong(key, least == Long.MIN_VALUE ? "an integer" : "an integer of at least " + least, value);
    }

    /** For numbers of nodes and threads, where anything past an int means all of them. */
    public int count(String key, int least, int otherwise) {
        return (int) Math.min(Integer.MAX_VALUE, integer(key, least, otherwise));
    }

    public int concurrency() {
        return count(CONCURRENCY, 1, Plugin.CORES);
    }

    public long limit() {
        return integer("limit", 0, Long.MAX_VALUE);
    }

    double probability(String key, double otherwise) {
        Object value = get(key);
        if (value == null) {
            return otherwise;
        }
        if (value instanceof Number number && number.doubleValue() > 0 && number.doubleValue() < 1) {
            return number.doubleValue();
        }
        throw wrong(key, "a number above 0 and below 1", value);
    }

    public <E extends Enum<E>> E choice(String key, E otherwise) {
        Object value = get(key);
        if (value == null) {
            return otherwise;
        }
        E[] choices = otherwise.getDeclaringClass().getEnumConstants();
        for (E choice : choices) {
            if (value instanceof String name && nameOf(choice).equalsIgnoreCase(name)) {
                return choice;
            }
        }
        String names = Arrays.stream(choices)
                .map(choice -> Spelling.quote(nameOf(choice)))
                .collect(Collectors.joining(", "));
        throw wrong(key, "one of " + names, value);
    }

    /** {@code COUNT_BY_NODE} is written 'countByNode'. */
    private static String nameOf(Enum<?> choice) {
        String name = choice.name().toLowerCase(Locale.ROOT);
        for (int at = name.indexOf('_'); at >= 0; at = name.indexOf('_')) {
            name = name.substring(0, at) + Character.toUpperCase(name.charAt(at + 1)) + name.substring(at + 2);
        }
        return name;
    }

    @SuppressWarnings("unchecked") // A Cypher map has string keys.
    public Map<String, ?> map(String key, String takes) {
        Object value = get(key);
        if (value != null && !(value instanceof Map)) {
            throw wrong(key, takes, value);
        }
        return value == null ? Map.of() : (Map<String, ?>) value;
    }

    /** A string or a list of strings. */
    public static Set<String> names(String name, String takes, @Nullable Object value) {
        return new HashSet<>(items(name, takes, value, String.class));
    }

    /** A node or a list of nodes. */
    public static List<Node> nodes(String name, @Nullable Object value) {
        return items(name, "a node or a list of nodes", value, Node.class);
    }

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

    /** A list that was read from a property comes as an array, which may be of a primitive type. */
    public static @Nullable Object asList(@Nullable Object value) {
        return value != null && value.getClass().isArray() ? CypherValues.plain(value) : value;
    }

    public static PlanarException wrong(String name, String takes, @Nullable Object value) {
        return new PlanarException("`%s` takes %s, not %s".formatted(name, takes, describe(value)));
    }

    /** A value as an error names it. */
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
