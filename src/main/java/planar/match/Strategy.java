package planar.match;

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

    public Strategy with(Engine other) {
        return new Strategy(other, cover, failureProbability, schedule, seed);
    }
}
