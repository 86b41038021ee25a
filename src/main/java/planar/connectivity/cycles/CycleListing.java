package planar.connectivity.cycles;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.match.Listing;
import planar.match.Matcher;
import planar.match.Occurrence;
import planar.match.Query;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.Target;
import planar.match.core.RowDetail;
import planar.pattern.Attributes;
import planar.runtime.Cache;
import planar.runtime.Job;

/** Has the matcher list several cycle patterns in turn, on a graph that lasts only as long as the listing. */
final class CycleListing {
    private final Target target;
    private final Iterator<Query> queries;
    private final Strategy strategy;
    private final Job job;
    private @Nullable Matcher matcher;
    private @Nullable Listing listing;
    private Stats finished = Stats.NONE;
    /** What the matchers have reserved. They would keep some until the job ends, which may list many more graphs. */
    private long reserved;

    CycleListing(Graph graph, Attributes attributes, List<Query> queries, Strategy strategy, Job job) {
        target = new Target(graph, attributes, new Cache());
        this.queries = queries.iterator();
        this.strategy = strategy;
        this.job = job;
    }

    /** Returns the nodes of the next cycle in their order around it. After the last it closes, and returns null. */
    int @Nullable [] next() {
        long before = job.held();
        Occurrence found = listing == null ? null : listing.next();
        while (found == null && queries.hasNext()) {
            finishPattern();
            matcher = new Matcher(target, queries.next(), strategy, job);
            listing = matcher.list(RowDetail.NODES);
            found = listing.next();
        }
        reserved += job.held() - before;
        if (found == null) {
            close();
            return null;
        }
        return found.nodes();
    }

    private void finishPattern() {
        if (matcher != null && listing != null) {
            listing.close();
            finished = finished.plus(matcher.stats());
        }
        matcher = null;
        listing = null;
    }

    /** Releases all memory, and returns the matcher's work for all patterns that were begun. */
    Stats close() {
        long others = job.held() - reserved;
        finishPattern();
        target.cache().close();
        job.releaseAllBut(others);
        reserved = 0;
        return finished;
    }
}
