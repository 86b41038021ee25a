package planar.pattern.condition;

/**
 * Which of a node's relationships a step follows. It is not an enum, because the hash of an expression must be the same
 * in every run.
 */
public record Arrow(boolean outgoing, boolean incoming) {
    public static final Arrow OUT = new Arrow(true, false);
    public static final Arrow IN = new Arrow(false, true);
    public static final Arrow EITHER = new Arrow(true, true);
}
