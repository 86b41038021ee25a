package planar.match.piece;

import java.util.List;
import java.util.function.IntPredicate;
import planar.cover.Piece;
import planar.graph.Arcs;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.Problem;
import planar.match.core.Solvers;
import planar.match.core.StepName;
import planar.match.search.Kernel;
import planar.match.search.Search;
import planar.match.search.Slice;

/**
 * A problem with the solvers for its pieces.
 *
 * @param confined whether occurrences must stay within a cluster, so that pieces have no halo
 */
public record Pipeline(
        Prepared prepared, Problem problem, Solvers solvers, List<Kernel> kernels, boolean confined, Role role) {
    /** Whether its pieces count in the call's statistics and progress. */
    public enum Role {
        WHOLE_PIECES,
        /** The pieces are parts of another piece, so statistics and progress leave them out. */
        PARTS_OF_A_PIECE
    }

    Call call() {
        return problem.call();
    }

    /** Returns a pipeline that only searches, and only on the allowed nodes. */
    Pipeline searchWithin(IntPredicate allowed) {
        List<Kernel> testing =
                kernels.stream().filter(kernel -> !kernel.needsBareShape()).toList();
        return new Pipeline(
                prepared, problem.within(allowed), Solvers.SEARCH, testing, confined, Role.PARTS_OF_A_PIECE);
    }

    List<Slice> slices(Piece piece) {
        int[] order = prepared.plan.order();
        // A hub is split by the candidates for the second pattern node.
        Arcs[] first = order.length > 1 ? new Arcs[] {problem.candidates().arcs(order[0], order[1])} : new Arcs[0];
        return Slice.of(piece, first, call().tuning.sliceSize(), Slice.HubWork.SPLIT);
    }

    Search search(Slice slice) {
        return new Search(problem, prepared.search, kernels, slice);
    }

    /** Lists a solver or kernel among the steps that ran. */
    void ran(StepName step) {
        if (role == Role.WHOLE_PIECES) {
            call().work.ran(step);
        }
    }

    void count(Measure measure, long change) {
        call().work.add(measure, role == Role.WHOLE_PIECES ? change : 0);
    }

    void advance(long anchors) {
        call().job.progress().advance(role == Role.WHOLE_PIECES ? anchors : 0);
    }
}
