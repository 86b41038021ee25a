package planar.match.steps.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.steps.Step;
import planar.runtime.Arena;

/**
 * Keeps the occurrences with the highest scores. It takes them in batches: the workers drop those that cannot beat the
 * ranking as it stood, and the calling thread ranks the few that are left in their order. So ties never depend on threads.
 */
public final class Top extends Step<List<Ranking.Ranked>> {
    /** Batches start small, since nothing is dropped until the ranking is full, and double up to this many cells. */
    private static final int MAX_BATCH_CELLS = 1 << 16;

    private static final int ROWS_PER_TASK = 256;
    /** The memory for each cell of a batch, if its rows are as short as can be. */
    private static final long CELL_BYTES = 16;

    private final Step<Rows> source;
    private final int limit;
    private final IntFunction<Scorer> scorers;

    /** Creates the step. A row of the source starts with a mapping, and ends with the index of its form. */
    public Top(Step<Rows> source, int limit, IntFunction<Scorer> scorers) {
        super(source.call, StepName.TOP);
        this.source = source;
        this.limit = limit;
        this.scorers = scorers;
    }

    @Override
    protected List<Ranking.Ranked> execute() {
        if (limit == 0) {
            return List.of();
        }
        Ranking ranking = new Ranking(limit, call.job.arena("the `limit` rows with the highest scores"));
        try (Rows rows = source.run();
                Arena arena = call.job.arena("rows that wait to be scored")) {
            int cells = 0;
            int[] row = rows.next();
            while (row != null) {
                int form = row[row.length - 1];
                Scorer scorer = scorers.apply(form);
                while (row != null && row[row.length - 1] == form) {
                    int more = Math.min(cells + ROWS_PER_TASK, MAX_BATCH_CELLS - cells);
                    arena.reserve(CELL_BYTES * more);
                    cells += more;
                    List<int[]> batch = new ArrayList<>();
                    for (int used = 0; used < cells && row != null && row[row.length - 1] == form; row = rows.next()) {
                        batch.add(row);
                        used += row.length;
                    }
                    rank(batch, scorer, ranking);
                }
            }
        }
        return ranking.rows();
    }

    private void rank(List<int[]> batch, Scorer scorer, Ranking ranking) {
        boolean[] hopeless = new boolean[batch.size()];
        if (!Double.isNaN(ranking.floor())) {
            call.job.forRanges(batch.size(), ROWS_PER_TASK, (from, to) -> {
                Predicate<int[]> mayEnter = scorer.testAgainst(ranking);
                for (int i = from; i < to; i++) {
                    hopeless[i] = !mayEnter.test(batch.get(i));
                }
            });
        }
        for (int i = 0; i < hopeless.length; i++) {
            if (!hopeless[i]) {
                scorer.rank(batch.get(i), ranking);
            }
        }
    }

    @Override
    public Outline outline() {
        return outline(
                "Only the best rows are kept. Symmetric mappings and parallel relationships are tried where they may win.",
                source);
    }
}
