package planar.match.search;

import java.util.ArrayList;
import java.util.List;
import planar.cover.Piece;
import planar.graph.Arcs;
import planar.graph.Hubs;

/**
 * A unit of search: the anchors of a piece with indices {@code from} up to {@code to}. A hub gets a slice of its own,
 * or {@code parts} slices so that threads can share it. Slice number {@code part} then tries only its share of the
 * candidates for the second level.
 */
public record Slice(Piece piece, int from, int to, int part, int parts) {
    private static final int MAX_PARTS = 16;

    /** Whether a hub's work may be split over several slices. */
    public enum HubWork {
        SPLIT,
        WHOLE
    }

    /** Slices of at most {@code size} anchors, in the order of their rows. */
    public static List<Slice> of(Piece piece, Arcs[] arcs, int size, HubWork hubWork) {
        List<Slice> slices = new ArrayList<>();
        int from = 0;
        boolean hasHubs = false;
        for (Arcs own : arcs) {
            hasHubs |= own.maxDegree() >= Hubs.SPLIT_DEGREE;
        }
        for (int i = 0; hasHubs && i < piece.size(); i++) {
            int degree = 0;
            for (Arcs own : arcs) {
                degree = Math.max(degree, own.degree(piece.anchor(i)));
            }
            if (degree >= Hubs.SPLIT_DEGREE) {
                addRuns(piece, from, i, size, slices);
                int parts = hubWork == HubWork.SPLIT ? Math.min(MAX_PARTS, degree / Hubs.SPLIT_DEGREE) : 1;
                for (int part = 0; part < parts; part++) {
                    slices.add(new Slice(piece, i, i + 1, part, parts));
                }
                from = i + 1;
            }
        }
        addRuns(piece, from, piece.size(), size, slices);
        return slices;
    }

    /** Returns how many anchors are finished when this slice is. A split hub counts with its last part. */
    public int anchors() {
        return part == parts - 1 ? to - from : 0;
    }

    private static void addRuns(Piece piece, int from, int to, int size, List<Slice> slices) {
        for (int start = from; start < to; start += size) {
            slices.add(new Slice(piece, start, Math.min(to, start + size), 0, 1));
        }
    }
}
