package planar.match.steps.connected;

import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.steps.Step;

/** A count that first asks for one row, since a {@link Race} can tell that there is none where the count is stuck. */
public final class IfAny extends Step<Tally> {
    private final Step<Rows> rows;
    private final Step<Tally> count;

    public IfAny(Step<Rows> rows, Step<Tally> count) {
        super(rows.call, StepName.IF_ANY);
        this.rows = rows;
        this.count = count;
    }

    @Override
    protected Tally execute() {
        try (Rows found = rows.run()) {
            if (found.next() == null) {
                return new Tally(call.job);
            }
        }
        return count.run();
    }

    @Override
    public Outline outline() {
        return outline("The count runs only if there is an occurrence.", rows, count);
    }
}
