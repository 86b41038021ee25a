package planar.pattern.condition;

import java.util.Comparator;
import java.util.function.IntUnaryOperator;

/** A relationship of a pattern. One without an arrow has its lower node first, and a loop has no arrow. */
public record Link(int from, int to, boolean directed) implements Comparable<Link> {
    private static final Comparator<Link> ORDER =
            Comparator.comparingInt(Link::from).thenComparingInt(Link::to).thenComparing(Link::directed);

    public static Link of(int from, int to, boolean directed) {
        return directed && from != to
                ? new Link(from, to, true)
                : new Link(Math.min(from, to), Math.max(from, to), false);
    }

    public Link renumbered(IntUnaryOperator nodes) {
        return of(nodes.applyAsInt(from), nodes.applyAsInt(to), directed);
    }

    public boolean touches(int node) {
        return from == node || to == node;
    }

    /** Tests whether one relationship could serve both links. */
    public boolean mayShare(Link other) {
        return directed && other.directed ? equals(other) : pair().equals(other.pair());
    }

    /** Returns this link without its arrow, which identifies its pair of nodes. */
    public Link pair() {
        return of(from, to, false);
    }

    @Override
    public int compareTo(Link other) {
        return ORDER.compare(this, other);
    }
}
