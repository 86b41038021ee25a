package planar.pattern.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Evaluator.Value;
import planar.pattern.condition.Evaluator.VariableScope;
import planar.runtime.Lease;

/**
 * Finds the ways to choose a relationship for each of some links so that some terms hold, once the nodes are placed. It
 * backtracks over the links in order, tests a term as soon as its last link is chosen, and tries stored relationships
 * first.
 *
 * <p>Where a link has parallel candidates, dead ends are remembered by their {@link Residuals}. So a chain of
 * comparisons, or {@code any} over a list, takes polynomial time however many relationships each pair has.
 */
public final class Choices {
    /** The most memory that a cursor spends on dead ends. */
    private static final int MAX_DEAD_END_BYTES = 1 << 23;

    /** Dead ends are remembered only after this many tries, since remembering costs more than a few tries. */
    private static final int TRIES_BEFORE_REMEMBERING = 64;

    /** Marks a link as having no candidates left, so that a known dead end is left at once. */
    private static final int ALL_TRIED = Integer.MAX_VALUE;

    private final Link[] links;
    private final Evaluation evaluation;
    private final Facts facts;
    /** Entry {@code i} holds the terms that can be tested once the first {@code i} links are chosen. */
    private final Value[][] termsDue;

    /** The number of parts in each entry of {@link #termsDue}, which is the least work of testing it. */
    private final long[] sizes;

    private final List<Expression> terms;

    /** Created when a cursor first needs it. Racing threads may each create one. */
    private volatile @Nullable Residuals residuals;

    public Choices(List<Link> links, Collection<Expression> terms, Evaluation evaluation) {
        this.links = links.toArray(Link[]::new);
        this.evaluation = evaluation;
        facts = evaluation.facts;
        Evaluator evaluator = evaluation.evaluator();
        Map<Integer, List<Value>> byLink = new HashMap<>();
        this.terms = List.copyOf(terms);
        sizes = new long[links.size() + 1];
        for (Expression term : terms) {
            evaluation.job.tick(term.size);
            int[] named = term.named(Op.LINK);
            int last = named.length == 0 ? -1 : named[named.length - 1];
            sizes[last + 1] += term.size;
            byLink.computeIfAbsent(last + 1, key -> new ArrayList<>()).add(evaluator.compile(term));
        }
        termsDue = new Value[links.size() + 1][];
        Arrays.setAll(termsDue, chosen -> byLink.getOrDefault(chosen, List.of()).toArray(Value[]::new));
    }

    /** Tests whether some choice of relationships satisfies all terms on these graph nodes. Thread-safe. */
    public boolean exist(int... nodes) {
        if (links.length > 1) {
            return cursor().exist(nodes);
        }
        VariableScope scope = new VariableScope(nodes, links.length, evaluation.job);
        boolean nodesPass = termsDue[0].length == 0 || pass(0, scope);
        if (!nodesPass || links.length == 0) {
            return nodesPass;
        }
        int from = nodes[links[0].from()];
        int to = nodes[links[0].to()];
        return anyRow(from, to, scope) || (!links[0].directed() && anyRow(to, from, scope));
    }

    private boolean anyRow(int from, int to, VariableScope scope) {
        int row = facts.firstRow(from, to);
        for (int end = facts.endRow(from, to, row); row < end; row++) {
            scope.rows[0] = row;
            if (pass(1, scope)) {
                return true;
            }
        }
        return false;
    }

    private boolean pass(int chosen, VariableScope scope) {
        scope.job.tick(1 + sizes[chosen]);
        for (Value term : termsDue[chosen]) {
            if (!evaluation.passes(scope.evaluate(term))) {
                return false;
            }
        }
        return true;
    }

    public ChoiceCursor cursor() {
        return cursor(null);
    }

    /** Returns a cursor that leaves a partial choice unless it passes a test, which is given its last link. */
    ChoiceCursor cursor(@Nullable IntPredicate isPromising) {
        return new ChoiceCursor(isPromising);
    }

    /** Enumerates the choices for a placement of the nodes, and can be restarted on another. It is not thread-safe. */
    public final class ChoiceCursor {
        private final VariableScope scope = new VariableScope(new int[0], links.length, evaluation.job);
        /** Four entries for each link: the first row and the number of rows forward, then the same backward. */
        private final int[] ranges = new int[4 * links.length];
        /**
         * For each link, how far it is through its candidates. They are passed twice: first for the stored
         * relationships, then for the edges that are not stored.
         */
        private final int[] tried = new int[links.length];

        private final @Nullable IntPredicate isPromising;
        /**
         * For each link, the value of {@code found} on entering it. If that is unchanged on leaving, it was a dead end.
         */
        private final long[] foundBefore = new long[links.length];

        /** The known dead ends, or null if there are none. Another thread drops them if it needs their memory. */
        private volatile @Nullable Set<List<@Nullable Object>> deadEnds;

        private @Nullable Lease lease;
        private long deadEndBytes;
        /** The value of {@code steps} at the last {@link #start}. */
        private long stepsBefore;

        private int link;
        private long found;
        private long steps;

        private ChoiceCursor(@Nullable IntPredicate isPromising) {
            this.isPromising = isPromising;
        }

        public ChoiceCursor start(int[] nodes) {
            scope.nodes = nodes;
            forgetDeadEnds();
            stepsBefore = steps;
            found = 0;
            link = pass(0, scope) ? 0 : -1;
            if (link == 0 && links.length > 0) {
                enter();
            }
            return this;
        }

        /** Tests whether there is any choice for these nodes. The cursor must then be started again. */
        public boolean exist(int[] nodes) {
            boolean exists = start(nodes).next();
            forgetDeadEnds();
            return exists;
        }

        private void forgetDeadEnds() {
            if (lease != null && deadEndBytes > 0) {
                lease.close();
                deadEndBytes = 0;
            }
        }

        /** Moves to the next choice, or returns false. */
        public boolean next() {
            if (links.length == 0) {
                return link-- == 0;
            }
            while (link >= 0) {
                steps++;
                evaluation.job.tick();
                if (!advance()) {
                    leave();
                } else if (pass(link + 1, scope)) {
                    if (isPromising != null && !isPromising.test(link)) {
                        // The terms may hold further on, so this must not be remembered as a dead end.
                        found++;
                        continue;
                    }
                    if (link + 1 == links.length) {
                        found++;
                        return true;
                    }
                    link++;
                    enter();
                }
            }
            forgetDeadEnds();
            return false;
        }

        private void enter() {
            int from = scope.nodes[links[link].from()];
            int to = scope.nodes[links[link].to()];
            int at = 4 * link;
            ranges[at] = facts.firstRow(from, to);
            ranges[at + 1] = facts.endRow(from, to, ranges[at]) - ranges[at];
            boolean bothDirections = !links[link].directed() && from != to;
            ranges[at + 2] = bothDirections ? facts.firstRow(to, from) : 0;
            ranges[at + 3] = bothDirections ? facts.endRow(to, from, ranges[at + 2]) - ranges[at + 2] : 0;
            Set<List<@Nullable Object>> known = deadEnds;
            tried[link] = known != null && known.contains(state()) ? ALL_TRIED : 0;
            foundBefore[link] = found;
        }

        private boolean advance() {
            int at = 4 * link;
            int count = ranges[at + 1] + ranges[at + 3];
            while (tried[link] < 2L * count) {
                boolean stored = tried[link] < count;
                int index = tried[link]++ - (stored ? 0 : count);
                int row = index < ranges[at + 1] ? ranges[at] + index : ranges[at + 2] + index - ranges[at + 1];
                if (facts.isStored(row) == stored) {
                    scope.rows[link] = row;
                    return true;
                }
            }
            return false;
        }

        private void leave() {
            // A dead end at the last link is found again as quickly as it is looked up.
            boolean worthIt = steps - stepsBefore > TRIES_BEFORE_REMEMBERING + 2L * links.length
                    && link + 1 < links.length
                    && deadEndBytes < MAX_DEAD_END_BYTES;
            List<@Nullable Object> state = worthIt && found == foundBefore[link] ? state() : null;
            if (state != null) {
                remember(state);
            }
            link--;
        }

        private void remember(List<@Nullable Object> state) {
            Set<List<@Nullable Object>> known = Objects.requireNonNullElseGet(deadEnds, HashSet::new);
            long bytes = CypherValues.bytes(state);
            lease = lease != null ? lease : evaluation.job.lease(() -> deadEnds = null);
            if (!known.contains(state) && lease.tryReserve(bytes)) {
                known.add(state);
                deadEnds = known;
                deadEndBytes += bytes;
            }
        }

        private @Nullable List<@Nullable Object> state() {
            Residuals known = residuals;
            if (known == null) {
                known = new Residuals(terms, links.length, evaluation);
                residuals = known;
            }
            return known.before(link, scope);
        }

        /** Returns the row chosen for each link. The next choice overwrites the array. */
        public int[] rows() {
            return scope.rows;
        }

        /** Returns the value of an expression on the current choice. */
        @Nullable
        Object valueOf(Value expression) {
            return scope.evaluate(expression);
        }

        /** Returns the {@link Failure} of some term on the current choice, or null if none fails. */
        public @Nullable Failure failure() {
            for (int i = 0; evaluation.failure() != null && i < termsDue.length; i++) {
                for (Value term : termsDue[i]) {
                    if (Truths.of(scope.evaluate(term)) instanceof Failure failure) {
                        return failure;
                    }
                }
            }
            return null;
        }
    }
}
