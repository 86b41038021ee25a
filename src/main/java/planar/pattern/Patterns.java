package planar.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.ServerFunction;
import planar.pattern.text.ParsedScore;
import planar.pattern.text.PatternParser;
import planar.pattern.text.Reads;
import planar.pattern.text.Unrolled;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * Reads a pattern from text or from a list of pairs. Small patterns are cached, because a query may call a procedure
 * with the same pattern once for each row.
 */
public final class Patterns {
    public static final int MAX_CHARACTERS = 1_000_000;

    /** The memory of two names and a link. A short list of pairs takes too little to be worth reserving. */
    private static final long PAIR_BYTES = 160;

    private static final int MAX_REMEMBERED = 128;
    private static final int MAX_REMEMBERED_CHARACTERS = 1024;
    /** Memory has a limit of its own, because a short text with variable lengths can unroll into many forms. */
    private static final int MAX_REMEMBERED_BYTES = 1 << 17;
    /**
     * The cache, keyed by the text or by the names in a list of pairs. Patterns that use parameters or the time zone
     * are never cached.
     */
    private static final Map<Object, WrittenPattern> RECENT = new ConcurrentHashMap<>();

    private Patterns() {}

    /**
     * Reads text or a list of pairs. The job is charged for parsing, and the caller must reserve that of the result.
     *
     * @param params the values of {@code $name} in text
     * @param functions gives by name each of the server's functions that the text uses
     */
    public static WrittenPattern read(
            @Nullable Object source, Map<String, ?> params, Function<String, ServerFunction> functions, Job job) {
        if (source instanceof String text) {
            return fromText(text, params, functions, job);
        }
        if (arrayToList(source) instanceof List<?> pairs && !pairs.isEmpty()) {
            try (Arena arena = job.arena("the pattern")) {
                arena.reserve(
                        pairs.size() > MAX_REMEMBERED_CHARACTERS
                                ? PAIR_BYTES * Math.min(pairs.size(), Unrolled.MAX_LINKS)
                                : 0);
                return fromPairs(pairs);
            }
        }
        throw new PlanarException(
                "`pattern` takes text such as '(a)--(b)', or a non-empty list of pairs such as [[0, 1], [1, 2]]");
    }

    /** Reads a score for a pattern, as {@link #read} reads a condition. Its memory stays reserved from the job. */
    public static ParsedScore readScore(
            String text,
            WrittenPattern pattern,
            Map<String, ?> params,
            Function<String, ServerFunction> functions,
            Job job) {
        if (text.length() > MAX_CHARACTERS) {
            throw new PlanarException(
                    "`score` may have at most %d characters; this has %d".formatted(MAX_CHARACTERS, text.length()));
        }
        List<Unrolled> forms =
                pattern.forms().stream().map(form -> form.unrolled).toList();
        return ParsedScore.of(text, forms, params, functions, job.arena("the score"));
    }

    /** Converts an array to a list, because Neo4j passes a list that was read from a property as an array. */
    private static @Nullable Object arrayToList(@Nullable Object value) {
        return value instanceof List ? value : CypherValues.plain(value);
    }

    private static WrittenPattern fromText(
            String text, Map<String, ?> params, Function<String, ServerFunction> functions, Job job) {
        if (text.length() > MAX_CHARACTERS) {
            throw new PlanarException("A pattern may have at most %d characters and %d nodes; this has %d characters"
                    .formatted(MAX_CHARACTERS, Pattern.MAX_NODES, text.length()));
        }
        WrittenPattern known = RECENT.get(text);
        if (known != null) {
            return known;
        }
        try (Arena arena = job.arena("the pattern")) {
            PatternParser parser = new PatternParser(text, params, functions, arena);
            List<Form> forms =
                    parser.parse().stream().map(form -> new Form(form, null)).toList();
            WrittenPattern pattern = new WrittenPattern(forms, parser.nodeVariables(), parser.reads());
            if (!parser.dependsOnCall()
                    && text.length() <= MAX_REMEMBERED_CHARACTERS
                    && pattern.bytes() <= MAX_REMEMBERED_BYTES) {
                remember(text, pattern);
            }
            return pattern;
        }
    }

    private static WrittenPattern fromPairs(List<?> pairs) {
        List<String> names = new ArrayList<>();
        long characters = 0;
        // One pair past the limit is enough to refuse the pattern, so the rest is not read.
        for (Object item : pairs.subList(0, Math.min(pairs.size(), Unrolled.MAX_LINKS + 1))) {
            int index = names.size() / 2;
            if (!(arrayToList(item) instanceof List<?> pair) || pair.size() != 2) {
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
        Unrolled unrolled = unrolled(names);
        Map<String, Integer> numbers = new HashMap<>();
        unrolled.variables().forEach((name, node) -> numbers.put(name, node.number()));
        WrittenPattern pattern = new WrittenPattern(List.of(new Form(unrolled, null)), numbers, Reads.NOTHING);

        if (characters <= MAX_REMEMBERED_CHARACTERS) {
            remember(names, pattern);
        }
        return pattern;
    }

    /** Builds the form of a list of pairs. {@code ends} has two names for each relationship. */
    private static Unrolled unrolled(List<String> ends) {
        Map<String, Expression> variables = new HashMap<>();
        int[] nodes = new int[ends.size()];
        Arrays.setAll(
                nodes,
                i -> variables
                        .computeIfAbsent(ends.get(i), name -> Expression.node(variables.size()))
                        .number());
        if (variables.size() > Unrolled.MAX_NODES || nodes.length / 2 > Unrolled.MAX_LINKS) {
            throw new PlanarException(
                    variables.size() > Unrolled.MAX_NODES ? Unrolled.TOO_MANY_NODES : Unrolled.TOO_MANY_LINKS);
        }
        List<Link> links = IntStream.range(0, nodes.length / 2)
                .mapToObj(i -> Link.of(nodes[2 * i], nodes[2 * i + 1], false))
                .toList();
        return Unrolled.withoutTerms(variables.size(), links, variables);
    }

    private static PlanarException badPair(int index) {
        return new PlanarException(
                "Invalid pattern: the item at index " + index + " must be a pair of integers or strings, like [0, 1]");
    }

    private static void remember(Object key, WrittenPattern pattern) {
        // Clearing a full cache costs one more parse for each pattern in use, but unlike eviction by last use it needs
        // no lock on lookups.
        if (RECENT.size() >= MAX_REMEMBERED) {
            RECENT.clear();
        }
        RECENT.put(key, pattern);
    }
}
