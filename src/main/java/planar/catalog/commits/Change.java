package planar.catalog.commits;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What a transaction wrote, as ids and names without values. It is filled on one thread, and then only read. */
final class Change {
    private static final long FIXED_BYTES = 256;
    private static final long TOPIC_BYTES = 256;

    /** The writer's {@link KernelAccess#number}. */
    final long transaction;
    /** The writer's last {@link KernelAccess#revision}. */
    final long revision;
    /** Whether labels and properties may have been written that are not listed here. */
    boolean incomplete;

    private final Map<Topic, Writes> writes = new HashMap<>();

    enum WriteKind {
        NODE_CREATED,
        NODE_DELETED,
        /** A label was gained or lost. A new node counts as gaining all of its own. */
        LABEL,
        NODE_PROPERTY,
        RELATIONSHIP_CREATED,
        RELATIONSHIP_DELETED,
        RELATIONSHIP_PROPERTY;

        boolean isOfRelationships() {
            return compareTo(RELATIONSHIP_CREATED) >= 0;
        }
    }

    /**
     * {@code name} is a label or a property key, and {@code type} a relationship's. Either is empty if the kind has
     * none.
     */
    record Topic(WriteKind kind, String name, String type) {}

    Change(long transaction, long revision) {
        this.transaction = transaction;
        this.revision = revision;
    }

    /** Returns the writes of a topic, creating the entry if needed. */
    Writes writes(Topic topic) {
        return writes.computeIfAbsent(topic, key -> new Writes(key.kind()));
    }

    Set<Map.Entry<Topic, Writes>> byTopic() {
        return writes.entrySet();
    }

    void addAll(Change other) {
        incomplete |= other.incomplete;
        other.writes.forEach((topic, more) -> writes(topic).addAll(more));
    }

    /** Estimates the change's size on the heap. */
    long bytes() {
        long bytes = FIXED_BYTES;
        for (Writes some : writes.values()) {
            bytes += TOPIC_BYTES + some.bytes();
        }
        return bytes;
    }
}
