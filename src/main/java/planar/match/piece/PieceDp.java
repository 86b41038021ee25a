package planar.match.piece;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.dp.WindowSolver;
import planar.match.piece.PieceWindows.DecomposedWindow;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;
import planar.runtime.PlanarException;

/**
 * Counts or lists a piece's occurrences by the DP, window by window. Under {@code auto}, a window that is too wide for
 * the DP, or whose tables outgrow the memory before its first row, is searched.
 */
final class PieceDp {
    private static final String TABLES = "the tables of the DP";

    private final Pipeline pipeline;
    private final Call call;
    private final Piece piece;
    private final PieceWindows windows;

    /** Prepares the DP for {@code piece}, which is the decomposed piece or what the search has left of it. */
    PieceDp(Pipeline pipeline, Piece piece, PieceWindows windows) {
        this.pipeline = pipeline;
        this.piece = piece;
        this.windows = windows;
        call = pipeline.call();
        call.work.ran(StepName.DP);
    }

    /** Counts the windows in parallel, and advances the call's progress by about {@code progress} in all. */
    Tally count(long progress) {
        requireNarrow();
        List<DecomposedWindow> parts = windows.parts();
        Tally tally = new Tally(call.job);
        call.job.forEach(parts.size(), i -> {
            tally.absorb(count(parts.get(i)));
            pipeline.advance(progress / parts.size());
        });
        return tally;
    }

    private Tally count(DecomposedWindow part) {
        try (Arena temporary = call.job.arena(TABLES)) {
            if (part.tree() != null) {
                return solver(part, temporary).count();
            }
        } catch (MemoryLimitException e) {
            rethrowUnlessSearchAllowed(e);
        }
        return search(part).count();
    }

    /** Lists the windows one by one. They are first tested for any occurrence, a few at a time in parallel. */
    Rows rows(Wanted wanted) {
        requireNarrow();
        List<DecomposedWindow> parts = windows.parts();
        int wave = call.job.concurrency();
        boolean[] empty = new boolean[parts.size()];
        return new RowChain(parts.size(), index -> {
            if (index % wave == 0) {
                call.job.forEach(
                        Math.min(wave, empty.length - index), i -> empty[index + i] = isEmpty(parts.get(index + i)));
            }
            pipeline.advance(piece.size() / empty.length);
            return empty[index] ? RowChain.EMPTY : rows(parts.get(index), wanted);
        });
    }

    private boolean isEmpty(DecomposedWindow part) {
        try (Arena temporary = call.job.arena(TABLES)) {
            return part.tree() != null && !solver(part, temporary).mayOccur();
        } catch (MemoryLimitException e) {
            rethrowUnlessSearchAllowed(e);
            return false;
        }
    }

    private Rows rows(DecomposedWindow part, Wanted wanted) {
        Arena listing = call.job.arena("listing by the DP");
        try {
            if (part.tree() != null) {
                return RowChain.closing(
                        withFirstRowComputed(solver(part, listing).list(wanted, listing)::get), listing::close);
            }
        } catch (MemoryLimitException e) {
            listing.close();
            rethrowUnlessSearchAllowed(e);
        }
        return search(part).rows(wanted);
    }

    /**
     * Computes the first row at once, so that running out of memory shows while the search can still take over. Later
     * it could not tell which rows have been given.
     */
    private static Rows withFirstRowComputed(Rows rows) {
        int[] first = rows.next();
        return new Rows() {
            private boolean given;

            @Override
            public int @Nullable [] next() {
                int[] row = given ? rows.next() : first;
                given = true;
                return row;
            }
        };
    }

    private WindowSearch search(DecomposedWindow part) {
        return new WindowSearch(pipeline, piece, part.window());
    }

    private WindowSolver solver(DecomposedWindow part, Arena owner) {
        return WindowSolver.of(
                pipeline.problem(),
                pipeline.prepared().code(call),
                piece,
                part.window(),
                Objects.requireNonNull(part.tree()),
                owner);
    }

    private void rethrowUnlessSearchAllowed(MemoryLimitException failure) {
        if (!pipeline.solvers().search()) {
            throw failure;
        }
    }

    private void requireNarrow() {
        for (DecomposedWindow part : windows.parts()) {
            if (part.tree() == null && !pipeline.solvers().search()) {
                int reached = TreeDecomposition.widthPast(part.window().graph(), windows.maxWidth, call.job);
                throw new PlanarException(
                        ("The graph is too dense for the DP: decomposing a window of %d nodes reached "
                                        + "width %d, and the limit for this pattern is %d. "
                                        + "Use engine 'auto', which searches such windows.")
                                .formatted(part.window().nodes().length, reached, windows.maxWidth));
            }
        }
    }
}
