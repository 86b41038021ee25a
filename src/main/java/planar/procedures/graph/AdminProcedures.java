package planar.procedures.graph;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Admin;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.catalog.Catalog;
import planar.catalog.Owner;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.Plugin;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** {@code planar.admin.*}: the named graphs of all users. */
public final class AdminProcedures extends Caller {
    /** A graph in the catalog, with its owner. */
    public record UserListRow(
            String user,
            String graphName,
            long nodeCount,
            long relationshipCount,
            long edgeCount,
            long bytes,
            long projectMillis,
            ZonedDateTime creationTime,
            long maxDegree,
            long componentCount,
            @Nullable Boolean stale,
            String onChange,
            List<String> nodeLabels,
            List<String> relationshipTypes,
            List<String> nodeProperties,
            List<String> relationshipProperties) {
        static UserListRow of(String user, GraphProcedures.ListRow row) {
            return new UserListRow(
                    user,
                    row.graphName(),
                    row.nodeCount(),
                    row.relationshipCount(),
                    row.edgeCount(),
                    row.bytes(),
                    row.projectMillis(),
                    row.creationTime(),
                    row.maxDegree(),
                    row.componentCount(),
                    row.stale(),
                    row.onChange(),
                    row.nodeLabels(),
                    row.relationshipTypes(),
                    row.nodeProperties(),
                    row.relationshipProperties());
        }
    }

    /** A dropped graph, with its owner. */
    public record UserDropRow(String user, String graphName) {}

    public AdminProcedures() {}

    @Admin
    @Procedure(name = "planar.admin.list", mode = Mode.READ)
    @NotThreadSafe
    @Description("Lists the named graphs of all users in this database.")
    public Stream<UserListRow> list() {
        return Plugin.get().catalog().listAll(owner()).stream()
                .map(owned -> UserListRow.of(owned.user(), GraphProcedures.ListRow.of(owned.graph(), this)))
                .toList()
                .stream();
    }

    @Admin
    @Procedure(name = "planar.admin.drop", mode = Mode.READ)
    @NotThreadSafe
    @Description("Removes any user's named graph from the catalog. Calls that are using it run to their end.")
    public Stream<UserDropRow> drop(
            @Name(value = "user", description = "The graph's user, as planar.admin.list gives it.") @Nullable
                    String user,
            @Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName) {
        if (user == null) {
            throw Config.wrong("user", "a user's name", null);
        }
        String name = GraphArguments.name(graphName);
        Catalog catalog = Plugin.get().catalog();
        Owner owner = owner().withUser(user);
        if (catalog.drop(owner, name)) {
            return Stream.of(new UserDropRow(user, name));
        }
        throw new PlanarException("The user %s has no graph named %s in the database %s.%s"
                .formatted(
                        Spelling.quote(user),
                        Spelling.quote(name),
                        Spelling.quote(owner.database()),
                        catalog.suggestion(owner, name)));
    }
}
