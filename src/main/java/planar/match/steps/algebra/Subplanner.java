package planar.match.steps.algebra;

import planar.match.core.Call;
import planar.match.core.Tally;
import planar.match.steps.Step;
import planar.pattern.Pattern;

/** Plans for the steps whose subpatterns are too many to plan beforehand: there may be 200,000. */
public interface Subplanner {
    /**
     * Returns the step that counts all mappings of a pattern exactly, by the images of the {@code credited} nodes if
     * any.
     */
    Step<Tally> mappings(Call call, Pattern pattern, int[] credited);
}
