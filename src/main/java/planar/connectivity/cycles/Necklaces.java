package planar.connectivity.cycles;

import java.util.ArrayList;
import java.util.List;

/** Lists the ways to give each step of a short cycle one of a few kinds, up to rotation and reflection. */
final class Necklaces {
    private Necklaces() {}

    /** Returns one sequence of {@code length} of the given kinds for each such way. */
    static List<int[]> of(int length, int[] kinds) {
        List<int[]> necklaces = new ArrayList<>();
        for (int code = 0; code < Math.pow(kinds.length, length); code++) {
            int[] steps = new int[length];
            for (int i = 0, rest = code; i < length; i++, rest /= kinds.length) {
                steps[i] = kinds[rest % kinds.length];
            }
            if (isLeast(steps)) {
                necklaces.add(steps);
            }
        }
        return necklaces;
    }

    /** Returns whether no rotation or reflection comes before the sequence in lexicographic order. */
    private static boolean isLeast(int[] steps) {
        for (int start = 0; start < steps.length; start++) {
            if (comesBefore(steps, start, 1) || comesBefore(steps, start, steps.length - 1)) {
                return false;
            }
        }
        return true;
    }

    private static boolean comesBefore(int[] steps, int start, int stride) {
        for (int i = 0; i < steps.length; i++) {
            int moved = steps[(start + i * stride) % steps.length];
            if (moved != steps[i]) {
                return moved < steps[i];
            }
        }
        return false;
    }
}
