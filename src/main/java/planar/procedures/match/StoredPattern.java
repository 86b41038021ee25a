package planar.procedures.match;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import planar.pattern.Patterns;
import planar.pattern.condition.CypherValues;
import planar.pattern.text.PatternParser;
import planar.pattern.text.Unrolled;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.projection.NodeTable;
import planar.projection.columns.PropertyColumns;
import planar.projection.identity.EntityNames;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** Writes stored nodes and relationships as the text of a pattern: first the nodes, and then the relationships. */
final class StoredPattern {
    private static final String ENTITIES = "a path, or a list of nodes, relationships and paths";

    /** A duration or a point is a call with up to four values. */
    private static final int MAX_TERMS_OF_A_VALUE = 5;

    private final Config config;
    private final Runnable checkCancelled;
    private final Map<Node, Integer> nodes = new LinkedHashMap<>();
    private final Set<Relationship> relationships = new LinkedHashSet<>();
    private final StringBuilder text = new StringBuilder();
    /** The labels, types, values and list items so far, as the parser counts them. */
    private int terms;

    private StoredPattern(Config config, Runnable checkCancelled) {
        this.config = config;
        this.checkCancelled = checkCancelled;
    }

    static String of(@Nullable Object entities, Config config, Runnable checkCancelled) {
        StoredPattern pattern = new StoredPattern(config, checkCancelled);
        try {
            if (entities instanceof List<?> items && !items.isEmpty()) {
                items.forEach(item -> pattern.add(item, "but its list holds"));
            } else {
                pattern.add(entities, "not");
            }
            return pattern.write();
        } catch (NotFoundException deleted) {
            throw new PlanarException("`entities` holds a node or relationship that has been deleted");
        }
    }

    private void add(@Nullable Object item, String otherwise) {
        checkCancelled.run();
        if (item instanceof Node node) {
            nodes.putIfAbsent(node, nodes.size());
        } else if (item instanceof Relationship relationship) {
            nodes.putIfAbsent(relationship.getStartNode(), nodes.size());
            nodes.putIfAbsent(relationship.getEndNode(), nodes.size());
            relationships.add(relationship);
        } else if (item instanceof Path path) {
            path.forEach(entity -> add(entity, otherwise));
        } else {
            throw new PlanarException(
                    "`entities` takes %s, %s %s".formatted(ENTITIES, otherwise, Config.describe(item)));
        }
        if (nodes.size() > Unrolled.MAX_NODES || relationships.size() > Unrolled.MAX_LINKS) {
            throw new PlanarException("`entities` holds too much. "
                    + (nodes.size() > Unrolled.MAX_NODES ? Unrolled.TOO_MANY_NODES : Unrolled.TOO_MANY_LINKS));
        }
    }

    private String write() {
        nodes.forEach((node, number) -> {
            append((number == 0 ? "(v" : ", (v") + number);
            if (config.get(MatchKeys.KEEP_LABELS)) {
                NodeTable.labelsOf(node).stream().sorted().forEach(this::appendLabel);
            }
            appendProperties(node, MatchKeys.KEPT_NODE_PROPERTIES, " ");
            append(")");
        });
        for (Relationship relationship : relationships) {
            append(", (v" + nodes.get(relationship.getStartNode()) + ")-[");
            boolean typed = config.get(MatchKeys.KEEP_TYPES);
            if (typed) {
                appendLabel(relationship.getType().name());
            }
            appendProperties(relationship, MatchKeys.KEPT_RELATIONSHIP_PROPERTIES, typed ? " " : "");
            append((config.get(MatchKeys.KEEP_DIRECTIONS) ? "]->(v" : "]-(v") + nodes.get(relationship.getEndNode())
                    + ")");
        }
        return text.toString();
    }

    private void appendLabel(String name) {
        terms++;
        append(":" + PatternLiterals.name(name));
    }

    private void appendProperties(Entity entity, ConfigKey<Set<String>> keys, String space) {
        boolean any = false;
        for (String key : new TreeSet<>(config.get(keys, Set.of()))) {
            checkCancelled.run();
            Object value = PropertyColumns.read(entity, key);
            if (value != null) {
                append((any ? ", " : space + "{") + PatternLiterals.name(key) + ": ");
                appendValue(value, entity, key);
                any = true;
            }
        }
        append(any ? "}" : "");
    }

    private void appendValue(@Nullable Object value, Entity entity, String key) {
        terms += value instanceof String || value instanceof Number ? 1 : MAX_TERMS_OF_A_VALUE;
        if (value instanceof List<?> items) {
            append("[");
            for (int i = 0; i < items.size(); i++) {
                append(i == 0 ? "" : ", ");
                appendValue(items.get(i), entity, key);
            }
            append("]");
            return;
        }
        boolean fits = terms <= PatternParser.MAX_TERMS
                && !(value instanceof String string && string.length() > Patterns.MAX_CHARACTERS - text.length());
        String literal = fits ? PatternLiterals.single(value) : null;
        if (literal == null) {
            throw new PlanarException("A pattern cannot hold the property %s of %s: %s. Leave that key out."
                    .formatted(
                            Spelling.quote(key),
                            EntityNames.of(entity),
                            fits
                                    ? "no value in a pattern is equal to " + CypherValues.text(value)
                                    : "it may have at most %d characters and %d values"
                                            .formatted(Patterns.MAX_CHARACTERS, PatternParser.MAX_TERMS)));
        }
        append(literal);
    }

    private void append(String more) {
        if (text.length() + more.length() > Patterns.MAX_CHARACTERS || terms > PatternParser.MAX_TERMS) {
            throw new PlanarException(
                    "`entities` makes too long a pattern: it may have at most %d characters, and %d labels, types and values"
                            .formatted(Patterns.MAX_CHARACTERS, PatternParser.MAX_TERMS));
        }
        text.append(more);
    }
}
