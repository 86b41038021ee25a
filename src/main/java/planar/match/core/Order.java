package planar.match.core;

import planar.pattern.Pattern;
import planar.runtime.Job;

/** A way to order a connected pattern's nodes so that each but the first follows a neighbour. It is a cache key. */
public interface Order {
    int[] of(Pattern pattern, Job job);
}
