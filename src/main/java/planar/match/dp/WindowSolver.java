package planar.match.dp;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.cover.Window;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Problem;
import planar.match.core.Solvers;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.core.Work;
import planar.runtime.Arena;

/** The DP on one decomposed window, for the occurrences that the window and its piece own. */
public interface WindowSolver {
    /** On the cover's nodes. */
    Tally count();

    /** False only if there is no occurrence; much cheaper than starting a listing. */
    boolean mayOccur();

    /** Yields one mapping of each occurrence, on the cover's nodes, and then null. The arena pays for it. */
    Supplier<int @Nullable []> list(Wanted wanted, Arena arena);

    static WindowSolver of(
            Problem problem, StateCode code, Piece piece, Window window, TreeDecomposition tree, Arena arena) {
        Work work = problem.call().work;
        return problem.call().settings.solvers() == Solvers.SHORTCUT_DP
                ? new ShortcutSchedule(
                        new Instance(problem.withoutSeparation(), code, piece, window, tree, arena),
                        problem.separates(),
                        work)
                : new TreeSchedule(new Instance(problem, code, piece, window, tree, arena), work);
    }
}
