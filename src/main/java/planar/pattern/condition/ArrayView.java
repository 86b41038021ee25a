package planar.pattern.condition;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** A stored array of a primitive type as a list of plain values. A copy would take up to 28 times its memory. */
final class ArrayView extends AbstractList<Object> implements RandomAccess {
    private static final long FIXED_BYTES = 48;

    private final Object array;

    ArrayView(Object array) {
        this.array = array;
    }

    @Override
    public Object get(int index) {
        // Reflection is slow, so the types that Cypher itself stores do without it.
        if (array instanceof long[] integers) {
            return integers[index];
        }
        if (array instanceof double[] floats) {
            return floats[index];
        }
        return Objects.requireNonNull(CypherValues.plain(Array.get(array, index)));
    }

    @Override
    public int size() {
        return Array.getLength(array);
    }

    /** Returns an upper bound on the memory of the view and its array. */
    long bytes() {
        return FIXED_BYTES + (long) size() * (array instanceof byte[] ? Byte.BYTES : Long.BYTES);
    }
}
