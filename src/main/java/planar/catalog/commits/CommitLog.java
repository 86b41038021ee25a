package planar.catalog.commits;

import org.jspecify.annotations.Nullable;

/**
 * A database's changes in the order in which their commits ended, as a linked list that readers follow at their own
 * pace. Entries that all readers have passed are garbage. The journal's lock guards the methods, not the positions.
 */
final class CommitLog {
    /** This much of the log is kept for aggregations, whose queries start to read before the plugin is called. */
    private static final long RECENT_BYTES = 1 << 20;

    private Position end = new Position(0);
    private Position recent = end;
    private long highestForgotten;

    /** A commit, and the position after it. */
    record LoggedCommit(long id, Change change, Position next) {}

    /** A place between two commits. */
    static final class Position {
        /** The size of all changes before it. */
        final long offset;
        /** Null at the end of the log. */
        volatile @Nullable LoggedCommit entry;

        private Position(long offset) {
            this.offset = offset;
        }
    }

    Position end() {
        return end;
    }

    Position recent() {
        return recent;
    }

    /** Returns the highest id that was appended and is no longer {@link #recent}. */
    long highestForgotten() {
        return highestForgotten;
    }

    void append(long id, Change change, long bytes) {
        Position next = new Position(end.offset + bytes);
        end.entry = new LoggedCommit(id, change, next);
        end = next;
        forgetAllBut(RECENT_BYTES);
    }

    void forgetAllBut(long bytes) {
        for (LoggedCommit oldest = recent.entry;
                oldest != null && end.offset - recent.offset > bytes;
                oldest = recent.entry) {
            highestForgotten = Math.max(highestForgotten, oldest.id());
            recent = oldest.next();
        }
    }
}
