package planar.match.core;

import org.jspecify.annotations.Nullable;

/** A lazy sequence of mappings. Work is done only inside {@link #next}; memory is released on close or with the job. */
public interface Rows extends AutoCloseable {
    /** Returns the graph node of each pattern node, in an array that the caller may keep; null at the end. */
    int @Nullable [] next();

    @Override
    default void close() {}
}
