package planar.catalog.commits;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.projection.Projection;
import planar.projection.Recipe;
import planar.projection.Selection;
import planar.projection.identity.TransientException;
import planar.projection.patch.ChangedIds;
import planar.projection.patch.Patch;
import planar.projection.scan.StoreScan;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Scans a selection so that the result holds all commits up to one id, and nothing of the later ones.
 *
 * <p>Neo4j's reads are read-committed, so a scan may see a part of a concurrent commit. After each round, the commits
 * that came meanwhile are compared with what was read. If they wrote none of it, the result is the state just before
 * them. Otherwise the next round reads all that they wrote. That takes far less time than the commits did, so it is
 * seldom overtaken in its turn.
 */
public final class ConsistentScan {
    /** With 12 writers that did nothing but rewrite one graph, on two cores, no scan took more than 10 rounds. */
    private static final int MAX_ROUNDS = 1000;

    private final Recipe recipe;
    private final GraphScope scope;
    private final Selection selection;
    private final Session session;
    private final Job job;

    public ConsistentScan(Recipe recipe, Session session, Job job) {
        this.recipe = recipe;
        this.session = session;
        this.job = job;
        scope = GraphScope.ofScan(recipe, session.isRestricted(recipe.contents()));
        selection = new Selection(session.transaction(), recipe.labels(), recipe.types());
    }

    /** Scans the whole selection. The watch must be new, and its base becomes the last commit in the result. */
    public Projection scan(@Nullable Watch watch) {
        Projection scanned = StoreScan.project(selection, recipe.contents(), session.undisturbed(), job);
        if (watch == null) {
            return scanned;
        }
        try (Patch patch = patchOf(scanned)) {
            return readCommits(session.now(), scanned, patch, watch) ? settled(scanned, patch, watch) : scanned;
        }
    }

    /** As {@link #scan}, given an old projection and all that has changed in it up to the watch's base. */
    public Projection patch(Projection old, ChangedIds changed, Watch watch) {
        job.progress().begin("reading changes", 0);
        try (Patch patch = patchOf(old)) {
            job.arena("the changes to the graph").reserve(ChangedIds.ENTRY_BYTES * changed.size());
            patch.read(changed);
            return settled(old, patch, watch);
        }
    }

    private Patch patchOf(Projection old) {
        return new Patch(old, selection, recipe.contents(), session.undisturbed(), job);
    }

    private Projection settled(Projection old, Patch patch, Watch watch) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            job.check();
            long now = session.now();
            if (!isOvertaken(now, patch, watch) || !readCommits(now, old, patch, watch)) {
                return patch.apply();
            }
        }
        throw TransientException.outdated(
                "Commits kept rewriting the same part of the graph faster than it could be read. Repeat the call.");
    }

    /** Tests whether the patch's last read may have seen a commit up to {@code now}. */
    private boolean isOvertaken(long now, Patch patch, Watch watch) {
        List<Change> changes = watch.changesUpTo(now, job::check);
        GraphScope.Visitor conflict = new GraphScope.Visitor() {
            @Override
            public boolean node(long id) {
                return patch.hasJustReadNode(id);
            }

            @Override
            public boolean relationship(long id, long start, long end) {
                return patch.hasJustReadRelationship(id, start, end);
            }
        };
        return changes == null || changes.stream().anyMatch(change -> scope.visit(change, patch, conflict));
    }

    /** Reads what the commits up to {@code now}, and later ones that have ended, wrote. Returns false if unknown. */
    private boolean readCommits(long now, Projection old, Patch patch, Watch watch) {
        long last = watch.lastEnded(now, job::check);
        List<Change> changes = watch.changesUpTo(last, job::check);
        if (changes == null) {
            watch.doubtWholeness();
            return false;
        }
        ChangedIds changed = new ChangedIds(old);
        try (Arena arena = job.arena("the changes to the graph")) {
            GraphScope.Visitor collect = new GraphScope.Visitor() {
                @Override
                public boolean node(long id) {
                    arena.reserve(ChangedIds.ENTRY_BYTES);
                    changed.addNode(id);
                    return false;
                }

                @Override
                public boolean relationship(long id, long start, long end) {
                    arena.reserve(ChangedIds.ENTRY_BYTES);
                    changed.addRelationship(id, start, end);
                    return false;
                }
            };
            changes.forEach(change -> scope.visit(change, patch, collect));
            watch.startAt(last);
            patch.read(changed);
        }
        return true;
    }
}
