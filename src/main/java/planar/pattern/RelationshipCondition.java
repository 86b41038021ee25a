package planar.pattern;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;

/**
 * A condition on an ordered pair of adjacent nodes: they have a relationship of some direction and type, or they meet a
 * constraint.
 *
 * @param direction the direction that the relationship must have, as seen from the first node
 * @param types the relationship must have one of these types; empty if any type will do
 * @param constraint a constraint whose nodes 0 and 1 are the pair, or null. If present it is the whole condition, and
 *     the direction and types only repeat what it implies.
 */
public record RelationshipCondition(
        Direction direction, Set<String> types, @Nullable Constraint constraint) {
    /** Met by every adjacent pair. */
    public static final RelationshipCondition ANY = new RelationshipCondition(Direction.ANY, Set.of());

    /** Met by a pair with any relationship from its first node to its second. */
    public static final RelationshipCondition ARROW = new RelationshipCondition(Direction.OUTGOING, Set.of());

    /** Which way a relationship must point. */
    public enum Direction {
        ANY,
        OUTGOING,
        INCOMING
    }

    public RelationshipCondition(Direction direction, Set<String> types) {
        this(direction, types, null);
    }

    /**
     * Converts a constraint on the nodes 0 and 1 to a plain direction and types if it asks no more than that, and
     * otherwise wraps it.
     */
    public static RelationshipCondition of(Constraint constraint) {
        if (constraint.links().size() != 1
                || constraint.links().get(0).from() == constraint.links().get(0).to()) {
            return new RelationshipCondition(Direction.ANY, Set.of(), constraint);
        }
        Link link = constraint.links().get(0);
        Direction direction =
                !link.directed() ? Direction.ANY : link.from() == 0 ? Direction.OUTGOING : Direction.INCOMING;
        List<Expression> types = constraint.terms().stream()
                .flatMap(term -> term.op == Op.OR ? term.operands.stream() : Stream.of(term))
                .toList();
        return constraint.terms().size() <= 1
                        && types.stream()
                                .allMatch(type ->
                                        type.op == Op.HAS && type.value != null && type.operand(0).op == Op.LINK)
                ? new RelationshipCondition(
                        direction, types.stream().map(Expression::name).collect(Collectors.toUnmodifiableSet()))
                : new RelationshipCondition(direction, Set.of(), constraint);
    }

    /** Returns the direction and types that every pair which meets this condition has, as a condition of their own. */
    public RelationshipCondition withoutConstraint() {
        if (constraint == null) {
            return this;
        }
        Stream<Expression> terms = constraint.links().size() == 1
                        && constraint.links().get(0).from()
                                != constraint.links().get(0).to()
                ? constraint.terms().stream()
                : Stream.empty();
        return new RelationshipCondition(
                direction,
                terms.map(term -> term.typesOf(Expression.link(0)))
                        .filter(some -> !some.isEmpty())
                        .findFirst()
                        .orElse(Set.of()));
    }

    /** Returns the same condition as seen from the second node. */
    public RelationshipCondition reversed() {
        if (direction == Direction.ANY && constraint == null) {
            return this;
        }
        Direction back = direction == Direction.ANY
                ? direction
                : direction == Direction.OUTGOING ? Direction.INCOMING : Direction.OUTGOING;
        return new RelationshipCondition(
                back, types, constraint == null ? null : constraint.renumbered(node -> 1 - node));
    }
}
