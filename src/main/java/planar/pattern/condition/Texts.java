package planar.pattern.condition;

import java.util.Locale;

/**
 * The operations on text for which the JDK's methods can take quadratic time, during which they can be neither
 * cancelled nor stopped for a garbage collection.
 */
final class Texts {
    /** {@link String#contains} makes up to this many comparisons in well under a millisecond. */
    private static final long MAX_NAIVE_COMPARISONS = 1 << 18;

    /** The letter case of this many characters is changed at a time. */
    private static final int CHUNK = 1024;

    /** The one letter whose lower case depends on the rest of its word. */
    private static final char CAPITAL_SIGMA = '\u03a3';

    /** A character can become three, which take two bytes each in the builder and again in the result. */
    private static final long CASE_CHANGE_BYTES = 12;

    private Texts() {}

    /** Tests for a substring in linear time, for long texts by the method of Knuth, Morris and Pratt. */
    static boolean contains(String text, String part, Meter meter) {
        long comparisons = (long) Math.max(0, text.length() - part.length() + 1) * part.length();
        if (comparisons <= MAX_NAIVE_COMPARISONS) {
            meter.job.tick(comparisons / Long.BYTES);
            return text.contains(part);
        }
        meter.add((long) Integer.BYTES * part.length());
        int[] border = new int[part.length()];
        for (int i = 1; i < border.length; i++) {
            meter.job.tick();
            border[i] = extend(border[i - 1], part.charAt(i), part, border);
        }
        int matched = 0;
        for (int i = 0; i < text.length() && matched < part.length(); i++) {
            meter.job.tick();
            matched = extend(matched, text.charAt(i), part, border);
        }
        return matched == part.length();
    }

    /** Returns the length of the longest prefix of {@code part} that ends at the next letter. */
    private static int extend(int matched, char letter, String part, int[] border) {
        int length = matched;
        while (length > 0 && part.charAt(length) != letter) {
            length = border[length - 1];
        }
        return part.charAt(length) == letter ? length + 1 : 0;
    }

    /** Applies {@link Op#TO_LOWER} or {@link Op#TO_UPPER}, to a long text a few words at a time. */
    static Object changeCase(Op op, String text, Meter meter) {
        meter.add(CypherValues.TEXT_BYTES + CASE_CHANGE_BYTES * text.length());
        if (text.length() <= CHUNK) {
            return withCase(op, text);
        }
        StringBuilder changed = new StringBuilder(text.length());
        for (int from = 0; from < text.length(); ) {
            meter.job.check();
            int to = chunkEnd(text, from);
            String chunk = text.substring(from, to);
            if (op == Op.TO_LOWER
                    && chunk.indexOf(CAPITAL_SIGMA) >= 0
                    && !(isBetweenWords(text, from) && isBetweenWords(text, to))) {
                return new Failure("toLower takes a capital sigma only in words of under " + CHUNK + " characters");
            }
            changed.append(withCase(op, chunk));
            from = to;
        }
        return changed.toString();
    }

    private static String withCase(Op op, String text) {
        return op == Op.TO_LOWER ? text.toLowerCase(Locale.ROOT) : text.toUpperCase(Locale.ROOT);
    }

    /** Ends a chunk between two words if it can, and never inside a surrogate pair. */
    private static int chunkEnd(String text, int from) {
        int limit = from + Math.min(text.length() - from, CHUNK);
        for (int end = limit; end > from; end--) {
            if (isBetweenWords(text, end)) {
                return end;
            }
        }
        return Character.isLowSurrogate(text.charAt(limit)) ? limit - 1 : limit;
    }

    private static boolean isBetweenWords(String text, int index) {
        return index == 0 || index == text.length() || Character.isWhitespace(text.charAt(index));
    }
}
