package planar.match.dp;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.cover.Window;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Effort;
import planar.match.core.Problem;
import planar.match.core.Tally;
import planar.runtime.Arena;

/** The DP on one decomposed window, for the occurrences that the window and its piece own. */
public interface WindowSolver {
    /** On the cover's nodes. */
    Tally count();

    /** False only if there is no occurrence; much cheaper than starting a listing. */
    boolean mayOccur();

    /**
     * Yields one mapping of each occurrence, on the cover's nodes, and then null. The arena pays for it.
     *
     * @param oneSuffices whether the listing may end after its first row
     */
    Supplier<int @Nullable []> list(boolean oneSuffices, Arena arena);

    static WindowSolver of(
            Problem problem,
            StateCode code,
            Piece piece,
            Window window,
            TreeDecomposition tree,
            boolean shortcuts,
            Effort effort,
            Arena arena) {
        return shortcuts
                ? new ShortcutSchedule(
                        new Instance(problem.withoutSeparation(), code, piece, window, tree, arena),
                        problem.separates(),
                        effort)
                : new TreeSchedule(new Instance(problem, code, piece, window, tree, arena), effort);
    }
}
