package planar.match.piece;

import java.util.List;
import java.util.function.IntPredicate;
import planar.cover.Cover;
import planar.cover.Piece;
import planar.match.core.Call;
import planar.match.core.Measure;
import planar.match.core.Problem;
import planar.match.core.Solvers;
import planar.match.search.Search;
import planar.match.search.SearchKernel;
import planar.match.search.Slice;

/** A problem on one cover, with the solvers for its pieces. */
public record Pipeline(
        Prepared prepared, Cover cover, Problem problem, Solvers solvers, SearchKernel kernel, Role role) {
    /** Whether its pieces count in the call's statistics and progress. */
    public enum Role {
        WHOLE_PIECES,
        /** Parts of the work on some other piece, which statistics and progress leave out. */
        PARTS_OF_A_PIECE
    }

    Call call() {
        return problem.call();
    }

    /**
     * A pipeline that only searches, and only on the allowed nodes. The kernels that meet halfway cannot test nodes, so
     * {@link SearchKernel#LEAVES} replaces them.
     */
    Pipeline searchWithin(IntPredicate allowed) {
        SearchKernel tested = kernel.meetsHalfway() ? SearchKernel.LEAVES : kernel;
        return new Pipeline(prepared, cover, problem.within(allowed), Solvers.SEARCH, tested, Role.PARTS_OF_A_PIECE);
    }

    List<Slice> slices(Piece piece) {
        // A hub is split by the candidates for the second pattern node, so there must be one.
        Slice.HubWork hubWork = prepared.plan.size() > 1 ? Slice.HubWork.SPLIT : Slice.HubWork.WHOLE;
        return Slice.of(piece, cover.graph(), call().tuning.sliceSize(), hubWork);
    }

    Search search(Slice slice) {
        return new Search(problem, prepared.search, kernel, slice);
    }

    void count(Measure measure, long change) {
        call().work.add(measure, role == Role.WHOLE_PIECES ? change : 0);
    }

    void advance(long anchors) {
        call().job.progress().advance(role == Role.WHOLE_PIECES ? anchors : 0);
    }
}
