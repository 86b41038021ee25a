package planar.catalog;

/** What a projection does when its name is taken. */
public enum IfExists {
    FAIL,
    KEEP,
    REPLACE,
    REPLACE_IF_DIFFERENT;

    /** Tests whether the present graph is replaced. Two aggregations always differ, as their queries are unknown. */
    boolean replaces(NamedGraph.Definition present, NamedGraph.Definition wanted) {
        boolean same = wanted.recipe() != null
                && wanted.recipe().equals(present.recipe())
                && wanted.onChange() == present.onChange();
        return this == REPLACE || (this == REPLACE_IF_DIFFERENT && !same);
    }
}
