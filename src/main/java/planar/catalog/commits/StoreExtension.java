package planar.catalog.commits;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.kernel.extension.ExtensionFactory;
import org.neo4j.kernel.extension.ExtensionType;
import org.neo4j.kernel.extension.context.ExtensionContext;
import org.neo4j.kernel.lifecycle.Lifecycle;
import org.neo4j.kernel.lifecycle.LifecycleAdapter;

/** Lets Neo4j tell the plugin that a database has started or stopped. It is named in {@code META-INF/services}. */
public final class StoreExtension extends ExtensionFactory<StoreExtension.Dependencies> {
    /** Public types only, because a failure to supply one would stop the database. */
    public interface Dependencies {
        GraphDatabaseService database();
    }

    public StoreExtension() {
        super(ExtensionType.DATABASE, "planar");
    }

    @Override
    public Lifecycle newInstance(ExtensionContext context, Dependencies dependencies) {
        return new LifecycleAdapter() {
            private Runnable stop = () -> {};

            @Override
            public void start() {
                stop = DatabaseLink.serve(dependencies::database);
            }

            @Override
            public void stop() {
                stop.run();
            }
        };
    }
}
