package planar.projection;

import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;

/** A projection's relationships as the connectivity algorithms see them. */
public final class ProjectedLines {
    private ProjectedLines() {}

    /** The rows are those that {@link Entities#relationship} and {@link Projection#relationshipValues} take. */
    public static Lines of(Projection projection, boolean merged) {
        RelationshipTable table = projection.relationships();
        return new Lines(projection.graph(), table.starts(), table::end, table::isStored, merged, Directions.BOTH);
    }
}
