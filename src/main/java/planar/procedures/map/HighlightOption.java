package planar.procedures.map;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import planar.drawing.Highlights;
import planar.geometry.linework.Courses;
import planar.procedures.call.OpenedGraph;
import planar.projection.identity.EntityNames;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * Reads the key {@code highlight}. Each inner list is one group, including any lists nested in it, and all items
 * outside inner lists form one more. Groups are numbered in order of appearance. A null, such as an unstored edge,
 * marks nothing.
 */
final class HighlightOption {
    private final OpenedGraph opened;
    private final Highlights highlights;

    private final Marking marking;
    private final Job job;

    /**
     * What a relationship marks: the single edge between its ends, or its own course if parallel courses can differ.
     */
    enum Marking {
        EDGE,
        COURSE
    }

    private HighlightOption(OpenedGraph opened, Marking marking, Arena arena) {
        this.marking = marking;
        this.opened = opened;
        job = arena.job();
        highlights = new Highlights(arena);
    }

    static Highlights read(@Nullable Object value, OpenedGraph opened, Marking marking, Arena arena) {
        HighlightOption option = new HighlightOption(opened, marking, arena);
        if (!(value instanceof List<?> items)) {
            option.mark(value, option.highlights.addGroup());
            return option.highlights;
        }
        int loose = -1;
        for (Object item : items) {
            option.job.tick();
            if (item instanceof List<?> group) {
                option.markAll(group, option.highlights.addGroup());
            } else if (item != null) {
                loose = loose < 0 ? option.highlights.addGroup() : loose;
                option.mark(item, loose);
            }
        }
        return option.highlights;
    }

    private void markAll(List<?> items, int group) {
        Deque<Iterator<?>> open = new ArrayDeque<>();
        open.push(items.iterator());
        while (!open.isEmpty()) {
            job.tick();
            if (!open.element().hasNext()) {
                open.pop();
                continue;
            }
            Object item = open.element().next();
            if (item instanceof List<?> inner) {
                open.push(inner.iterator());
            } else {
                mark(item, group);
            }
        }
    }

    private void mark(@Nullable Object item, int group) {
        if (item instanceof Node node) {
            opened.entities().withArgument(node, () -> highlights.addNode(number(node), group));
        } else if (item instanceof Relationship relationship) {
            opened.entities().withArgument(relationship, () -> markEdge(relationship, group));
        } else if (item instanceof Path path) {
            path.nodes().forEach(node -> mark(node, group));
            path.relationships().forEach(relationship -> mark(relationship, group));
        } else if (item != null) {
            throw MapKeys.HIGHLIGHT.wrong(item);
        }
    }

    /** Marks the edge or course of a relationship. A loop is drawn, and so marked, only if it has a course. */
    private void markEdge(Relationship relationship, int group) {
        int start = number(relationship.getStartNode());
        int end = number(relationship.getEndNode());
        int row = marking == Marking.COURSE ? opened.entities().row(relationship) : -1;
        if (row >= 0) {
            highlights.addEdge(start, end, row, group);
            return;
        }
        if (start == end) {
            return;
        }
        if (!opened.target().graph().adjacent(start, end)) {
            throw new PlanarException("`highlight` holds a relationship that is not in the graph, from %s to %s"
                    .formatted(opened.entities().name(start), opened.entities().name(end)));
        }
        highlights.addEdge(start, end, Courses.ANY_ROW, group);
    }

    private int number(Node node) {
        int number = opened.entities().number(node);
        if (number < 0) {
            throw new PlanarException(
                    "`highlight` reaches %s, which is not in the graph".formatted(EntityNames.of(node)));
        }
        return number;
    }
}
