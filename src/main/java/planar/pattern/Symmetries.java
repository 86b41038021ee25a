package planar.pattern;

import com.carrotsearch.hppc.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/**
 * The symmetries of a pattern as a stabiliser chain, so the group is never listed: a star of 255 leaves has 255! of
 * them.
 *
 * <p>The chain follows a <em>base</em>, an order of the nodes. The <em>orbit</em> at position {@code i} is where the
 * symmetries that fix all earlier base nodes can take base node {@code i}. Every symmetry is one product of a
 * <em>mover</em> from each position. Among symmetric mappings exactly one, the <em>canonical</em> one, puts each base
 * node lower than the rest of its orbit (Grochow and Kellis's symmetry breaking). Movers are found by individualising
 * and refining, deepest position first, so that each search adds a generator.
 */
public final class Symmetries {
    private final int[] base;
    /** The orbit at each position. Its first entry is the base node. */
    private final int[][] orbits;
    /** {@code movers[i][j]} takes base node {@code i} to {@code orbits[i][j]}. Entries are unsigned. */
    private final byte[][][] movers;

    private final List<int[]> generators = new ArrayList<>();

    public Symmetries(Pattern pattern, int[] base, Job job) {
        int size = pattern.size();
        this.base = base;
        orbits = new int[size][];
        movers = new byte[size][][];
        Refinement refinement = new Refinement(pattern, new HashMap<>());
        long[][] colors = new long[size + 1][];
        colors[0] = refinement.initial();
        for (int i = 0; i < size; i++) {
            job.check();
            colors[i + 1] = isAlone(colors[i], base[i]) ? colors[i] : refinement.singleOut(colors[i], base[i]);
        }
        for (int i = size - 1; i >= 0; i--) {
            closeOrbit(i);
            for (int node = 0; node < size; node++) {
                if (colors[i][node] == colors[i][base[i]] && !contains(orbits[i], node)) {
                    int[] found = search(
                            refinement, colors[i + 1], refinement.singleOut(colors[i], node), i + 1, node, i, job);
                    if (found != null) {
                        generators.add(found);
                        closeOrbit(i);
                    }
                }
            }
        }
    }

    private static boolean isAlone(long[] colors, int node) {
        for (int other = 0; other < colors.length; other++) {
            if (other != node && colors[other] == colors[node]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the chain along the nodes' own order. */
    public static Symmetries of(Pattern pattern, Job job) {
        return new Symmetries(pattern, IntStream.range(0, pattern.size()).toArray(), job);
    }

    /**
     * Finds a symmetry that takes one colouring to the other, fixes the base nodes before {@code position} and takes
     * the one at {@code position} to {@code goal}. Returns null if there is none.
     */
    private int @Nullable [] search(
            Refinement refinement, long[] from, long[] to, int depth, int goal, int position, Job job) {
        job.check();
        int[] sources = Refinement.byColor(from);
        int[] images = Refinement.byColor(to);
        int[] guess = new int[from.length];
        for (int i = 0; i < guess.length; i++) {
            if (from[sources[i]] != to[images[i]]) {
                return null;
            }
            guess[sources[i]] = images[i];
        }
        if (guess[base[position]] == goal
                && IntStream.range(0, position).allMatch(i -> guess[base[i]] == base[i])
                && refinement.isSymmetry(guess)) {
            return guess;
        }
        int node = Refinement.firstAmbiguous(from);
        if (node == Refinement.NONE || depth >= from.length) {
            return null;
        }
        long[] narrowed = refinement.singleOut(from, node);
        for (int image = 0; image < to.length; image++) {
            if (to[image] == from[node]) {
                int[] found =
                        search(refinement, narrowed, refinement.singleOut(to, image), depth + 1, goal, position, job);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private void closeOrbit(int position) {
        int size = base.length;
        IntArrayList orbit = IntArrayList.from(base[position]);
        boolean[] reached = new boolean[size];
        reached[base[position]] = true;
        List<byte[]> found = new ArrayList<>(List.of(new byte[size]));
        for (int node = 0; node < size; node++) {
            found.get(0)[node] = (byte) node;
        }
        for (int head = 0; head < orbit.size(); head++) {
            for (int[] generator : generators) {
                int next = generator[orbit.get(head)];
                if (!reached[next]) {
                    reached[next] = true;
                    orbit.add(next);
                    byte[] mover = new byte[size];
                    for (int node = 0; node < size; node++) {
                        mover[node] = (byte) generator[found.get(head)[node] & 0xff];
                    }
                    found.add(mover);
                }
            }
        }
        orbits[position] = orbit.toArray();
        movers[position] = found.toArray(byte[][]::new);
    }

    private static boolean contains(int[] nodes, int node) {
        return Arrays.stream(nodes).anyMatch(member -> member == node);
    }

    public BigInteger count() {
        BigInteger count = BigInteger.ONE;
        for (int[] orbit : orbits) {
            count = orbit.length > 1 ? count.multiply(BigInteger.valueOf(orbit.length)) : count;
        }
        return count;
    }

    /** Returns the orbit of the base node at a position, with that node first. Read only. */
    public int[] orbit(int position) {
        return orbits[position];
    }

    /** Returns some symmetries of which all others are products. Read only. */
    public List<int[]> generators() {
        return generators;
    }

    /** Returns, for each node, the lowest node that some symmetry takes it to. */
    public int[] classes() {
        int[] lowest = IntStream.range(0, base.length).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int[] generator : generators) {
                for (int node = 0; node < lowest.length; node++) {
                    changed |= lowest[generator[node]] < lowest[node];
                    lowest[node] = Math.min(lowest[node], lowest[generator[node]]);
                }
            }
        }
        return lowest;
    }

    /** Returns the canonical one among the mappings that are symmetric to this one. */
    public int[] canonical(int[] mapping) {
        int[] result = mapping;
        for (int i = 0; i < orbits.length; i++) {
            int lowest = 0;
            for (int j = 1; j < orbits[i].length; j++) {
                lowest = result[orbits[i][j]] < result[orbits[i][lowest]] ? j : lowest;
            }
            result = lowest == 0 ? result : move(result, movers[i][lowest]);
        }
        return result;
    }

    /** Lazily lists every mapping that is symmetric to this one. */
    public Iterator<int[]> variants(int[] mapping) {
        return variants(mapping, base.length);
    }

    /** Lazily lists one symmetric mapping for each way to place the first {@code count} nodes of the base. */
    public Iterator<int[]> variants(int[] mapping, int count) {
        return new Variants(mapping, 0, count);
    }

    /**
     * Returns the elements, identity first, of the largest group in the chain that has at most {@code limit} elements.
     */
    public List<int[]> subgroup(int limit) {
        int first = orbits.length;
        for (long order = 1; first > 0 && order * orbits[first - 1].length <= limit; first--) {
            order *= orbits[first - 1].length;
        }
        List<int[]> elements = new ArrayList<>();
        new Variants(IntStream.range(0, base.length).toArray(), first, base.length).forEachRemaining(elements::add);
        return elements;
    }

    public long bytes() {
        return Arrays.stream(orbits)
                        .mapToLong(orbit -> orbit.length * (base.length + 24L) + 32)
                        .sum()
                + generators.size() * (Integer.BYTES * base.length + 24L);
    }

    private static int[] move(int[] mapping, byte[] mover) {
        int[] moved = new int[mapping.length];
        for (int node = 0; node < moved.length; node++) {
            moved[node] = mapping[mover[node] & 0xff];
        }
        return moved;
    }

    /** An odometer over the movers from position {@code first} up to {@code end}. */
    private final class Variants implements Iterator<int[]> {
        private final int first;
        private final int end;
        private final int[] digits = new int[base.length];
        /**
         * Entry {@code i} is the mapping after the chosen movers of all positions before {@code i} have been applied.
         */
        private final int[][] partial = new int[base.length + 1][];

        private boolean more = true;

        Variants(int[] mapping, int first, int end) {
            this.end = end;
            this.first = first;
            Arrays.fill(partial, mapping);
        }

        @Override
        public boolean hasNext() {
            return more;
        }

        @Override
        public int[] next() {
            int[] result = partial[base.length].clone();
            int i = end - 1;
            while (i >= first && ++digits[i] == orbits[i].length) {
                digits[i--] = 0;
            }
            more = i >= first;
            if (more) {
                Arrays.fill(partial, i + 1, partial.length, move(partial[i], movers[i][digits[i]]));
            }
            return result;
        }
    }
}
