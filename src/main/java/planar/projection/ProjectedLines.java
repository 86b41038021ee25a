package planar.projection;

import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;

/** A projection's relationships as the connectivity algorithms see them. */
public final class ProjectedLines {
    private ProjectedLines() {}

    /** Returns the lines, numbered as {@link Projection#relationshipValues} and the entities number their rows. */
    public static Lines of(Projection projection, boolean merged) {
        RelationshipTable table = projection.relationships();
        return new Lines(projection.graph(), table.starts(), table::end, table::isStored, merged, Directions.BOTH);
    }
}
