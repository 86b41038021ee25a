package planar.match;

import java.util.OptionalDouble;
import planar.match.core.Solvers;
import planar.runtime.PlanarException;

/**
 * How to find occurrences. Only a sampled cover can change which are found.
 *
 * @param failureProbability the chance that a sampled cover misses anything
 * @param seed fixes the clustering, and with it the order of rows
 */
public record Strategy(Engine engine, Cover cover, double failureProbability, Schedule schedule, long seed) {
    public static final Strategy DEFAULT = new Strategy(Engine.AUTO, Cover.EXACT, 1e-9, Schedule.TREE, 42);

    /** The solver for each piece. */
    public enum Engine {
        AUTO,
        DP,
        SEARCH
    }

    /** One round of clusters with halos, or the paper's repeated clustering. */
    public enum Cover {
        EXACT,
        SAMPLED
    }

    /** The order in which the DP evaluates a decomposition. */
    public enum Schedule {
        TREE,
        SHORTCUT
    }

    public Strategy {
        if (schedule == Schedule.SHORTCUT) {
            if (engine == Engine.SEARCH) {
                throw new PlanarException(
                        "schedule 'shortcut' is a way to run the DP, so it cannot go with engine 'search'");
            }
            engine = Engine.DP;
        }
    }

    Solvers solvers() {
        return switch (engine) {
            case AUTO -> Solvers.BOTH;
            case SEARCH -> Solvers.SEARCH;
            case DP -> schedule == Schedule.SHORTCUT ? Solvers.SHORTCUT_DP : Solvers.DP;
        };
    }

    /** Returns the failure probability, if the cover is sampled. */
    OptionalDouble sampling() {
        return cover == Cover.SAMPLED ? OptionalDouble.of(failureProbability) : OptionalDouble.empty();
    }

    public Strategy with(Engine other) {
        return new Strategy(other, cover, failureProbability, schedule, seed);
    }
}
