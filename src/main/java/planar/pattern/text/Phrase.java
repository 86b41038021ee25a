package planar.pattern.text;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;
import planar.runtime.PlanarException;

/**
 * An expression as it is written, before lengths are fixed. {@link Op#ITEM} stands for any variable. For a variable and
 * a list predicate, the {@code value} field holds the <em>key</em> of the variable that is used or declared: its name,
 * or a unique object if it is anonymous. {@link Op#REDUCE} has a list of two keys there, and {@link Op#STEP} stands for
 * any pattern in a condition, with a {@link ProbeKeys}.
 *
 * @param indexed whether it or a part of it is an {@link Op#INDEX}
 */
record Phrase(Op op, @Nullable Object value, List<Phrase> operands, int position, int depth, boolean indexed) {
    /**
     * Depth is limited because all code that reads an expression recurses. The limit still allows a sum over all the
     * nodes of the largest pattern.
     */
    static final int MAX_DEPTH = 300;

    /**
     * The keys of a pattern in a condition, whose one operand is the test of its relationship.
     *
     * @param inBraces whether it stands in {@code EXISTS} or {@code COUNT}, where an end may have a new variable
     */
    record ProbeKeys(Object from, Object relationship, Object to, boolean directed, boolean inBraces) {}

    static Phrase of(TextCursor text, int position, Op op, @Nullable Object value, List<Phrase> operands) {
        text.reserveParts(1);
        int depth = 1 + operands.stream().mapToInt(Phrase::depth).max().orElse(0);
        if (depth > MAX_DEPTH) {
            throw tooDeep(text, position);
        }
        return new Phrase(
                op,
                value,
                operands,
                position,
                depth,
                op == Op.INDEX || operands.stream().anyMatch(Phrase::indexed));
    }

    static Phrase of(TextCursor text, int position, Op op, Phrase... operands) {
        return of(text, position, op, null, List.of(operands));
    }

    static PlanarException tooDeep(TextCursor text, int position) {
        return text.error(position, "an expression may be at most " + MAX_DEPTH + " operations deep");
    }

    static Phrase constant(int position, @Nullable Object value) {
        return new Phrase(Op.CONSTANT, Expression.constant(value), List.of(), position, 1, false);
    }

    static Phrase variable(int position, Object key) {
        return new Phrase(Op.ITEM, key, List.of(), position, 1, false);
    }

    Object key() {
        return Objects.requireNonNull(value);
    }
}
