package planar.pattern.condition;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/**
 * A condition on some pattern nodes: a relationship can be chosen for each of its links so that all its terms hold.
 * Link numbers are local to the constraint, so two constraints are equal if they differ only in how their links are
 * numbered. Immutable.
 */
public final class Constraint {
    /**
     * {@link #equals} tries every order of the links that have the same ends and arrow, so the number of orders is
     * limited. This is 7!, for seven such links.
     */
    private static final int MAX_ORDERS = 5040;

    /** The limit on those orders times the parts of the terms. Trying them all takes about a fifth of a second. */
    private static final long MAX_REORDERED_PARTS = 1 << 22;

    /** The links in sorted order, so that equal constraints have equal lists. */
    private final List<Link> links;

    private final Set<Expression> terms;
    private final int[] nodes;
    private final int hash;

    /**
     * Keeps the links of {@code all} whose indexes are in {@code own}. The given terms name links by their index in
     * {@code all}, and are renumbered.
     */
    public Constraint(List<Link> all, int[] own, Collection<Expression> terms) {
        int[] places = sorted(all, own);
        Link[] kept = new Link[places.length];
        Arrays.setAll(kept, i -> all.get(places[i]));
        links = List.of(kept);
        this.terms = terms.isEmpty()
                ? Set.of()
                : renumbered(
                        terms,
                        IntUnaryOperator.identity(),
                        IntIntHashMap.from(
                                places, IntStream.range(0, places.length).toArray())::get);
        BitSet named = new BitSet();
        for (Link link : kept) {
            named.set(link.from());
            named.set(link.to());
        }
        terms.forEach(term -> Arrays.stream(term.named(Op.NODE)).forEach(named::set));
        nodes = new int[named.cardinality()];
        for (int i = 0, node = -1; i < nodes.length; i++) {
            node = named.nextSetBit(node + 1);
            nodes[i] = node;
        }
        int[] firstAlike = new int[places.length];
        long orders = 1;
        for (int i = 1; i < places.length; i++) {
            firstAlike[i] = links.get(i).equals(links.get(i - 1)) ? firstAlike[i - 1] : i;
            orders *= i - firstAlike[i] + 1;
            if (orders > MAX_ORDERS) {
                throw tooManyParallels();
            }
        }
        if (orders > 1 && orders * size() > MAX_REORDERED_PARTS) {
            throw new PlanarException(("The terms that compare parallel relationships of the pattern are too long: "
                            + "their %d parts times the %d orders of those relationships may be at most %d")
                    .formatted(size(), orders, MAX_REORDERED_PARTS));
        }
        // Links with the same ends and arrow share one number in the hash, so that their order does not affect it.
        Set<Expression> hashedTerms = orders == 1
                ? this.terms
                : renumbered(this.terms, IntUnaryOperator.identity(), link -> firstAlike[link]);
        hash = 31 * links.hashCode() + hashedTerms.hashCode();
    }

    public static PlanarException tooManyParallels() {
        return new PlanarException(
                "Too many parallel relationships of the pattern are compared with each other: they may have at most "
                        + MAX_ORDERS + " orders, as seven on one pair of nodes do");
    }

    /** Sorts the indexes in {@code own} into the order in which a constraint numbers those links. */
    public static int[] sorted(List<Link> all, int[] own) {
        return own.length < 2
                ? own
                : Arrays.stream(own)
                        .boxed()
                        .sorted(Comparator.comparing(all::get))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private static Set<Expression> renumbered(
            Collection<Expression> terms, IntUnaryOperator nodes, IntUnaryOperator links) {
        Set<Expression> changed = new LinkedHashSet<>();
        terms.forEach(term -> changed.add(term.renumbered(nodes, links)));
        return changed;
    }

    public List<Link> links() {
        return links;
    }

    /** Returns the terms. The caller must not modify the set. */
    public Set<Expression> terms() {
        return terms;
    }

    /** Returns the nodes that its links and terms name, ascending. The caller must not modify the array. */
    public int[] nodes() {
        return nodes;
    }

    public Constraint renumbered(IntUnaryOperator number) {
        return new Constraint(
                links.stream().map(link -> link.renumbered(number)).toList(),
                IntStream.range(0, links.size()).toArray(),
                renumbered(terms, number, IntUnaryOperator.identity()));
    }

    /** Returns the part that can be tested on the placed nodes: the terms that need no others, and their links. */
    public Constraint among(IntPredicate placed) {
        List<Expression> settled = new ArrayList<>();
        BitSet used = new BitSet();
        for (Expression term : terms) {
            int[] own = term.named(Op.LINK);
            if (Arrays.stream(term.named(Op.NODE)).allMatch(placed)
                    && Arrays.stream(own)
                            .mapToObj(links::get)
                            .allMatch(link -> placed.test(link.from()) && placed.test(link.to()))) {
                settled.add(term);
                Arrays.stream(own).forEach(used::set);
            }
        }
        return new Constraint(links, used.stream().toArray(), settled);
    }

    /**
     * Returns whether the constraint holds on two nodes that are not adjacent, if it only tests for relationships
     * between them, as {@code NOT (a)-->(c)} does. Returns null for any other constraint.
     */
    public @Nullable Boolean valueIfApart() {
        if (nodes.length != 2 || !links.isEmpty() || !terms.stream().allMatch(Constraint::asksOnlyForRelationships)) {
            return null;
        }
        return terms.stream().allMatch(term -> Boolean.TRUE.equals(Evaluator.withoutRelationships(term)));
    }

    private static boolean asksOnlyForRelationships(Expression part) {
        return switch (part.op) {
            case JOINED -> !part.operand(0).equals(part.operand(1));
            case NOT, AND, OR, XOR, ONE_OF -> part.operands.stream().allMatch(Constraint::asksOnlyForRelationships);
            default -> false;
        };
    }

    /** Returns for each link a constraint of that link and the terms that name only it and its ends. */
    public List<Constraint> linksAlone() {
        List<List<Expression>> own =
                links.stream().<List<Expression>>map(link -> new ArrayList<>()).toList();
        for (Expression term : terms) {
            int[] named = term.named(Op.LINK);
            if (named.length == 1 && Arrays.stream(term.named(Op.NODE)).allMatch(links.get(named[0])::touches)) {
                own.get(named[0]).add(term);
            }
        }
        return IntStream.range(0, links.size())
                .mapToObj(link -> new Constraint(links, new int[] {link}, own.get(link)))
                .toList();
    }

    /** Returns the permutations of the links that leave the constraint unchanged, while the nodes stay fixed. */
    public List<int[]> linkSymmetries() {
        return orders().stream().filter(order -> becomes(order, this)).toList();
    }

    private List<int[]> orders() {
        List<int[]> orders =
                new ArrayList<>(List.of(IntStream.range(0, links.size()).toArray()));
        for (int i = 1; i < links.size(); i++) {
            int known = orders.size();
            for (int j = i - 1; j >= 0 && links.get(j).equals(links.get(i)); j--) {
                for (int k = 0; k < known; k++) {
                    int[] swapped = orders.get(k).clone();
                    swapped[i] = swapped[j];
                    swapped[j] = i;
                    orders.add(swapped);
                }
            }
        }
        return orders;
    }

    private boolean becomes(int[] order, Constraint other) {
        return terms.stream()
                .allMatch(term ->
                        other.terms.contains(term.renumbered(IntUnaryOperator.identity(), link -> order[link])));
    }

    /**
     * Adds to {@code roles[node]} a hash of where the node occurs in this constraint, for colour refinement. Other
     * nodes enter the hash only by their colour, so it does not depend on node numbers.
     */
    public void addRoles(long[] colors, long[] roles) {
        long whole = 0;
        for (Expression term : terms) {
            whole += hashByColor(term, colors);
        }
        for (Expression term : terms) {
            addRoles(term, whole, colors, roles);
        }
    }

    private void addRoles(Expression part, long place, long[] colors, long[] roles) {
        long context = BitMixer.mix64(place + hashByColor(part, colors));
        if (part.op == Op.NODE) {
            roles[part.number()] += context;
        } else if (part.op == Op.LINK) {
            Link link = links.get(part.number());
            roles[link.from()] += context;
            roles[link.to()] += link.directed() ? BitMixer.mix64(context) : context;
        }
        for (int i = 0; !part.closed && i < part.operands.size(); i++) {
            addRoles(part.operand(i), context + (part.op.isUnordered() ? 0 : i), colors, roles);
        }
    }

    private long hashByColor(Expression part, long[] colors) {
        if (part.closed || part.op == Op.NODE) {
            return part.closed ? part.hashCode() : colors[part.number()];
        }
        if (part.op == Op.LINK) {
            Link link = links.get(part.number());
            return BitMixer.mix64(colors[link.from()] * (link.directed() ? 31 : 1) + colors[link.to()]);
        }
        long mixed = 0;
        for (Expression operand : part.operands) {
            mixed = (part.op.isUnordered() ? mixed : 31 * mixed) + hashByColor(operand, colors);
        }
        return BitMixer.mix64(mixed + BitMixer.mix64(part.op.ordinal() + 64L * Objects.hashCode(part.value)));
    }

    /** Returns the number of parts in its terms. */
    public long size() {
        return terms.stream().mapToLong(term -> term.size).sum();
    }

    /** Estimates its memory, apart from the {@link Expression#constantBytes constants}, which constraints share. */
    public long bytes() {
        return 256 + 32L * links.size() + Expression.BYTES * size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Constraint that
                        && hash == that.hash
                        && links.equals(that.links)
                        && terms.size() == that.terms.size()
                        && (terms.equals(that.terms) || orders().stream().anyMatch(order -> becomes(order, that))));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return links + " " + terms;
    }
}
