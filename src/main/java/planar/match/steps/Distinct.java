package planar.match.steps;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.pattern.Form;
import planar.pattern.Option;
import planar.pattern.condition.Link;
import planar.runtime.Arena;

/**
 * Keeps one of the occurrences that have the same nodes and the same pairs and arrows, or the same relationships if
 * each of those counts. It remembers all that it has given. Rows are those of {@link Choose}, for forms of one size.
 */
public final class Distinct extends Step<Rows> {
    private final Step<Rows> source;
    private final List<Form> forms;
    private final boolean byRelationships;
    private final int keyLength;

    /**
     * Creates the step. {@code forms} are all of the pattern's forms, and {@code listed} are those that the source
     * lists.
     */
    public Distinct(Call call, Step<Rows> source, List<Form> forms, List<Form> listed, Set<Option> options) {
        super(call, StepName.DISTINCT);
        this.source = source;
        this.forms = forms;
        byRelationships = options.contains(Option.EACH_RELATIONSHIP);
        keyLength = listed.get(0).size()
                + listed.stream().mapToInt(form -> form.links().size()).max().orElseThrow();
    }

    @Override
    protected Rows execute() {
        Arena arena = call.job.arena("the occurrences that `distinct` has seen");
        RowSet seen = new RowSet(keyLength, arena);
        return RowChain.closing(
                RowChain.map(
                        source.run(),
                        row -> seen.add(key(forms.get(row[row.length - 1]), row, byRelationships, keyLength))
                                ? row
                                : null),
                arena::close);
    }

    /** Returns what all rows of one occurrence have in common: its nodes, and then its edges, padded with -1. */
    public static int[] key(Form form, int[] row, boolean byRelationships, int keyLength) {
        int size = form.size();
        int[] key = Arrays.copyOf(row, keyLength);
        Arrays.sort(key, 0, size);
        List<Link> links = form.links();
        if (byRelationships) {
            Arrays.fill(key, size + links.size(), keyLength, -1);
        } else {
            writePairs(links, row, size, key);
        }
        Arrays.sort(key, size, keyLength);
        return key;
    }

    /** Writes each joined pair once, as places among the sorted nodes with two bits for its arrows. The rest is -1. */
    private static void writePairs(List<Link> links, int[] row, int size, int[] key) {
        IntIntHashMap arrows = new IntIntHashMap();
        for (Link link : links) {
            int from = Arrays.binarySearch(key, 0, size, row[link.from()]);
            int to = Arrays.binarySearch(key, 0, size, row[link.to()]);
            int pair = Math.min(from, to) * size + Math.max(from, to);
            arrows.put(pair, arrows.get(pair) | (!link.directed() ? 0 : from < to ? 1 : 2));
        }
        Arrays.fill(key, size, key.length, -1);
        int at = size;
        for (int pair : arrows.keys().toArray()) {
            key[at++] = 4 * pair + arrows.get(pair);
        }
    }

    @Override
    public Outline outline() {
        return outline("Occurrences are remembered, and repeats are dropped.", source);
    }
}
