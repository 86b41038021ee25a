package planar.procedures.map;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import planar.drawing.SvgPicture;
import planar.runtime.Arena;

/** Turns the value of a property into the text of a caption, under the memory budget. */
final class CaptionTexts {
    /** A string without its letters, and its place in a list. */
    private static final long STRING_BYTES = 56;
    /** A letter in an item's text, and in that of its list. */
    private static final long LETTER_BYTES = 4;

    private CaptionTexts() {}

    /** Returns null for null. A string is shared and so costs nothing, but each node gets its own text for a list. */
    static @Nullable String of(@Nullable Object value, Arena arena) {
        if (value == null || value instanceof String) {
            return (String) value;
        }
        if (!(value instanceof List<?> items)) {
            return charged(value.toString(), arena);
        }
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (Object item : items) {
            arena.job().tick();
            String itemText = charged(String.valueOf(item), arena);
            SvgPicture.requireWritable((long) text.length() + itemText.length());
            text.add(itemText);
        }
        return text.toString();
    }

    private static String charged(String text, Arena arena) {
        arena.reserve(STRING_BYTES + LETTER_BYTES * text.length());
        return text;
    }
}
