package planar.procedures.call;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.core.Measure;

/** The solver's options and statistics in their Cypher form, for matching and for connectivity by cycles. */
public final class Strategies {
    /** The step that comes before the planner's, where a one-off graph is read only around pinned nodes. */
    public static final String LOCAL_WALK = "LocalWalk";

    private Strategies() {}

    public static Strategy read(Config config) {
        Strategy standard = Strategy.DEFAULT;
        return new Strategy(
                config.choice("engine", standard.engine()),
                config.choice("cover", standard.cover()),
                config.probability("failureProbability", standard.failureProbability()),
                config.choice("schedule", standard.schedule()),
                config.integer("seed", Long.MIN_VALUE, standard.seed()));
    }

    public static Map<String, Object> toMap(Stats stats, ProcedureCall.Opened opened, long startNanos) {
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
