package planar.match.core;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.List;
import planar.pattern.Form;
import planar.pattern.condition.Expression;
import planar.pattern.condition.GivenSets;
import planar.pattern.condition.Op;

/**
 * The nodes and relationships of which an occurrence must hold one.
 *
 * @param nodes in ascending order
 * @param pairs the start and end of each relationship, as a {@link planar.graph.PairKey}
 * @param nodeSet the number of the call's bound set that has the nodes
 * @param startSet that of the relationships' start nodes
 * @param endSet that of their end nodes
 */
public record Through(int[] nodes, int rowCount, LongHashSet pairs, int nodeSet, int startSet, int endSet) {
    /** Returns whether there is at most one entity, so that no occurrence can hold two. */
    public boolean isSingle() {
        return nodes.length + rowCount <= 1;
    }

    /** Returns the terms that a row's choice of relationships must meet beyond the form's own. */
    public List<Expression> terms(Form form) {
        if (rowCount == 0) {
            return List.of();
        }
        List<Expression> any = new ArrayList<>();
        for (int node = 0; nodes.length > 0 && node < form.size(); node++) {
            any.add(Expression.among(Expression.node(node), GivenSets.THROUGH_NODES));
        }
        for (int link = 0; link < form.links().size(); link++) {
            any.add(Expression.among(Expression.link(link), GivenSets.THROUGH_ROWS));
        }
        return List.of(new Expression(Op.OR, null, any));
    }
}
