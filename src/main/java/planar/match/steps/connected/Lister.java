package planar.match.steps.connected;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Halo;
import planar.cover.Piece;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.steps.Step;
import planar.runtime.Arena;

/** A step that lists a connected pattern. The steps that combine components run it many times, on some nodes. */
public abstract class Lister extends Step<Rows> {
    Lister(Call call, StepName name) {
        super(call, name);
    }

    @Override
    public Rows run() {
        return execute();
    }

    @Override
    protected Rows execute() {
        return rows(Region.ALL);
    }

    public abstract Rows rows(Region region);

    /** Lists in one component of the graph, in a time that grows only with that one. */
    public Rows rowsIn(ComponentIndex components, int component, @Nullable IntPredicate allowed) {
        int size = components.size(component);
        return rows(new Region(
                Conditions.both(node -> components.componentOf(node) == component, allowed),
                (radius, most) -> size < most && Pieces.isLocal(call, size) ? components.nodes(component) : null,
                null));
    }

    /** Lists the occurrences that have one of some nodes, which are in ascending order. */
    public Rows rowsThrough(int[] nodes, IntPredicate allowed) {
        Region.Anchors halo = (radius, most) -> {
            try (Arena arena = call.job.arena("a halo")) {
                Piece centre = new Piece(0, call.graph.nodeCount(), nodes);
                int[] anchors =
                        Halo.around(call.graph, centre, allowed, allowed, radius, Long.MAX_VALUE, call.scratch, arena);
                Arrays.sort(anchors);
                return anchors;
            }
        };
        return RowChain.map(
                rows(new Region(allowed, halo, null)),
                row -> Arrays.stream(row).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0) ? row : null);
    }
}
