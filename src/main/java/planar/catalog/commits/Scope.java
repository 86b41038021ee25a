package planar.catalog.commits;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import planar.projection.Contents;
import planar.projection.Picture;
import planar.projection.Recipe;
import planar.projection.Selection;

/**
 * Decides whether a commit may have changed what a picture would hold, apart from deleting what is in it.
 *
 * <p>A scan holds every node with one of its labels, so other nodes matter only by gaining one. The query behind an
 * aggregation is unknown. It is taken to choose among the nodes with the labels that it returned, by the types that it
 * returned and the properties that it projected.
 */
public final class Scope {
    private final Picture picture;
    private final Set<String> labels;
    private final Set<String> types;
    private final Contents contents;
    private final boolean allLabels;
    private final boolean allTypes;
    private final boolean aggregated;

    private Scope(Picture picture, Set<String> labels, Set<String> types, Contents contents, boolean aggregated) {
        this.picture = picture;
        this.labels = labels;
        this.types = types;
        this.contents = contents;
        this.aggregated = aggregated;
        allLabels = labels.contains(Selection.ALL);
        allTypes = types.contains(Selection.ALL);
    }

    public static Scope ofScan(Picture picture, Recipe recipe) {
        return new Scope(picture, recipe.labels(), recipe.types(), recipe.contents(), false);
    }

    public static Scope ofAggregation(Picture picture, Contents contents) {
        Set<String> labels = new HashSet<>();
        picture.labelSets().forEach(set -> labels.addAll(set.isEmpty() ? List.of(Selection.ALL) : set));
        // An edge that is not stored may stand for relationships of any type.
        boolean anyType = picture.hasUnstoredEdges() || picture.types().isEmpty();
        return new Scope(picture, labels, anyType ? Set.of(Selection.ALL) : picture.types(), contents, true);
    }

    Picture picture() {
        return picture;
    }

    LabelNeeds labelNeeds() {
        return aggregated && !allLabels ? new LabelNeeds(contents.nodeProperties(), types) : LabelNeeds.NONE;
    }

    boolean isTouchedBy(Change change) {
        if (change.incomplete || (allLabels && !change.createdNodes.isEmpty())) {
            return true;
        }
        // A picture holds all the labels of its nodes, not only those that selected them.
        for (Map.Entry<String, LongArrayList> label : change.relabelled.entrySet()) {
            if (labels.contains(label.getKey()) || any(label.getValue(), this::holds)) {
                return true;
            }
        }
        LongPredicate matters = node -> holds(node) || (aggregated && isCandidate(node, change));
        for (String key : contents.nodeProperties()) {
            LongArrayList edited = change.editedNodes.get(key);
            if (edited != null && any(edited, matters)) {
                return true;
            }
        }
        for (String key : contents.relationshipProperties()) {
            if (selectsAny(change.editedLinks.getOrDefault(key, List.of()), matters)) {
                return true;
            }
        }
        return selectsAny(change.createdLinks, matters) || selectsAny(change.deletedLinks, matters);
    }

    private boolean holds(long node) {
        return picture.node(node) >= 0;
    }

    private boolean isCandidate(long node, Change change) {
        List<String> known = change.labels.get(node);
        return allLabels || known == null || !Collections.disjoint(labels, known);
    }

    private static boolean any(LongArrayList nodes, LongPredicate test) {
        for (int i = 0; i < nodes.size(); i++) {
            if (test.test(nodes.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** A query may take any node at the far end, while a scan needs both. */
    private boolean selectsAny(List<Change.Link> links, LongPredicate matters) {
        for (Change.Link link : links) {
            if ((allTypes || types.contains(link.type()))
                    && (aggregated
                            ? matters.test(link.start()) || matters.test(link.end())
                            : matters.test(link.start()) && matters.test(link.end()))) {
                return true;
            }
        }
        return false;
    }
}
