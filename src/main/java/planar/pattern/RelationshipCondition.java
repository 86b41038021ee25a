package planar.pattern;

import java.util.Map;
import java.util.Set;

/**
 * A demand on an ordered pair of nodes, met if one relationship between them satisfies all of it.
 *
 * @param direction as seen from the first node
 * @param types any one of these; empty for any type
 * @param properties all of these; values as in {@link NodeCondition.Property}
 */
public record RelationshipCondition(Direction direction, Set<String> types, Map<String, Object> properties) {
    /** Met by every adjacent pair. */
    public static final RelationshipCondition ANY = new RelationshipCondition(Direction.ANY, Set.of(), Map.of());

    /** Which way a relationship must point. */
    public enum Direction {
        ANY,
        OUTGOING,
        INCOMING
    }

    /** The same demand as seen from the second node. */
    public RelationshipCondition reversed() {
        return switch (direction) {
            case ANY -> this;
            case OUTGOING -> new RelationshipCondition(Direction.INCOMING, types, properties);
            case INCOMING -> new RelationshipCondition(Direction.OUTGOING, types, properties);
        };
    }
}
