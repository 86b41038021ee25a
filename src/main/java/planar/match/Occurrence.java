package planar.match;

import java.util.Arrays;
import java.util.List;
import planar.pattern.Form;

/** Where one form of a pattern lies in the graph. */
public final class Occurrence {
    public final Form form;
    /** The nodes, then the links if they were asked for, and last the index of the form. */
    private final int[] cells;

    Occurrence(List<Form> forms, int[] cells) {
        form = forms.get(cells[cells.length - 1]);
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
