package planar.projection.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.id.IdController;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import planar.catalog.Catalog;
import planar.catalog.IfExists;
import planar.catalog.NamedGraph;
import planar.catalog.OnChange;
import planar.catalog.Owner;
import planar.catalog.Projector;
import planar.catalog.commits.Session;
import planar.graph.Graph;
import planar.projection.Contents;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.Recipe;
import planar.projection.RelationshipTable;
import planar.projection.Selection;
import planar.projection.scan.StoreScan;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Database;
import planar.testing.Graphs;

/** Compares a graph that follows the store with a new scan, array by array. */
class PatchIT {
    /** A database of its own, so that few ids are free and freed ids are reused soon. */
    private static final Database DB = new Database(false, Map.of());

    private static final Owner OWNER = new Owner("user", "database", "store");

    private final MemoryBudget budget = new MemoryBudget("the catalog", 1 << 20);
    private final Catalog catalog = new Catalog(budget, () -> {});
    private final Set<String> phases = new HashSet<>();
    private Runnable atEachCheck = () -> {};
    private Job job;

    @AfterEach
    void drop() {
        catalog.drop(OWNER, "g");
        assertThat(budget.used()).isZero();
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    private NamedGraph call(BiFunction<Projector, Session, NamedGraph> action) {
        phases.clear();
        CancellingHost host = new CancellingHost(() -> {
            phases.add(job.progress().phase());
            atEachCheck.run();
            return false;
        });
        job = new Job(1, host, new MemoryBudget("the test", Long.MAX_VALUE));
        try (Transaction transaction = DB.service().beginTx()) {
            Session session = new Session(transaction);
            return action.apply(new Projector(catalog, OWNER, session, DB.service(), job), session);
        }
    }

    private Projection project(Recipe recipe) {
        NamedGraph.Definition definition = new NamedGraph.Definition("g", OnChange.REFRESH, recipe, 1);
        return call((projector, session) -> projector.project(definition, IfExists.REPLACE))
                .snapshot()
                .projection();
    }

    private Projection open() {
        NamedGraph graph = call((projector, session) -> projector.open("g", session.now()));
        graph.release();
        return graph.snapshot().projection();
    }

    private boolean wasPatched() {
        return phases.contains("reading changes");
    }

    private static List<Object> scanned(Recipe recipe) {
        try (Transaction transaction = DB.service().beginTx()) {
            Selection selection = new Selection(transaction, recipe.labels(), recipe.types());
            return arrays(StoreScan.project(selection, recipe.contents(), Job.standalone(1)));
        }
    }

    private static List<Object> arrays(Projection projection) {
        List<Object> all = new ArrayList<>();
        NodeTable nodes = projection.nodes();
        RelationshipTable rows = projection.relationships();
        for (int node = 0; node < nodes.index().size(); node++) {
            assertThat(nodes.index().node(nodes.index().id(node))).isEqualTo(node);
            all.add(Arrays.asList(
                    nodes.index().id(node),
                    Set.copyOf(nodes.labels().get(node)),
                    projection.nodeValues("k", "").apply(node)));
        }
        for (int row = 0; row < rows.size(); row++) {
            all.add(Arrays.asList(
                    rows.id(row),
                    rows.end(row),
                    rows.type(row),
                    rows.hasType(Set.of("X")).test(row),
                    projection.relationshipValues("k", "").apply(row)));
        }
        Graph graph = projection.graph();
        Stream.of(rows.starts(), graph.offsets(), graph.targets())
                .map(Arrays::toString)
                .forEach(all::add);
        all.add(List.of(graph.maxDegree(), projection.relationshipCount()));
        return all;
    }

    private static void freeIds() {
        ((GraphDatabaseAPI) DB.service())
                .getDependencyResolver()
                .resolveDependency(IdController.class)
                .maintenance();
    }

    @Test
    void everyKindOfWriteIsPatchedIn() {
        Set<Long> ids = new HashSet<>();
        int reused = 0;
        int patched = 0;
        for (int seed = 0; seed < 4 * TRIALS; seed++) {
            RandomWrites writes = new RandomWrites(DB, seed);
            Projection before = project(writes.recipe());
            for (int step = 0; step < 60; step++) {
                for (int commits = step % 5 == 0 ? 6 : 1; commits > 0; commits--) {
                    reused += (int) writes.commit(DB).stream()
                            .filter(id -> !ids.add(id))
                            .count();
                    freeIds();
                }
                Projection after = open();

                assertThat(arrays(after)).as("seed %d, step %d", seed, step).isEqualTo(scanned(writes.recipe()));
                assertThat(after == before || wasPatched()).isTrue();
                patched += after == before ? 0 : 1;
                before = after;
            }
        }
        assertThat(reused).isGreaterThan(20);
        assertThat(patched).isGreaterThan(150);
    }

    /** Each check for cancellation commits, so writes land between a read and the check for concurrent commits. */
    @Test
    void aScanBesideCommitsHoldsTheStoreAsItWasAfterOneOfThem() {
        for (int seed = 0; seed < 30 * TRIALS; seed++) {
            RandomWrites writes = new RandomWrites(DB, seed);
            List<List<Object>> states = new ArrayList<>(List.of(scanned(writes.recipe())));
            atEachCheck = () -> {
                if (states.size() % 6 != 0) {
                    writes.commit(DB);
                    states.add(scanned(writes.recipe()));
                }
            };

            assertThat(arrays(project(writes.recipe()))).as("seed %d", seed).isIn(states);
            states.add(scanned(writes.recipe()));
            assertThat(arrays(open())).as("seed %d", seed).isIn(states);
            atEachCheck = () -> {};
            assertThat(arrays(open())).as("seed %d", seed).isEqualTo(scanned(writes.recipe()));
        }
    }

    private static Recipe gridRecipe(String label) {
        DB.rows("MATCH (n:" + label + ") SET n.k = 'text ' + n.i");
        return new Recipe(Set.of(label), Set.of(Selection.ALL), new Contents(true, Set.of("k"), Set.of("k")));
    }

    /** The scan checks for cancellation halfway, when it has read the first nodes and not the last. */
    @Test
    void aCommitInTheMiddleOfAScanIsHeldWhole() {
        String g = DB.store(Graphs.path(5000));
        Recipe recipe = gridRecipe(g);
        AtomicBoolean written = new AtomicBoolean();
        atEachCheck = () -> {
            if (job.progress().phase().equals("reading relationships") && !written.getAndSet(true)) {
                DB.rows("MATCH (:" + g + " {i: 0})-[r]->(), (a:" + g + " {i: 4990}), (b:" + g + " {i: 4999})"
                        + " DELETE r CREATE (a)-[:E]->(b)");
            }
        };

        assertThat(arrays(project(recipe))).isEqualTo(scanned(recipe));
        assertThat(written).isTrue();
    }

    @Test
    void whatDidNotChangeIsSharedAndOldValuesDoNotPileUp() {
        String g = DB.store(Graphs.grid(40, 40));
        Recipe recipe = gridRecipe(g);
        Projection first = project(recipe);
        for (int round = 0; round < 30; round++) {
            DB.rows("MATCH (n:" + g + ") WHERE n.i < 200 SET n.k = 'text ' + n.i + $round", "round", round);
            Projection next = open();

            assertThat(wasPatched()).isTrue();
            assertThat(next.graph()).isSameAs(first.graph());
            assertThat(next.relationships().ids())
                    .isSameAs(first.relationships().ids());
            assertThat(next.bytes()).isLessThan(first.bytes() * 3 / 2);
        }
        assertThat(arrays(open())).isEqualTo(scanned(recipe));
    }

    @ParameterizedTest
    @ValueSource(strings = {"large", "unseen", "no room"})
    void whatCannotBePatchedIsScanned(String reason) {
        String g = DB.store(Graphs.grid(40, 40));
        Recipe recipe = gridRecipe(g);
        project(recipe);
        Runnable write = () -> DB.rows(
                "MATCH (n:" + g + ") WHERE n.i < $count DETACH DELETE n", "count", reason.equals("large") ? 1000 : 5);
        long taken = reason.equals("no room") ? budget.limit() - budget.used() : 0;
        assertThat(budget.tryReserve(taken)).isTrue();
        if (reason.equals("unseen")) {
            DB.unseen(write);
        } else {
            write.run();
        }

        assertThat(arrays(open())).isEqualTo(scanned(recipe));
        assertThat(wasPatched()).isFalse();
        budget.release(taken);
    }
}
