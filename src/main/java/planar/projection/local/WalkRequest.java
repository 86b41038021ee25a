package planar.projection.local;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.projection.Projection;
import planar.projection.identity.GivenEntities;

/**
 * What a {@link LocalWalk} is for.
 *
 * @param bind the nodes of some of the written nodes
 * @param boundLinks the relationships of some relationship variables
 * @param scores an expression for each form that the call evaluates on its occurrences, or none
 * @param isAnswer null unless one occurrence is enough. It then tests whether a part of the graph holds one
 */
public record WalkRequest(
        WrittenPattern pattern,
        boolean induced,
        Map<Integer, List<Node>> bind,
        Map<String, List<Relationship>> boundLinks,
        @Nullable GivenEntities through,
        GivenEntities without,
        List<Expression> scores,
        @Nullable Predicate<Projection> isAnswer) {}
