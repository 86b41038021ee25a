package planar.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import planar.pattern.condition.Expression;
import planar.pattern.condition.GivenSets;
import planar.pattern.condition.Op;

/**
 * What a call's config asks of single nodes and relationships, as further terms of the pattern. So the reduction, the
 * symmetries and both solvers treat it like any other condition.
 *
 * @param boundLinks for each bound relationship variable, the number of its set among the {@link GivenSets}
 * @param omitsNodes whether {@code without} has nodes that are still in the graph
 * @param omitsRows whether it has such relationships
 */
public record Restriction(Map<String, Integer> boundLinks, boolean omitsNodes, boolean omitsRows) {
    boolean isEmpty() {
        return boundLinks.isEmpty() && !omitsNodes && !omitsRows;
    }

    Form applyTo(Form form) {
        List<Expression> terms = new ArrayList<>();
        form.unrolled.terms().forEach(term -> terms.add(applyTo(term)));
        boundLinks.forEach((name, set) -> terms.add(Expression.among(
                Objects.requireNonNull(form.unrolled.variables().get(name)), set)));
        for (int node = 0; omitsNodes && node < form.size(); node++) {
            terms.add(isKept(Expression.node(node)));
        }
        for (int link = 0; omitsRows && link < form.links().size(); link++) {
            terms.add(isKept(Expression.link(link)));
        }
        return form.withTerms(terms);
    }

    /** Returns an expression in which each pattern passes over the nodes and relationships that are left out. */
    public Expression applyTo(Expression part) {
        if (part.operands.isEmpty() || !(omitsNodes || omitsRows)) {
            return part;
        }
        List<Expression> operands = new ArrayList<>();
        part.operands.forEach(operand -> operands.add(applyTo(operand)));
        if (part.op == Op.JOINED || part.op == Op.STEP) {
            Expression farNode = omitsNodes && part.op == Op.STEP ? isKept(Expression.FAR) : Expression.TRUE;
            Expression row = omitsRows ? isKept(Expression.PROBE) : Expression.TRUE;
            operands.add(Expression.of(Op.AND, farNode, row, operands.remove(operands.size() - 1)));
        }
        return new Expression(part.op, part.value, operands);
    }

    private static Expression isKept(Expression entity) {
        return Expression.of(
                Op.NOT,
                Expression.among(entity, entity.op.isNode() ? GivenSets.WITHOUT_NODES : GivenSets.WITHOUT_ROWS));
    }
}
