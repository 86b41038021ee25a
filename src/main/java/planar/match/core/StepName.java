package planar.match.core;

/** The steps of a plan, as {@code explain} and {@code stats.plan} call them. The manual describes each. */
public enum StepName {
    RECOUNT("Recount"),
    SUM("Sum"),
    UNION("Union"),
    TOP("Top"),
    THROUGH("Through"),
    DISTINCT("Distinct"),
    CHOOSE("Choose"),
    MAPPINGS("Mappings"),
    COUNT_ROWS("CountRows"),
    FILTER("Filter"),
    SAMPLED("Sampled"),
    OVERLAPS("Overlaps"),
    JOIN("Join"),
    COMPLEMENT("Complement"),
    IF_ANY("IfAny"),
    PRODUCT("Product"),
    BY_COMPONENT("ByComponent"),
    CUT_PRODUCT("CutProduct"),
    UNREDUCED("Unreduced"),
    REDUCE("Reduce"),
    SUMS("Sums"),
    CHEAPEST("Cheapest"),
    AROUND_HUBS("AroundHubs"),
    RACE("Race"),
    DOMAINS("Domains"),
    PIECES("Pieces"),
    SEARCH("Search"),
    RINGS("Rings"),
    LEAVES("Leaves"),
    WEDGES("Wedges"),
    HALF_CYCLES("HalfCycles"),
    DP("DP");

    private final String text;

    StepName(String text) {
        this.text = text;
    }

    /** Returns whether this step solves a piece. Pieces run in parallel, so such steps start in no fixed order. */
    boolean isSolver() {
        return compareTo(SEARCH) >= 0;
    }

    @Override
    public String toString() {
        return text;
    }
}
