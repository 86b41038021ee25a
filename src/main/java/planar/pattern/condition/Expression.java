package planar.pattern.condition;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition, or a part of one, over the numbered nodes and relationships of a pattern. Two are equal if they differ
 * at most in the order of the operands of an {@link Op#isUnordered unordered} operation. This equality decides whether
 * a permutation of the nodes is a symmetry. Immutable.
 */
public final class Expression {
    public static final Expression TRUE = constant(true);
    public static final Expression FALSE = constant(false);
    public static final Expression NULL = constant(null);
    public static final Expression PROBE = new Expression(Op.PROBE, null, List.of());
    public static final Expression FAR = new Expression(Op.FAR, null, List.of());

    /** The estimated memory of an object of this class, its list of operands, and a boxed value. */
    static final long BYTES = 96;

    public final Op op;
    public final @Nullable Object value;
    public final List<Expression> operands;
    public final int depth;
    /** The number of parts in the expression, counting a shared part each time it is used. */
    public final long size;

    /** Whether it names no node or relationship of the pattern. */
    final boolean closed;

    private final int hash;
    private final long bytes;

    public Expression(Op op, @Nullable Object value, List<Expression> operands) {
        this.op = op;
        this.value = value;
        this.operands = operands;
        int deepest = 0;
        long total = 1;
        long weight = BYTES + (op == Op.CONSTANT ? CypherValues.bytes(value) : 0);
        boolean free = op != Op.NODE && op != Op.LINK;
        int mixed = 0;
        for (Expression operand : operands) {
            deepest = Math.max(deepest, operand.depth);
            total += operand.size;
            weight += operand.bytes;
            free &= operand.closed;
            mixed = (op.isUnordered() ? mixed : 31 * mixed) + operand.hash;
        }
        depth = deepest + 1;
        size = total;
        bytes = weight;
        closed = free;
        hash = BitMixer.mix32(BitMixer.mix32(op.ordinal() + 64 * Objects.hashCode(value)) + mixed);
    }

    public static Expression of(Op op, Expression... operands) {
        return new Expression(op, null, List.of(operands));
    }

    public static Expression constant(@Nullable Object value) {
        return new Expression(Op.CONSTANT, value, List.of());
    }

    public static Expression node(int number) {
        return new Expression(Op.NODE, number, List.of());
    }

    public static Expression link(int number) {
        return new Expression(Op.LINK, number, List.of());
    }

    /** Returns the test of whether a node or relationship is in one of the {@link GivenSets}. */
    public static Expression among(Expression entity, int set) {
        return new Expression(Op.AMONG, set, List.of(entity));
    }

    public Expression operand(int index) {
        return operands.get(index);
    }

    /** Returns the {@link #value} as the number of a node or link, or as the depth of an item or list predicate. */
    public int number() {
        return (Integer) Objects.requireNonNull(value);
    }

    /** Returns the {@link #value} as a property key, label or type. */
    public String name() {
        return (String) Objects.requireNonNull(value);
    }

    public long bytes() {
        return bytes;
    }

    /** Returns the memory of the texts, lists and maps in some expressions. One that they share counts once. */
    public static long constantBytes(Stream<Expression> expressions) {
        Set<Expression> found = Collections.newSetFromMap(new IdentityHashMap<>());
        expressions.forEach(expression -> expression.addConstants(found));
        return found.stream().mapToLong(Expression::bytes).sum();
    }

    private void addConstants(Set<Expression> found) {
        if (op == Op.CONSTANT && (value instanceof String || value instanceof List || value instanceof Map)) {
            found.add(this);
        }
        operands.forEach(operand -> operand.addConstants(found));
    }

    /**
     * Tests whether evaluation might give a {@link Failure}. It cannot if the expression only combines tests of labels,
     * types, and the presence and identity of relationships.
     */
    public boolean mayFail() {
        return switch (op) {
            case NODE, LINK, PROBE, FAR -> false;
            case CONSTANT -> value != null && !(value instanceof Boolean);
            case HAS, AMONG, JOINED, STEP, AND, OR, XOR, ONE_OF, NOT, EQUAL, UNEQUAL ->
                operands.stream().anyMatch(Expression::mayFail);
            default -> true;
        };
    }

    /** Returns whether this only tests that a pattern node has one named label. */
    public boolean isLabel() {
        return op == Op.HAS && value != null && operand(0).op == Op.NODE;
    }

    /** Returns the types if this only tests that a relationship has one of them, as {@code r:X|Y} does; else none. */
    public Set<String> typesOf(Expression relationship) {
        List<Expression> choices = op == Op.OR ? operands : List.of(this);
        return choices.stream()
                        .allMatch(one -> one.op == Op.HAS
                                && one.value != null
                                && one.operand(0).equals(relationship))
                ? choices.stream().map(Expression::name).collect(Collectors.toSet())
                : Set.of();
    }

    public Expression renumbered(IntUnaryOperator nodes, IntUnaryOperator links) {
        if (closed) {
            return this;
        }
        if (op == Op.NODE || op == Op.LINK) {
            return op == Op.NODE ? node(nodes.applyAsInt(number())) : link(links.applyAsInt(number()));
        }
        List<Expression> changed = new ArrayList<>(operands.size());
        for (Expression operand : operands) {
            changed.add(operand.renumbered(nodes, links));
        }
        return new Expression(op, value, changed);
    }

    /** Returns the numbers of the nodes ({@code NODE}) or relationships ({@code LINK}) that it names, ascending. */
    public int[] named(Op kind) {
        IntHashSet found = new IntHashSet();
        collect(kind, found);
        int[] numbers = found.toArray();
        Arrays.sort(numbers);
        return numbers;
    }

    private void collect(Op kind, IntHashSet found) {
        if (op == kind) {
            found.add(number());
        }
        for (int i = 0; !closed && i < operands.size(); i++) {
            operand(i).collect(kind, found);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Expression that
                        && hash == that.hash
                        && op == that.op
                        && Objects.equals(value, that.value)
                        && (op.isUnordered()
                                ? operandCounts().equals(that.operandCounts())
                                : operands.equals(that.operands)));
    }

    /**
     * Returns the operands as a multiset. Comparing two of these compares each operand once, so equality stays linear
     * however deeply it nests.
     */
    private Map<Expression, Integer> operandCounts() {
        Map<Expression, Integer> times = new HashMap<>();
        operands.forEach(operand -> times.merge(operand, 1, Integer::sum));
        return times;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return ExpressionText.of(this, node -> "n" + node, link -> "r" + link);
    }
}
