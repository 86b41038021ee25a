package planar.match;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.graph.NodeSet;
import planar.graph.PairKey;
import planar.match.core.Through;
import planar.pattern.Restriction;
import planar.pattern.Warnings;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Facts;
import planar.pattern.condition.Link;
import planar.runtime.Job;

/**
 * Turns the nodes and relationships that a query gives into conditions of its pattern. The ends of given relationships
 * become bound nodes too, so that the work starts there.
 */
final class Bindings {
    private static final Comparator<int[]> SMALLEST_FIRST =
            Comparator.<int[]>comparingInt(set -> set.length).thenComparing(Arrays::compare);
    /** The memory for one given entity: its copies, those of its ends, and its entries in two hash tables. */
    private static final long ENTITY_BYTES = 96;

    final Restriction restriction;
    /** The members of each of the {@link GivenSets}. */
    final List<IntPredicate> given = new ArrayList<>();

    final @Nullable Through through;

    private final List<BoundSet> sets = new ArrayList<>();
    private final Facts facts;
    private final Job job;
    private final IntPredicate omitsNode;
    private final IntPredicate omitsRow;

    /** Graph nodes in ascending order, the written nodes that must land on them, and whether that leaves a choice. */
    private record BoundSet(int[] members, List<Integer> writtenNodes, boolean isSeveral) {}

    Bindings(Query query, Facts facts, Job job) {
        this.facts = facts;
        this.job = job;
        omitsNode = test(query.without().nodes());
        omitsRow = test(query.without().rows());
        EntitySet wanted = Objects.requireNonNullElse(query.through(), EntitySet.EMPTY);
        int[] nodes = keptNodes(wanted.nodes());
        int[] rows = keptRows(wanted.rows());
        Collections.addAll(given, omitsNode, omitsRow, test(nodes), test(rows));
        // Variables that are bound to the same set may still be exchanged by a symmetry.
        grouped(query.bind(), this::keptNodes)
                .forEach((set, written) -> sets.add(new BoundSet(set, written, set.length > 1)));
        Map<String, Integer> boundLinks = new TreeMap<>();
        grouped(query.boundRows(), this::keptRows).forEach((set, names) -> {
            names.forEach(name -> boundLinks.put(name, given.size()));
            given.add(test(set));
            bindEnds(query.written(), names, set);
        });
        restriction = new Restriction(
                boundLinks, query.without().nodes().length > 0, query.without().rows().length > 0);
        through = query.through() == null ? null : through(nodes, rows);
        sortSets();
    }

    private static <K> Map<int[], List<K>> grouped(Map<K, int[]> bound, UnaryOperator<int[]> kept) {
        Map<int[], List<K>> groups = new TreeMap<>(SMALLEST_FIRST);
        bound.forEach((key, set) -> groups.computeIfAbsent(kept.apply(set), same -> new ArrayList<>())
                .add(key));
        return groups;
    }

    /** Adds the sets for the ends of bound links. They stay apart from equal sets, which would add symmetries. */
    private void bindEnds(WrittenPattern pattern, List<String> names, int[] rows) {
        int[] starts = mapped(rows, facts::start);
        int[] ends = mapped(rows, facts::end);
        int[] either = ascending(
                IntStream.concat(IntStream.of(starts), IntStream.of(ends)).toArray());
        List<BoundSet> own = Stream.of(starts, ends, either)
                .map(members -> new BoundSet(members, new ArrayList<>(), rows.length > 1))
                .toList();
        for (String name : names) {
            Link link = Objects.requireNonNull(pattern.writtenLink(name));
            own.get(link.directed() ? 0 : 2).writtenNodes.add(link.from());
            own.get(link.directed() ? 1 : 2).writtenNodes.add(link.to());
        }
        own.stream().filter(set -> !set.writtenNodes.isEmpty()).forEach(sets::add);
    }

    private Through through(int[] nodes, int[] rows) {
        List<BoundSet> own = Stream.of(nodes, mapped(rows, facts::start), mapped(rows, facts::end))
                .map(members -> new BoundSet(members, List.of(), false))
                .toList();
        sets.addAll(own);
        sortSets();
        LongHashSet pairs = new LongHashSet();
        for (int row : rows) {
            job.tick();
            pairs.add(PairKey.ordered(facts.start(row), facts.end(row)));
        }
        return new Through(
                nodes,
                rows.length,
                pairs,
                sets.indexOf(own.get(0)),
                sets.indexOf(own.get(1)),
                sets.indexOf(own.get(2)));
    }

    private void sortSets() {
        sets.sort(Comparator.comparingInt(set -> set.members.length));
    }

    private IntPredicate test(int[] members) {
        if (members.length == 0) {
            return any -> false;
        }
        job.arena("the nodes and relationships in the config").reserve(ENTITY_BYTES * members.length);
        return IntHashSet.from(members)::contains;
    }

    private int[] keptNodes(int[] nodes) {
        return ascending(kept(nodes, node -> !omitsNode.test(node)));
    }

    private int[] keptRows(int[] rows) {
        return ascending(kept(
                rows,
                row -> !omitsRow.test(row) && !omitsNode.test(facts.start(row)) && !omitsNode.test(facts.end(row))));
    }

    private int[] kept(int[] items, IntPredicate test) {
        int[] kept = new int[items.length];
        int count = 0;
        for (int item : items) {
            job.tick();
            kept[count] = item;
            count += test.test(item) ? 1 : 0;
        }
        return Arrays.copyOf(kept, count);
    }

    private static int[] mapped(int[] rows, IntUnaryOperator end) {
        int[] nodes = new int[rows.length];
        Arrays.setAll(nodes, i -> end.applyAsInt(rows[i]));
        return ascending(nodes);
    }

    /** Returns the distinct items in ascending order, and overwrites the array. */
    private static int[] ascending(int[] items) {
        return Arrays.copyOf(items, NodeSet.sortDistinct(items, items.length));
    }

    /** Returns the nodes of each {@link planar.pattern.NodeCondition.Bound}. */
    List<int[]> boundSets() {
        List<int[]> members = new ArrayList<>(sets.size());
        sets.forEach(set -> members.add(set.members));
        return members;
    }

    /** Returns the written nodes that must land in each of the {@link #boundSets}. */
    List<List<Integer>> boundNodes() {
        List<List<Integer>> written = new ArrayList<>(sets.size());
        sets.forEach(set -> written.add(set.writtenNodes));
        return written;
    }

    List<Warnings.BoundGroup> groups() {
        return sets.stream()
                .map(set -> new Warnings.BoundGroup(set.writtenNodes, set.isSeveral))
                .toList();
    }
}
