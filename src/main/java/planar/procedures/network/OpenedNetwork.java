package planar.procedures.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.connectivity.network.Lines;
import planar.procedures.call.Config;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.projection.ProjectedLines;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The graph of a connectivity call: its lines, what the arguments name in it, and the way from rows to the store. */
final class OpenedNetwork {
    static final String PARALLEL = "parallel";
    static final String DISJOINT = "disjoint";

    /** Distances and potentials are sums and differences of a few totals, and must stay finite. */
    private static final double LARGEST_TOTAL = Double.MAX_VALUE / 8;

    final ProcedureCall.Opened opened;
    final Entities entities;
    final Lines lines;
    private final ProcedureCall call;

    /** Whether the relationships between two nodes fail one by one or together. */
    enum Parallel {
        EACH,
        MERGE
    }

    /** What fails, and so what routes may not share. */
    enum Disjoint {
        NODES,
        RELATIONSHIPS
    }

    OpenedNetwork(ProcedureCall call, @Nullable Object graph, Contents contents, Parallel parallel) {
        this.call = call;
        opened = call.open(graph, contents);
        entities = opened.entities();
        lines = ProjectedLines.of(opened.projection(), parallel == Parallel.MERGE);
    }

    /** A node or a list of at least one. */
    static List<Node> someNodes(String name, String takes, @Nullable Object value) {
        List<Node> nodes = Config.items(name, takes, value, Node.class);
        if (nodes.isEmpty()) {
            throw Config.wrong(name, takes, value);
        }
        return nodes;
    }

    /** Refuses a node that is not in the graph. */
    int[] numbers(String name, List<Node> nodes) {
        int[] numbers = call.job().arena("the nodes in `" + name + "`").ints(nodes.size());
        int count = 0;
        for (Node node : nodes) {
            int number = entities.number(node);
            if (number < 0) {
                throw new PlanarException(("The node %s in `%s` is not in the projected graph. "
                                + "Leave it out, or project a graph that includes it.")
                        .formatted(node.getElementId(), name));
            }
            numbers[count++] = number;
        }
        return numbers;
    }

    IntPredicate supply(List<Node> nodes) {
        boolean[] supplies =
                call.job().arena("the nodes in `supply`").booleans(lines.graph().nodeCount());
        for (int node : numbers("supply", nodes)) {
            supplies[node] = true;
        }
        return node -> supplies[node];
    }

    /** Refuses a label that no node of the graph has: no rows would then read as if nothing could fail. */
    IntPredicate supply(String label) {
        IntPredicate supplies = call.labelTest(opened, label);
        for (int node = 0; node < lines.graph().nodeCount(); node++) {
            call.job().check(node);
            if (supplies.test(node)) {
                return supplies;
            }
        }
        throw new PlanarException(("`supply` names the label %s, which no node of the projected graph has. "
                        + "Project a graph that includes the supply nodes.")
                .formatted(Spelling.quote(label)));
    }

    /** Each row's weight. Those of loops are not read, since no route takes a loop. */
    double[] weights(String key) {
        IntFunction<@Nullable Object> values = opened.projection().relationshipValues(key, "`weight` names");
        Arena arena = call.job().arena("the weights");
        arena.reserve((long) Double.BYTES * lines.rowCount());
        double[] weights = new double[lines.rowCount()];
        double total = 0;
        for (int node = 0; node < lines.graph().nodeCount(); node++) {
            for (int row = lines.starts()[node]; row < lines.starts()[node + 1]; row++) {
                call.job().check(row);
                if (lines.end(row) == node) {
                    continue;
                }
                Object value = values.apply(row);
                weights[row] = value instanceof Number number ? number.doubleValue() : Double.NaN;
                total += weights[row];
                if (!(weights[row] >= 0 && total <= LARGEST_TOTAL)) {
                    throw badWeight(key, row, value);
                }
            }
        }
        return weights;
    }

    private PlanarException badWeight(String key, int row, @Nullable Object value) {
        String start = "`weight` names the property " + Spelling.quote(key) + ", but ";
        Relationship relationship = relationship(row);
        if (relationship == null) {
            return new PlanarException(start
                    + "the edge from node %s to node %s is not stored, and so has no properties. "
                            .formatted(
                                    entities.node(lines.start(row)).getElementId(),
                                    entities.node(lines.end(row)).getElementId())
                    + "Project it with its relationship, or leave out `weight`.");
        }
        String fault;
        if (value instanceof Number number) {
            fault = "has the value " + number + (number.doubleValue() > 0 ? ", which is too large to add up" : "");
        } else if (value instanceof String text) {
            fault = "has the string " + Spelling.quote(text);
        } else {
            fault = value == null ? "lacks it" : "has a value that is not a number";
        }
        return new PlanarException(start
                + "the relationship %s %s. Every relationship of the graph needs a finite number of at least 0."
                        .formatted(relationship.getElementId(), fault));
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
