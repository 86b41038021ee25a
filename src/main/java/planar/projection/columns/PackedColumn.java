package planar.projection.columns;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import planar.runtime.Arena;
import planar.runtime.HeapCost;

/** Immutable non-negative numbers, each in as many bits as the largest needs. */
public final class PackedColumn {
    private final long[] words;
    private final int width;

    public PackedColumn(int size, long largest, IntToLongFunction values, Arena arena) {
        this(size, width(largest), arena);
        for (int i = 0; i < size && width > 0; i++) {
            arena.job().tick();
            put((long) i * width, values.applyAsLong(i));
        }
    }

    private PackedColumn(int size, int width, Arena arena) {
        this.width = width;
        words = arena.longs(words(size, width));
    }

    /** Writes into bits that are still zero. */
    private void put(long bit, long value) {
        int word = (int) (bit >>> 6);
        words[word] |= value << bit;
        words[word + 1] |= value >>> 1 >>> ~bit;
    }

    /** Returns the 64 bits that start at a bit position. */
    private long bitsAt(long bit) {
        int word = (int) (bit >>> 6);
        // Shifts count modulo 64, so the part in the next word moves in two steps: it may have to move by all 64.
        return words[word] >>> bit | words[word + 1] << 1 << ~bit;
    }

    public long get(int index) {
        return bitsAt((long) index * width) & ~(-1L << width);
    }

    /** Returns the column after a splice, with {@code values} at the new positions {@code written}. May be this. */
    public PackedColumn patched(Splice splice, int[] written, long[] values, Arena arena) {
        if (splice.changesNothing() && IntStream.range(0, written.length).allMatch(i -> get(written[i]) == values[i])) {
            return this;
        }
        long largest = Arrays.stream(values).max().orElse(0);
        PackedColumn copy = new PackedColumn(splice.size(), Math.max(width, width(largest)), arena);
        splice.forEachRun((from, to, length) -> {
            if (copy.width == width) {
                copy.copyBits(this, (long) from * width, (long) to * width, (long) length * width);
            } else {
                for (int i = 0; i < length; i++) {
                    copy.put((long) (to + i) * copy.width, get(from + i));
                }
            }
        });
        return copy.overwritten(written, values);
    }

    /** As {@link #patched}, but replaces each remaining number by another of at most {@code largest}. */
    public PackedColumn mapped(
            IntUnaryOperator replacement, int largest, Splice splice, int[] written, long[] values, Arena arena) {
        PackedColumn copy = new PackedColumn(splice.size(), width(largest), arena);
        splice.forEachRun((from, to, length) -> {
            for (int i = 0; i < length; i++) {
                copy.put((long) (to + i) * copy.width, replacement.applyAsInt((int) get(from + i)));
            }
        });
        return copy.overwritten(written, values);
    }

    private void copyBits(PackedColumn source, long from, long to, long length) {
        for (long done = 0; done < length; done += Long.SIZE) {
            long bits = source.bitsAt(from + done);
            put(to + done, length - done < Long.SIZE ? bits & ~(-1L << length - done) : bits);
        }
    }

    private PackedColumn overwritten(int[] indices, long[] values) {
        for (int i = 0; i < indices.length; i++) {
            long bit = (long) indices[i] * width;
            long flipped = get(indices[i]) ^ values[i];
            words[(int) (bit >>> 6)] ^= flipped << bit;
            words[(int) (bit >>> 6) + 1] ^= flipped >>> 1 >>> ~bit;
        }
        return this;
    }

    public long bytes() {
        return HeapCost.ofArray((long) Long.BYTES * words.length);
    }

    public static long bytes(long size, long largest) {
        return HeapCost.ofArray(Long.BYTES * words(size, width(largest)));
    }

    private static int width(long largest) {
        return Long.SIZE - Long.numberOfLeadingZeros(largest);
    }

    /** Returns the number of words needed, including a spare one so that every read may touch two. */
    private static long words(long size, int width) {
        return size * width / Long.SIZE + 2;
    }
}
