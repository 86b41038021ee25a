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

/**
 * The dynamic program (DP) of Gianinazzi and Hoefler, <i>Parallel Planar Subgraph Isomorphism and Vertex
 * Connectivity</i> (2020), on one decomposed window. It finds the occurrences that both the window and its piece own.
 */
public interface WindowSolver {
    /** Counts the occurrences. Any counts by node use the cover's node numbers. */
    Tally count();

    /** Returns false only if there is no occurrence. This is much cheaper than starting a listing. */
    boolean mayOccur();

    /** Yields one mapping of each occurrence, on the cover's nodes, and then null. Its memory is held in the arena. */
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
