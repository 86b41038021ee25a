package planar.pattern.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term that an index can answer: a property of a node or relationship equals one of some constants. Such a term never
 * fails, so whatever the index does not find can be skipped.
 *
 * @param owner the {@link Op#NODE} or {@link Op#LINK} that has the property
 */
public record Lookup(Expression owner, String key, List<?> values) {
    /** Returns the lookup that answers a term, or null if the term has another form. */
    public static @Nullable Lookup of(Expression term) {
        if (term.op == Op.IN && term.operand(1).op == Op.CONSTANT && term.operand(1).value instanceof List<?> items) {
            return of(term.operand(0), items);
        }
        for (int side = 0; term.op == Op.EQUAL && side < 2; side++) {
            Expression constant = term.operand(side);
            if (constant.op == Op.CONSTANT && constant.value != null && !(constant.value instanceof Failure)) {
                return of(term.operand(1 - side), List.of(constant.value));
            }
        }
        return null;
    }

    private static @Nullable Lookup of(Expression property, List<?> values) {
        return property.op == Op.PROPERTY ? new Lookup(property.operand(0), property.name(), values) : null;
    }
}
