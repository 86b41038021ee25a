package planar.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/** Reads a pattern in either of its forms, and remembers small ones for queries that make one call for each row. */
public final class Patterns {
    public static final int MAX_CHARACTERS = 1_000_000;

    private static final int MAX_REMEMBERED = 128;
    private static final int MAX_REMEMBERED_CHARACTERS = 1024;
    /** By text, or by the names in a list of pairs. Parameter values are never kept. */
    private static final Map<Object, WrittenPattern> RECENT = new ConcurrentHashMap<>();

    private Patterns() {}

    /** {@code source} is text or a list of pairs; {@code params} has the values of {@code $name} in text. */
    public static WrittenPattern read(@Nullable Object source, Map<String, ?> params) {
        if (source instanceof String text) {
            return fromText(text, params);
        }
        if (source instanceof List<?> pairs && !pairs.isEmpty()) {
            return fromPairs(pairs);
        }
        throw new PlanarException(
                "`pattern` takes text such as '(a)--(b)', or a non-empty list of pairs such as [[0, 1], [1, 2]]");
    }

    private static WrittenPattern fromText(String text, Map<String, ?> params) {
        if (text.length() > MAX_CHARACTERS) {
            throw new PlanarException("A pattern may have at most %d characters and %d nodes; this has %d characters"
                    .formatted(MAX_CHARACTERS, Pattern.MAX_NODES, text.length()));
        }
        WrittenPattern known = RECENT.get(text);
        if (known != null) {
            return known;
        }
        PatternParser parser = new PatternParser(text, params);
        WrittenPattern pattern = parser.parse();
        if (!parser.usedParameters() && text.length() <= MAX_REMEMBERED_CHARACTERS) {
            remember(text, pattern);
        }
        return pattern;
    }

    private static WrittenPattern fromPairs(List<?> pairs) {
        List<String> names = new ArrayList<>();
        long characters = 0;
        // One pair past the limit is enough for the builder to refuse.
        for (Object item : pairs.subList(0, Math.min(pairs.size(), WrittenPattern.MAX_RELATIONSHIPS + 1))) {
            int index = names.size() / 2;
            if (!(item instanceof List<?> pair) || pair.size() != 2) {
                throw badPair(index);
            }
            for (Object end : pair) {
                Object name = CypherValues.canonical(end);
                if (!(name instanceof Long || name instanceof String)) {
                    throw badPair(index);
                }
                names.add(name.toString());
                characters += 4 + name.toString().length();
            }
        }
        WrittenPattern known = RECENT.get(names);
        if (known != null) {
            return known;
        }
        WrittenPattern.Builder builder = new WrittenPattern.Builder();
        for (int i = 0; i < names.size(); i += 2) {
            builder.connect(builder.node(names.get(i)), builder.node(names.get(i + 1)), RelationshipCondition.ANY);
        }
        WrittenPattern pattern = builder.build();
        if (characters <= MAX_REMEMBERED_CHARACTERS) {
            remember(names, pattern);
        }
        return pattern;
    }

    private static PlanarException badPair(int index) {
        return new PlanarException(
                "Invalid pattern: the item at index " + index + " must be a pair of integers or strings, like [0, 1]");
    }

    private static void remember(Object key, WrittenPattern pattern) {
        // Starting afresh costs each pattern in use one more parse, and spares every lookup a lock.
        if (RECENT.size() >= MAX_REMEMBERED) {
            RECENT.clear();
        }
        RECENT.put(key, pattern);
    }
}
