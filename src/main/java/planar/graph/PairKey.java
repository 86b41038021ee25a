package planar.graph;

/** Packs two non-negative ints into a long, for use as a hash key. */
public final class PairKey {
    /** The most memory that an entry of a long-to-int hash map takes, since the map has up to three slots for it. */
    public static final long ENTRY_BYTES = 36;

    private PairKey() {}

    public static long ordered(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    public static long unordered(int a, int b) {
        return ordered(Math.min(a, b), Math.max(a, b));
    }
}
