package planar.procedures.call;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.core.Measure;

/**
 * Converts the matcher's strategy from config keys, and its statistics to a Cypher map. Matching and connectivity by
 * cycles share both.
 */
public final class Strategies {
    /**
     * The name of the plan step that reads a one-off graph only around pinned nodes. It precedes the planner's steps.
     */
    public static final String LOCAL_WALK = "LocalWalk";

    public static final ConfigKey<Strategy.Engine> ENGINE =
            ConfigKey.choice("engine", Strategy.DEFAULT.engine(), "chooses the solver");
    public static final ConfigKey<Strategy.Cover> COVER =
            ConfigKey.choice("cover", Strategy.DEFAULT.cover(), "chooses how the graph is divided into pieces");
    public static final ConfigKey<Double> FAILURE_PROBABILITY = ConfigKey.number(
            "failureProbability",
            "a number above 0 and below 1",
            chance -> chance > 0 && chance < 1,
            Strategy.DEFAULT.failureProbability(),
            "bounds the chance that a sampled cover misses any occurrence");
    public static final ConfigKey<Strategy.Schedule> SCHEDULE =
            ConfigKey.choice("schedule", Strategy.DEFAULT.schedule(), "chooses the order in which the DP is evaluated");
    public static final ConfigKey<Long> SEED = ConfigKey.integer(
            "seed", Long.MIN_VALUE, Strategy.DEFAULT.seed(), "fixes the random choices, and so the order of rows");

    private Strategies() {}

    public static Strategy read(Config config) {
        return new Strategy(
                config.get(ENGINE),
                config.get(COVER),
                config.get(FAILURE_PROBABILITY),
                config.get(SCHEDULE),
                config.get(SEED));
    }

    public static Map<String, Object> toMap(Stats stats, OpenedGraph opened, long startNanos) {
        Map<String, Object> all = new HashMap<>();
        for (Measure measure : Measure.values()) {
            all.put(measure.key, stats.get(measure));
        }
        all.put("exact", stats.exact());
        all.put(
                "plan",
                Stream.concat(Stream.of(LOCAL_WALK).filter(step -> opened.local()), stats.plan().stream())
                        .toList());
        all.put("computeMillis", ProcedureCall.millisSince(startNanos));
        all.put("stale", opened.stale().get());
        return all;
    }
}
