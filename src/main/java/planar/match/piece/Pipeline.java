package planar.match.piece;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import planar.cover.Cover;
import planar.cover.Piece;
import planar.match.core.Call;
import planar.match.core.Problem;
import planar.match.core.Solvers;
import planar.match.search.Search;
import planar.match.search.Slice;

/**
 * A problem on one cover, with the engine for its pieces.
 *
 * @param counted false for a part of some piece's work, which statistics and progress must not take for a piece
 */
public record Pipeline(Call call, Prepared prepared, Cover cover, Problem problem, Solvers solvers, boolean counted) {
    /** The search alone, on some of the nodes. */
    Pipeline searchWithin(IntPredicate allowed) {
        return new Pipeline(call, prepared, cover, problem.within(allowed), Solvers.SEARCH, false);
    }

    List<Slice> slices(Piece piece) {
        return Slice.of(piece, cover.graph(), call.tuning.sliceSize(), prepared.plan.size() > 1);
    }

    Search search(Slice slice) {
        return new Search(problem, prepared.search, slice);
    }

    void count(AtomicLong statistic, long change) {
        statistic.addAndGet(counted ? change : 0);
    }

    void advance(long anchors) {
        call.job.progress().advance(counted ? anchors : 0);
    }
}
