package planar.match.steps.connected;

import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.piece.Alternative;
import planar.match.steps.Step;

/** A count that starts with the search, and gives way to a rival if the search outruns its budget of steps. */
public final class Cheapest extends Step<Tally> {
    private final CountPieces first;
    private final Alternative price;
    private final Step<Tally> rival;

    /** Creates the step. {@code price} tells the search when the rival is cheaper. */
    public Cheapest(CountPieces first, Alternative price, Step<Tally> rival) {
        super(first.call, StepName.CHEAPEST);
        this.first = first;
        this.price = price;
        this.rival = rival;
    }

    @Override
    protected Tally execute() {
        Tally count = first.runUnless(price);
        return count != null ? count : rival.run();
    }

    @Override
    public Outline outline() {
        return outline(
                "The first way has a budget of steps. Past it, the second takes over if it looks cheaper.",
                first,
                rival);
    }
}
