package planar.catalog.commits;

import java.util.function.BooleanSupplier;

/**
 * What a {@link Journal} needs of a database. Commits get consecutive ids. An id counts as committed once it is in the
 * log, which is before readers can see its writes, and commits are applied and reported in any order.
 */
interface Store {
    long lastCommitted();

    /** Returns the id up to which all commits have been applied. */
    long lastApplied();

    /** Starts to report commits. The result tells when those that were already under way have ended. */
    BooleanSupplier listen(Journal journal);

    void stopListening();
}
