package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import planar.catalog.Catalog;
import planar.catalog.IfExists;
import planar.catalog.NamedGraph;
import planar.catalog.OnChange;
import planar.catalog.Owner;
import planar.catalog.Projector;
import planar.graph.Graph;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.Database;
import planar.testing.Graphs;

/** Imitates Enterprise Edition, where a label or a property can decide whether a user sees a node at all. */
class PrivilegesIT {
    private static final Database DB = Database.shared();
    private static final Owner OWNER = new Owner("user", "database", "store");

    private final Catalog catalog = new Catalog(new MemoryBudget("the catalog", 1 << 20), () -> {});

    /** Whether nodes with the label Secret are hidden. A test flips it where a rule on a property would. */
    private boolean hidesSecrets = true;

    private Transaction begin() {
        Transaction transaction = DB.service().beginTx();
        SecurityContext full = KernelAccess.of(transaction).securityContext();
        int secret = KernelAccess.of(transaction).tokenRead().nodeLabel("Secret");
        AccessMode mode = proxy(AccessMode.class, (self, method, arguments) -> switch (method.getName()) {
            case "allowsTraverseAllLabels", "allowsTraverseAllNodesWithLabel" -> false;
            case "allowsTraverseNode" ->
                !(hidesSecrets && Arrays.stream(labels(method, arguments[0])).anyMatch(label -> label == secret));
            default -> method.invoke(full.mode(), arguments);
        });
        KernelAccess.of(transaction).overrideWith(full.withMode(mode));
        return transaction;
    }

    /** Newer versions pass a supplier of the labels. */
    private static int[] labels(Method asked, Object argument) throws ReflectiveOperationException {
        return argument instanceof int[] labels
                ? labels
                : ((TokenSet) asked.getParameterTypes()[0]
                                .getMethod("getLabels")
                                .invoke(argument))
                        .all();
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private List<Integer> call(BiFunction<Projector, Session, NamedGraph> action) {
        GraphDatabaseService database = proxy(
                GraphDatabaseService.class,
                (self, method, arguments) ->
                        method.getName().equals("beginTx") ? begin() : method.invoke(DB.service(), arguments));
        try (Transaction transaction = begin()) {
            Session session = new Session(transaction);
            Graph graph = action.apply(new Projector(catalog, OWNER, session, database, Job.standalone(1)), session)
                    .snapshot()
                    .projection()
                    .graph();
            return List.of(graph.nodeCount(), graph.edgeCount());
        }
    }

    private List<Integer> open() {
        return call((projector, session) -> {
            NamedGraph graph = projector.open("g", session.now());
            graph.release();
            return graph;
        });
    }

    @Test
    void aRefreshFollowsTheWritesThatHideANodeOrShowIt() {
        String g = DB.store(Graphs.path(4));
        String middle = "MATCH (n:" + g + " {i: 1}) ";
        DB.rows(middle + "SET n:Secret");
        Recipe recipe = new Recipe(Set.of(g), Set.of("E"), new Contents(true, Set.of(), Set.of()));
        NamedGraph.Definition definition = new NamedGraph.Definition("g", OnChange.REFRESH, recipe, 1);
        try {
            assertThat(call((projector, session) -> projector.project(definition, IfExists.FAIL)))
                    .containsExactly(3, 1);

            DB.rows(middle + "REMOVE n:Secret");
            assertThat(open()).containsExactly(4, 3);

            hidesSecrets = false;
            DB.rows(middle + "SET n:Secret");
            assertThat(open()).containsExactly(4, 3);

            hidesSecrets = true;
            DB.rows(middle + "SET n.classified = true");
            assertThat(open()).containsExactly(3, 1);

            hidesSecrets = false;
            DB.rows(middle + "REMOVE n.classified");
            assertThat(open()).containsExactly(4, 3);
        } finally {
            catalog.drop(OWNER, "g");
        }
    }
}
