package planar.match;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.match.core.Rows;
import planar.pattern.Form;

/** Occurrences that are found as they are taken. Memory is released on close, or with the job. */
public final class Listing implements AutoCloseable {
    private final List<Form> forms;
    private final Rows rows;

    Listing(List<Form> forms, Rows rows) {
        this.forms = forms;
        this.rows = rows;
    }

    /** Returns the next occurrence, or null at the end. */
    public @Nullable Occurrence next() {
        int[] row = rows.next();
        return row == null ? null : new Occurrence(forms, row);
    }

    @Override
    public void close() {
        rows.close();
    }
}
