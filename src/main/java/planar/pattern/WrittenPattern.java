package planar.pattern;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Lookup;
import planar.pattern.condition.Op;
import planar.pattern.text.Reads;
import planar.pattern.text.Unrolled;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;

/**
 * A pattern as its author wrote it, with variable names and one {@link Form} for each choice of lengths. What is
 * derived from it is kept here, because a query may call a procedure with the same pattern once for each row.
 */
public final class WrittenPattern {
    /** The size of the cache, which is enough for the plans of a dozen small forms. */
    private static final long CACHE_BYTES = 1 << 16;

    private final List<Form> forms;
    private final Reads reads;
    private final Map<String, Integer> nodeVariables;
    private final long bytes;
    private final boolean mayFail;
    private final Cache cache = new Cache(new MemoryBudget("the plans of a pattern", CACHE_BYTES), CACHE_BYTES);

    /** The last result of {@link #restricted}. A call for each row asks for the same one every time. */
    private volatile @Nullable Restricted restricted;

    private record Restricted(Restriction by, WrittenPattern pattern) {}

    WrittenPattern(List<Form> forms, Map<String, Integer> nodeVariables, Reads reads) {
        this.forms = forms;
        this.reads = reads;
        this.nodeVariables = nodeVariables;
        bytes = forms.stream().mapToLong(Form::bytes).sum()
                + Expression.constantBytes(forms.stream().flatMap(form -> form.unrolled.terms().stream()));
        mayFail = forms.stream().flatMap(form -> form.unrolled.terms().stream()).anyMatch(Expression::mayFail);
    }

    public static WrittenPattern of(Pattern pattern) {
        return new WrittenPattern(List.of(Form.of(pattern)), Map.of(), Reads.NOTHING);
    }

    /** Returns the pattern with the terms of a restriction. The job is charged for a pattern that has any. */
    public WrittenPattern restricted(Restriction by, Job job) {
        if (by.isEmpty()) {
            return this;
        }
        Arena arena = job.arena("the pattern");
        Restricted last = restricted;
        if (last != null && last.by.equals(by)) {
            arena.reserve(last.pattern.bytes);
            return last.pattern;
        }
        List<Form> changed = new ArrayList<>();
        for (Form form : forms) {
            job.check();
            changed.add(by.applyTo(form));
            arena.reserve(changed.get(changed.size() - 1).bytes());
        }
        WrittenPattern pattern = new WrittenPattern(changed, nodeVariables, reads);
        restricted = new Restricted(by, pattern);
        return pattern;
    }

    /** Returns whether some term asks for a property to have a given value, which may pin the pattern. */
    public boolean hasLookup() {
        return longest().unrolled.terms().stream().anyMatch(term -> Lookup.of(term) != null);
    }

    /** Returns one form for each choice of the variable lengths, those with the fewest nodes first. */
    public List<Form> forms() {
        return forms;
    }

    public Form longest() {
        return forms.get(forms.size() - 1);
    }

    public Reads reads() {
        return reads;
    }

    /** Returns the place of each node variable among the written nodes. Read only. */
    public Map<String, Integer> nodeVariables() {
        return nodeVariables;
    }

    /** Returns the link of a variable that is one relationship, between written nodes; null for any other name. */
    public @Nullable Link writtenLink(String name) {
        Unrolled form = longest().unrolled;
        Expression meaning = form.variables().get(name);
        if (meaning == null || meaning.op != Op.LINK) {
            return null;
        }
        return form.links().get(meaning.number()).renumbered(IntArrayList.from(form.writtenNodes())::indexOf);
    }

    /** Returns an estimate of the pattern's memory, including what the solvers derive from it. */
    public long bytes() {
        return bytes;
    }

    /** Returns whether evaluating some term might fail, for example by dividing by zero. */
    public boolean mayFail() {
        return mayFail;
    }

    /** Returns a cache for results that depend only on the pattern, and so hold on any graph. */
    public Cache cache() {
        return cache;
    }
}
