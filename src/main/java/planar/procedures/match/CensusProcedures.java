package planar.procedures.match;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.connectivity.network.Directions;
import planar.motif.Census;
import planar.motif.Motif;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.ProjectedLines;
import planar.projection.Projection;
import planar.runtime.PlanarException;

/** {@code planar.match.census}: the counts of all small shapes at once. */
public final class CensusProcedures extends Caller {
    private static final String CENSUS = "planar.match.census";

    /** One shape and its occurrences; a count is null if it is past 64 bits. */
    public record CensusRow(
            String name,
            String pattern,
            @Nullable Long count,
            @Nullable Long inducedCount,
            String countText,
            String inducedCountText) {}

    public CensusProcedures() {}

    @Procedure(name = CENSUS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Counts the occurrences of every connected shape of 3, 4 or 5 nodes, or of every directed triad.")
    public Stream<CensusRow> census(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "size", description = "The number of nodes in a shape: 3, 4 or 5.") @Nullable Long size,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.CENSUS_TEXT) @Nullable
                    Map<String, Object> config) {
        if (config != null) {
            config.keySet().forEach(CensusProcedures::refuseMatchOption);
        }
        Config options = new Config(config, MatchKeys.CENSUS);
        boolean directed = options.get(MatchKeys.DIRECTED);
        int nodes = size(size, directed);
        List<Census.MotifCount> rows = ProcedureCall.run(this, CENSUS, options, call -> {
            Projection projection = call.open(graph, Contents.SHAPE).projection();
            if (!directed) {
                return Census.of(projection.graph(), nodes, call.job());
            }
            boolean[] arrows = ProjectedLines.of(projection, true)
                    .following(Directions.ARROWS)
                    .arrows(call.job().arena("the census"));
            return Census.ofTriads(projection.graph(), arrows, call.job());
        });
        return rows.stream()
                .limit(options.limit())
                .map(row -> new CensusRow(
                        row.motif().title(),
                        row.motif().pattern(),
                        MatchProcedures.asLong(row.count()),
                        MatchProcedures.asLong(row.inducedCount()),
                        row.count().toString(),
                        row.inducedCount().toString()));
    }

    private static void refuseMatchOption(String written) {
        MatchKeys.NOT_FOR_CENSUS.forEach((keys, advice) -> {
            for (ConfigKey<?> key : keys) {
                if (key.name().equalsIgnoreCase(written)) {
                    throw new PlanarException("%s does not take `%s`. %s".formatted(CENSUS, key.name(), advice));
                }
            }
        });
    }

    private static int size(@Nullable Long size, boolean directed) {
        if (size == null || size < Motif.MIN_SIZE || size > Motif.MAX_SIZE) {
            throw new PlanarException(
                    "`size` takes 3, 4 or 5, not %s. For a shape of another size call planar.match.count."
                            .formatted(size));
        }
        if (directed && size != Motif.MIN_SIZE) {
            throw new PlanarException(("`directed` needs a `size` of 3, not %d. "
                            + "For a larger shape with arrows call planar.match.count.")
                    .formatted(size));
        }
        return size.intValue();
    }
}
