package planar.projection.identity;

/** The named graph that a call's projection belongs to, and how far its ids can be taken on trust. */
public record Origin(String name, Snapshot snapshot, Trust trust) {
    /** What has to be checked of an entity that exists and is not marked as gone. */
    public enum Trust {
        /** Nothing: every deletion since the scan has been seen. */
        ALL,
        /** The type and ends of a relationship: the snapshot may hold some whose ids were freed without a deletion. */
        NODES,
        /** All the evidence that there is: commits have gone unseen. */
        NONE
    }
}
