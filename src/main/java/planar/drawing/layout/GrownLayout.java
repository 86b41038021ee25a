package planar.drawing.layout;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.Objects;
import planar.geometry.Places;
import planar.graph.ArcGraph;
import planar.graph.Graph;
import planar.graph.PairKey;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Lays out a connected planar graph of three nodes or more, evenly and without crossings. The kernel of its
 * {@link KernelReduction} starts on the grid of a {@link SchnyderWood}, smoothed by {@link Unwinding}. The other nodes
 * are then reinserted, the heaviest first, as a leaf beside its neighbour or on or beside an edge. After each batch the
 * drawing is enlarged and given a {@link Relaxation}, so a branch gets its room before its twigs appear.
 */
final class GrownLayout {
    /** Each batch adds this share of the nodes. */
    private static final double BATCH = 0.3;
    /** The cap on the rounds of one stage. A small graph gains nothing from more. */
    private static final int MOST_ROUNDS = 1500;

    private static final int MOST_ROUNDS_FOR_A_BATCH = 100;
    /** Unwinding may make this many times the moves that the work allows, since its own are far cheaper. */
    private static final int UNWINDING_SHARE = 2;
    /** The frame is this many times as large as the kernel's outer triangle. */
    private static final double FRAME_SIZE = 100;
    /** A leaf goes into the widest of this many triangles around its neighbour. A hub has too many to try all. */
    private static final int TRIED_TRIANGLES = 12;
    /** About how far from its neighbour a leaf may start, in edge lengths, even if its triangle reaches the frame. */
    private static final double LONGEST_REACH = 3;

    private final KernelReduction reduction;
    /** The triangulation of the drawing, with nodes numbered by their rank in the reduction. */
    private final Mesh mesh;
    /** The dart of the mesh for each arc of the reduction that is drawn now. */
    private final int[] dartOfArc;
    /** Where the next search around each node starts, so that the leaves of a hub go all around it. */
    private final int[] lastTried;

    private GrownLayout(Graph graph, Arena arena) {
        reduction = new KernelReduction(graph, arena);
        mesh = new Mesh(graph.nodeCount(), arena);
        dartOfArc = arena.ints(reduction.arcCount());
        lastTried = arena.ints(graph.nodeCount());
    }

    /** Writes the layout to {@code places}. {@code work} is the budget of node moves over all rounds. */
    static void place(Graph graph, long work, Places places, Job job) {
        try (Arena arena = job.arena(GridLayout.PURPOSE)) {
            GrownLayout layout = new GrownLayout(graph, arena);
            layout.startWithKernel(work, arena);
            layout.grow(work, arena);
            Arrays.setAll(places.x(), node -> layout.mesh.x[layout.reduction.rank[node]]);
            Arrays.setAll(places.y(), node -> layout.mesh.y[layout.reduction.rank[node]]);
        }
    }

    private void startWithKernel(long work, Arena arena) {
        int size = reduction.kernelSize;
        Embedding embedding = Objects.requireNonNull(Planarity.embed(reduction.kernel(arena), arena));
        int outer = GridLayout.dartOfLongestFace(embedding, arena);
        Triangulation full = new Triangulation(embedding, arena);
        SchnyderWood wood = new SchnyderWood(full, outer, arena);
        new GridLayout(wood.coordinates(0, arena), wood.coordinates(1, arena)).writeEvenly(mesh.x, mesh.y);
        arena.reserve(PairKey.ENTRY_BYTES * 6 * (size + Mesh.FRAME_CORNERS));
        LongIntHashMap darts = new LongIntHashMap();
        for (int dart = 0; dart < 6 * size - 12; dart++) {
            arena.job().tick();
            int second = full.nextInFace(dart);
            int third = full.nextInFace(second);
            if (dart < second && dart < third && outer != dart && outer != second && outer != third) {
                addTriangle(full.head(dart), full.head(second), full.head(third), darts);
            }
        }
        int[] corners = {full.head(outer), full.head(full.nextInFace(outer)), full.head(full.twin(outer))};
        addFrame(corners, darts);
        for (int arc = 0; arc < reduction.arcCount(); arc += 2) {
            if (reduction.isInKernel(arc)) {
                draw(arc, dart(reduction.rank[reduction.head(arc + 1)], reduction.rank[reduction.head(arc)], darts));
            }
        }
        Unwinding.run(mesh, size, corners, Math.min(MOST_ROUNDS, UNWINDING_SHARE * work / size), arena.job());
    }

    private void addFrame(int[] corners, LongIntHashMap darts) {
        int frame = mesh.nodeCount();
        for (double[] axis : new double[][] {mesh.x, mesh.y}) {
            double centre = (axis[corners[0]] + axis[corners[1]] + axis[corners[2]]) / corners.length;
            for (int node = 0; node < reduction.kernelSize; node++) {
                axis[node] -= centre;
            }
            for (int i = 0; i < corners.length; i++) {
                axis[frame + i] = FRAME_SIZE * axis[corners[i]];
            }
        }
        for (int i = 0; i < corners.length; i++) {
            int following = (i + 1) % corners.length;
            addTriangle(corners[i], frame + i, frame + following, darts);
            addTriangle(corners[i], frame + following, corners[following], darts);
        }
    }

    private void addTriangle(int a, int one, int other, LongIntHashMap darts) {
        int b = mesh.area(a, one, other) > 0 ? one : other;
        int c = b == one ? other : one;
        mesh.setTriangle(dart(a, b, darts), dart(b, c, darts), dart(c, a, darts));
    }

    /** Returns the mesh's dart between two nodes, adding the edge if it is missing. */
    private int dart(int from, int to, LongIntHashMap darts) {
        long step = PairKey.ordered(from, to);
        if (!darts.containsKey(step)) {
            int dart = mesh.addEdge(from, to);
            darts.put(step, dart);
            darts.put(PairKey.ordered(to, from), dart ^ 1);
        }
        return darts.get(step);
    }

    private void draw(int arc, int dart) {
        dartOfArc[arc] = dart;
        dartOfArc[ArcGraph.opposite(arc)] = dart ^ 1;
        mesh.setDrawn(dart, true);
    }

    /** Reinserts the removed nodes. The kernel, all batches, and the final relaxation each get a third of the work. */
    private void grow(long work, Arena arena) {
        Relaxation relaxation = new Relaxation(mesh, arena);
        int all = mesh.nodeCount();
        int count = reduction.kernelSize;
        relaxation.run(count, Math.min(MOST_ROUNDS, work / 3 / count));
        while (count < all) {
            int before = count;
            for (int end = (int) Math.min(all, Math.ceil(count * (1 + BATCH))); count < end; count++) {
                arena.job().tick();
                bringBack(count);
            }
            mesh.scale(Math.sqrt((double) count / before));
            relaxation.run(count, Math.min(MOST_ROUNDS_FOR_A_BATCH, (long) (work / 3.0 / all * BATCH / (1 + BATCH))));
        }
        relaxation.run(all, Math.min(MOST_ROUNDS, work / 3 / all));
    }

    private void bringBack(int node) {
        int toFirst = reduction.firstArc[node];
        int toSecond = reduction.secondArc[node];
        if (toSecond == KernelReduction.NONE) {
            int dart = widestTriangle(reduction.rank[reduction.head(toFirst)]);
            draw(toFirst, insertNearTail(node, dart) ^ 1);
            return;
        }
        int bypass = dartOfArc[reduction.bypass[node]];
        boolean onEdge = reduction.bypassIsNew[node];
        int dart = onEdge || room(bypass) >= room(bypass ^ 1) ? bypass : bypass ^ 1;
        double toApex = onEdge ? 0 : Math.min(1.0 / 3, 1 / mesh.distance(mesh.tail(dart), mesh.apex(dart)));
        int fromTail = mesh.insert(node, dart, (1 - toApex) / 2, toApex);
        if (onEdge) {
            // The triangle between the node and the old edge has no area, and the flip does away with both.
            mesh.setDrawn(dart, false);
            mesh.flip(dart);
        }
        draw(dart == bypass ? toFirst : toSecond, fromTail ^ 1);
        draw(dart == bypass ? toSecond : toFirst, (fromTail + 2) ^ 1);
    }

    /** Returns twice the area that the two sides at the dart's tail span, when both are cut to the same length. */
    private double room(int dart) {
        int tail = mesh.tail(dart);
        double reach = reach(dart);
        return mesh.area(tail, mesh.head(dart), mesh.apex(dart))
                * (reach / mesh.distance(tail, mesh.head(dart)))
                * (reach / mesh.distance(tail, mesh.apex(dart)));
    }

    private double reach(int dart) {
        int tail = mesh.tail(dart);
        return Math.min(
                LONGEST_REACH, Math.min(mesh.distance(tail, mesh.head(dart)), mesh.distance(tail, mesh.apex(dart))));
    }

    private int widestTriangle(int node) {
        int dart = mesh.tail(lastTried[node]) == node ? lastTried[node] : mesh.anyDart(node);
        int widest = dart;
        for (int tried = 0; tried < TRIED_TRIANGLES; tried++) {
            dart = mesh.nextAround(dart);
            widest = room(dart) > room(widest) ? dart : widest;
        }
        lastTried[node] = dart;
        return widest;
    }

    /** Inserts a node on the angle bisector at the dart's tail, about as far out as the nearer other corner. */
    private int insertNearTail(int node, int dart) {
        double toHead = mesh.distance(mesh.tail(dart), mesh.head(dart));
        double toApex = mesh.distance(mesh.tail(dart), mesh.apex(dart));
        double reach = 0.4 * reach(dart);
        return mesh.insert(node, dart, reach / toHead, reach / toApex);
    }
}
