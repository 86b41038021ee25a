package planar.match;

/** What a call wants to know of the occurrences. Each has plans of its own. */
public enum Goal {
    COUNT,
    COUNT_BY_NODE,
    STREAM,
    EXISTS,
    TOP
}
