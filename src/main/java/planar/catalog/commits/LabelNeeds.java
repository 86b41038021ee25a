package planar.catalog.commits;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import planar.projection.Selection;

/**
 * The writes for which some aggregation's {@link GraphScope} must know the labels of the nodes. Each such node costs
 * the writer a read. Needs are counted by name, so a writer's lookup takes the same time however many graphs there are.
 */
final class LabelNeeds {
    private final Map<String, Integer> keys = new ConcurrentHashMap<>();
    private final Map<String, Integer> types = new ConcurrentHashMap<>();

    /** One graph's need: edits of these node properties, and relationships of these types. */
    record Need(Set<String> keys, Set<String> types) {
        static final Need NONE = new Need(Set.of(), Set.of());
        static final Need ALL = new Need(Set.of(Selection.ALL), Set.of(Selection.ALL));
    }

    /** Replaces one need by another, adding the new one first so that there is no gap between them. */
    void replace(Need old, Need next) {
        count(next, 1);
        count(old, -1);
    }

    private void count(Need need, int change) {
        need.keys().forEach(key -> keys.merge(key, change, LabelNeeds::sumOrNull));
        need.types().forEach(type -> types.merge(type, change, LabelNeeds::sumOrNull));
    }

    private static @Nullable Integer sumOrNull(int count, int change) {
        return count + change == 0 ? null : count + change;
    }

    /** Tests whether any graph has a need. Every need names a type, and covers all changes of labels. */
    boolean any() {
        return !types.isEmpty();
    }

    boolean coversKey(String key) {
        return keys.containsKey(Selection.ALL) || keys.containsKey(key);
    }

    boolean coversType(String type) {
        return types.containsKey(Selection.ALL) || types.containsKey(type);
    }
}
