package planar.procedures.map;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import planar.drawing.SvgPicture;
import planar.runtime.Arena;

/** Turns the value of a property into the text of a caption, under the memory budget. */
final class CaptionTexts {
    /** The overhead of a string, with its slot in a list. */
    private static final long STRING_BYTES = 56;
    /** Two bytes for a character in an item's text, and two for its copy in the list's text. */
    private static final long CHAR_BYTES = 4;

    private CaptionTexts() {}

    /**
     * Returns the caption for a value, or null for null. A string is shared with the projection, so only other values
     * reserve memory.
     */
    static @Nullable String of(@Nullable Object value, Arena arena) {
        if (value == null || value instanceof String) {
            return (String) value;
        }
        if (!(value instanceof List<?> items)) {
            return reserved(value.toString(), arena);
        }
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (Object item : items) {
            arena.job().tick();
            String itemText = reserved(String.valueOf(item), arena);
            SvgPicture.requireWritable((long) text.length() + itemText.length());
            text.add(itemText);
        }
        return text.toString();
    }

    private static String reserved(String text, Arena arena) {
        arena.reserve(STRING_BYTES + CHAR_BYTES * text.length());
        return text;
    }
}
