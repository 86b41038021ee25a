package planar.drawing.layout;

import java.util.Arrays;
import planar.geometry.Box;
import planar.geometry.Places;
import planar.graph.Components;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.runtime.Arena;

/** Lays out a graph: each component separately, rotated to lie flat, and then packed into rows by height. */
public final class Arrangement {
    /** The gap between components, in edge lengths. */
    private static final double SPACING = 1;
    /** The ratio of width to height that the packing aims for. */
    private static final double ASPECT = 1.5;

    private static final int TURNS = 180;

    /** Whether a planar graph may get crossings. */
    public enum Style {
        PLANAR,
        SPREAD
    }

    private Arrangement() {}

    /** Returns the layout, reserved in {@code arena}. */
    public static Places of(Graph graph, Style style, Arena arena) {
        Places places = Places.flat(graph.nodeCount(), arena);
        try (Arena scratch = arena.job().arena(GridLayout.PURPOSE)) {
            Components components = Components.of(graph, scratch);
            int[] starts = components.starts();
            int[] marks = scratch.ints(graph.nodeCount());
            Places sizes = Places.flat(components.count(), scratch);
            for (int component = 0; component < components.count(); component++) {
                try (Arena own = arena.job().arena(GridLayout.PURPOSE)) {
                    Subgraph part = Subgraph.of(
                            graph, components.order(), starts[component], starts[component + 1], marks, own);
                    Places local = ComponentLayout.of(part.graph(), graph.nodeCount(), style, own);
                    Box box = layFlat(local, own);
                    sizes.x()[component] = box.width() + SPACING;
                    sizes.y()[component] = box.height() + SPACING;
                    for (int i = 0; i < local.count(); i++) {
                        places.x()[part.nodes()[i]] = local.x()[i] - box.left();
                        places.y()[part.nodes()[i]] = local.y()[i] - box.top() - box.height();
                    }
                }
            }
            Places corners = inRows(sizes, scratch);
            for (int node = 0; node < graph.nodeCount(); node++) {
                places.x()[node] += corners.x()[components.component()[node]];
                places.y()[node] += corners.y()[components.component()[node]];
            }
        }
        return places;
    }

    /** Rotates the places to their least height, and returns their bounding box. */
    private static Box layFlat(Places places, Arena arena) {
        double[] x = places.x();
        double[] y = places.y();
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int turn = 0; turn < TURNS && x.length > 2; turn++) {
            arena.job().check();
            double angle = Math.PI * turn / TURNS;
            double sin = Math.sin(angle);
            double cos = Math.cos(angle);
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int node = 0; node < x.length; node++) {
                low = Math.min(low, x[node] * sin + y[node] * cos);
                high = Math.max(high, x[node] * sin + y[node] * cos);
            }
            if (high - low < least) {
                least = high - low;
                best = angle;
            }
        }
        double sin = Math.sin(best);
        double cos = Math.cos(best);
        for (int node = 0; node < x.length; node++) {
            double turned = x[node] * cos - y[node] * sin;
            y[node] = x[node] * sin + y[node] * cos;
            x[node] = turned;
        }
        return Box.around(x, y);
    }

    /** Packs boxes of the given widths and heights into rows, tallest first. Returns their north-west corners. */
    private static Places inRows(Places sizes, Arena scratch) {
        long[] byHeight = scratch.longs(sizes.count());
        Arrays.setAll(byHeight, i -> -((long) Float.floatToIntBits((float) sizes.y()[i]) << Integer.SIZE) + i);
        Arrays.sort(byHeight);
        double area = 0;
        double widest = 0;
        for (int i = 0; i < sizes.count(); i++) {
            area += sizes.x()[i] * sizes.y()[i];
            widest = Math.max(widest, sizes.x()[i]);
        }
        double rowWidth = Math.max(widest, Math.sqrt(ASPECT * area) + SPACING);
        Places corners = Places.flat(sizes.count(), scratch);
        double x = 0;
        double y = 0;
        double rowHeight = 0;
        for (long key : byHeight) {
            int i = (int) key;
            if (x + sizes.x()[i] > rowWidth) {
                x = 0;
                y -= rowHeight;
                rowHeight = 0;
            }
            corners.x()[i] = x;
            corners.y()[i] = y;
            x += sizes.x()[i];
            rowHeight = Math.max(rowHeight, sizes.y()[i]);
        }
        return corners;
    }
}
