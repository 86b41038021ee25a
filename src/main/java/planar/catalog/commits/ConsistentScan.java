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
 * Reads a selection so that it holds all commits up to one id, and nothing of the later ones.
 *
 * <p>Neo4j's reads are read-committed, so a reading beside a commit may see a part of it. After each reading, the
 * commits that came meanwhile are held against what was read. If they wrote none of it, the reading is that of the
 * moment before them. Otherwise they are taken in, by reading all that they wrote. That reading is far shorter than
 * the commits were, so it is seldom overtaken in its turn.
 */
public final class ConsistentScan {
    /** Beside 12 writers that did nothing but rewrite one graph, on two cores, no reading took more than 10. */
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

    /** Reads everything. The watch must be new, and ends up based on the last commit that the result holds. */
    public Projection scan(@Nullable Watch watch) {
        Projection scanned = StoreScan.project(selection, recipe.contents(), session.undisturbed(), job);
        if (watch == null) {
            return scanned;
        }
        try (Patch patch = patchOf(scanned)) {
            return takeIn(session.now(), scanned, patch, watch) ? settled(scanned, patch, watch) : scanned;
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
            if (!isOvertaken(now, patch, watch) || !takeIn(now, old, patch, watch)) {
                return patch.apply();
            }
        }
        throw TransientException.outdated(
                "Commits kept rewriting the same part of the graph faster than it could be read. Repeat the call.");
    }

    /** Whether a commit up to {@code now} may have shown in the patch's last reading. */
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

    /**
     * Reads what the commits up to {@code now} wrote, and any later ones that have ended. False if that is not known.
     */
    private boolean takeIn(long now, Projection old, Patch patch, Watch watch) {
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
