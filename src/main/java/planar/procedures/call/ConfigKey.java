package planar.procedures.call;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import planar.pattern.condition.CypherValues;
import planar.projection.identity.GivenEntities;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The declaration of a config key, from which {@link Config} reads the value and words its errors.
 *
 * <p>Each family of procedures declares its keys in one class, beside the list that each procedure accepts. An
 * annotation takes only a constant, so each list is repeated there as text; {@code SurfaceIT} compares that text and
 * the manual's tables with the declarations.
 *
 * @param takes the type, as it completes "`name` takes ..."
 * @param byDefault null if the key has no fixed default
 * @param meaning completes "`name` ...", and starts the key's entry in the manual
 */
public record ConfigKey<T>(
        String name, String takes, @Nullable T byDefault, String meaning, ValueParser<T> parser) {
    /** Converts a Cypher value to a key's type. */
    public interface ValueParser<T> {
        /** Returns null if the key does not take the value. May throw a more specific error instead. */
        @Nullable
        T parse(ConfigKey<?> key, Object value);
    }

    public static ConfigKey<Boolean> flag(String name, String meaning) {
        return flag(name, false, meaning);
    }

    public static ConfigKey<Boolean> flag(String name, boolean byDefault, String meaning) {
        return new ConfigKey<>(
                name, "a boolean", byDefault, meaning, (key, value) -> value instanceof Boolean set ? set : null);
    }

    /** Declares a flag that takes {@code word} as a third value. */
    public static ConfigKey<Object> flagOr(String name, String word, String meaning) {
        ValueParser<Object> parser = (key, value) -> value instanceof Boolean || isWord(value, word) ? value : null;
        return new ConfigKey<>(name, "a boolean or " + Spelling.quote(word), false, meaning, parser);
    }

    public static ConfigKey<String> text(String name, String takes, String meaning) {
        return new ConfigKey<>(name, takes, null, meaning, (key, value) -> value instanceof String text ? text : null);
    }

    public static ConfigKey<Long> integer(String name, long least, @Nullable Long byDefault, String meaning) {
        String takes = least == Long.MIN_VALUE ? "an integer" : "an integer of at least " + least;
        return new ConfigKey<>(name, takes, byDefault, meaning, (key, value) -> asInteger(value, least));
    }

    /** Declares a number of nodes, paths or threads, where a value past the range of an int means all of them. */
    public static ConfigKey<Integer> count(String name, int least, @Nullable Integer byDefault, String meaning) {
        return new ConfigKey<>(
                name, "an integer of at least " + least, byDefault, meaning, (key, value) -> asCount(value, least));
    }

    public static ConfigKey<Double> number(
            String name, String takes, DoublePredicate allowed, @Nullable Double byDefault, String meaning) {
        ValueParser<Double> parser = (key, value) ->
                value instanceof Number number && allowed.test(number.doubleValue()) ? number.doubleValue() : null;
        return new ConfigKey<>(name, takes, byDefault, meaning, parser);
    }

    public static ConfigKey<GivenEntities> entities(String name, String meaning) {
        return new ConfigKey<>(
                name, Config.ENTITIES, null, meaning, (key, value) -> GivenEntities.of(key.items(value, Entity.class)));
    }

    /** Declares a key that takes the {@linkplain #nameOf name} of a constant of the default's enum. */
    public static <E extends Enum<E>> ConfigKey<E> choice(String name, E byDefault, String meaning) {
        E[] choices = byDefault.getDeclaringClass().getEnumConstants();
        List<String> names = Arrays.stream(choices).map(ConfigKey::nameOf).toList();
        String takes = names.stream().map(Spelling::quote).collect(Collectors.joining(", ", "one of ", ""));
        return new ConfigKey<>(name, takes, byDefault, meaning, (key, value) -> {
            for (E choice : choices) {
                if (isWord(value, names.get(choice.ordinal()))) {
                    return choice;
                }
            }
            return null;
        });
    }

    /** Returns a choice as Cypher writes it: 'countByNode' for {@code COUNT_BY_NODE}. */
    public static String nameOf(Enum<?> choice) {
        String name = choice.name().toLowerCase(Locale.ROOT);
        for (int at = name.indexOf('_'); at >= 0; at = name.indexOf('_')) {
            name = name.substring(0, at) + Character.toUpperCase(name.charAt(at + 1)) + name.substring(at + 2);
        }
        return name;
    }

    public static boolean isWord(Object value, String word) {
        return value instanceof String text && text.equalsIgnoreCase(word);
    }

    /** Accepts a whole float too, since some drivers send every number as a float. */
    private static @Nullable Long asInteger(Object value, long least) {
        return CypherValues.canonical(value) instanceof Long number && number >= least ? number : null;
    }

    public static @Nullable Integer asCount(Object value, int least) {
        Long number = asInteger(value, least);
        return number == null ? null : (int) Math.min(Integer.MAX_VALUE, number);
    }

    /** Converts a value, or throws an error that says what the key takes. */
    T read(@Nullable Object value) {
        T parsed = value == null ? null : parser.parse(this, value);
        if (parsed == null) {
            throw wrong(value);
        }
        return parsed;
    }

    /** Returns the items of a list, or a single value as a list of one. */
    public <I> List<I> items(Object value, Class<I> type) {
        return Config.items(name, takes, value, type);
    }

    public PlanarException wrong(@Nullable Object value) {
        return Config.wrong(name, takes, value);
    }
}
