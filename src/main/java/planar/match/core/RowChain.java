package planar.match.core;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/** The rows of several sources in turn, each opened when it is reached. */
public final class RowChain implements Rows {
    public static final Rows EMPTY = () -> null;

    private final int count;
    private final IntFunction<Rows> open;
    private int opened;
    private Rows current = EMPTY;

    public RowChain(int count, IntFunction<Rows> open) {
        this.count = count;
        this.open = open;
    }

    /** Returns the rows as {@code change} makes them, without those that it makes null. */
    public static Rows map(Rows rows, Function<int[], int @Nullable []> change) {
        return closing(
                () -> {
                    for (int[] row = rows.next(); row != null; row = rows.next()) {
                        int[] changed = change.apply(row);
                        if (changed != null) {
                            return changed;
                        }
                    }
                    return null;
                },
                rows::close);
    }

    public static Rows of(int[] row) {
        Iterator<int[]> only = List.of(row).iterator();
        return () -> only.hasNext() ? only.next() : null;
    }

    /** Returns the rows that each row leads to. */
    public static Rows flatMap(Rows rows, Function<int[], Rows> more) {
        return new Rows() {
            private Rows current = EMPTY;

            @Override
            public int @Nullable [] next() {
                int[] row = current.next();
                while (row == null) {
                    current.close();
                    current = EMPTY;
                    int[] source = rows.next();
                    if (source == null) {
                        return null;
                    }
                    current = more.apply(source);
                    row = current.next();
                }
                return row;
            }

            @Override
            public void close() {
                current.close();
                rows.close();
            }
        };
    }

    /** Returns every mapping that is symmetric to one of the rows. */
    public static Rows variants(Rows rows, Symmetries symmetries, Job job) {
        return flatMap(rows, row -> {
            Iterator<int[]> variants = symmetries.variants(row);
            return () -> {
                job.check();
                return variants.hasNext() ? variants.next() : null;
            };
        });
    }

    public static Rows closing(Rows rows, Runnable onClose) {
        return new Rows() {
            @Override
            public int @Nullable [] next() {
                return rows.next();
            }

            @Override
            public void close() {
                rows.close();
                onClose.run();
            }
        };
    }

    @Override
    public int @Nullable [] next() {
        int[] row = current.next();
        while (row == null && opened < count) {
            close();
            current = open.apply(opened++);
            row = current.next();
        }
        return row;
    }

    @Override
    public void close() {
        current.close();
        current = EMPTY;
    }
}
