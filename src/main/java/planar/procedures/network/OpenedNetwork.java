package planar.procedures.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.connectivity.network.Lines;
import planar.procedures.call.ProcedureCall;
import planar.procedures.network.NetworkKeys.ParallelFailure;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.projection.EntityNames;
import planar.projection.ProjectedLines;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.PlanarException;

/** The graph of a connectivity call: its lines, what the arguments name in it, and the way from rows to the store. */
final class OpenedNetwork {
    final ProcedureCall call;
    final ProcedureCall.Opened opened;
    final Entities entities;
    /** Open both ways. */
    final Lines lines;
    /** Holds what the arguments stand for, as long as the call lasts. */
    final Arena arena;

    private final @Nullable Object graph;

    OpenedNetwork(ProcedureCall call, @Nullable Object graph, Contents contents, ParallelFailure parallel) {
        this.call = call;
        this.graph = graph;
        opened = call.open(graph, contents);
        entities = opened.entities();
        lines = ProjectedLines.of(opened.projection(), parallel == ParallelFailure.MERGE);
        arena = call.job().arena("the arguments of the call");
    }

    Cache cache() {
        return opened.target().cache();
    }

    /** For properties that may be missing. */
    void requireKnown(Contents contents) {
        call.requireKnownProperties(graph, contents);
    }

    /** Refuses a node that is not in the graph. */
    int[] numbers(String name, List<Node> nodes) {
        return find(name, nodes, entities::number);
    }

    /** Refuses a relationship that is not in the graph. */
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

    /** Null for an edge that is not stored. */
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

    /** The start and end node of each row, which is all there is to show of an edge that is not stored. */
    List<List<Node>> ends(int[] rows) {
        entities.reserve(rows.length);
        List<List<Node>> ends = new ArrayList<>(rows.length);
        for (int row : rows) {
            ends.add(entities.nodes(new int[] {lines.start(row), lines.end(row)}));
        }
        return ends;
    }
}
