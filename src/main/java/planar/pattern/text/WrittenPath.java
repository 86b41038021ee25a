package planar.pattern.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.pattern.text.ElementParser.Hop;
import planar.pattern.text.ElementParser.LengthBounds;

/**
 * A path as written. Connector {@code i} joins the nodes with the keys at {@code i} and {@code i + 1}. A repeated path
 * that has no node written beside it gets an anonymous one.
 */
record WrittenPath(@Nullable String name, boolean isAcyclic, List<Object> nodes, List<Connector> connectors) {
    /** What stands between two nodes. */
    sealed interface Connector permits Hop, Repeat {}

    /**
     * A repeated path, whose hops have no variable length.
     *
     * @param conditions those on its nodes and the one after its WHERE, which hold for each repetition
     */
    record Repeat(int position, List<Object> nodes, List<Hop> hops, List<Phrase> conditions, LengthBounds lengths)
            implements Connector {
        /** Tests whether the path ends where it starts, which merges the two nodes beside it. */
        boolean isClosed() {
            return nodes.get(0).equals(nodes.get(nodes.size() - 1));
        }
    }
}
