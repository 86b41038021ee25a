package planar.pattern.condition;

/**
 * The numbers of the sets of nodes and relationships that a call's config gives. A term names a set only by its
 * number, so its plans serve every call that gives sets of the same kinds.
 */
public final class GivenSets {
    public static final int WITHOUT_NODES = 0;
    public static final int WITHOUT_ROWS = 1;
    public static final int THROUGH_NODES = 2;
    public static final int THROUGH_ROWS = 3;
    /** The sets to which relationship variables are bound have this number and those after it. */
    public static final int FIRST_BOUND = 4;

    private GivenSets() {}

    static String name(int set) {
        return set < THROUGH_NODES ? "`without`" : set < FIRST_BOUND ? "`through`" : "`bind`";
    }
}
