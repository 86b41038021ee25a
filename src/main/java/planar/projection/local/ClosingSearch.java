package planar.projection.local;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.Form;
import planar.projection.StoreIds;
import planar.projection.local.Frontiers.ClosingLink;
import planar.projection.local.Frontiers.Grown;

/** Looks for one relationship that joins the two halves of a path or ring on distinct nodes, and reads no further. */
final class ClosingSearch {
    /** The nodes and relationships of the path, once it {@link #isClosed}. */
    final Set<Node> nodes = new LinkedHashSet<>();

    final List<Relationship> followed = new ArrayList<>();

    private final ClosingLink link;
    private final Predicate<Entity> test;
    private final int size;
    private final boolean isClosed;
    private boolean hasMet;

    ClosingSearch(Form form, ClosingLink link, WalkedRelationships relationships, EntityTests tests) {
        this.link = link;
        test = tests.of(link.terms());
        size = form.size();
        isClosed = link.from().nodes.stream()
                .anyMatch(node -> relationships.readUntil(node, link.filter(), found -> closes(node, found)));
    }

    /** Returns whether all links of a form lie on the paths from its one closing link back to the pins. */
    static boolean suits(Form form, Grown grown) {
        List<ClosingLink> closing = grown.closingLinks();
        return closing.size() == 1
                && closing.get(0).from().depth + 1 + closing.get(0).to().depth
                        == form.links().size();
    }

    private boolean closes(Node near, Relationship relationship) {
        long start = StoreIds.start(relationship);
        if (!link.to().contains(start == StoreIds.of(near) ? StoreIds.end(relationship) : start)
                || !test.test(relationship)) {
            return false;
        }
        hasMet = true;
        nodes.clear();
        followed.clear();
        followed.add(relationship);
        link.from().trace(near, nodes, followed);
        link.to().trace(relationship.getOtherNode(near), nodes, followed);
        return nodes.size() == size;
    }

    boolean isClosed() {
        return isClosed;
    }

    /** Returns whether any relationship joins the halves. If none does, the form cannot occur. */
    boolean hasMet() {
        return hasMet;
    }
}
