package planar.projection.identity;

/** The named graph that a call's projection belongs to, and how far its store ids can be trusted. */
public record Origin(String name, Snapshot snapshot, Trust trust) {
    /** Says which ids can be trusted, and so what must be checked of an entity that exists and is not marked gone. */
    public enum Trust {
        /** Nothing is checked: every deletion since the scan has been seen. */
        ALL,
        /** A relationship's type and ends are checked: its id may have been freed without a committed deletion. */
        NODES,
        /** Nodes and relationships are both checked, because commits have gone unseen. */
        NONE
    }
}
