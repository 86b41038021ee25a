package planar.geometry.faces;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Iterator;
import planar.geometry.IntSort;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Face;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds the faces across the edges of a face. A neighbour may be listed later than the face itself, so all faces are
 * walked once beforehand. That takes 8 bytes an edge.
 */
public final class FaceNeighbors {
    /** The memory of one neighbour: its entry in a list that grows by half, and in the copy. */
    private static final long NEIGHBOR_BYTES = 16;

    private final Graph graph;
    private final Job job;
    /** The face that each dart of the graph belongs to. */
    private final int[] faceOfDart;
    /** Marks the neighbours found so far, and is all false between calls. */
    private final boolean[] found;

    public FaceNeighbors(Embedding embedding, Arena arena) {
        graph = embedding.graph();
        job = arena.job();
        faceOfDart = arena.ints(2L * graph.edgeCount());
        int faceCount = 0;
        for (Iterator<Face> faces = embedding.faces(job); faces.hasNext(); faceCount++) {
            Face face = faces.next();
            int[] walk = face.nodes();
            for (int i = 0, from = walk[walk.length - 1]; i < walk.length; from = walk[i++]) {
                job.tick();
                faceOfDart[graph.dart(from, walk[i])] = face.faceId();
            }
        }
        found = arena.booleans(faceCount);
    }

    /** Returns the ids of the other faces that share an edge with {@code face}, in ascending order. */
    public int[] of(Face face, Arena result) {
        IntArrayList ids = new IntArrayList();
        int[] walk = face.nodes();
        for (int i = 0, from = walk[walk.length - 1]; i < walk.length; from = walk[i++]) {
            job.tick();
            int other = faceOfDart[graph.dart(walk[i], from)];
            if (other != face.faceId() && !found[other]) {
                result.reserve(NEIGHBOR_BYTES);
                found[other] = true;
                ids.add(other);
            }
        }
        int[] sorted = ids.toArray();
        Arrays.stream(sorted).forEach(id -> found[id] = false);
        IntSort.sort(sorted, 0, sorted.length, Integer::compare, job);
        return sorted;
    }
}
