package planar.procedures.call;

import java.util.HashMap;
import java.util.Map;
import planar.match.Stats;
import planar.match.Strategy;

/** The solver's options and statistics in their Cypher form, for matching and for connectivity by cycles. */
public final class Strategies {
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
        Map<String, Object> counts = Map.ofEntries(
                Map.entry("exact", stats.exact()),
                Map.entry("clusters", stats.clusters()),
                Map.entry("pieces", stats.pieces()),
                Map.entry("piecesSearched", stats.piecesSearched()),
                Map.entry("piecesSolvedByDp", stats.piecesSolvedByDp()),
                Map.entry("maxWidth", stats.maxWidth()),
                Map.entry("states", stats.states()),
                Map.entry("rounds", stats.rounds()),
                Map.entry("depth", stats.depth()),
                Map.entry("searchSteps", stats.searchSteps()),
                Map.entry("computeMillis", ProcedureCall.millisSince(startNanos)));
        Map<String, Object> all = new HashMap<>(counts);
        all.put("stale", opened.stale().get());
        return all;
    }
}
