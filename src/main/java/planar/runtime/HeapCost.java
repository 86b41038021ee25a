package planar.runtime;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Computes the heap space that arrays take. G1 gives an array of more than half a region whole regions to itself, which
 * can double its cost. Under other collectors an array costs its size.
 */
public final class HeapCost {
    private static final long HEADER_BYTES = 16;
    /** No structure that is cached has more large arrays than this. */
    private static final int ARRAYS_IN_A_STRUCTURE = 4;
    /** Zero unless the collector is G1. */
    private static final long REGION_BYTES = regionBytes();

    private HeapCost() {}

    /** Returns the heap space of one array whose entries take {@code bytes}. */
    public static long ofArray(long bytes) {
        return ofArray(bytes, REGION_BYTES);
    }

    static long ofArray(long bytes, long region) {
        long whole = bytes + HEADER_BYTES;
        return region == 0 || whole <= region / 2 ? bytes : (whole + region - 1) / region * region;
    }

    /** Returns what {@link #ofArray} adds to the size. */
    public static long padding(long bytes) {
        return ofArray(bytes) - bytes;
    }

    /** Returns an upper bound on the heap space of a few arrays, of which only the total size is known. */
    static long ofStructure(long bytes) {
        return bytes + HEADER_BYTES <= REGION_BYTES / 2
                ? bytes
                : bytes + Math.min(bytes, ARRAYS_IN_A_STRUCTURE * REGION_BYTES);
    }

    private static long regionBytes() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Boolean.parseBoolean(jvm.getVMOption("UseG1GC").getValue())
                    ? Long.parseLong(jvm.getVMOption("G1HeapRegionSize").getValue())
                    : 0;
        } catch (RuntimeException | LinkageError notHotSpot) {
            return 0;
        }
    }
}
