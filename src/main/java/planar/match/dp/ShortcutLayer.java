package planar.match.dp;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.decomposition.PathLayers;
import planar.graph.CountingSort;
import planar.runtime.Arena;

/**
 * Solves all paths of one layer of a decomposition, given the tables of the lower layers (Gianinazzi and Hoefler,
 * section 3.3.2). Each step lists the states that it could have and the transitions into them without waiting for the
 * step below, so all steps run in parallel. A {@link MatchGraph} then finds the states that are really reached. Arrays
 * are indexed by position within the layer.
 */
final class ShortcutLayer {
    private static final int GRAIN = 64;
    /**
     * A transition's <em>label</em> packs, from the low bits up: its source state and its state in the {@link #offPath}
     * table, with this many bits each, then the pattern node that it places plus one, or 0.
     */
    private static final int STATE_BITS = 28;

    private static final long STATE_MASK = (1L << STATE_BITS) - 1;
    /** An arithmetic that makes {@link Transitions} compute labels in place of counts. */
    private static final Values LABELS = new Values() {
        @Override
        public long plus(long a, long b) {
            throw new IllegalStateException("transitions are never added up");
        }

        @Override
        public long times(long source, long side) {
            return source | side << STATE_BITS;
        }

        @Override
        public long place(long label, int patternNode, int step) {
            return label | (patternNode + 1L) << (2 * STATE_BITS);
        }
    };

    private final Instance instance;
    private final PathLayers paths;
    private final int first;
    /** For each step, the join of the tables of its children that are not on its path. */
    private final Table[] offPath;

    private final Table[] states;
    private final long[][] labels;
    /** The state that each transition leads to. */
    private final int[][] targets;
    /** The first vertex of each step's states. */
    private final int[] vertices;

    private final Arena arena;
    private final MatchGraph graph;
    /** How many parallel rounds the layer took, which is its share of the depth. */
    final int rounds;

    ShortcutLayer(
            Instance instance, StateUniverse universe, PathLayers paths, int layer, Table[] offPath, Arena arena) {
        this.instance = instance;
        this.paths = paths;
        this.offPath = offPath;
        this.arena = arena;
        first = paths.layerStart(layer);
        states = new Table[offPath.length];
        labels = new long[offPath.length][];
        targets = new int[offPath.length][];
        arena.job().forRanges(offPath.length, GRAIN, (from, to) -> {
            Bag bag = new Bag(instance);
            for (int i = from; i < to; i++) {
                states[i] = universe.of(step(i), bag, arena);
            }
        });
        arena.job().forRanges(offPath.length, GRAIN, this::findTransitions);
        vertices = arena.ints(offPath.length + 1L);
        for (int i = 0; i < offPath.length; i++) {
            vertices[i + 1] = Math.addExact(vertices[i], states[i].size);
        }
        graph = buildGraph();
        IntArrayList sources = new IntArrayList();
        for (int i = 0; i < offPath.length; i++) {
            sources.add(vertices[i]);
            for (int edge = 0; isBottom(i) && edge < targets[i].length; edge++) {
                sources.add(vertices[i] + targets[i][edge]);
            }
        }
        rounds = 2 + graph.reachFrom(sources);
    }

    long stateCount() {
        return vertices[offPath.length];
    }

    private int step(int index) {
        return paths.node(first + index);
    }

    private boolean isBottom(int index) {
        return paths.bottom(first + index) == first + index;
    }

    private void findTransitions(int from, int to) {
        try (Arena temporary = arena.job().arena(ShortcutSchedule.PURPOSE)) {
            Transitions dp = new Transitions(instance, LABELS, Purpose.TRACE, temporary);
            Table start = new Table(temporary);
            start.appendEmptyMatch(0);
            Table side = new Table(temporary);
            Table joined = new Table(temporary);
            Table edges = new Table(temporary);
            for (int i = from; i < to; i++) {
                side.reset(0);
                for (int state = 0; state < offPath[i].size; state++) {
                    side.append(offPath[i].keys[state], offPath[i].extras[state], offPath[i].shapes[state], state);
                }
                dp.join(step(i), isBottom(i) ? start : states[i - 1], side, joined.reset(0));
                dp.forget(step(i), joined, edges.reset(0));
                labels[i] = arena.longs(edges.size);
                targets[i] = arena.ints(edges.size);
                int kept = 0;
                for (int edge = 0; edge < edges.size; edge++) {
                    // Drops a transition into a state that the step cannot have, since its source cannot be valid.
                    targets[i][kept] = states[i].find(edges.keys[edge], edges.extras[edge]);
                    labels[i][kept] = edges.values[edge];
                    kept += targets[i][kept] < 0 ? 0 : 1;
                }
                targets[i] = kept == edges.size ? targets[i] : Arrays.copyOf(targets[i], kept);
            }
        }
    }

    private MatchGraph buildGraph() {
        int count = vertices[offPath.length];
        int[] forest = arena.ints(count, count);
        int[] starts = arena.ints(count + 1L);
        long edges = 0;
        for (int i = 0; i < offPath.length; i++) {
            arena.job().check();
            for (int edge = 0; !isBottom(i) && edge < targets[i].length; edge++, edges++) {
                starts[source(i, edge)]++;
            }
        }
        int[] edgeTargets = arena.ints(edges);
        CountingSort.prefixSums(starts);
        arena.job().forRanges(offPath.length, GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int edge = 0; !isBottom(i) && edge < targets[i].length; edge++) {
                    edgeTargets[--starts[source(i, edge)]] = vertices[i] + targets[i][edge];
                    if (labels[i][edge] >>> STATE_BITS == 0) {
                        forest[source(i, edge)] = vertices[i] + targets[i][edge];
                    }
                }
            }
        });
        return new MatchGraph(forest, starts, edgeTargets, arena);
    }

    private int source(int index, int edge) {
        return vertices[index - 1] + (int) (labels[index][edge] & STATE_MASK);
    }

    /** Stores the table of each path's top step: its valid states, with values if {@code derivations} is given. */
    void storeTops(@Nullable Derivations derivations, Table[] tables, Arena result) {
        long[] recipes = derivations == null ? null : derive(derivations);
        arena.job().forRanges(offPath.length, GRAIN, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (paths.top(first + i) == first + i) {
                    Table table = new Table(result);
                    for (int state = 0; state < states[i].size; state++) {
                        if (graph.isValid(vertices[i] + state)) {
                            long value = recipes == null ? Values.ONE : recipes[vertices[i] + state];
                            table.append(
                                    states[i].keys[state], states[i].extras[state], states[i].shapes[state], value);
                        }
                    }
                    tables[step(i)] = table;
                }
            }
        });
    }

    /** Builds each valid vertex's value for listing, from the transitions that reach it from valid ones. Sequential. */
    private long[] derive(Derivations derivations) {
        long[] recipes = arena.longs(vertices[offPath.length]);
        for (int i = 0; i < offPath.length; i++) {
            arena.job().check();
            for (int edge = 0; edge < targets[i].length; edge++) {
                if (isBottom(i) || graph.isValid(source(i, edge))) {
                    long side = offPath[i].values[(int) (labels[i][edge] >>> STATE_BITS & STATE_MASK)];
                    long recipe = derivations.times(isBottom(i) ? Values.ONE : recipes[source(i, edge)], side);
                    int placed = (int) (labels[i][edge] >>> (2 * STATE_BITS)) - 1;
                    recipe = placed < 0 ? recipe : derivations.place(recipe, placed, step(i));
                    int vertex = vertices[i] + targets[i][edge];
                    recipes[vertex] = recipes[vertex] == 0 ? recipe : derivations.plus(recipes[vertex], recipe);
                }
            }
        }
        return recipes;
    }
}
