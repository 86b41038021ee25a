package planar.projection.local;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Evaluation;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Facts;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.projection.columns.PropertyColumns;
import planar.runtime.Job;

/** Evaluates terms on one stored node or relationship. A term that fails counts as true. Not thread-safe. */
final class EntityTests implements Facts {
    private static final List<Link> ONE_LINK = List.of(Link.of(0, 1, true));

    private final Job job;
    private final Map<List<Expression>, Predicate<Entity>> compiled = new HashMap<>();
    private @Nullable Entity entity;

    EntityTests(Job job) {
        this.job = job;
    }

    /** Returns the test of some terms, all of which name node 0 alone, or link 0 alone. */
    Predicate<Entity> of(List<Expression> terms) {
        return terms.isEmpty() ? any -> true : compiled.computeIfAbsent(terms, this::compile);
    }

    private Predicate<Entity> compile(List<Expression> terms) {
        boolean onLink = terms.get(0).named(Op.LINK).length > 0;
        Choices choices = new Choices(onLink ? ONE_LINK : List.of(), terms, Evaluation.lenient(this, List.of(), job));
        return tested -> {
            entity = tested;
            try {
                return choices.exist(0, 1);
            } catch (NotFoundException deleted) {
                return false;
            }
        };
    }

    private Entity entity() {
        return Objects.requireNonNull(entity);
    }

    @Override
    public IntPredicate hasLabel(@Nullable String label) {
        return node -> label == null
                ? ((Node) entity()).getLabels().iterator().hasNext()
                : ((Node) entity()).hasLabel(Label.label(label));
    }

    @Override
    public IntFunction<@Nullable Object> nodeValues(String key) {
        return node -> PropertyColumns.read(entity(), key);
    }

    @Override
    public IntFunction<@Nullable Object> rowValues(String key) {
        return nodeValues(key);
    }

    @Override
    public String type(int row) {
        return ((Relationship) entity()).getType().name();
    }

    @Override
    public boolean isStored(int row) {
        return true;
    }

    @Override
    public int endRow(int from, int to, int first) {
        return 1;
    }
}
