package planar.match;

import java.util.Arrays;
import planar.pattern.Form;

/** Where one form of a pattern lies in the graph. */
public final class Occurrence {
    public final Form form;
    /** The nodes, and then the links if they were asked for. */
    private final int[] cells;

    Occurrence(Form form, int[] cells) {
        this.form = form;
        this.cells = cells;
    }

    public int node(int patternNode) {
        return cells[patternNode];
    }

    public int[] nodes() {
        return Arrays.copyOf(cells, form.size());
    }

    /** Returns the row of the relationship that serves a link. */
    public int row(int link) {
        return cells[form.size() + link];
    }
}
