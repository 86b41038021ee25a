package planar.projection.identity;

import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** The stored nodes and relationships that an argument names. They need not be in any projection. */
public record GivenEntities(List<Node> nodes, List<Relationship> relationships) {
    public static final GivenEntities NONE = new GivenEntities(List.of(), List.of());

    public static GivenEntities of(List<Entity> entities) {
        List<Node> nodes = new ArrayList<>();
        List<Relationship> relationships = new ArrayList<>();
        for (Entity entity : entities) {
            if (entity instanceof Node node) {
                nodes.add(node);
            } else {
                relationships.add((Relationship) entity);
            }
        }
        return new GivenEntities(nodes, relationships);
    }
}
