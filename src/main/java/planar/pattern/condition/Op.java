package planar.pattern.condition;

/**
 * The operations of an {@link Expression}, each with the symbol by which Cypher writes it. Below, "value" means the
 * field {@link Expression#value}.
 */
public enum Op {
    /** A constant, held as the value. */
    CONSTANT(""),
    /** The pattern node whose number is its value. */
    NODE(""),
    /** The pattern relationship whose number is its value. */
    LINK(""),
    /** The relationship that the enclosing {@link #JOINED} or {@link #STEP} is looking at. */
    PROBE(""),
    /** The node at the other end of the relationship that the enclosing {@link #STEP} is looking at. */
    FAR(""),
    /** A variable of an enclosing list predicate or {@link #REDUCE}. The value counts the variables further out. */
    ITEM(""),
    /** A named path, whose operands are the lists of its nodes and relationships. It exists only during unrolling. */
    PATH(""),
    LIST(""),
    /** A property of a node or relationship. The value is the property key. */
    PROPERTY(""),
    /** Whether a node has the label, or a relationship the type, that the value names. A null value accepts any. */
    HAS(""),
    /** Whether a relationship from the first operand to the second meets the third. */
    JOINED(""),
    /** Whether a relationship from the first operand to any node meets the second. The value is an {@link Arrow}. */
    STEP(""),
    /** How many relationships meet its operands, each of which is a {@link #JOINED} or a {@link #STEP}. */
    COUNT("COUNT"),
    /** A map of constants, whose keys are the value. It exists only during unrolling. */
    MAP(""),
    /** A call of the {@link ServerFunction} that is the value. */
    SERVER_CALL(""),
    /** Its operands are conditions and their results in turn, and then the result if none holds. */
    CASE("CASE"),
    /**
     * Its operands are the first value of the accumulator, a list, and the next value. The accumulator is the
     * {@link #ITEM} with the same value, and the list's item is the one after it.
     */
    REDUCE("reduce"),
    INDEX(""),
    AND("AND"),
    OR("OR"),
    XOR("XOR"),
    /** Whether exactly one operand holds. */
    ONE_OF("single"),
    NOT("NOT"),
    IS_NULL("IS NULL"),
    EQUAL("="),
    UNEQUAL("<>"),
    LESS("<"),
    AT_MOST("<="),
    IN("IN"),
    STARTS_WITH("STARTS WITH"),
    ENDS_WITH("ENDS WITH"),
    CONTAINS("CONTAINS"),
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    DIVIDE("/"),
    MODULO("%"),
    ABS("abs"),
    COALESCE("coalesce"),
    SIZE("size"),
    TO_LOWER("toLower"),
    TO_UPPER("toUpper"),
    TO_STRING("toString"),
    TYPE("type"),
    RANGE("range"),
    LENGTH("length"),
    NODES("nodes"),
    RELATIONSHIPS("relationships"),
    /** A list predicate has a list and a test as operands, and its depth among such predicates as its value. */
    ALL("all"),
    ANY("any"),
    NONE("none"),
    SINGLE("single"),
    /** Whether a node or relationship is in one of the call's {@link GivenSets}, whose number is the value. */
    AMONG("IN"),
    IS_EMPTY("isEmpty"),
    SQRT("sqrt"),
    FLOOR("floor"),
    CEIL("ceil");

    public final String symbol;

    Op(String symbol) {
        this.symbol = symbol;
    }

    /** Tests whether two expressions that differ in the order of its operands are the same term. */
    public boolean isUnordered() {
        return switch (this) {
            case AND, OR, XOR, ONE_OF, EQUAL, UNEQUAL, COUNT -> true;
            default -> false;
        };
    }

    /** Tests whether it stands for a node, either of the pattern or at the far end of a step. */
    public boolean isNode() {
        return this == NODE || this == FAR;
    }

    public boolean isListPredicate() {
        return this == ALL || this == ANY || this == NONE || this == SINGLE;
    }

    /** Tests whether it always evaluates to true, false, null or a failure. */
    public boolean isCondition() {
        return switch (this) {
            case HAS,
                    AMONG,
                    JOINED,
                    STEP,
                    AND,
                    OR,
                    XOR,
                    ONE_OF,
                    NOT,
                    IS_NULL,
                    IS_EMPTY,
                    EQUAL,
                    UNEQUAL,
                    LESS,
                    AT_MOST,
                    IN,
                    STARTS_WITH,
                    ENDS_WITH,
                    CONTAINS -> true;
            default -> isListPredicate();
        };
    }
}
