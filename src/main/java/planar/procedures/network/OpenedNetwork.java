package planar.procedures.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.connectivity.network.Lines;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.identity.Entities;
import planar.projection.identity.EntityNames;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.PlanarException;

/**
 * The graph of a connectivity call, as lines. Translates the call's arguments to node numbers and relationship rows,
 * and rows back to stored entities.
 */
final class OpenedNetwork {
    final ProcedureCall call;
    final OpenedGraph opened;
    final Entities entities;
    /** The lines without directions; see {@link DirectionOption#lines}. */
    final Lines lines;
    /** Holds the arrays made from the arguments until the call ends. */
    final Arena arena;

    private final @Nullable Object graph;

    OpenedNetwork(ProcedureCall call, @Nullable Object graph, Contents contents, ParallelOption parallel) {
        this(call, graph, call.open(graph, contents.and(parallel.contents())), parallel);
    }

    /** Wraps a graph that was opened with the contents that {@code parallel} needs. */
    OpenedNetwork(ProcedureCall call, @Nullable Object graph, OpenedGraph opened, ParallelOption parallel) {
        this.call = call;
        this.graph = graph;
        this.opened = opened;
        entities = opened.entities();
        call.requireKnownProperties(graph, parallel.contents());
        lines = parallel.lines(opened, call.job());
        arena = call.job().arena("the arguments of the call");
    }

    Cache cache() {
        return opened.target().cache();
    }

    /** Refuses an unknown property key. Use it where a missing value is allowed, and would hide a misspelt key. */
    void requireKnown(Contents contents) {
        call.requireKnownProperties(graph, contents);
    }

    /** Returns the numbers of the nodes in the argument {@code name}, and refuses one that is not in the graph. */
    int[] numbers(String name, List<Node> nodes) {
        return find(name, nodes, entities::number);
    }

    /** Returns the rows of the relationships in the argument {@code name}, and refuses one that is not in the graph. */
    int[] rows(String name, List<Relationship> relationships) {
        return find(name, relationships, entities::row);
    }

    private <T extends Entity> int[] find(String name, List<T> given, ToIntFunction<T> lookUp) {
        int[] found = arena.ints(given.size());
        for (int i = 0; i < found.length; i++) {
            T entity = given.get(i);
            found[i] = lookUp.applyAsInt(entity);
            if (found[i] < 0) {
                entities.withArgument(entity, () -> {
                    throw new PlanarException(("Cannot go on, as %s in `%s` is not in the projected graph. "
                                    + "Leave it out, or project a graph that includes it.")
                            .formatted(EntityNames.of(entity), name));
                });
            }
        }
        return found;
    }

    /** Returns a row's stored relationship, or null for an unstored edge. */
    private @Nullable Relationship relationship(int row) {
        return entities.relationship(row, lines.start(row), lines.end(row));
    }

    List<@Nullable Relationship> relationships(int[] rows) {
        entities.reserve(rows.length);
        List<@Nullable Relationship> relationships = new ArrayList<>(rows.length);
        for (int row : rows) {
            relationships.add(relationship(row));
        }
        return relationships;
    }

    /** Returns the start and end node of each row, which also identify an unstored edge. */
    List<List<Node>> ends(int[] rows) {
        entities.reserve(rows.length);
        List<List<Node>> ends = new ArrayList<>(rows.length);
        for (int row : rows) {
            ends.add(entities.nodes(new int[] {lines.start(row), lines.end(row)}));
        }
        return ends;
    }
}
