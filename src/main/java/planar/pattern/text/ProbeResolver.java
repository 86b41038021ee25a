package planar.pattern.text;

import java.util.List;
import java.util.function.Supplier;
import planar.pattern.condition.Arrow;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;

/**
 * Resolves a pattern in a condition. Between two of the pattern's nodes it becomes {@link Op#JOINED}, once for each
 * direction. From one of them to anywhere it becomes {@link Op#STEP}.
 */
final class ProbeResolver {
    private final TextCursor text;
    private final Resolver resolver;

    ProbeResolver(TextCursor text, Resolver resolver) {
        this.text = text;
        this.resolver = resolver;
    }

    Expression exists(Phrase pattern) {
        return resolver.simplifier.logic(Op.OR, scans(pattern));
    }

    Expression count(Phrase pattern) {
        return resolver.simplifier.folded(Op.COUNT, scans(pattern));
    }

    /** Returns the tests that make up the pattern. No relationship passes more than one of them. */
    private List<Expression> scans(Phrase pattern) {
        Phrase.ProbeKeys probe = (Phrase.ProbeKeys) pattern.key();
        if (resolver.isKnown(probe.relationship())) {
            throw text.error(
                    pattern.position(), "the relationship of a pattern in a condition needs a new variable, or none");
        }
        Expression from = end(pattern, probe, probe.from());
        Expression to = end(pattern, probe, probe.to());
        if (from.op == Op.FAR && to.op == Op.FAR) {
            throw text.error(
                    pattern.position(), "a pattern in a condition must start or end at one of the pattern's nodes");
        }
        if (from.equals(Expression.NULL) || to.equals(Expression.NULL)) {
            return List.of();
        }
        Supplier<Expression> test = () -> resolver.with(
                probe.relationship(),
                Expression.PROBE,
                () -> resolver.value(pattern.operands().get(0)));
        if (from.op == Op.NODE && to.op == Op.NODE) {
            Expression forward = Expression.of(Op.JOINED, from, to, test.get());
            return probe.directed() || from.equals(to)
                    ? List.of(forward)
                    : List.of(forward, Expression.of(Op.JOINED, to, from, test.get()));
        }
        boolean leaves = from.op == Op.NODE;
        Arrow arrow = !probe.directed() ? Arrow.EITHER : leaves ? Arrow.OUT : Arrow.IN;
        Expression farTest = resolver.with(leaves ? probe.to() : probe.from(), Expression.FAR, test);
        return List.of(new Expression(Op.STEP, arrow, List.of(leaves ? from : to, farTest)));
    }

    /** Resolves an end to a pattern node, to null, or to {@link Expression#FAR} if it may be any node. */
    private Expression end(Phrase pattern, Phrase.ProbeKeys probe, Object key) {
        if (!resolver.isKnown(key) && (probe.inBraces() || !(key instanceof String))) {
            return Expression.FAR;
        }
        Expression end = resolver.resolve(Phrase.variable(pattern.position(), key));
        if (end.op != Op.NODE && !end.equals(Expression.NULL)) {
            throw text.error(pattern.position(), "the ends of a pattern must be nodes, not " + Terms.kind(end));
        }
        return end;
    }
}
