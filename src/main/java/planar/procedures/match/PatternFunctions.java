package planar.procedures.match;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.UserFunction;
import planar.pattern.Shapes;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.projection.Selection;
import planar.runtime.PlanarException;

/** {@code planar.pattern.*}: text for common patterns, and for stored subgraphs. */
public final class PatternFunctions {
    @Context
    public TerminationGuard guard;

    public PatternFunctions() {}

    @UserFunction(name = "planar.pattern.of")
    @Description("Pattern text for a stored subgraph, whose nodes become v0, v1 and so on.")
    public String of(
            @Name(value = "entities", description = "A path, or a list of nodes, relationships and paths.") @Nullable
                    Object entities,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.PATTERN_OF_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, MatchKeys.PATTERN_OF);
        for (ConfigKey<Set<String>> keys :
                List.of(MatchKeys.KEPT_NODE_PROPERTIES, MatchKeys.KEPT_RELATIONSHIP_PROPERTIES)) {
            if (options.get(keys, Set.of()).contains(Selection.ALL)) {
                throw new PlanarException(
                        "'*' does not select properties: list the keys in `%s`".formatted(keys.name()));
            }
        }
        return StoredPattern.of(entities, options, guard::check);
    }

    @UserFunction(name = "planar.pattern.cycle")
    @Description("Pattern text for a cycle of k nodes.")
    public String cycle(@Name(value = "k", description = "The number of nodes, from 3.") @Nullable Long k) {
        return Shapes.cycle(k);
    }

    @UserFunction(name = "planar.pattern.path")
    @Description("Pattern text for a path of k nodes.")
    public String path(@Name(value = "k", description = "The number of nodes, from 1.") @Nullable Long k) {
        return Shapes.path(k);
    }

    @UserFunction(name = "planar.pattern.clique")
    @Description("Pattern text for k nodes that are all adjacent.")
    public String clique(@Name(value = "k", description = "The number of nodes, from 1.") @Nullable Long k) {
        return Shapes.clique(k);
    }

    @UserFunction(name = "planar.pattern.star")
    @Description("Pattern text for a centre v0 with leaves around it.")
    public String star(@Name(value = "leaves", description = "The number of leaves, from 1.") @Nullable Long leaves) {
        return Shapes.star(leaves);
    }

    @UserFunction(name = "planar.pattern.wheel")
    @Description("Pattern text for a hub v0 joined to every node of a cycle.")
    public String wheel(
            @Name(value = "rim", description = "The number of nodes on the cycle, from 3.") @Nullable Long rim) {
        return Shapes.wheel(rim);
    }

    @UserFunction(name = "planar.pattern.grid")
    @Description("Pattern text for a grid whose nodes are numbered row by row.")
    public String grid(
            @Name(value = "rows", description = "The number of nodes in a column.") @Nullable Long rows,
            @Name(value = "columns", description = "The number of nodes in a row.") @Nullable Long columns) {
        return Shapes.grid(rows, columns);
    }
}
