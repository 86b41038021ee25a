package planar.connectivity.rings;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.graph.ArcGraph;
import planar.runtime.Arena;

/**
 * The relevant cycles of one root, in the families of Vismara (1997). A relevant cycle is two shortest paths from its
 * root, and a <em>middle</em> that joins their ends: one arc, or two that meet at the node opposite the root. Cycles
 * with the same middle differ by shorter cycles, so all of them are relevant or none is, and one test decides.
 */
final class Families {
    /** The memory of a node's entry in the map of forks, or of a class of arcs, with its lists. */
    private static final long ENTRY_BYTES = 200;

    private final Core core;
    private final ArcGraph graph;
    private final MinimumBasis basis;
    private final SearchStage stage;
    private final ShortestPaths tree;
    private final Arena arena;

    /** The last arcs of all shortest paths to each node that has several. The first is the one in the tree. */
    private final Map<Integer, IntArrayList> forks = new LinkedHashMap<>();

    private final IntArrayList singleMiddles = new IntArrayList();
    private final Iterator<IntArrayList> forksLeft;

    /** The arcs of the current fork, class after class. Two of different classes are the middle of a family. */
    private final IntArrayList forkArcs = new IntArrayList();
    /** For each index of {@code forkArcs}, the index at which its class ends. */
    private final IntArrayList classEnds = new IntArrayList();

    private int first;
    private int second;

    /** Finds the families in a tree that was grown for the stage. The tree must not change while they are listed. */
    Families(Core core, MinimumBasis basis, SearchStage stage, ShortestPaths tree, Arena arena) {
        this.core = core;
        this.basis = basis;
        this.stage = stage;
        this.tree = tree;
        this.arena = arena;
        graph = core.graph;
        arena.reserve(ENTRY_BYTES * tree.closerCount());
        for (int index = 0; index < tree.closerCount(); index++) {
            arena.job().tick();
            sortOut(tree.closer(index));
        }
        forksLeft = forks.values().iterator();
    }

    private void sortOut(int closer) {
        int head = graph.head(closer);
        if (tree.distance(graph.tail(closer)) + core.length(closer) == tree.distance(head)) {
            forks.computeIfAbsent(head, node -> IntArrayList.from(tree.arcInto(node)))
                    .add(closer);
        } else if (tree.closesCycle(closer) && !classOf(closer).isEmpty()) {
            singleMiddles.add(closer);
        }
    }

    /** Returns the basis rows of the same length as the walk that an arc closes, among those that sum to it. */
    private IntArrayList classOf(int closer) {
        if (!tree.closedFingerprint(closer, stage.fingerprints).isZero()) {
            double length = tree.closedLength(closer);
            int firstRow = basis.countShorterThan(length);
            if (firstRow < basis.cycles.size() && basis.cycles.get(firstRow).length() == length) {
                return basis.span.rowsIn(tree.closedWalk(closer), firstRow);
            }
        }
        return new IntArrayList(0);
    }

    /** Returns the middle of the next relevant family, or null after the last. */
    int @Nullable [] nextMiddle() {
        if (!singleMiddles.isEmpty()) {
            return new int[] {singleMiddles.removeLast()};
        }
        while (second == forkArcs.size()) {
            arena.job().tick();
            if (first + 1 < forkArcs.size()) {
                second = classEnds.get(++first);
            } else if (forksLeft.hasNext()) {
                open(forksLeft.next());
            } else {
                return null;
            }
        }
        return new int[] {forkArcs.get(first), ArcGraph.opposite(forkArcs.get(second++))};
    }

    /** Groups the arcs of a fork by {@link #classOf}. That avoids testing each pair, which is too slow at a hub. */
    private void open(IntArrayList fork) {
        Map<IntArrayList, IntArrayList> classes = new LinkedHashMap<>();
        try (Arena scratch = arena.job().arena("the relevant cycles")) {
            for (int i = 0; i < fork.size(); i++) {
                arena.job().tick();
                IntArrayList key = i == 0 ? new IntArrayList(0) : classOf(fork.get(i));
                scratch.reserve((long) Integer.BYTES * key.buffer.length);
                classes.computeIfAbsent(key, unseen -> new IntArrayList()).add(fork.get(i));
            }
        }
        forkArcs.clear();
        classEnds.clear();
        for (IntArrayList arcs : classes.values()) {
            forkArcs.addAll(arcs);
            while (classEnds.size() < forkArcs.size()) {
                classEnds.add(forkArcs.size());
            }
        }
        first = 0;
        second = classEnds.get(0);
    }

    /** Returns the last arc of a shortest path to a node, for each {@code choice} from 0, and then NO_ARC. */
    int arcInto(int node, int choice) {
        if (choice == 0) {
            return tree.arcInto(node);
        }
        IntArrayList fork = forks.get(node);
        return fork == null || choice >= fork.size() ? ShortestPaths.NO_ARC : fork.get(choice);
    }
}
