package planar.planarity;

import java.util.Iterator;
import java.util.NoSuchElementException;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Lists the faces of an embedding by a search of each component's dual: walking one face finds a dart of each face
 * beside it. A face takes time linear in its length, and stays reserved until the next is requested. The arena is
 * closed after the last one.
 */
final class FaceWalks implements Iterator<Face> {
    private final Embedding embedding;
    private final int[] roots;
    private final Arena arena;
    private final boolean[] walked;
    /** Darts of the current component whose faces may not have been walked. */
    private int[] pending;

    private int pendingCount;
    private int component = -1;
    private int faceCount;
    private int lastLength;

    FaceWalks(Embedding embedding, int[] roots, Arena arena) {
        this.embedding = embedding;
        this.roots = roots;
        this.arena = arena;
        walked = arena.booleans(2L * embedding.graph().edgeCount());
        pending = arena.ints(16);
    }

    @Override
    public boolean hasNext() {
        while (pendingCount > 0 && walked[pending[pendingCount - 1]]) {
            arena.job().tick();
            pendingCount--;
        }
        Graph graph = embedding.graph();
        while (pendingCount == 0 && component + 1 < roots.length) {
            int root = roots[++component];
            if (graph.degree(root) > 0) {
                pending[pendingCount++] = graph.start(root);
            }
        }
        if (pendingCount == 0) {
            arena.close();
        }
        return pendingCount > 0;
    }

    @Override
    public Face next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        int dart = pending[--pendingCount];
        int length = 0;
        for (; !walked[dart]; dart = embedding.nextInFace(dart)) {
            arena.job().tick();
            walked[dart] = true;
            length++;
        }
        arena.release((long) Integer.BYTES * lastLength);
        lastLength = length;
        int[] nodes = arena.ints(length);
        for (int i = 0; i < length; i++, dart = embedding.nextInFace(dart)) {
            arena.job().tick();
            nodes[i] = embedding.tail(dart);
            if (!walked[embedding.twin(dart)]) {
                pending = arena.grow(pending, pendingCount + 1L);
                pending[pendingCount++] = embedding.twin(dart);
            }
        }
        return new Face(component, faceCount++, nodes);
    }
}
