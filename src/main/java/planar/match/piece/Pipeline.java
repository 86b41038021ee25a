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
    /** What its pieces are to the call. */
    public enum Role {
        WHOLE_PIECES,
        /** Parts of the work on some other piece, which statistics and progress leave out. */
        PARTS_OF_A_PIECE
    }

    Call call() {
        return problem.call();
    }

    /** The search alone, on some of the nodes. Counting halfway cannot test nodes, so the leaves stand in for it. */
    Pipeline searchWithin(IntPredicate allowed) {
        SearchKernel tested = kernel.meetsHalfway() ? SearchKernel.LEAVES : kernel;
        return new Pipeline(prepared, cover, problem.within(allowed), Solvers.SEARCH, tested, Role.PARTS_OF_A_PIECE);
    }

    List<Slice> slices(Piece piece) {
        return Slice.of(piece, cover.graph(), call().tuning.sliceSize(), prepared.plan.size() > 1);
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
