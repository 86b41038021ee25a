package planar.catalog.commits;

import java.util.HashSet;
import java.util.Set;
import planar.projection.Selection;

/**
 * The writes for which an aggregation's {@link Scope} must know the labels of the nodes: edits of these node
 * properties, and relationships of these types. Each such node costs the writer a read. Either set may hold {@link
 * Selection#ALL}.
 */
record LabelNeeds(Set<String> keys, Set<String> types) {
    static final LabelNeeds NONE = new LabelNeeds(Set.of(), Set.of());
    static final LabelNeeds ALL = new LabelNeeds(Set.of(Selection.ALL), Set.of(Selection.ALL));

    boolean coversKey(String key) {
        return !keys.isEmpty() && (keys.contains(Selection.ALL) || keys.contains(key));
    }

    boolean coversType(String type) {
        return !types.isEmpty() && (types.contains(Selection.ALL) || types.contains(type));
    }

    LabelNeeds and(LabelNeeds other) {
        return new LabelNeeds(union(keys, other.keys), union(types, other.types));
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        if (some.containsAll(more)) {
            return some;
        }
        Set<String> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }
}
