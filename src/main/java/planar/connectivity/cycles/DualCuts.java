package planar.connectivity.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.connectivity.network.BlockCuts;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.Query;
import planar.match.Strategy;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.planarity.Embedding;
import planar.runtime.Arena;

/**
 * Lists the minimal cuts of lines in a 3-connected planar block, as the cycles of its dual, which is a simple graph. An
 * edge of the dual has its number of lines as its type, so that no cycle of too many lines is ever matched.
 */
public final class DualCuts implements BlockCuts, Attributes {
    private static final int[] NO_NODES = {};

    private final Embedding embedding;
    private final Graph dual;
    /** For each dart of the dual, the dart that it crosses, which runs along the face at its tail. */
    private final int[] crossed;
    /** The number of lines along each dart of the embedding. */
    private final int[] lines;

    private final DartSums sums;
    private final CycleListing cycles;

    /** {@code lineCount} gives the number of lines between two adjacent nodes of the block. */
    public DualCuts(WeightedBlock block, Embedding embedding, IntBinaryOperator lineCount, int maxSize, Arena arena) {
        this.embedding = embedding;
        lines = arena.ints(block.graph().size());
        int mostLines = maxSize - (LEAST_SIZE - 1);
        boolean[] occurs = new boolean[mostLines + 1];
        try (Arena scratch = arena.job().arena("the dual graph")) {
            int[] face = faces(scratch);
            EdgeList edges = new EdgeList(block.graph().edgeCount(), scratch);
            for (int dart = 0; dart < lines.length; dart++) {
                arena.job().tickAt(dart);
                int twin = embedding.twin(dart);
                lines[dart] =
                        twin < dart ? lines[twin] : lineCount.applyAsInt(embedding.head(twin), embedding.head(dart));
                if (twin < dart && lines[dart] <= mostLines) {
                    occurs[lines[dart]] = true;
                    edges.add(face[dart], face[twin]);
                }
            }
            dual = edges.toGraph((int) embedding.faceCount(), arena);
            crossed = arena.ints(dual.size());
            for (int dart = 0; dart < lines.length; dart++) {
                arena.job().tickAt(dart);
                if (lines[dart] <= mostLines) {
                    crossed[dual.dart(face[dart], face[embedding.twin(dart)])] = dart;
                }
            }
        }
        sums = new DartSums(block, embedding, arena);
        int[] kinds =
                IntStream.range(0, occurs.length).filter(count -> occurs[count]).toArray();
        cycles = new CycleListing(dual, this, queries(kinds, maxSize), Strategy.DEFAULT, arena.job());
    }

    /** Numbers the faces, and returns that of each dart. */
    private int[] faces(Arena arena) {
        int[] face = arena.ints(lines.length, -1);
        for (int first = 0, count = 0; first < face.length; first++) {
            if (face[first] < 0) {
                for (int dart = first; face[dart] < 0; dart = embedding.nextInFace(dart)) {
                    arena.job().tickAt(dart);
                    face[dart] = count;
                }
                count++;
            }
        }
        return face;
    }

    /** Returns a cycle for each way to have up to {@code maxSize} lines, on edges with the given numbers of them. */
    private static List<Query> queries(int[] kinds, int maxSize) {
        List<Query> queries = new ArrayList<>();
        for (int length = LEAST_SIZE; length <= maxSize; length++) {
            for (int[] steps : Necklaces.of(length, kinds)) {
                if (Arrays.stream(steps).sum() <= maxSize) {
                    Pattern.Builder builder = new Pattern.Builder(length);
                    for (int i = 0; i < length; i++) {
                        builder.connect(
                                i, (i + 1) % length, kinds.length == 1 ? RelationshipCondition.ANY : of(steps[i]));
                    }
                    queries.add(Query.of(builder.build()));
                }
            }
        }
        return queries;
    }

    private static RelationshipCondition of(int lineCount) {
        return new RelationshipCondition(RelationshipCondition.Direction.ANY, Set.of(Integer.toString(lineCount)));
    }

    @Override
    public boolean next(Split split) {
        int[] cycle = cycles.next();
        if (cycle == null) {
            return false;
        }
        int[] ends = new int[2 * cycle.length];
        for (int i = 0; i < cycle.length; i++) {
            int dart = crossed[dual.dart(cycle[i], cycle[(i + 1) % cycle.length])];
            ends[2 * i] = embedding.head(dart);
            ends[2 * i + 1] = embedding.tail(dart);
            sums.enter(dart, dart + 1);
        }
        split.beginEdges(ends);
        sums.addSides(split, NO_NODES, ends[0], ends[1]);
        return true;
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        return Attributes.NONE.nodeTest(condition);
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        int wanted = Integer.parseInt(condition.types().iterator().next());
        return (from, to) -> lines[crossed[dual.dart(from, to)]] == wanted;
    }
}
