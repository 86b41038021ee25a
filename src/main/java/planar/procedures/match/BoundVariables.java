package planar.procedures.match;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;
import planar.projection.identity.GivenEntities;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The key {@code bind}, checked against the pattern's variables.
 *
 * @param nodes by the place of the variable among the written nodes
 */
record BoundVariables(Map<Integer, List<Node>> nodes, Map<String, List<Relationship>> relationships) {
    static BoundVariables of(Map<String, GivenEntities> bind, WrittenPattern pattern) {
        BoundVariables bound = new BoundVariables(new HashMap<>(), new HashMap<>());
        bind.forEach((name, given) -> {
            Integer node = pattern.nodeVariables().get(name);
            if (node == null && pattern.writtenLink(name) == null) {
                throw unknown(pattern, "bind", name, "a node variable or a single relationship");
            }
            if (!(node != null ? given.relationships() : given.nodes()).isEmpty()) {
                throw new PlanarException(
                        node != null
                                ? "`bind.%s` takes a node or a list of nodes, not a relationship".formatted(name)
                                : "`bind.%s` takes a relationship or a list of them, not a node".formatted(name));
            }
            if (node != null) {
                bound.nodes.put(node, given.nodes());
            } else {
                bound.relationships.put(name, given.relationships());
            }
        });
        return bound;
    }

    /** Returns the error for a config key that names something other than the {@code wanted} kind of variable. */
    static PlanarException unknown(WrittenPattern pattern, String key, String name, String wanted) {
        Map<String, Expression> variables = pattern.longest().unrolled.variables();
        Expression other = variables.get(name);
        String advice = other == null
                ? Spelling.suggestion(name, variables.keySet())
                : other.op != Op.LIST
                        ? ""
                        : " It is a list: name a node before or after what is repeated"
                                + (key.equals("bind") ? ", or use `through`." : ".");
        return new PlanarException("`%s` names %s, which is not %s of the pattern.%s"
                .formatted(key, Spelling.quote(name), wanted, advice));
    }

    boolean isEmpty() {
        return nodes.isEmpty() && relationships.isEmpty();
    }
}
