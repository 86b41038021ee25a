package planar.match;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import planar.graph.Scratch;
import planar.match.dp.Effort;
import planar.runtime.Arena;
import planar.runtime.Job;

/** What all stages of one call share, and the record of their work. */
final class Call {
    final Target target;
    final Strategy strategy;
    final Tuning tuning;
    final Job job;
    final Scratch scratch;
    /** Pays for what lasts as long as the call. */
    final Arena arena;
    /** The nodes of each {@link NodeCondition.Bound}, in ascending order. */
    final List<int[]> boundSets;

    final AtomicLong clusters = new AtomicLong();
    final AtomicLong piecesSearched = new AtomicLong();
    final AtomicLong piecesSolvedByDp = new AtomicLong();
    final AtomicLong pieces = new AtomicLong();
    final AtomicLong rounds = new AtomicLong();
    final AtomicLong searchSteps = new AtomicLong();
    final Effort effort = new Effort();

    Call(Target target, Strategy strategy, Tuning tuning, List<int[]> boundSets, Job job) {
        this.target = target;
        this.strategy = strategy;
        this.tuning = tuning;
        this.boundSets = boundSets;
        this.job = job;
        scratch = new Scratch(target.graph().nodeCount(), target.cache(), job);
        arena = job.arena("matching");
    }

    Stats stats() {
        boolean exact = strategy.cover() == Strategy.Cover.EXACT;
        return new Stats(
                exact,
                clusters.get(),
                pieces.get(),
                piecesSearched.get(),
                piecesSolvedByDp.get(),
                effort.maxWidth(),
                effort.states(),
                exact ? 1 : rounds.get(),
                effort.depth(),
                searchSteps.get());
    }
}
