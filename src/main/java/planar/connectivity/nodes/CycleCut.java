package planar.connectivity.nodes;

import java.util.Arrays;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Separation;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.Target;
import planar.pattern.Pattern;
import planar.planarity.Embedding;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/**
 * A minimum cut of a biconnected planar graph by section 5 of the paper of Gianinazzi and Hoefler: a cut of c nodes is
 * a separating cycle of 2c incidences between nodes and faces. The least degree is at most 5, so cycles of 4, 6 and 8
 * are all there is to look for, and the matcher finds them with either solver and either cover.
 *
 * <p>A sampled cover may miss a cycle, but only a miss at the shortest length that has a separating cycle changes the
 * result. So the failure probability of one search holds for the whole answer.
 *
 * @param cut the nodes of the cut in ascending order
 * @param stats the matcher's work, summed over all cycle lengths that were tried
 */
public record CycleCut(int[] cut, Stats stats) {
    /** Looks for a cut smaller than {@code known}, and returns {@code known} if there is none. */
    public static CycleCut minimum(Embedding embedding, int[] known, Strategy strategy, Job job) {
        job.progress().begin("building the node-face graph", 0);
        try (Arena arena = job.arena("the node-face graph");
                Cache cache = new Cache()) {
            NodeFaceGraph faces = NodeFaceGraph.of(embedding, arena);
            Target target = new Target(faces.graph(), faces, cache);
            Separation separation = new Separation.Tested(faces::isNode, faces::separates);
            Stats stats = Stats.NONE;
            for (int size = 2; size < known.length; size++) {
                Query query = Query.of(cycle(2 * size)).separating(separation);
                Matcher matcher = new Matcher(target, query, strategy, job);
                int[] found = matcher.first();
                stats = stats.plus(matcher.stats());
                if (found != null) {
                    return new CycleCut(
                            Arrays.stream(found).filter(faces::isNode).sorted().toArray(), stats);
                }
            }
            return new CycleCut(known, stats);
        }
    }

    private static Pattern cycle(int length) {
        Pattern.Builder builder = new Pattern.Builder(length);
        for (int i = 0; i < length; i++) {
            builder.connect(i, (i + 1) % length, NodeFaceGraph.INCIDENCE);
        }
        return builder.build();
    }
}
