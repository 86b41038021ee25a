package planar.pattern;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/** Pattern text for common shapes. The variables first appear in the order v0, v1, and so on. */
public final class Shapes {
    private Shapes() {}

    public static String cycle(@Nullable Long k) {
        return chain(0, within("k", k, 3, Pattern.MAX_NODES)) + "--(v0)";
    }

    /** Returns a path of {@code k} nodes. */
    public static String path(@Nullable Long k) {
        return chain(0, within("k", k, 1, Pattern.MAX_NODES));
    }

    public static String clique(@Nullable Long k) {
        int size = within("k", k, 1, Pattern.MAX_NODES);
        StringJoiner text = new StringJoiner(", ").add(chain(0, size));
        for (int a = 0; a < size; a++) {
            for (int b = a + 2; b < size; b++) {
                text.add(edge(a, b));
            }
        }
        return text.toString();
    }

    /** Returns a star whose centre is v0. */
    public static String star(@Nullable Long leaves) {
        int count = within("leaves", leaves, 1, Pattern.MAX_NODES - 1);
        StringJoiner text = new StringJoiner(", ");
        for (int leaf = 1; leaf <= count; leaf++) {
            text.add(edge(0, leaf));
        }
        return text.toString();
    }

    /** Returns a wheel whose hub is v0. */
    public static String wheel(@Nullable Long rim) {
        int count = within("rim", rim, 3, Pattern.MAX_NODES - 1);
        return star(rim) + ", " + chain(1, count) + "--(v1)";
    }

    /** Returns a grid whose nodes are numbered row by row. */
    public static String grid(@Nullable Long rows, @Nullable Long columns) {
        int height = within("rows", rows, 1, Pattern.MAX_NODES);
        int width = within("columns", columns, 1, Pattern.MAX_NODES);
        if (height * width > Pattern.MAX_NODES) {
            throw new PlanarException("A pattern may have at most %d nodes, and %d rows of %d columns make %d"
                    .formatted(Pattern.MAX_NODES, height, width, height * width));
        }
        StringJoiner text = new StringJoiner(", ");
        for (int row = 0; row < height; row++) {
            text.add(chain(row * width, width));
        }
        for (int node = width; node < height * width; node++) {
            text.add(edge(node - width, node));
        }
        return text.toString();
    }

    private static String chain(int first, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(i == 0 ? "(v" : "--(v").append(first + i).append(')');
        }
        return text.toString();
    }

    private static String edge(int a, int b) {
        return "(v" + a + ")--(v" + b + ")";
    }

    private static int within(String name, @Nullable Long value, int least, int most) {
        if (value == null || value < least || value > most) {
            throw new PlanarException("`%s` takes an integer from %d to %d, not %s; a pattern may have %d nodes"
                    .formatted(name, least, most, value, Pattern.MAX_NODES));
        }
        return value.intValue();
    }
}
